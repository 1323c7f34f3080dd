"""Says why a text does not parse, in the words of its author."""

import unicodedata

from owl_ls.model.term import MAX_NESTING
from owl_ls.syntax.expected import Expected, expected, openings
from owl_ls.syntax.grammar_slips import likely_slip
from owl_ls.syntax.parser import Parser
from owl_ls.syntax.slips import CURLY_QUOTES, curly_quotes
from owl_ls.syntax.spans import Problem, Span
from owl_ls.syntax.tables import BAD, END, NAME
from owl_ls.syntax.words import cite, either, nearest

_RESTRICTIONS = ("some", "only", "onlysome", "value", "Self", "min", "max", "exactly")
_NOT_WORTH_LISTING = ("that", "[", "^", "^^", "Annotation", "Annotations:", *_RESTRICTIONS[1:])
_INFIXES = ("and", "or", "that", "some", "only")
_UNUSUAL = (
    "SuperClassOf:",
    "SuperPropertyOf:",
    "Individuals:",
    "DisjointClasses:",
    "DifferentIndividuals:",
)
_OPEN_AN_EXPRESSION = ("(", "{", "not", "inverse", "?")


def explain(parser: Parser, text: str) -> Problem:
    """The fault at which `parser.parse` has just given up on `text`."""
    scanner = parser.scanner
    kind, start, end = scanner.kind, scanner.start, scanner.end
    before = Problem(parser.previous_start, parser.previous_end, "")
    after_name = parser.previous_kind == NAME
    if parser.too_deep:
        return before._replace(message=f"This is nested more than {MAX_NESTING} deep.")
    if kind == BAD and (problem := _bad_token(text, start, end)):
        return problem
    token, previous = text[start:end], text[before.start : before.end]
    options = expected(parser.tables, tuple(parser.stack_at(text, start) or ()))
    keywords = options.keywords
    if options.may_end and scanner.manchester:
        keywords += openings(parser.tables)
    # A misspelt keyword can pass for a name, and then it is the next token that fails.
    is_keyword = previous.endswith(":") and after_name
    if is_keyword and (meant := nearest(previous, tuple(parser.tables.symbols))):
        message = f"{cite(previous)} is not a keyword. Did you mean '{meant}'?"
        return before._replace(message=message, replacement=meant)
    if after_name and previous in _INFIXES and kind != END:
        # Such a word may be a name, but with a fault right after it, it hardly is one.
        options = expected(parser.tables, tuple(parser.stack_at(text, before.start) or ()))
        return before._replace(message=f"Expected {options.role}, not '{previous}'.")
    if options.may_end and token.endswith(":"):
        sections = [
            f"'{keyword}'"
            for keyword in options.keywords
            if keyword[-1] == ":" and keyword not in _UNUSUAL
        ]
        if kind != NAME and len(sections) > 1:
            message = f"{cite(token)} does not belong in this frame. Expected {either(sections)}."
            return Problem(start, end, message)
        if kind == NAME and (meant := nearest(token, keywords)):
            message = f"{cite(token)} is not a keyword. Did you mean '{meant}'?"
            return Problem(start, end, message, replacement=meant)
    wanted = _wanted(options, scanner.manchester, at_start=before.start == before.end)
    head, colon, tail = token.partition(":")
    if scanner.manchester and tail and (head + colon).lower() in map(str.lower, keywords):
        message = f"A space is missing after '{head}:'."
        return Problem(start, end, message, replacement=f"{head}: {tail}")
    meant = nearest(token, keywords) if kind in (NAME, BAD) else None
    slip = likely_slip(parser, text, Span(before.start, before.end), Span(start, end), meant)
    if slip is not None:
        return slip
    if kind == END:
        after = f" after {cite(previous)}" if previous else ""
        return before._replace(message=f"Expected {wanted}{after}.")
    message = f"Expected {wanted}, not {cite(token)}."
    if meant:
        return Problem(start, end, f"{message} Did you mean '{meant}'?", replacement=meant)
    if kind == BAD and options.role and token.isidentifier():
        message += f" A name needs a prefix, as in {cite(':' + token)}."
        return Problem(start, end, message, replacement=":" + token)
    return Problem(start, end, message)


def _bad_token(text: str, start: int, end: int) -> Problem | None:
    first = text[start]
    if first in CURLY_QUOTES:
        return curly_quotes(text, start)
    if first == '"':
        closing = next((c for c in text[start:end] if c in "”“"), None)
        cause = f" The curly quote {closing} does not close it." if closing else ""
        return Problem(start, end, f'This string has no closing ".{cause}')
    if first == "'":
        cause = " The curly quote ’ does not close it." if "’" in text[start:end] else ""
        return Problem(start, end, f"This label has no closing ' on its line.{cause}")
    if first == "<":
        return Problem(start, end, "This IRI has no closing '>' on its line.")
    if first == "@":
        return Problem(start, end, "Expected a language, such as 'en', after '@'.")
    if not first.isprintable():
        name = unicodedata.name(first, "a control character").lower()
        return Problem(start, end, f"U+{ord(first):04X}, {name}, cannot stand here.")
    return None


def _wanted(options: Expected, manchester: bool, at_start: bool) -> str:
    keywords = options.keywords
    if at_start and "Prefix:" in keywords:
        return "a frame such as 'Class:'"
    if at_start and "Prefix" in keywords:
        return "an axiom such as 'SubClassOf(…)'"
    if options.role:
        keywords = tuple([k for k in keywords if k not in _OPEN_AN_EXPRESSION])
        if not manchester or options.role == "a facet":
            keywords = tuple([k for k in keywords if k in (")", "Variable")])
    listed = [k for k in keywords if k not in _NOT_WORTH_LISTING]
    sections = [k for k in listed if k.endswith(":") and k not in _UNUSUAL]
    phrases = [options.role] if options.role else []
    phrases += [
        "a restriction such as 'some'" if k == "some" else f"'{k}'"
        for k in listed
        if not k.endswith(":")
    ]
    if sections:
        phrases.append(f"a keyword such as '{sections[0]}'")
    return either(phrases or ["the end of this part"])
