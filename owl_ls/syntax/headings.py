"""The comments with which Protégé heads each name's axioms, kept right when the name changes."""

import re
from collections.abc import Callable, Iterator, Mapping

from owl_ls import model as owl
from owl_ls.syntax.document import Document
from owl_ls.syntax.spans import TextEdit
from owl_ls.syntax.spelling import respelt
from owl_ls.syntax.words import expand

TITLES: dict[type, tuple[str, str]] = {
    owl.AnnotationProperty: ("Annotation Property", "Annotation Properties"),
    owl.ObjectProperty: ("Object Property", "Object Properties"),
    owl.DataProperty: ("Data Property", "Data Properties"),
    owl.Datatype: ("Datatype", "Datatypes"),
    owl.Class: ("Class", "Classes"),
    owl.NamedIndividual: ("Individual", "Named Individuals"),
}
"""Of one name and of its part of a file in Functional syntax, in the order of those parts."""

WITH_LABEL = re.compile(
    rf"^# (?P<title>{'|'.join([title for title, _ in TITLES.values()])}): "
    r"(?P<name>\S+) \((?P<label>.*)\)(?=\r?$)",
    re.MULTILINE,
)
_IRI_ALONE = re.compile(r"^(?:###  |[ \t]*<!-- )(\w+:\S+)(?: -->)?(?=\r?$)", re.MULTILINE)


def after_renaming(
    document: Document, moved: Callable[[str], str], prefixes: Mapping[str, str]
) -> Iterator[TextEdit]:
    """`moved` gives each IRI's new one, and `prefixes` are those that will then hold."""
    text = document.text
    for found in WITH_LABEL.finditer(text):
        iri = expand(written := found["name"], document.prefixes)
        if iri and moved(iri) != expand(written, prefixes):
            # A name without a label stands in for it.
            parts = ("name", "label") if found["label"] == written else ("name",)
            name = respelt(written, moved(iri), prefixes)
            yield from [TextEdit(*found.span(part), name) for part in parts]
    for found in _IRI_ALONE.finditer(text):
        if (iri := moved(found[1])) != found[1] and "--" not in iri:
            yield TextEdit(*found.span(1), iri)


def after_relabelling(document: Document, iri: str, old: str, new: str) -> Iterator[TextEdit]:
    for found in WITH_LABEL.finditer(document.text):
        if found["label"] == old and expand(found["name"], document.prefixes) == iri:
            yield TextEdit(*found.span("label"), new)
