"""What names and literals mean, in the ways that several formats share."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

from owl_ls import model as owl
from owl_ls.model.term import intern
from owl_ls.model.vocabulary import (
    INTEGER_BOUNDS,
    NOTHING,
    OWL,
    RDF,
    RDF_PLAIN_LITERAL,
    RDFS,
    STANDARD_PREFIXES,
    THING,
    XSD,
    XSD_STRING,
)
from owl_ls.syntax.spans import Problem, Syntax
from owl_ls.syntax.tables import tables

UNDECLARED_PREFIXES: dict[Syntax, dict[str, str]] = {
    "functional": STANDARD_PREFIXES,
    "manchester": STANDARD_PREFIXES | {"dc": "http://purl.org/dc/elements/1.1/"},
}
"""The prefixes that need no declaration."""

# The built-in names that Manchester syntax takes without a prefix.
BARE_CLASSES = {"Thing": THING, "Nothing": NOTHING}

OTHER_DATATYPES = frozenset(
    [RDFS + "Literal", OWL + "real", OWL + "rational"]
    + [RDF + name for name in ("PlainLiteral", "XMLLiteral", "langString")]
)
"""The built-in ones outside the xsd: namespace."""

KEYWORD_DATATYPES = ("integer", "decimal", "float", "string")
"""These bare names are always xsd:'s. The others are unless the document declares its own."""

_XSD_NAMES = """decimal float double string boolean dateTime dateTimeStamp date time duration anyURI
    normalizedString token language Name NCName NMTOKEN hexBinary base64Binary"""
BARE_DATATYPES = {name: XSD + name for name in (*_XSD_NAMES.split(), *INTEGER_BOUNDS)} | {
    iri.partition("#")[2]: iri for iri in sorted(OTHER_DATATYPES)
}

MOST_DIGITS = 100
"""In a cardinality."""

ESCAPE = re.compile(r"""\\(["'\\])""")


def expand(name: str, prefixes: Mapping[str, str]) -> str | None:
    """The IRI of a bracketed, prefixed or bare name. None if its prefix is unknown."""
    if name[0] == "<":
        return name[1:-1]
    prefix, colon, local = name.partition(":")
    if not colon:
        prefix, local = "", name
    namespace = prefixes.get(prefix)
    if namespace is None:
        return None
    return namespace + (re.sub(r"\\(.)", r"\1", local) if "\\" in local else local)


def unknown_prefix(name: str, start: int, prefixes: Mapping[str, str]) -> Problem:
    prefix, colon, local = name.partition(":")
    end = start + len(name)
    if not colon or not prefix:
        message = f"{cite(name)} takes the default prefix ':', which is not declared."
        return Problem(start, end, message, "unknown-prefix")
    message = f"The prefix {cite(prefix + ':')} is not declared."
    if local and prefix.lower() + ":" in tables("manchester", "chunk").words:
        message = f"A space is missing after '{prefix}:', or that prefix is not declared."
        return Problem(start, end, message, "unknown-prefix", f"{prefix}: {local}")
    if local.startswith("//"):
        message += " A full IRI stands in angle brackets."
        return Problem(start, end, message, "unknown-prefix", f"<{name}>")
    if meant := nearest(prefix, tuple(prefixes)):
        message += f" Did you mean '{meant}:'?"
    return Problem(start, end, message, "unknown-prefix", meant and f"{meant}:{local}")


def unquote(token: str) -> str:
    """A backslash escapes quotes and itself. Before anything else it stands for itself."""
    inner = token[1:-1]
    return ESCAPE.sub(r"\1", inner) if "\\" in inner else inner


def typed_literal(lexical: str, datatype: owl.Datatype) -> owl.Literal:
    language = ""
    if datatype is RDF_PLAIN_LITERAL and "@" in lexical:
        lexical, _, language = lexical.rpartition("@")
        datatype = datatype if language else XSD_STRING
    literal: owl.Literal = intern(owl.Literal, (lexical, datatype, language))
    return literal


def camel_case(rule: str) -> str:
    """`sub_class_of` as `SubClassOf`."""
    return rule.title().replace("_", "")


@lru_cache(maxsize=512)
def nearest(word: str, candidates: tuple[str, ...]) -> str | None:
    """The candidate that `word` is probably a slip for."""
    from difflib import get_close_matches

    by_lower_case = {candidate.lower(): candidate for candidate in candidates}
    word = word[:60].lower()
    close = [other for other in by_lower_case if sorted(other) == sorted(word)]
    close = close or get_close_matches(word, by_lower_case, 1, 0.74)
    return by_lower_case[close[0]] if close else None


def cite(text: str) -> str:
    """A user's text in a message: quoted, short, on one line and without control characters."""
    shown = on_one_line(text[:60]) + ("…" if len(text) > 60 else "")
    return shown if shown[:1] in ("'", '"') else f"'{shown}'"


def on_one_line(text: str) -> str:
    return "".join([c if c.isprintable() else " " for c in text])


def either(options: Iterable[str]) -> str:
    *others, last = options
    return f"{', '.join(others)} or {last}" if others else last
