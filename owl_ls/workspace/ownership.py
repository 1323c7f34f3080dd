"""What in a closure is the project's own, and what it has from other projects."""

import re
from collections import Counter
from itertools import islice
from pathlib import Path

from owl_ls import model as owl
from owl_ls.workspace.cache import cache_folder
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.source import Source
from owl_ls.workspace.uris import canonical

_COPIES = re.compile(r"(.*[-_.])?imports?|mirror|vendor", re.IGNORECASE)
"""The names of folders and files that hold what was taken from elsewhere."""
_PROJECT = re.compile(
    r"""(?:\w+://)?(?:www\.)?
    ( purl\.obolibrary\.org/obo/[a-z]+     # The ID space: obo/CL_0000540 and obo/cl.owl alike.
    | (?:purl\.org|w3id\.org)/[^/\#]+      # These hosts serve many projects.
    | urn:[^:/\#]* | [^/\#]* )""",
    re.VERBOSE,
)
_MOST_SUBJECTS_COUNTED = 5000
_FACTS = (owl.ClassAssertion, owl.ObjectPropertyAssertion, owl.DataPropertyAssertion)


def project_of(iri: str) -> str:
    """The same for the terms and ontologies that one project publishes."""
    found = _PROJECT.match(iri.lower())
    assert found is not None
    return found[1]


def own_projects(closure: Closure) -> set[str]:
    """That of the root's ontology IRI, and the one whose terms the root mostly describes.

    A term of any other project is borrowed, even where the root declares it.
    """
    subjects = (
        axiom.args[1 if isinstance(axiom, _FACTS) else 0]
        for chunk in closure.root.chunks()
        for axiom in chunk.axioms
        if isinstance(axiom, owl.LogicalAxiom)
    )
    names = (subject for subject in subjects if isinstance(subject, owl.Entity))
    counts = Counter([project_of(name.iri) for name in islice(names, _MOST_SUBJECTS_COUNTED)])
    projects = {project for project, _ in counts.most_common(1)}
    if iri := closure.root.header.iri:
        projects.add(project_of(iri))
    return projects


def is_copied(closure: Closure, source: Source, projects: set[str]) -> bool:
    """Whether an import was generated or copied from a project that is none of `projects`.

    An edit to such a file is lost when it is next refreshed.
    """
    if source is closure.root:
        return False
    if source.header.iri and projects and project_of(source.header.iri) not in projects:
        return True
    if source.path is None:
        return False
    above_root = Path(closure.root.file).parents
    folders = [folder.name for folder in source.path.parents if folder not in above_root]
    is_downloaded = source.path.is_relative_to(canonical(cache_folder()))
    return is_downloaded or any(map(_COPIES.fullmatch, [source.path.stem, *folders]))
