"""What can stand at a place in Turtle."""

from contextlib import suppress
from enum import Enum, auto

from owl_ls.rdf.vocabulary import TYPE
from owl_ls.syntax.context import Context
from owl_ls.syntax.graphs.roles import PREDICATE, PREDICATES, TYPES, role_of_object
from owl_ls.syntax.spans import ParseError
from owl_ls.syntax.spelling import Speller
from owl_ls.syntax.turtle.scanner import AT_WORD, BAD, CARETS, END, IRI, MARK, WORD, Scanner
from owl_ls.syntax.turtle.words import Scope


class _Slot(Enum):
    SUBJECT = auto()
    PREDICATE = auto()
    OBJECT = auto()
    ITEM = auto()
    DATATYPE = auto()
    PUNCTUATION = auto()


_AFTER_A_NODE = {_Slot.SUBJECT: _Slot.PREDICATE, _Slot.ITEM: _Slot.ITEM}
_AFTER_A_MARK = {".": _Slot.SUBJECT, ";": _Slot.PREDICATE, ",": _Slot.OBJECT}


def context_in(text: str, origin: int, here: int, scope: Scope) -> Context | None:
    """`text` is that of the chunk at `origin`, and `here` an offset into it."""
    scanner = Scanner()
    scanner.reset(text, 0)
    slot, predicate = _Slot.SUBJECT, None
    outer: list[tuple[_Slot, str | None]] = []
    start = end = here
    while scanner.advance() != END and scanner.start < here:
        token, mark = text[scanner.start : scanner.end], scanner.mark
        if here <= scanner.end and scanner.kind not in (MARK, CARETS):
            if scanner.kind not in (WORD, IRI) and token[0] != "<":
                return None
            start, end = scanner.start, here if scanner.kind == BAD else scanner.end
            break
        if token.lower() in ("@prefix", "@base", "prefix", "base") and scanner.end < here:
            if "\n" not in text[scanner.end : here] and "\r" not in text[scanner.end : here]:
                return None
            scanner.reset(text, here)
        elif mark in "[(":
            outer.append((_AFTER_A_NODE.get(slot, _Slot.PUNCTUATION), predicate))
            slot = _Slot.PREDICATE if mark == "[" else _Slot.ITEM
        elif mark in "])":
            slot, predicate = outer.pop() if outer else (_Slot.PUNCTUATION, None)
        elif mark in _AFTER_A_MARK:
            slot = _AFTER_A_MARK[mark]
        elif scanner.kind == CARETS:
            outer.append((slot, predicate))
            slot = _Slot.DATATYPE
        elif slot is _Slot.DATATYPE:
            slot, predicate = outer.pop()
        elif slot is _Slot.PREDICATE:
            slot, predicate = _Slot.OBJECT, TYPE if token == "a" else _meaning(token, scope)
        elif scanner.kind != AT_WORD:
            slot = _AFTER_A_NODE.get(slot, _Slot.PUNCTUATION)
    gap = text[min(scanner.previous_end, start) : start]
    if slot is _Slot.PUNCTUATION or "#" in gap.replace("\r", "\n").rpartition("\n")[2]:
        return None
    spell, typed = Speller(scope.prefixes, "functional"), text[start:here]
    keywords: tuple[str, ...] = ()
    if slot is _Slot.PREDICATE:
        role, keywords = PREDICATE, ("a", *map(spell, PREDICATES))
    elif slot is _Slot.DATATYPE:
        role = "a datatype"
    else:
        role = role_of_object(None if slot is _Slot.SUBJECT else predicate) or ""
        keywords = tuple(map(spell, TYPES)) if (slot, predicate) == (_Slot.OBJECT, TYPE) else ()
    iri, iri_start = _meaning(text[start:end], scope), typed[1:] if typed[:1] == "<" else None
    return Context(origin + start, origin + end, typed, role, spell, iri, iri_start, keywords)


def _meaning(name: str, scope: Scope) -> str | None:
    with suppress(ParseError):
        return scope.expand(name, 0) if name else None
    return None
