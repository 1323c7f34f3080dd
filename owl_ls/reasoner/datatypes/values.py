"""Literals and the data values that they denote."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any, NamedTuple

from owl_ls import model as owl
from owl_ls.model.vocabulary import OWL, RDF, RDF_PLAIN_LITERAL, RDFS, XSD, XSD_STRING
from owl_ls.reasoner.datatypes import names, numbers
from owl_ls.reasoner.datatypes.names import IllFormed

_SPACE = " \t\n\r"


class Value(NamedTuple):
    """A data value. Two known ones are equal exactly when they are identical in OWL 2.

    An opaque value stands for whatever an ill-formed literal, or one of an unknown datatype,
    denotes. It is equal to itself, and may or may not be any other, so `!=` proves nothing of it.
    """

    family: str
    key: Any

    @property
    def is_opaque(self) -> bool:
        return self.family == names.OPAQUE


@lru_cache(maxsize=8192)
def value_of(literal: owl.Literal) -> Value:
    try:
        return _read(literal)
    except IllFormed:
        return Value(names.OPAQUE, literal)


def literal_problem(literal: owl.Literal) -> str | None:
    """Why the literal is ill-formed, if it is. One of an unknown datatype never is."""
    try:
        _read(literal)
    except IllFormed as expected:
        text = literal.lexical if len(literal.lexical) <= 40 else literal.lexical[:37] + "..."
        return f'"{text}" is not a valid {names.short_name(literal.datatype.iri)}: {expected}'
    return None


def literal_of(value: Value) -> owl.Literal:
    """A canonical literal that denotes `value`."""
    family, key = value
    datatype = XSD + family
    match family:
        case names.OPAQUE:
            literal: owl.Literal = key
            return literal
        case names.TAGGED:
            return owl.Literal(key[0], RDF_PLAIN_LITERAL, key[1])
        case names.INTEGER | names.DECIMAL:
            text = numbers.decimal_text(key)
        case names.RATIONAL:
            text = "/".join([numbers.decimal_text(n) for n in (key.numerator, key.denominator)])
            datatype = OWL + "rational"
        case names.FLOAT | names.DOUBLE:
            text = numbers.FORMATS[family].text(key)
        case names.BOOLEAN:
            text = "true" if key else "false"
        case names.HEX:
            text = key.encode("latin-1").hex().upper()
        case names.BASE64:
            from binascii import b2a_base64

            text = b2a_base64(key.encode("latin-1"), newline=False).decode()
        case _ if family in names.TIME_FAMILIES:
            from owl_ls.reasoner.datatypes.times import time_text

            text, datatype = time_text(family, key), XSD + names.TIME_FAMILIES[family][0]
        case names.XML:
            text, datatype = key, RDF + "XMLLiteral"
        case _:
            text = key
    return owl.Literal(text, owl.Datatype(datatype), "")


def real_value(number: numbers.Exact) -> Value:
    family = numbers.family_of(number)
    return Value(family, int(number) if family == names.INTEGER else number)


def _read(literal: owl.Literal) -> Value:
    text, iri = literal.lexical, literal.datatype.iri
    if literal.language:
        return Value(names.TAGGED, (_characters(text), literal.language.lower()))
    if literal.datatype is XSD_STRING:
        return Value(names.STRING, _characters(text))
    if iri in names.BOUNDS_BY_IRI:
        return Value(names.INTEGER, _bounded_integer(text, *names.BOUNDS_BY_IRI[iri]))
    if iri in names.STRING_PATTERNS:
        return _derived_string(text, iri)
    read = _READERS.get(iri)
    return Value(names.OPAQUE, literal) if read is None else read(text)


def _characters(text: str) -> str:
    if not text.isprintable():
        for character in text:
            if character in "\0\ufffe\uffff" or "\ud800" <= character <= "\udfff":
                raise IllFormed(f"it holds U+{ord(character):04X}, which is not a character")
    return text


def _bounded_integer(text: str, least: float, most: float) -> int:
    number = numbers.read_integer(text.strip(_SPACE))
    if number < least:
        raise IllFormed(f"the least is {least}")
    if number > most:
        raise IllFormed(f"the greatest is {most}")
    return number


def _derived_string(text: str, iri: str) -> Value:
    from owl_ls.reasoner.datatypes.automata import automaton_of

    if not automaton_of(names.STRING_PATTERNS[iri]).accepts(text):
        raise IllFormed(_EXPECTED_STRINGS[iri.removeprefix(XSD)])
    return Value(names.STRING, text)


_EXPECTED_STRINGS = {
    "normalizedString": "expected no tabs or line breaks",
    "token": "expected single spaces between words, and none around them",
    "language": "expected a language tag such as en-GB",
    "Name": "expected a letter, _ or :, then letters, digits or . - _ :",
    "NCName": "expected a letter or _, then letters, digits or . - _",
    "NMTOKEN": "expected letters, digits or . - _ :",
}


def _plain_literal(text: str) -> Value:
    body, at, language = _characters(text).rpartition("@")
    if not at or not (
        language == "" or (language.isascii() and language.replace("-", "").isalnum())
    ):
        return Value(names.STRING, text)  # Older tools leave the closing @ out.
    return Value(names.TAGGED, (body, language.lower())) if language else Value(names.STRING, body)


def _boolean(text: str) -> Value:
    truth = {"true": 1, "1": 1, "false": 0, "0": 0}.get(text.strip(_SPACE))
    if truth is None:
        raise IllFormed("expected true or false")
    return Value(names.BOOLEAN, truth)


def _hex(text: str) -> Value:
    from binascii import a2b_hex

    try:
        return Value(names.HEX, a2b_hex(text.strip(_SPACE)).decode("latin-1"))
    except ValueError:
        raise IllFormed("expected pairs of hexadecimal digits") from None


def _base64(text: str) -> Value:
    from binascii import a2b_base64, b2a_base64

    digits = text.translate(dict.fromkeys(map(ord, _SPACE)))
    try:
        octets = a2b_base64(digits, strict_mode=True)
    except ValueError:
        raise IllFormed("expected Base64, in groups of four characters") from None
    if b2a_base64(octets, newline=False).decode() != digits:
        raise IllFormed("expected Base64 whose last digit has no bits left over")
    return Value(names.BASE64, octets.decode("latin-1"))


def _time(kind: str, text: str) -> Value:
    from owl_ls.reasoner.datatypes.times import read_time

    return Value(*read_time(kind, text.strip(_SPACE)))


def _time_stamp(text: str) -> Value:
    value = _time("dateTime", text)
    if value.family != names.ZONED:
        raise IllFormed("expected a time zone at the end, such as Z or +01:00")
    return value


def _xml(text: str) -> Value:
    from xml.etree.ElementTree import ParseError, canonicalize

    try:  # Inside an element no DTD can stand, so nothing expands or is fetched.
        canonical = canonicalize(f"<x>{_characters(text)}</x>", with_comments=True)
    except ParseError:
        raise IllFormed("expected well-balanced XML") from None
    return Value(names.XML, canonical[len("<x>") : -len("</x>")])


def _without_literals(text: str) -> Value:
    raise IllFormed("this datatype has no literals of its own")


def _without_language(text: str) -> Value:
    raise IllFormed('expected a language tag, as in "text"@en')


def _floating(family: str) -> Callable[[str], Value]:
    return lambda text: Value(family, numbers.FORMATS[family].read(text.strip(_SPACE)))


_READERS: dict[str, Callable[[str], Value]] = {
    XSD + "decimal": lambda text: real_value(numbers.read_decimal(text.strip(_SPACE))),
    OWL + "rational": lambda text: real_value(numbers.read_rational(text.strip(_SPACE))),
    OWL + "real": _without_literals,
    RDFS + "Literal": _without_literals,
    XSD + "float": _floating(names.FLOAT),
    XSD + "double": _floating(names.DOUBLE),
    XSD + "boolean": _boolean,
    RDF + "PlainLiteral": _plain_literal,
    RDF + "langString": _without_language,
    XSD + "anyURI": lambda text: Value(names.URI, _characters(text.strip(_SPACE))),
    XSD + "hexBinary": _hex,
    XSD + "base64Binary": _base64,
    **{XSD + kind: partial(_time, kind) for kind in names.TIMES},
    XSD + "dateTimeStamp": _time_stamp,
    RDF + "XMLLiteral": _xml,
}
