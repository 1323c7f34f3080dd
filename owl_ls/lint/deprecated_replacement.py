"""A term that is said to be replaced by one that is deprecated too."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.deprecation import REPLACED_BY, deprecated_names, iri_in, live_replacements
from owl_ls.lint.issues import Issue, Retype
from owl_ls.lint.lint import Change, ChunkLint
from owl_ls.model.vocabulary import OWL_DEPRECATED
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.printing import short_name


class DeprecatedReplacement(ChunkLint):
    code = "deprecated-replacement"

    def affected(self, change: Change) -> Iterable[Chunk]:
        return [chunk for chunk, _ in change.own_annotations(*REPLACED_BY)]

    def is_outdated_by(self, change: Change) -> bool:
        properties = {axiom.property for axiom in change.net(owl.AnnotationAssertion)}
        return not properties.isdisjoint([OWL_DEPRECATED, *REPLACED_BY])

    def check_chunk(self, chunk: Chunk) -> Iterator[Issue]:
        self.watched.add(chunk)
        for axiom in chunk.axioms:
            if isinstance(axiom, owl.AnnotationAssertion) and axiom.property in REPLACED_BY:
                iri = iri_in(axiom.value)
                if iri and iri in deprecated_names(self.closure):
                    yield self._issue(chunk, axiom, iri)

    def _issue(self, chunk: Chunk, axiom: owl.AnnotationAssertion, iri: str) -> Issue:
        message, fixes = f"The replacement {self.names.name(iri)} is itself deprecated.", []
        for live in live_replacements(self.closure, iri):
            message += f" It is replaced by {self.names.name(live)}."
            fixes.append(Retype(f"Change to {self.names.name(live)}", _like(axiom.value, live)))
        return Issue(self.code, message, chunk, axiom, axiom.value, fixes=tuple(fixes))


def _like(old: owl.Term, iri: str) -> owl.Term:
    """In the form that the old value has: an IRI, or a string with an IRI or an OBO ID."""
    if not isinstance(old, owl.Literal):
        return owl.IRI(iri)
    short = owl.Literal(short_name(iri).replace("_", ":"), old.datatype, old.language)
    is_id = "//" not in old.lexical and iri_in(short) == iri
    return short if is_id else owl.Literal(iri, old.datatype, old.language)
