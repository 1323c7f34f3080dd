"""Which stanza is about which name."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.obo.clauses import stanza_at


class StanzaIndex:
    def __init__(self) -> None:
        self._stanzas: dict[owl.Entity, list[Chunk]] = {}
        self._repeated: dict[owl.Entity, list[Chunk]] = {}

    def __iter__(self) -> Iterator[owl.Entity]:
        return iter(self._stanzas)

    def update(self, removed: Iterable[Chunk], added: Iterable[Chunk]) -> None:
        for chunk in removed:
            if subject := subject_of(chunk):
                self._stanzas[subject].remove(chunk)
                if len(self._stanzas[subject]) < 2:
                    self._repeated.pop(subject, None)
                if not self._stanzas[subject]:
                    del self._stanzas[subject]
        for chunk in added:
            if subject := subject_of(chunk):
                chunks = self._stanzas.setdefault(subject, [])
                chunks.append(chunk)
                if len(chunks) > 1:
                    self._repeated[subject] = chunks

    def of(self, subject: owl.Entity) -> list[Chunk]:
        return self._stanzas.get(subject, [])

    def subject(self, iri: str) -> owl.Entity | None:
        entities = (kind(iri) for kind in (owl.Class, owl.ObjectProperty, owl.AnnotationProperty))
        return next((entity for entity in entities if entity in self._stanzas), None)

    def label(self, iri: str) -> str | None:
        """From the text, since a chunk may have been read without its annotations."""
        subject = self.subject(iri)
        stanzas = [stanza_at(chunk.text, 0) for chunk in (self.of(subject) if subject else ())]
        names = (c.values[0].text for stanza in stanzas for c in stanza.clauses if c.tag == "name")
        return next(names, None)

    def repeated(self) -> Iterable[list[Chunk]]:
        """The stanzas of each name that has several."""
        return self._repeated.values()


def subject_of(chunk: Chunk) -> owl.Entity | None:
    """A stanza's first axiom declares it."""
    if chunk.axioms and chunk.block.text.startswith("[", chunk.start):
        first = chunk.axioms[0]
        return first.entity if isinstance(first, owl.Declaration) else None
    return None
