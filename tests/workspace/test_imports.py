import os
from pathlib import PureWindowsPath

import pytest

from owl_ls.workspace import catalog as catalogs
from owl_ls.workspace import imports
from owl_ls.workspace.imports import ontology_iris
from owl_ls.workspace.uris import is_foreign_share, pure_path_of
from tests.support.commands import NS, functional, iris, manchester, owl_ls, write

LOWER = manchester("Class: P Class: Q\nClass: A SubClassOf: P, Q", "lower", imports=["upper"])
UPPER = functional("DisjointClasses(:P :Q)", "upper")
UNNAMED = UPPER.replace("example.org/upper", "example.org/other")
DECOY = functional("", "decoy")
OWL = "http://www.w3.org/2002/07/owl#"
TURTLE = f"""@prefix : <{NS}> . @prefix owl: <{OWL}> .
<http://example.org/upper> a owl:Ontology .
:P a owl:Class ; owl:disjointWith :Q . :Q a owl:Class .
"""
RDF_XML = f"""<?xml version="1.0"?>
<!DOCTYPE rdf:RDF [<!ENTITY org "http://example.org/">]>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="{OWL}">
<owl:Ontology rdf:about="&org;upper"/>
<owl:Class rdf:about="{NS}P"><owl:disjointWith><owl:Class rdf:about="{NS}Q"/></owl:disjointWith>
</owl:Class></rdf:RDF>
"""
OWL_XML = f"""<Ontology xmlns="{OWL}" ontologyIRI="http://example.org/upper">
<DisjointClasses><Class IRI="{NS}P"/><Class IRI="{NS}Q"/></DisjointClasses></Ontology>
"""


def catalog(*entries):
    return (
        f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{"".join(entries)}</catalog>'
    )


def entry(file, name="http://example.org/upper"):
    return f'<uri name="{name}" uri="{file}"/>'


def check(folder, files):
    for name, text in files.items():
        write(folder / name, text)
    return owl_ls("check", folder / next(iter(files)), "--format", "json").json["files"][0]


def messages(report, code):
    return [found["message"] for found in report["diagnostics"] if found["code"] == code]


@pytest.mark.parametrize(
    "others",
    [
        {"deep/er/any.ofn": UPPER},
        {
            "any.ofn": UPPER.replace(
                "(<http://example.org/upper>", "(<urn:x> <http://example.org/upper>"
            )
        },
        {"any.ttl": TURTLE},
        {"any.owl": RDF_XML},
        {"any.owl": OWL_XML},
        {"any.ofn": UPPER.encode("utf-16")},
        {
            "owl-ls.toml": '[imports]\n"http://example.org/upper" = "a b/u.ofn"',
            "a b/u.ofn": UNNAMED,
        },
        {
            "catalog-v001.xml": catalog(
                '<uri name="http://example.org/upper" uri="a%20b\\u.ofn"/>'
            ),
            "a b/u.ofn": UNNAMED,
            "decoy.ofn": functional("", "upper"),
        },
        {
            "catalog-v001.xml": catalog('<nextCatalog catalog="more/next.xml"/>'),
            "more/next.xml": catalog(
                '<nextCatalog catalog="../catalog-v001.xml"/><group xml:base="mirror/">',
                '<rewriteURI uriStartString="http://example.org/" rewritePrefix="org/"/></group>',
            ),
            "more/mirror/org/upper": UNNAMED,
        },
        {  # A rewrite outranks an exact entry of the next catalog.
            "catalog-v001.xml": catalog(
                '<nextCatalog catalog="next.xml"/>',
                '<rewriteURI uriStartString="http://example.org/" rewritePrefix="org/"/>',
            ),
            "next.xml": catalog(entry("decoy.ofn")),
            "org/upper": UNNAMED,
            "decoy.ofn": DECOY,
        },
        {  # What the first chains to comes before the second.
            "catalog-v001.xml": catalog('<nextCatalog catalog="1"/><nextCatalog catalog="2"/>'),
            "1": catalog('<nextCatalog catalog="3"/>'),
            "2": catalog(entry("decoy.ofn")),
            "3": catalog('<uriSuffix uriSuffix="/upper" uri="u.ofn"/>'),
            "u.ofn": UNNAMED,
            "decoy.ofn": DECOY,
        },
        {
            "catalog-v001.xml": catalog(
                '<nextCatalog catalog="1"/><delegateURI uriStartString="http://ex" catalog="2"/>'
            ),
            "1": catalog(entry("decoy.ofn")),
            "2": catalog(entry("u.ofn")),
            "u.ofn": UNNAMED,
            "decoy.ofn": DECOY,
        },
    ],
)
def test_an_import_is_found(tmp_path, others):
    report = check(tmp_path, {"lower.omn": LOWER, **others})
    assert report["unsatisfiable"] == iris("A")
    assert not messages(report, "unresolved-import")


