"""What the reasoner cannot enforce, each with the terms to blame.

A gap is a concept that stands wherever such a thing could matter. A refutation is right without
it. A model that holds a gap proves nothing, and any other model is right.
"""

from collections.abc import Collection

from owl_ls import model as owl
from owl_ls.model.vocabulary import TOP_DATA_PROPERTY
from owl_ls.reasoner.budget import Reason

_NEED_A_SIMPLE_PROPERTY = (
    owl.ObjectMinCardinality,
    owl.ObjectMaxCardinality,
    owl.ObjectExactCardinality,
    owl.ObjectHasSelf,
    owl.FunctionalObjectProperty,
    owl.InverseFunctionalObjectProperty,
    owl.IrreflexiveObjectProperty,
    owl.AsymmetricObjectProperty,
    owl.DisjointObjectProperties,
)


def not_simple(named: owl.Entity) -> Reason:
    def blames(term: owl.Term) -> bool:
        return isinstance(term, _NEED_A_SIMPLE_PROPERTY) and any(
            child is named or (isinstance(child, owl.ObjectInverseOf) and child.property is named)
            for child in owl.children(term)
        )

    clause = f"<{named.iri}> is not simple, but is used where OWL 2 DL needs a simple property"
    return Reason(clause, blames)


def caused_by(clause: str, terms: Collection[owl.Term]) -> Reason:
    return Reason(clause, terms.__contains__)


def top_data_property() -> Reason:
    def blames(term: owl.Term) -> bool:
        if isinstance(term, owl.SubDataPropertyOf):
            return term.sub is TOP_DATA_PROPERTY
        return TOP_DATA_PROPERTY in owl.children(term)

    return Reason("owl:topDataProperty is used other than as a parent", blames)
