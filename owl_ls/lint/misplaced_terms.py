"""Anonymous individuals and owl:topDataProperty where OWL 2 DL forbids them."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.issues import Issue
from owl_ls.lint.lint import Change, ChunkLint, logical_axioms
from owl_ls.model.vocabulary import TOP_DATA_PROPERTY
from owl_ls.syntax.chunk import Chunk
from owl_ls.workspace.indexes import holding

_ONLY_OF_NAMES = (
    owl.SameIndividual,
    owl.DifferentIndividuals,
    owl.NegativeObjectPropertyAssertion,
    owl.NegativeDataPropertyAssertion,
    owl.ObjectOneOf,
    owl.ObjectHasValue,
)


class MisplacedTerms(ChunkLint):
    code = "not-owl2-dl"

    def affected(self, change: Change) -> Iterable[Chunk]:
        chunks = super().affected(change)
        if TOP_DATA_PROPERTY in change.entities:
            return chunks
        return holding(chunks, frozenset([owl.AnonymousIndividual]))

    def check_chunk(self, chunk: Chunk) -> Iterator[Issue]:
        for axiom in logical_axioms(chunk):
            for term in owl.subterms(axiom):
                if term is TOP_DATA_PROPERTY and not _is_superproperty(axiom):
                    message = "OWL 2 DL allows owl:topDataProperty only as a superproperty."
                    yield Issue(self.code, message, chunk, axiom, term)
                elif isinstance(term, _ONLY_OF_NAMES):
                    for child in owl.children(term):
                        if isinstance(child, owl.AnonymousIndividual):
                            message = (
                                f"OWL 2 DL allows no anonymous individual in {type(term).__name__}."
                            )
                            yield Issue(self.code, message, chunk, axiom, child)


def _is_superproperty(axiom: owl.Axiom) -> bool:
    return isinstance(axiom, owl.SubDataPropertyOf) and axiom.sub is not TOP_DATA_PROPERTY
