"""Tells a text's syntax from its content, since `.owl` may hold any of them."""

import re
from typing import Literal

Format = Literal["manchester", "functional", "rdfxml", "owlxml", "turtle", "obo"]

_EXTENSIONS: dict[str, Format] = {
    "omn": "manchester",
    "ofn": "functional",
    "rdf": "rdfxml",
    "owx": "owlxml",
    "ttl": "turtle",
    "nt": "turtle",
    "obo": "obo",
}
ONTOLOGY_SUFFIXES = (".owl", *[f".{name}" for name in _EXTENSIONS if name != "nt"])
"""Of the files that are searched for an ontology. N-Triples mostly hold dumps of data."""
BLANK = r"(?:[\s\ufeff]|#[^\r\n]*)*+"
_FRAMES = "prefix|ontology|import|class|(?:object|data|annotation)property|individual|datatype"
_IRI = r"<(?![!?])[^\s<>]*>"
_OPENINGS: tuple[tuple[Format, str], ...] = (
    ("functional", r"(?:prefix|ontology|import|declaration|subclassof)\s*\("),
    ("manchester", rf"(?:{_FRAMES}):(?!\S)"),
    (
        "turtle",
        r"@prefix|@base|prefix\s+[^\s:]*:|base\s+<|_:|\[\s*\]?\s*(?:a\s|<\w+:/)"
        r"|<[a-z][\w+.-]*:[^\s<>]*>\s*(?:<\w+:/|a\s)"
        rf'|{_IRI}\s*(?:{_IRI}|a\s)\s*(?:{_IRI}\s*[.;,]|"[^<\r\n]*"[^<\r\n]*[.;,](?!\S))',
    ),
)
# Manchester syntax has `ontology:` and `import:` too, but an IRI or a line break follows them.
_OBO_OPENING = r"!|\[(?:Term|Typedef|Instance)\]|[a-z][\w-]*:[ \t]+(?![<\s]|[\w.-]*:\s)"
_OBO_MARK = r"(?:\A|[\r\n])[ \t]*(?:format-version:|\[(?:Term|Typedef|Instance)\])"
_XML_ROOT = r"(?s)(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE(?:[^\[>]|\[.*?\]\s*(?=>))*+>)*+<([\w.:-]+)"


def detect(text: str, file_name: str = "") -> Format | None:
    """What `text` opens like, else what the name's extension says, else None."""
    blank = re.match(BLANK, text)
    start = blank.end() if blank else 0
    opening = text[start : start + 4096]
    by_extension = _by_extension(file_name)
    # Any two signs will do, so that a first line that is half typed changes nothing.
    signs = [re.match(_OBO_OPENING, opening) is not None, by_extension == "obo"]
    if all(signs) or (any(signs) and re.search(_OBO_MARK, text[start : start + 200_000])):
        return "obo"
    for found, pattern in _OPENINGS:
        if re.match(pattern, opening, re.IGNORECASE):
            return found
    if opening.startswith("<") and (root := re.match(_XML_ROOT, text[start : start + 200_000])):
        name = root[1].rpartition(":")[2]
        if name.lower() == "html":
            return None
        # A root needs attributes for its namespaces, so a bare tag may be the start of Turtle.
        if not re.match(_IRI, opening):
            return "owlxml" if name == "Ontology" and "rdf:about" not in opening else "rdfxml"
    if by_extension:
        return by_extension
    # A slip in the first word should get a syntax error, not a refusal of the file.
    for found, pattern in _OPENINGS[:2]:
        if re.search(rf"[\r\n]\s*(?:{pattern})", opening, re.IGNORECASE):
            return found
    return None


class NoOntology(Exception):
    """The message says what the text is instead, as a predicate: "is a web page"."""


def format_of(text: str, file_name: str) -> Format:
    """As `detect`, for a file that must hold an ontology. Raises `NoOntology`."""
    if not text or text.isspace():  # It would parse, but is what a failed export leaves.
        raise NoOntology("is empty")
    if found := detect(text, file_name):
        return found
    opening = text[:2000].lstrip()
    for pattern, what in (
        (r"(?is)<.*\bhtml\b", "a web page"),
        (r"version https://git-lfs", "a Git LFS pointer"),
        (r"[{\[]", "JSON"),
    ):
        if re.match(pattern, opening):
            raise NoOntology(f"is {what}, not an ontology in a syntax that owl-ls reads")
    raise NoOntology("is not in Manchester or Functional syntax, RDF/XML, Turtle, OWL/XML or OBO")


def edition_rank(file_name: str) -> tuple[bool, bool]:
    """Ranks the files of one ontology, with the likeliest source first and exports last.

    An edition in OBO often lacks axioms that the others have.
    """
    found = _by_extension(file_name)
    return found not in ("manchester", "functional"), found == "obo"


def _by_extension(file_name: str) -> Format | None:
    return _EXTENSIONS.get(file_name.rpartition(".")[2].lower())
