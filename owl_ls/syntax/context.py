"""What can stand at a place in a document."""

from collections.abc import Callable
from typing import NamedTuple


class Context(NamedTuple):
    start: int
    end: int
    """The word at the place, which may be empty."""
    typed: str
    """The part of it before the place."""
    role: str | None
    """What a name would start here: a value of `expected.ROLES`."""
    spell: Callable[[str], str]
    """How an IRI is written here."""
    iri: str | None = None
    """What the word stands for as it is."""
    iri_start: str | None = None
    """What is typed, where that is the start of a full IRI rather than of a name or a label."""
    keywords: tuple[str, ...] = ()
    previous: str = ""
    """The token before."""
    is_in_header: bool = False
    """Whether a name here is that of an ontology, not of an entity."""
    property: str | None = None
    """The name of the property whose filler or value this is."""
    is_infix: bool = False
    """Whether a class expression may open with a property, and a label may stand for a name."""
    keywords_open_brackets: bool = False
    declares: bool = False
    """Whether a name here heads a frame or is declared, and so is most likely a new one."""
