"""What a closure states of one name, with the annotations of each axiom and its places."""

from collections.abc import Callable, Iterable

from owl_ls import model as owl
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.manchester.placing import is_name, placings
from owl_ls.workspace import indexes
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.source import Occurrence, Source

Stated = dict[owl.Statement, list[Occurrence]]
"""Each statement with every place of its axiom, in the files that make that statement."""


def about(closure: Closure, entity: owl.Entity) -> Stated:
    """Its annotations and axioms, and the general axioms that use it, but no bare declaration."""
    subject = owl.IRI(entity.iri)

    def is_wanted(axiom: owl.Axiom) -> bool:
        if type(axiom) is owl.AnnotationAssertion:
            return axiom.subject is subject
        first = axiom.args[0]
        if type(axiom) is owl.SubClassOf and type(first) is owl.Class:  # Most are, so be quick.
            return first is entity
        owners = subjects_of(axiom)
        return entity in (owners or owl.signature(axiom))

    annotated = closure.index(indexes.annotated_subjects).get(subject)
    found = stated_in(closure, annotated + closure.index(indexes.names_used).get(entity), is_wanted)
    found.pop(owl.Statement(owl.Declaration(entity)), None)
    return found


def subjects_of(axiom: owl.Axiom) -> list[owl.Term]:
    """The names that it describes. A general axiom has none."""
    first, *others = placings(axiom)
    alike = [first, *[other for other in others if other.section == first.section]]
    return [p.subject for p in alike if p.subject is not None and is_name(p.subject)]


def stated_in(
    closure: Closure, chunks: Iterable[Chunk], is_wanted: Callable[[owl.Axiom], bool]
) -> Stated:
    """In the order of the files and their text."""
    places: dict[tuple[Source, owl.Axiom], dict[Occurrence, None]] = {}
    variants: dict[tuple[Source, owl.Axiom], dict[owl.Statement, None]] = {}
    holders = {chunk for chunk in chunks if any(map(is_wanted, chunk.axioms))}
    for source, chunk in closure.in_order(holders):
        for statement in chunk.statements:
            if is_wanted(axiom := statement.axiom):
                places.setdefault((source, axiom), {})[Occurrence(source, chunk, axiom)] = None
                variants.setdefault((source, axiom), {})[in_order(statement)] = None
    found: Stated = {}
    for key, statements in variants.items():
        # RDF states an annotated axiom twice, once bare.
        for statement in [each for each in statements if each.annotations] or statements:
            found.setdefault(statement, []).extend(places[key])
    return found


def in_order(statement: owl.Statement) -> owl.Statement:
    """The one form of all that differ only in the order of their annotations."""
    return owl.Statement(statement.axiom, tuple(sorted({*statement.annotations}, key=owl.order)))


def is_stated(closure: Closure, axiom: owl.Axiom) -> bool:
    if isinstance(axiom, owl.AnnotationAssertion) and isinstance(axiom.subject, owl.IRI):
        return axiom in closure.names.annotations(axiom.subject.iri)
    return axiom in closure.axioms
