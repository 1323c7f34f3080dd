import pytest

from owl_ls.workspace.ownership import is_copied, own_projects, project_of
from owl_ls.workspace.workspace import Workspace
from tests.support.commands import functional, write

OBO = "http://purl.obolibrary.org/obo/"


@pytest.mark.parametrize(
    ("first", "second", "are_alike"),
    [
        (OBO + "CL_0000540", OBO + "cl/components/extra.owl", True),
        (OBO + "CL_0000540", OBO + "BFO_0000050", False),
        ("https://w3id.org/boats#Hull", "http://w3id.org/boats/rigging", True),
        ("https://w3id.org/boats#Hull", "https://w3id.org/cars#Wheel", False),
        ("http://www.example.org/a#B", "https://example.org/c/D", True),
    ],
)
def test_terms_are_told_apart_by_project(first, second, are_alike):
    assert (project_of(first) == project_of(second)) is are_alike


@pytest.mark.parametrize(
    ("file", "iri", "expected"),
    [
        ("components/parts.ofn", "http://example.org/parts", False),
        ("imports/parts.ofn", "http://example.org/parts", True),
        ("parts_import.ofn", "http://example.org/parts", True),
        ("upper.ofn", OBO + "bfo.owl", True),
    ],
)
def test_a_copied_import_is_known_by_its_place_or_its_iri(tmp_path, file, iri, expected):
    folder = tmp_path / "imports" / "project"  # Folders above the root say nothing.
    (folder / file).parent.mkdir(parents=True, exist_ok=True)
    write(folder / file, f"Ontology(<{iri}>)")
    write(folder / "owl-ls.toml", f'[imports]\n"{iri}" = "{file}"')
    root = write(folder / "a.ofn", functional(f"Import(<{iri}>) SubClassOf(:A :B)"))
    closure = Workspace().load(root)
    projects = own_projects(closure)
    assert [is_copied(closure, source, projects) for source in closure.sources] == [False, expected]
