"""How a bridge records that a mapping is proposed, accepted or rejected, and the actions for it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.cursor import Cursor
from owl_ls.analysis.findings import Action
from owl_ls.analysis.repairs.keep_action import keeping
from owl_ls.match.mapping import ends_of
from owl_ls.model.vocabulary import LS, LS_KEEP
from owl_ls.reasoner.budget import Budget
from owl_ls.syntax.edits import CannotEdit
from owl_ls.workspace.indexes import is_true
from owl_ls.workspace.rewriting import Rewriting
from owl_ls.workspace.source import Occurrence

SSSOM = "https://w3id.org/sssom/"
CONFIDENCE = owl.AnnotationProperty(SSSOM + "confidence")
REJECTED_MATCH = owl.AnnotationProperty(LS + "rejectedMatch")


def is_mapping(axiom: owl.Axiom, annotations: Sequence[owl.Annotation]) -> bool:
    return any(a.property is CONFIDENCE for a in annotations) and ends_of(axiom) is not None


def is_proposal(axiom: owl.Axiom, annotations: Sequence[owl.Annotation]) -> bool:
    """Whether it is still the matcher's own. An inclusion is one that the author has weakened."""
    is_inclusion = isinstance(
        axiom, owl.SubClassOf | owl.SubObjectPropertyOf | owl.SubDataPropertyOf
    )
    is_kept = any(a.property is LS_KEEP and is_true(a.value) for a in annotations)
    return is_mapping(axiom, annotations) and not is_inclusion and not is_kept


def actions(analysis: Analysis, cursor: Cursor, _: Budget) -> Iterator[Action]:
    """For the mappings in the frame or axiom at the cursor."""
    chunk = cursor.chunk
    for axiom, annotations in zip(chunk.axioms, chunk.annotations, strict=False):
        if is_mapping(axiom, annotations) and (ends := ends_of(axiom)):
            shown = analysis.names.show(axiom)
            with suppress(CannotEdit):
                if is_proposal(axiom, annotations):
                    edits = keeping(analysis.closure, Occurrence(cursor.source, chunk, axiom))
                    yield Action(f"Accept the mapping {shown}", edits)
                first, second = [owl.IRI(end.iri) for end in ends]
                rewriting = Rewriting(analysis.closure)
                rewriting.remove(axiom)
                rewriting.add(owl.AnnotationAssertion(REJECTED_MATCH, first, second))
                yield Action(f"Reject the mapping {shown}", rewriting.edits())
