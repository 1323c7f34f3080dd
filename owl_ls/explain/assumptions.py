"""Whether a "does not follow" turns on a datatype that the reasoner does not know.

A counter-example may take a value to be inside or outside such a datatype. That matters only if
there is no counter-example once this is denied, so what they assume is denied, one after another.
"""

from owl_ls import model as owl
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.datatypes.names import is_known
from owl_ls.reasoner.datatypes.solver import value_set
from owl_ls.reasoner.reasoner import Reasoner

_MOST_COUNTER_EXAMPLES = 16


def unknowns_behind(
    axiom: owl.LogicalAxiom, reasoner: Reasoner, budget: Budget
) -> tuple[owl.Term, ...]:
    """Datatypes, ill-formed literals and invalid facets whose meaning could make it follow."""
    denied: list[owl.DataPropertyRange] = []
    unknowns: set[owl.Term] = set()
    for _ in range(_MOST_COUNTER_EXAMPLES):
        supposing = Reasoner([*reasoner.axioms, *denied]) if denied else reasoner
        if (elements := supposing.counter_example(axiom, budget)) is None:
            break
        before = len(denied)
        for link, values in dict.fromkeys(each for one in elements for each in one.values):
            denial = owl.DataPropertyRange(link, owl.DataComplementOf(values))
            if (assumed := value_set([values]).assumed()) and _is_tenable(
                [*denied, denial], assumed
            ):
                denied.append(denial)
                unknowns.update(map(_culprit, assumed))
        if len(denied) == before:
            return ()
    return tuple(sorted(unknowns, key=owl.order))


def _is_tenable(denials: list[owl.DataPropertyRange], assumed: set[owl.Term]) -> bool:
    """Whatever they mean, a literal has a value, and a datatype is taken to have some."""
    granted: list[owl.DataRange] = [term for term in assumed if isinstance(term, owl.Datatype)]
    granted += [owl.DataOneOf((term,)) for term in assumed if isinstance(term, owl.Literal)]
    left = [denial.range for denial in denials if denial.property is denials[-1].property]
    return all(value_set([each, *left]).size(1) for each in granted)


def _culprit(unknown: owl.Term) -> owl.Term:
    is_typed = isinstance(unknown, owl.Literal | owl.DatatypeRestriction)
    datatype = owl.children(unknown)[0] if is_typed else unknown
    return datatype if isinstance(datatype, owl.Datatype) and not is_known(datatype) else unknown
