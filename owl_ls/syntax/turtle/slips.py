"""The slips that are common in Turtle, most of which are in its punctuation."""

import re
from collections.abc import Iterator

from owl_ls.syntax.chunk import Chunk, Place
from owl_ls.syntax.slips import CURLY_QUOTES, curly_quotes, first_that_mends, mended_by, missing
from owl_ls.syntax.spans import ParseError, Problem, Span
from owl_ls.syntax.turtle.parser import Parser
from owl_ls.syntax.turtle.scanner import END, Scanner
from owl_ls.syntax.turtle.words import Scope
from owl_ls.syntax.words import cite

_CLOSERS = {"[": "]", "(": ")"}
_SEPARATES = {";": "predicates", ",": "the values of one predicate", ".": "statements"}
_LOOKBACK = 3
"""In tokens. After a wrong separator, a predicate or a whole pair may pass for something else."""
_OPEN_STRING = re.compile(r'"[^"\r\n]*?(?=(?:@[a-z-]+|\^\^\S+)?[ \t]*[;,.\]]*[ \t]*(?:[\r\n]|\Z))')
_COMMA_AND_BREAK = re.compile(r",[ \t]*[\r\n]\s*")
_BARE_IRI = re.compile(r"\w+://[^\s<>]*[^\s<>;,.]")
_BARE_TEXT = re.compile(r"\w+(?=@|\^\^)")


def likely_slip(chunk: Chunk, fault: Problem, previous: Chunk) -> tuple[Place, Problem] | None:
    """It may lie in the `previous` chunk, which is `chunk` itself at the start of the file."""
    text = chunk.text
    stop = _fault_in(text)
    slip = first_that_mends(text, fault.end, _in_a_word(text, fault), _fault_in)
    if slip is None and stop is not None:
        dot = _early_dot(previous.text, text) if previous is not chunk else None
        if dot is not None:
            return Place(previous, dot.start, dot.end), dot
        candidates = list(_in_punctuation(text, stop))
        # Many a separator takes the parse one line further, so one that mends all comes first.
        slip = first_that_mends(text, len(text), candidates, _fault_in)
        slip = slip or first_that_mends(text, stop, candidates, _fault_in)
    return slip and (Place(chunk, slip.start, slip.end), slip)


def _fault_in(text: str) -> int | None:
    """By the grammar alone, whatever the names mean."""
    parser, scope, start = Parser(), Scope({}, ""), 0
    try:
        while start < len(text):
            parser.begin(text, start, scope)
            parser.read()
            parser.description.release()
            start = parser.scanner.start
    except ParseError:
        parser.description.release()
        return parser.scanner.start
    return None


def _tokens(text: str) -> Iterator[Span]:
    scanner = Scanner()
    scanner.reset(text, 0)
    while scanner.advance() != END:
        yield Span(scanner.start, scanner.end)


def _early_dot(before: str, text: str) -> Problem | None:
    """A dot for a semicolon ends a sound statement, and leaves the next one without a subject."""
    if _fault_in(before) is None and (tokens := list(_tokens(before))):
        message = "This '.' ends the statement, but what follows has no subject. Use a ';'."
        slip = Problem(*tokens[-1], message, replacement=";")
        if _fault_in(mended_by(slip, before) + text) is None:
            return slip
    return None


def _in_a_word(text: str, fault: Problem) -> Iterator[Problem]:
    start, word = fault.start, text[fault.start : fault.end]
    if word.startswith(tuple(CURLY_QUOTES)):
        yield curly_quotes(text, start)
    if word.count('"') == 1 and (found := _OPEN_STRING.match(text, start)):
        yield missing("A closing quote", '"', text, Span(*found.span()))
    if found := _BARE_TEXT.match(text, start):
        yield Problem(*found.span(), "A text stands in quotes.", replacement=f'"{found[0]}"')
    if found := _BARE_IRI.match(text, start):
        message = "A full IRI stands in angle brackets."
        yield Problem(*found.span(), message, replacement=f"<{found[0]}>")
    if text.startswith("//", start):
        yield Problem(start, start + 2, "A comment starts with '#'.", replacement="#")
    if word.lower() in ("@prefix", "@base"):
        yield Problem(*fault[:2], f"{cite(word)} must be in lower case.", replacement=word.lower())
    if text[:start].lower().rstrip().endswith("prefix"):
        yield missing("A ':'", ":", text, Span(start, fault.end))


def _in_punctuation(text: str, stop: int) -> Iterator[Problem]:
    tokens = list(_tokens(text))
    passed = [token for token in tokens if token.start < stop]
    here = next(iter(tokens[len(passed) :]), Span(stop, stop))
    word, still_open = text[slice(*here)], []
    for mark in [text[slice(*token)] for token in passed]:
        if mark in _CLOSERS:
            still_open.append(_CLOSERS[mark])
        elif mark in _CLOSERS.values():
            still_open.pop()
    if word == "," and still_open[-1:] == [")"]:
        yield Problem(*here, "The items of a list have no commas between them.", replacement="")
    # Two words that open a line are a predicate and its value, even after a comma.
    if len(passed) > 1 and _COMMA_AND_BREAK.fullmatch(text, passed[-2].start, passed[-1].start):
        yield from _other_separators(text, passed[-2])
    if passed and word != ",":
        yield from _gaps(text, passed[-1], not word, still_open[::-1])
    for token in [here, *passed[: -_LOOKBACK - 1 : -1]]:
        yield from _other_separators(text, token)
    if word in (*_SEPARATES, *_CLOSERS.values()):
        yield Problem(*here, f"This '{word}' is one too many.", replacement="")


def _other_separators(text: str, token: Span) -> Iterator[Problem]:
    if (mark := text[slice(*token)]) in _SEPARATES:
        for meant in [each for each in _SEPARATES if each != mark]:
            message = f"A '{mark}' separates {_SEPARATES[mark]}. Here a '{meant}' must stand."
            yield Problem(*token, message, replacement=meant)


def _gaps(text: str, last: Span, is_at_end: bool, closers: list[str]) -> Iterator[Problem]:
    """What may be missing after the `last` token that made sense."""
    if text[slice(*last)] in _SEPARATES:
        return
    for mark in _SEPARATES:
        yield missing(f"A '{mark}'", " " + mark, text, last)
    for count in range(1, len(closers) + 1):
        ending = " ".join([*closers[:count], "."] if is_at_end else closers[:count])
        yield missing(f"A closing '{ending}'", " " + ending, text, last)
