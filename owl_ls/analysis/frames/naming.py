"""How a frame writes names, and reads them back: by their labels, where those are clear."""

from collections.abc import Collection, Iterable

from owl_ls import model as owl
from owl_ls.analysis.outline.hints import letters
from owl_ls.model.vocabulary import LS, STANDARD_PREFIXES, WELL_KNOWN_PREFIXES, is_reserved
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.manchester.writer import ManchesterWriter
from owl_ls.syntax.printing import short_name
from owl_ls.syntax.spelling import Speller, in_quotes
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.names import LABEL_PROPERTIES

NO_NAMESPACE = LS + "bare:"
"""Of a bare word where the project has no default prefix, so that it can be reported kindly."""


class FrameNames:
    """The project's names, for a text that has no header and is never read by another tool."""

    def __init__(self, closure: Closure) -> None:
        self._closure = closure
        own = closure.root.prefixes
        known = STANDARD_PREFIXES | WELL_KNOWN_PREFIXES
        self._names: dict[str, str] = {}
        self.prefixes = (
            {"": NO_NAMESPACE}
            | {p: iri for p, iri in known.items() if iri not in own.values()}
            | own
        )
        self.spell = Speller(self.prefixes, "manchester")
        """An IRI as a name, and never as a label."""

    def declares(self, entity: owl.Entity) -> bool:
        return self._closure.names.declares(entity)

    def labelled(self, label: str) -> Collection[str]:
        """By rdfs:label, or else as the label that SKOS prefers."""
        if found := self._closure.names.labelled(label):
            return found
        chunks = self._closure.index(_preferred_labels).get(label)
        return {iri for chunk in chunks for text, iri in _preferred(chunk) if text == label}

    def name(self, iri: str) -> str:
        if iri not in self._names:
            self._names[iri] = self._label_or_name(iri)
        return self._names[iri]

    def call(self, iri: str, label: str) -> None:
        """For messages about a term whose label is not saved yet."""
        self._names[iri] = in_quotes(label, "'")

    def _label_or_name(self, iri: str) -> str:
        label = None if is_reserved(iri) else self._closure.names.label(iri)
        says_more = label and label.isprintable() and letters(label) != letters(short_name(iri))
        if label and says_more and list(self.labelled(label)) == [iri]:
            return in_quotes(label, "'")
        return self.spell(iri)

    def writer(self, statements: Iterable[owl.Statement]) -> ManchesterWriter:
        """It also writes a name in the value of an annotation as one, not as a full IRI."""
        tops = [term for axiom, annotations in statements for term in (axiom, *annotations)]
        iris = {term for top in tops for term in owl.subterms(top) if isinstance(term, owl.IRI)}
        kinds = self._closure.names.kinds
        return ManchesterWriter(self.name, {i: self.name(i.iri) for i in iris if kinds(i.iri)})


def _preferred(chunk: Chunk) -> list[tuple[str, str]]:
    return [
        (axiom.value.lexical, axiom.subject.iri)
        for axiom in chunk.axioms
        if type(axiom) is owl.AnnotationAssertion
        and axiom.property is LABEL_PROPERTIES[1]
        and isinstance(axiom.subject, owl.IRI)
        and isinstance(axiom.value, owl.Literal)
    ]


def _preferred_labels(chunk: Chunk) -> list[str]:
    return [label for label, _ in _preferred(chunk)]