def test_imports_may_form_a_cycle(tmp_path):
    upper = functional("DisjointClasses(:P :Q)", "upper", imports=["lower", "upper"])
    assert check(tmp_path, {"upper.ofn": upper, "lower.omn": LOWER})["unsatisfiable"] == iris("A")


def test_an_error_in_an_import_is_reported_there_and_pointed_to(tmp_path):
    upper = functional("Declaration(Class(:X))\nSubClassOf(:X owl:Nothing)", "upper")
    report = check(tmp_path, {"lower.omn": LOWER, "upper.ofn": upper})
    (error,) = [found for found in report["diagnostics"] if found["severity"] == "error"]
    assert (error["path"], error["line"]) == (str(tmp_path / "upper.ofn"), 4)
    assert "upper.ofn" in messages(report, "error-in-import")[0]


def test_a_missing_import_is_a_warning_on_the_import_that_leads_to_it(tmp_path):
    upper = functional("DisjointClasses(:P :Q)", "upper", imports=["gone"])
    report = check(tmp_path, {"lower.omn": LOWER, "upper.ofn": upper})
    (found,) = [d for d in report["diagnostics"] if d["code"] == "unresolved-import"]
    assert LOWER.splitlines()[found["line"] - 1] == "Import: <http://example.org/upper>"
    assert "<http://example.org/gone>, which" in found["message"]
    assert (found["severity"], report["unsatisfiable"]) == ("warning", iris("A"))


def test_a_catalog_entry_that_leads_nowhere_is_named(tmp_path):
    report = check(tmp_path, {"lower.omn": LOWER, "catalog-v001.xml": catalog(entry("lost.ofn"))})
    assert "lost.ofn, which is not there" in messages(report, "unresolved-import")[0]


@pytest.mark.parametrize(
    "text", ["<catalog><uri", '<!DOCTYPE c [<!ENTITY a "b">]><catalog/>', "<a/>"]
)
def test_a_broken_catalog_is_named_and_work_goes_on(tmp_path, text):
    report = check(tmp_path, {"lower.omn": LOWER, "catalog-v001.xml": text, "upper.ofn": UPPER})
    assert "catalog-v001.xml is not a valid catalog" in messages(report, "broken-catalog")[0]
    assert report["unsatisfiable"] == iris("A")


def test_an_instance_that_an_import_in_obo_loses_is_told_of(tmp_path):
    upper = "ontology: http://example.org/upper\n\n[Instance]\nid: XX:1\n"
    report = check(tmp_path, {"lower.omn": LOWER, "upper.obo": upper})
    assert "upper.obo:3. An [Instance] is left out" in messages(report, "unmapped-clause")[0]


def test_a_syntax_error_in_an_import_is_told_of(tmp_path):
    upper = functional("SubClassOf(:P)\nDisjointClasses(:P :Q)", "upper")
    report = check(tmp_path, {"lower.omn": LOWER, "upper.ofn": upper})
    assert "upper.ofn has a syntax error" in messages(report, "broken-import")[0]
    assert report["unsatisfiable"] == iris("A")


@pytest.mark.parametrize("flags", [(), ("--verdict-only",)])
def test_manchester_takes_kinds_and_labels_from_its_imports(tmp_path, flags):
    upper = """
        Declaration(DataProperty(:age)) Declaration(Datatype(:Years)) FunctionalDataProperty(:age)
        Declaration(Class(:C1)) AnnotationAssertion(rdfs:label :C1 "no one")
        SubClassOf(:C1 owl:Nothing)
    """
    lower = "Class: A SubClassOf: age min 2 Years\nClass: B SubClassOf: 'no one'"
    write(tmp_path / "upper.ofn", functional(upper, "upper"))
    path = write(tmp_path / "lower.omn", manchester(lower, imports=["upper"]))
    (report,) = owl_ls("check", path, "--format", "json", *flags).json["files"]
    assert report["unsatisfiable"] == iris("A B C1")


