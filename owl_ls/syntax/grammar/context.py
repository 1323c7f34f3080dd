"""What can stand at a place in Manchester or Functional syntax, as far as the grammar tells."""

from owl_ls.syntax.context import Context
from owl_ls.syntax.expected import expected, openings
from owl_ls.syntax.grammar.document import GrammarDocument
from owl_ls.syntax.grammar.naming import name_in
from owl_ls.syntax.manchester.vocabulary import FACETS, FRAMES
from owl_ls.syntax.parser import Parser
from owl_ls.syntax.spans import line_start
from owl_ls.syntax.tokens import Token, tokens
from owl_ls.syntax.words import expand

_QUANTIFIERS = ("some", "only", "value", "onlysome")
_COUNTERS = ("min", "max", "exactly")


def context_at(document: GrammarDocument, offset: int) -> Context | None:
    """None in a comment, in a string, and where what comes before makes no sense."""
    chunk = document.chunk_at(offset - 1)
    origin, text = document.offset_of(chunk), chunk.text
    here = offset - origin
    before = [token for token in tokens(text, document.syntax) if token.start < here]
    start = end = here
    if before and here <= (last := before[-1]).end:
        first = text[last.start]
        if first in '"@' and (here < last.end or last.kind != "STRING"):
            return None
        is_closed = last.kind in ("IRI", "LABEL", "STRING") and here == last.end
        if not is_closed and (first.isalnum() or last.kind in ("NAME", "IRI", "LABEL", "BAD")):
            start, end = (
                before.pop().start,
                here if last.kind == "BAD" and first in "'<" else last.end,
            )
    elif "#" in text[max(before[-1].end if before else 0, line_start(text, here)) : here]:
        return None
    parser = Parser(document.syntax)
    stack = _stack(parser, text, before, start)
    if stack is None:
        return None
    options = expected(parser.tables, tuple(stack))
    keywords = options.keywords + (openings(parser.tables) if options.may_end else ())
    previous = text[before[-1].start : before[-1].end] if before else ""
    property = _property(text, before) if document.syntax == "manchester" else None
    words = tuple(dict.fromkeys([keyword for keyword in keywords if keyword[0].isalpha()]))
    is_in_header = bool(before) and before[0].kind.rstrip(":") in ("Ontology", "Import")
    name, is_manchester = name_in(document), document.syntax == "manchester"
    if options.role == "a facet" and not is_manchester:
        words = tuple([name(iri) for iri in FACETS.values()])
    typed = text[start:here]
    return Context(
        origin + start,
        origin + end,
        typed,
        options.role,
        name,
        expand(text[start:end], document.prefixes) if start < end else None,
        typed[1:] if typed.startswith("<") else None,
        words,
        previous,
        is_in_header,
        property,
        is_infix=is_manchester,
        keywords_open_brackets=not is_manchester,
        declares=_declares([token.kind for token in before]),
    )


def _declares(kinds: list[str]) -> bool:
    is_heading = len(kinds) == 1 and kinds[0].rstrip(":") in FRAMES.values()
    return is_heading or (len(kinds) == 4 and kinds[0] == "Declaration")


def _stack(parser: Parser, text: str, before: list[Token], offset: int) -> list[int] | None:
    """After an earlier fault, it takes up again at the last section, or else at this line."""
    attempts = [text[:offset]]
    sections = [t.start for t in before[1:] if t.is_fixed and t.kind.endswith(":")]
    if sections:
        attempts.append(f"{before[0].kind} x {text[sections[-1] : offset]}")
    elif parser.scanner.manchester and not text[line_start(text, offset) : offset].strip():
        attempts += [f"{token.kind} x " for token in before[:1]]
    attempts.append(text[line_start(text, offset) : offset])
    for attempt in attempts:
        # The word stands for the one being typed, so that `inverse` is not taken for a name.
        if (stack := parser.stack_at(attempt + " x", len(attempt) + 1)) is not None:
            return stack
    return None


def _property(text: str, before: list[Token]) -> str | None:
    """Walks back over `not`, brackets and finished operands to the restriction that is open."""
    kinds = [token.kind for token in before]
    index = len(before) - 1
    if index > 1 and kinds[index - 1] in ("Facts:", "not", ",") and "Facts:" in kinds:
        last_section = next(kind for kind in reversed(kinds) if kind.endswith(":"))
        return text[before[index].start : before[index].end] if last_section == "Facts:" else None
    while index > 0:
        kind = kinds[index]
        if kind in _QUANTIFIERS or (kind == "INTEGER" and kinds[index - 1] in _COUNTERS):
            name = before[index - 1 - (kind == "INTEGER")]
            return text[name.start : name.end]
        if kind in ("and", "or", "that", ","):
            depth = 1
            while depth and (index := index - 1) > 0:
                depth += (kinds[index] in ")]}") - (kinds[index] in "([{")
        elif kind not in ("not", "(", "{", "["):
            break
        index -= 1
    return None
