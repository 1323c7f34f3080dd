"""owl:topDataProperty, which links everything to every value.

OWL 2 DL allows it only as a parent, but its meaning elsewhere is plain: a restriction on it holds
of everything or of nothing, according to how many values the range has.
"""

from owl_ls import model as owl
from owl_ls.model.vocabulary import NOTHING, RDFS_LITERAL, THING, TOP_DATA_PROPERTY
from owl_ls.reasoner.datatypes.solver import value_set


def as_class_axiom(axiom: owl.LogicalAxiom) -> owl.LogicalAxiom:
    """For an axiom whose first field is owl:topDataProperty."""
    match axiom:
        case owl.DataPropertyDomain(_, domain):
            return owl.SubClassOf(THING, domain)
        case owl.DataPropertyRange(_, data_range):
            return owl.SubClassOf(THING, owl.DataAllValuesFrom(TOP_DATA_PROPERTY, data_range))
        case owl.FunctionalDataProperty() | owl.NegativeDataPropertyAssertion():
            return owl.SubClassOf(THING, NOTHING)
        case owl.DataPropertyAssertion():
            return owl.SubClassOf(THING, THING)
    return axiom


def holds_of_everything(restriction: owl.ClassExpression) -> bool | None:
    """None if that depends on a datatype that is not built in."""
    least, most = 0, None
    match restriction:
        case owl.DataSomeValuesFrom(_, data_range):
            least = 1
        case owl.DataAllValuesFrom(_, allowed):
            most, data_range = 0, owl.DataComplementOf(allowed)
        case owl.DataMinCardinality(count, _, data_range):
            least = count
        case owl.DataExactCardinality(count, _, data_range):
            least = most = count
        case owl.DataMaxCardinality(count, _, data_range):
            most = count
        case _:  # It has a given value.
            data_range = RDFS_LITERAL
    values = value_set([data_range])
    if not values.is_exact:
        return None
    size = values.size(max(least, most or 0) + 1)
    return least <= size and (most is None or size <= most)
