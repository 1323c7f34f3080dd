"""What a lint reports, in terms of axioms. `analysis` gives it a place and edits."""

from typing import Literal, NamedTuple, TypeVar

from owl_ls import model as owl
from owl_ls.syntax.chunk import Chunk, Place

_T = TypeVar("_T", bound=owl.Term)


class Replace(NamedTuple):
    """Takes axioms out wherever they stand, and puts others in the place of the first."""

    title: str
    old: tuple[owl.Axiom, ...]
    new: tuple[owl.Axiom, ...]


class Retype(NamedTuple):
    """Writes a name or a literal in place of what is underlined."""

    title: str
    term: owl.Term


class DropPrefix(NamedTuple):
    title: str
    name: str


class Redirect(NamedTuple):
    """Gives the prefix that is underlined another namespace."""

    title: str
    old: str
    new: str


class StateOnce(NamedTuple):
    """Keeps one statement of an axiom in the file, with the annotations of all."""

    title: str
    axiom: owl.Axiom


Fix = Replace | Retype | DropPrefix | Redirect | StateOnce


class Issue(NamedTuple):
    """It is shown on `term` within `axiom` within `chunk`, as far as those are given.

    Without a chunk, an axiom is shown where it first stands, and an entity where it is defined.
    """

    code: str
    message: str
    chunk: Chunk | Place | None = None
    axiom: owl.Axiom | None = None
    term: owl.Term | None = None
    severity: Literal["error", "warning", "information", "hint"] = "warning"
    fixes: tuple[Fix, ...] = ()
    """Best first."""
    related: tuple[owl.Axiom | owl.Entity, ...] = ()
    tags: tuple[Literal["unnecessary", "deprecated"], ...] = ()


def replaced(whole: _T, old: owl.Term, new: owl.Term) -> _T:
    return owl.substitute(whole, lambda term: new if term is old else None)


def listed(words: list[str], most: int = 3) -> str:
    """As in "A, B and C", or "A, B, C and 4 more"."""
    *first, last = words if len(words) <= most else [*words[:most], f"{len(words) - most} more"]
    return f"{', '.join(first)} and {last}" if first else last