@pytest.mark.parametrize(
    "text",
    [
        "# Ontology: <urn:not>\nOntology: <urn:a>\n  <urn:b>\nImport: <urn:c>",
        "Prefix: x: <urn:>\nOntology: x:a x:b\n",
        "Prefix(:=<urn:x#>)Ontology( <urn:a> <urn:b> Import(<urn:c>))",
        "@prefix : <urn:a> .\n: rdf:type owl:Ontology ;\n owl:versionIRI <urn:b> .",
        '<RDF xml:base="urn:a"><owl:Ontology rdf:about=""><owl:versionIRI rdf:resource="urn:b"/>',
    ],
)
def test_a_header_is_seen_without_parsing(tmp_path, text):
    assert ontology_iris(write(tmp_path / "a.owl", text)) == ["urn:a", "urn:b"]


@pytest.mark.parametrize(
    ("imported", "listed", "is_found"),
    [("bär", "b%c3%A4r", True), ("b%C3%A4r%7E", "bär~", True), ("a%2Fb", "a/b", False)],
)
def test_a_catalog_normalises_percent_encoding(tmp_path, imported, listed, is_found):
    lower = LOWER.replace("example.org/upper", f"example.org/{imported}")
    entries = catalog(entry("u.ofn", f"http://example.org/{listed}"))
    report = check(tmp_path, {"lower.omn": lower, "catalog-v001.xml": entries, "u.ofn": UNNAMED})
    assert bool(report["unsatisfiable"]) == is_found


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs a named pipe")
def test_a_next_catalog_that_is_a_pipe_is_not_opened(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    chain = catalog('<nextCatalog catalog="pipe"/>')
    report = check(tmp_path, {"lower.omn": LOWER, "catalog-v001.xml": chain, "upper.ofn": UPPER})
    assert "pipe is not a regular file" in messages(report, "broken-catalog")[0]
    assert report["unsatisfiable"] == iris("A")


@pytest.mark.parametrize(
    ("uri", "is_foreign"),
    [
        ("file://other/share/a.ofn", True),
        ("file:////other/share/a.ofn", True),
        ("file:///%3F%3F/UNC/other/share/a.ofn", True),
        ("file://OURS/share/b/a.ofn", False),
        ("file:///C:/a.ofn", False),
    ],
)
def test_only_the_projects_own_windows_share_is_looked_at(uri, is_foreign):
    seen_from = PureWindowsPath(r"\\ours\share\lower.omn")
    assert is_foreign_share(pure_path_of(uri, windows=True), seen_from) == is_foreign


@pytest.mark.parametrize(
    "way",
    [
        {"catalog-v001.xml": catalog(entry("share/u.ofn"))},
        {"catalog-v001.xml": catalog('<nextCatalog catalog="share/next.xml"/>')},
        {"owl-ls.toml": '[imports]\n"http://example.org/upper" = "share/u.ofn"'},
    ],
)
def test_no_catalog_or_setting_leads_to_a_foreign_share(tmp_path, monkeypatch, way):
    files = {"lower.omn": LOWER, "share/u.ofn": UNNAMED, "share/next.xml": catalog(entry("../u"))}
    assert check(tmp_path, {**files, "u": UNNAMED, **way})["unsatisfiable"] == iris("A")
    for module in (catalogs, imports):
        monkeypatch.setattr(module, "is_foreign_share", lambda path, _: path.parent.name == "share")
    assert check(tmp_path, files)["unsatisfiable"] == []


def test_an_import_of_the_files_own_iri_is_named_but_a_cycle_is_not(tmp_path):
    upper = functional("", "upper", imports=["lower"])
    assert not messages(check(tmp_path, {"lower.omn": LOWER, "upper.ofn": upper}), "self-import")
    report = check(tmp_path, {"a.omn": manchester("", "a", imports=["a"])})
    assert "imports itself" in messages(report, "self-import")[0]


@pytest.mark.parametrize("own", ["<urn:a> Import(<urn:core:1>)", "<urn:core> <urn:core:3>"])
def test_two_versions_of_one_ontology_are_named(tmp_path, own):
    files = {f"{n}.ofn": f"Ontology(<urn:core> <urn:core:{n}>)" for n in (1, 2)}
    report = check(tmp_path, {"a.ofn": f"Ontology({own} Import(<urn:core:2>))", **files})
    (message,) = messages(report, "two-versions")
    assert "Two versions of <urn:core>" in message
    assert "urn:core:2 in" in message


def test_an_import_is_found_in_the_rdf_that_convert_writes(tmp_path):
    upper = owl_ls("convert", write(tmp_path / ".old" / "u.ofn", UPPER), "--to", "rdfxml").out
    assert ontology_iris(write(tmp_path / "upper.owl", upper)) == ["http://example.org/upper"]
