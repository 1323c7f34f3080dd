"""Asks expat, which fetches nothing here, whether XML is well formed and what a DOCTYPE holds."""

import re
from collections.abc import Callable, Mapping
from xml.parsers import expat

from owl_ls.syntax.spans import Problem
from owl_ls.syntax.xml.elements import PREDEFINED_ENTITIES, character_of

MAX_EXPANSION = 10
"""How many times its own size the entities of a document may add to it, beyond a megabyte."""
TOO_LARGE = f"Entities expand to more than {MAX_EXPANSION} times the size of the file."

_REFERENCE = re.compile(r"&([^\s&;]+);")
_CULPRIT = re.compile(r"</?[^\s<>/]*|&[^\s&;<]*;?|[\w:.-]+|[^\r\n]")
_UNBOUND, _UNDEFINED, _MISMATCHED = [
    expat.errors.codes[message]
    for message in (
        expat.errors.XML_ERROR_UNBOUND_PREFIX,
        expat.errors.XML_ERROR_UNDEFINED_ENTITY,
        expat.errors.XML_ERROR_TAG_MISMATCH,
    )
]


class _Refused(Exception):
    pass


def allowance(length: int) -> int:
    """How many characters entities may add to a document of this length."""
    return 1_000_000 + MAX_EXPANSION * length


def expansion(text: Callable[[], str], entities: Mapping[str, str]) -> int:
    """How many characters the entities add to a text, if they could add too many."""
    long = {n: value for n, value in entities.items() if len(value) > MAX_EXPANSION * (len(n) + 2)}
    if not long:
        return 0
    return sum([len(long.get(name, "")) for name in _REFERENCE.findall(text())])


def fault_in(text: str, before: str = "", after: str = "") -> Problem | None:
    """The first in `text`, where it stands between `before` and `after`."""
    parser, tags = _parser(), list[int]()
    parser.StartElementHandler = lambda name, _: tags.append(parser.CurrentByteIndex)
    parser.EndElementHandler = lambda name: tags.pop()
    return _run(parser, text, before, after, tags)


def read_doctype(text: str, most: int) -> tuple[dict[str, str], Problem | None]:
    """The entities that it declares, which together may expand to `most` characters."""
    entities: dict[str, str] = {}

    def expanded(found: re.Match[str]) -> str:
        meant = entities.get(found[1], character_of(found[1]))
        if meant is None:
            raise _Refused(f"An entity uses &{found[1]}; before that is declared.")
        return meant

    def declare(name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        nonlocal most
        if value is None or is_parameter:
            raise _Refused(f"The entity {name} is external or a parameter: those are never read.")
        if "<" in value:
            raise _Refused(f"The entity {name} holds markup, and only text is read from one.")
        most -= sum([len(entities.get(inner, "")) for inner in _REFERENCE.findall(value)])
        if most < 0:
            raise _Refused(TOO_LARGE)
        entities[name] = _REFERENCE.sub(expanded, value)

    parser = _parser()
    parser.EntityDeclHandler = declare
    problem = _run(parser, text, "", "<root/>", [])
    return entities | PREDEFINED_ENTITIES, problem


def _parser() -> expat.XMLParserType:
    parser = expat.ParserCreate("utf-8", "\x01")
    parser.specified_attributes = True  # A DTD's defaults could multiply the document.
    parser.SkippedEntityHandler = _refusing("The entity &{}; is not declared.")
    return parser


def _refusing(message: str) -> Callable[[str, bool], None]:
    def refuse(name: str, _: bool) -> None:
        raise _Refused(message.format(name))

    return refuse


def _run(
    parser: expat.XMLParserType, text: str, before: str, after: str, open_tags: list[int]
) -> Problem | None:
    head, body = [part.encode("utf-8", "surrogatepass") for part in (before, text)]

    def culprit(byte: int) -> tuple[int, int]:
        start = len(body[: max(byte - len(head), 0)].decode("utf-8", "ignore"))
        found = _CULPRIT.match(text, start)
        return found.span() if found else (max(len(text[:start].rstrip()) - 1, 0), start)

    try:
        parser.Parse(head + body + after.encode("utf-8", "surrogatepass"), True)
    except _Refused as refusal:
        return Problem(*culprit(parser.CurrentByteIndex), str(refusal))
    except expat.ExpatError as error:
        start, end = culprit(parser.ErrorByteIndex)
        if error.code == _MISMATCHED and open_tags and open_tags[-1] >= len(head):
            opening = culprit(open_tags[-1])
            tag = text[opening[0] + 1 : opening[1]][:60]
            if parser.ErrorByteIndex >= len(head) + len(body):
                return Problem(*opening, f"<{tag}> is never closed.")
            return Problem(start, end, f"Expected </{tag}> here.")
        if error.code == _UNBOUND:
            return Problem(start, end, "A prefix in this tag is not declared.", "unknown-prefix")
        if error.code == _UNDEFINED:
            return Problem(start, end, "An entity here is not declared.")
        return Problem(start, end, f"The XML is not well formed: {_reason(error.code)}.")
    return None


def _reason(code: int) -> str:
    reason = expat.ErrorString(code)
    return "this cannot stand here" if "invalid token" in reason else reason
