"""Reads the regular expressions of XML Schema, and XPath's, which add anchors and laziness."""

from typing import NamedTuple, TypeAlias

from owl_ls import model as owl
from owl_ls.reasoner.budget import Undecided, blaming
from owl_ls.reasoner.datatypes import characters
from owl_ls.reasoner.datatypes.intervals import Cuts, combine_cuts, cuts_of, only_first, spans
from owl_ls.reasoner.datatypes.names import IllFormed

_MAX_NESTING = 100


class OneOf(NamedTuple):
    characters: Cuts


class Choice(NamedTuple):
    """A bracketed group, or a whole pattern: sequences of which one must match."""

    branches: list[list["Pattern"]]


class Repeat(NamedTuple):
    body: "Pattern"
    least: int
    most: int | None
    lazy: bool = False


class StringEnd(NamedTuple):
    """The anchor ^ or $."""

    at_start: bool


Pattern: TypeAlias = OneOf | Choice | Repeat | StringEnd


def read_pattern(text: str, *, xpath: bool = False, any_case: bool = False) -> Choice:
    """Raises `IllFormed`, or `Undecided` for one that is valid but not supported."""
    reader = _PatternParser(text, xpath, any_case)
    with blaming(lambda term: isinstance(term, owl.Literal) and term.lexical == text):
        pattern = reader.choice(0)
    if reader.peek():
        raise IllFormed("a ) closes nothing")
    return pattern


class _PatternParser:
    def __init__(self, text: str, xpath: bool, any_case: bool) -> None:
        self._text, self._xpath, self._any_case, self._at = text, xpath, any_case, 0

    def peek(self, count: int = 1) -> str:
        return self._text[self._at : self._at + count]

    def _take(self, expected: str) -> bool:
        found = self._text.startswith(expected, self._at)
        self._at += len(expected) if found else 0
        return found

    def _next(self) -> str:
        character = self.peek()
        if not character:
            raise IllFormed("it ends too soon")
        self._at += 1
        return character

    def _braced(self) -> str:
        end = self._text.find("}", self._at)
        if not self._take("{") or end < 0:
            raise IllFormed("expected {...}")
        inside, self._at = self._text[self._at : end], end + 1
        return inside

    def choice(self, depth: int) -> Choice:
        branches: list[list[Pattern]] = [[]]
        while self.peek() not in ("", ")"):
            if self._take("|"):
                branches.append([])
            else:
                branches[-1].append(self._repeated(self._atom(_deeper(depth))))
        return Choice(branches)

    def _repeated(self, atom: Pattern) -> Pattern:
        bounds: tuple[int, int | None]
        if self.peek() in ("?", "*", "+"):
            bounds = {"?": (0, 1), "*": (0, None), "+": (1, None)}[self._next()]
        elif self.peek() == "{":
            bounds = _bounds(self._braced())
        else:
            return atom
        return Repeat(atom, *bounds, self._xpath and self._take("?"))

    def _atom(self, depth: int) -> Pattern:
        character = self._next()
        if character == "(":
            group = self.choice(depth)
            if not self._take(")"):
                raise IllFormed("a ( is not closed")
            return group
        if character == "[":
            return OneOf(self._class(depth))
        if character == "\\":
            return OneOf(self._escape())
        if character == ".":
            return OneOf(characters.all_but(characters.listed("\n\r")))
        if character in "^$" and self._xpath:
            return StringEnd(character == "^")
        if character in "?*+{":
            raise IllFormed(f"a {character} has nothing to repeat")
        if character in "]}":
            raise IllFormed(f"a {character} closes nothing")
        return OneOf(self._cased(characters.listed(character)))

    def _cased(self, members: Cuts) -> Cuts:
        """XPath's flag `i` widens letters and ranges before they are negated, and no category."""
        return characters.in_any_case(members) if self._any_case else members

    def _escape(self) -> Cuts:
        letter = self._next()
        if letter in "nrt":
            return characters.listed("\n\r\t"["nrt".index(letter)])
        if letter in "\\|.?*+(){}-[]^" or (letter == "$" and self._xpath):
            return characters.listed(letter)
        if letter in "sSiIcCdDwW":
            return characters.escaped(letter)
        if letter in "pP":
            named = characters.named(self._braced())
            return named if letter == "p" else characters.all_but(named)
        if letter.isdigit() and self._xpath:
            raise Undecided("a pattern has a back-reference, which is not supported")
        raise IllFormed(f"\\{letter} is not an escape of XML Schema")

    def _class(self, depth: int) -> Cuts:
        negated = self._take("^")
        found: list[tuple[int, int]] = []
        while self.peek() != "]" and self.peek(2) != "-[":
            found += spans(self._range())
        if not found:
            raise IllFormed("a [...] is empty")
        members = characters.all_but(cuts_of(found)) if negated else cuts_of(found)
        if self._take("-["):
            members = combine_cuts(members, self._class(_deeper(depth)), only_first)
        if not self._take("]"):
            raise IllFormed("a [ is not closed")
        return members

    def _range(self) -> Cuts:
        first = self._member()
        if not _is_single(first):
            return first
        if self.peek(2) in ("-]", "-[") or not self._take("-"):
            return self._cased(first)
        last = self._member()
        if not _is_single(last) or last[0] < first[0]:
            raise IllFormed("a range in [...] must run from a character to a later one")
        return self._cased(characters.all_but(characters.all_but((first[0], last[1]))))

    def _member(self) -> Cuts:
        if self.peek() in ("", "["):
            raise IllFormed("a [ is not closed")
        return self._escape() if self._take("\\") else characters.listed(self._next())


def _deeper(depth: int) -> int:
    if depth >= _MAX_NESTING:
        raise Undecided(f"a pattern nests more than {_MAX_NESTING} deep")
    return depth + 1


def _is_single(members: Cuts) -> bool:
    return bool(members[-1] - members[0] == 1)


def _bounds(text: str) -> tuple[int, int | None]:
    least, comma, most = text.partition(",")
    if not (least and (least + most).isascii() and (least + most).isdigit() and len(text) < 40):
        raise IllFormed(f"{{{text}}} is not a count such as {{3}} or {{2,5}}")
    if most and int(most) < int(least):
        raise IllFormed(f"{{{text}}} counts backwards")
    return int(least), int(most) if most else None if comma else int(least)
