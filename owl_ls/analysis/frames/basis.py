"""What the files said of a name when its frame was opened, so that a later change is noticed."""

from collections.abc import Iterable
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.frames.frame import Frame, fingerprint
from owl_ls.errors import InputError

_NEW = "new"


class Basis(NamedTuple):
    """The editor keeps it as text, and gives it back when it saves."""

    iri: str
    fingerprints: frozenset[str] = frozenset()
    is_new: bool = False
    """Whether it is of a term that no file had."""

    @classmethod
    def of(cls, entity: owl.Entity, stated: Iterable[owl.Statement]) -> "Basis":
        return cls(entity.iri, frozenset(map(fingerprint, stated)))

    @classmethod
    def read(cls, text: str) -> "Basis":
        iri, *rest = text.split("\n")
        return cls(iri, is_new=True) if rest == [_NEW] else cls(iri, frozenset(rest))

    @property
    def text(self) -> str:
        return "\n".join([self.iri, *([_NEW] if self.is_new else sorted(self.fingerprints))])

    def check_subject(self, frame: Frame) -> None:
        """A new term may still take any free name. Any other must keep its own."""
        if frame.subject is None:
            return
        if self.is_new and frame.closure.names.kinds(frame.subject.iri):
            name = frame.names.spell(frame.subject.iri)
            raise InputError(f"{name} is in use by now. Give the new term another name or ID.")
        if not self.is_new and frame.subject.iri != self.iri:
            name = frame.names.spell(self.iri)
            raise InputError(f"This frame is about {name}. Another name needs its own frame.")

    def is_outdated(self, frame: Frame) -> bool:
        return self.fingerprints != {*map(fingerprint, frame.stated)}
