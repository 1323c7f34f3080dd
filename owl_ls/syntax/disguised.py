"""Annotations that are facts in disguise.

The OWL API, and so Protégé, reads an annotation assertion as a fact if the file declares its
property only as an object or a data property.
"""

from collections import Counter
from collections.abc import Iterable

from owl_ls import model as owl
from owl_ls.syntax.chunk import Chunk

PROPERTY_KINDS = (owl.ObjectProperty, owl.DataProperty, owl.AnnotationProperty)


class DisguisedFacts:
    def __init__(self) -> None:
        self.kinds: dict[str, tuple[type[owl.Entity], ...]] = {}
        """Each property that is declared for facts alone, with the kinds that it is declared as."""
        self.annotating: set[str] = set()
        """The IRIs that have stood where an annotation property does."""
        self._declared: Counter[owl.Entity] = Counter()
        self._is_stale = False

    def update(self, removed: Iterable[Chunk], added: Iterable[Chunk]) -> None:
        iris = set()
        for chunks, step in ((removed, -1), (added, 1)):
            for axiom in [axiom for chunk in chunks for axiom in chunk.axioms]:
                if isinstance(axiom, owl.Declaration) and isinstance(axiom.entity, PROPERTY_KINDS):
                    self._declared[axiom.entity] += step
                    if not self._declared[axiom.entity]:
                        del self._declared[axiom.entity]
                    iris.add(axiom.entity.iri)
        for iri in iris:
            before = self.kinds.pop(iri, None)
            kinds = tuple([kind for kind in PROPERTY_KINDS if kind(iri) in self._declared])
            if kinds and owl.AnnotationProperty not in kinds:
                self.kinds[iri] = kinds
            self._is_stale |= self.kinds.get(iri) != before and iri in self.annotating

    def take_staleness(self) -> bool:
        """Whether annotations read since the last call may now read otherwise."""
        was_stale, self._is_stale = self._is_stale, False
        return was_stale

    def as_fact(self, annotation: owl.AnnotationAssertion) -> owl.Axiom:
        iri, value = annotation.property.iri, annotation.value
        subject = _individual(annotation.subject)
        if isinstance(value, owl.Literal):
            if owl.DataProperty in self.kinds[iri]:
                return owl.DataPropertyAssertion(owl.DataProperty(iri), subject, value)
        elif owl.ObjectProperty in self.kinds[iri]:
            return owl.ObjectPropertyAssertion(owl.ObjectProperty(iri), subject, _individual(value))
        return annotation


def _individual(name: owl.IRI | owl.AnonymousIndividual) -> owl.Individual:
    return owl.NamedIndividual(name.iri) if isinstance(name, owl.IRI) else name
