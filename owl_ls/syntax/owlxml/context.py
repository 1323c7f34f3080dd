"""What can stand at a place in an element that may be half typed."""

import re
from contextlib import suppress

from owl_ls.syntax.context import Context
from owl_ls.syntax.editor import CannotEdit
from owl_ls.syntax.owlxml.builder import resolved
from owl_ls.syntax.owlxml.schema import elements_in
from owl_ls.syntax.owlxml.writer import OwlXmlWriter
from owl_ls.syntax.words import expand

_ROLES = {
    "Class": "a class",
    "Datatype": "a datatype",
    "ObjectProperty": "an object property",
    "DataProperty": "a data property",
    "AnnotationProperty": "an annotation property",
    "NamedIndividual": "an individual",
}
_TAG = r"<(?:[\w.-]+:)?"
_IN_ATTRIBUTE = re.compile(rf"""{_TAG}(\w+)\s+(IRI|abbreviatedIRI)\s*=\s*["']([^"'<>\r\n]*)\Z""")
_IN_ELEMENT = re.compile(rf"{_TAG}(IRI|AbbreviatedIRI)>\s*([^<>\r\n]*)\Z")
_IN_TAG = re.compile(rf"{_TAG}(\w*)\Z")
_MARKUP = re.compile(r"<!--.*?-->|<(/?)(?:[\w.-]+:)?(\w+)[^<>]*?(/?)>", re.DOTALL)
_REST_OF_NAME = re.compile(r"""[^\s"'<>]*""")
_REST_OF_TAG = re.compile(r"\w*")


def context_in(
    text: str, offset: int, origin: int, base: str, writer: OwlXmlWriter
) -> Context | None:
    """`text` is that of the chunk at `origin`, and `offset` is into it."""
    opening = max(text.rfind("<", 0, offset), 0)
    if text.rfind("<!--", 0, offset) > text.rfind("-->", 0, offset):
        return None
    if found := _IN_TAG.match(text, opening, offset):
        end = _end(_REST_OF_TAG, text, offset)
        names = tuple(elements_in(_parent(text[:opening])))
        return Context(origin + found.start(1), origin + end, found[1], None, str, keywords=names)
    if found := _IN_ATTRIBUTE.match(text, opening, offset):
        role, form, written = _ROLES.get(found[1]), found[2], found[3]
    elif found := _IN_ELEMENT.match(text, opening, offset):
        role, form, written = "an IRI", found[1], found[2]
    else:
        return None
    start, end = offset - len(written), _end(_REST_OF_NAME, text, offset)

    def spell(iri: str) -> str:
        with suppress(CannotEdit):
            return writer.full(iri) if form == "IRI" else writer.abbreviated(iri) or ""
        return ""

    word = text[start:end]
    iri = resolved(base, word) if form == "IRI" else word and expand(word, writer.prefixes)
    iri_start = written if "://" in written else None
    typed = written.removeprefix("#")
    return Context(origin + start, origin + end, typed, role, spell, iri, iri_start)


def _end(rest: re.Pattern[str], text: str, offset: int) -> int:
    found = rest.match(text, offset)
    return found.end() if found else offset


def _parent(before: str) -> str:
    still_open = ["Ontology"]
    for is_end, name, is_empty in _MARKUP.findall(before):
        if is_end and len(still_open) > 1:
            still_open.pop()
        elif name and not is_end and not is_empty:
            still_open.append(name)
    return still_open[-1]
