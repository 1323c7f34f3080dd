"""The slips that are common in Manchester and Functional syntax."""

import re
from collections.abc import Iterator

from owl_ls.syntax.parser import Builder, Parser
from owl_ls.syntax.slips import first_that_mends, missing
from owl_ls.syntax.spans import Problem, Span
from owl_ls.syntax.words import cite

_MOST_BRACKETS = 6
_CLOSERS = {")": "(", "]": "[", "}": "{"}
_IN_OTHER_WORDS = {
    **dict.fromkeys(("&", "&&", "⊓"), "and"),
    **dict.fromkeys(("|", "||", "⊔"), "or"),
    **dict.fromkeys(("exists", "somevaluesfrom"), "some"),
    **dict.fromkeys(("all", "forall", "allvaluesfrom"), "only"),
    **dict.fromkeys(("has", "hasvalue"), "value"),
    "atleast": "min",
    "atmost": "max",
}
_INFIXES = {*_IN_OTHER_WORDS.values(), "exactly", "that"}
_KEYWORD = re.compile(r"(?<!\S)([A-Za-z]+):(?!\S)")
_FRAMES = ("class", "individual", "datatype", "objectproperty", "dataproperty")


def likely_slip(
    parser: Parser, text: str, before: Span, token: Span, keyword: str | None
) -> Problem | None:
    """For a parse that failed at `token`, which is empty at the end of the text.

    None also where it is enough to read the token as the `keyword` that it resembles.
    """

    def fault_in(mended: str) -> int | None:
        return None if parser.parse(Builder(), mended) else parser.scanner.start

    if before.start == before.end:
        return None
    in_syntax = _in_manchester if parser.scanner.manchester else _in_functional
    respelt = [Problem(*token, "", replacement=keyword)] if keyword else []
    candidates = (*respelt, *in_syntax(text, before, token), *_brackets(text, before))
    slip = first_that_mends(text, token.end, candidates, fault_in)
    return None if slip in respelt else slip


def _in_manchester(text: str, before: Span, token: Span) -> Iterator[Problem]:
    previous, word = text[before.start : before.end], text[token.start : token.end]
    is_same_line = not re.search(r"[\r\n]", text[before.end : token.start])
    *_, section = None, *_KEYWORD.finditer(text, 0, before.start)
    keyword = section[1].lower() if section else ""
    if (opener := _CLOSERS.get(word)) and text.count(opener) < text.count(word):
        yield Problem(*token, f"This '{word}' closes no '{opener}'.", replacement="")
    if previous == ",":
        yield Problem(*before, "Nothing follows this comma.", replacement="")
    if meant := _IN_OTHER_WORDS.get(word.lower()):
        yield Problem(
            *token, f"Manchester syntax says '{meant}' for {cite(word)}.", replacement=meant
        )
    if section and keyword in _FRAMES:
        is_name = (
            not text[section.end() : before.start].strip() and (previous + word).isidentifier()
        )
        if is_name and is_same_line and word:
            joined = previous + word[0].upper() + word[1:]
            yield Problem(
                before.start, token.end, "A name cannot hold a space.", replacement=joined
            )
        return
    if not word or word in (",", *_CLOSERS) or word.endswith(":") or previous in _INFIXES:
        return
    comma = missing("A comma", ",", text, before)
    if keyword == "subpropertychain":
        yield missing("An 'o'", " o", text, before)
    if not is_same_line:
        yield comma
    if re.match(r'["\d]', word):
        yield missing("A word such as 'value'", " value", text, before)
    # Only its spelling tells a property here: it starts in lower case, or is a code.
    local = previous.rpartition(":")[2].lstrip("'<")
    if local[:1].islower() or re.search(r"\d{3}", local):
        yield missing("A word such as 'some', or a comma,", " some", text, before)
    yield comma
    yield missing("A word such as 'and'", " and", text, before)


def _in_functional(text: str, before: Span, token: Span) -> Iterator[Problem]:
    yield missing("An opening '('", "(", text, before)
    yield missing("An '='", "=", text, before)
    if text[token.start : token.end] == ",":
        yield Problem(*token, "Functional syntax has no commas.", replacement="")


def _brackets(text: str, before: Span) -> Iterator[Problem]:
    for closer in _CLOSERS:
        yield missing(f"A closing '{closer}'", closer, text, before)
    for count in range(2, _MOST_BRACKETS + 1):
        yield missing(f"A closing '{')' * count}'", ")" * count, text, before)
