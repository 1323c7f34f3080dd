"""Contexts of data values: their ranges must have enough values in common."""

from owl_ls import model as owl
from owl_ls.reasoner.budget import Undecided
from owl_ls.reasoner.normal.definitions import Expansion
from owl_ls.reasoner.normal.kinds import BOTTOM, DATA
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.saturation.contexts import Contexts
from owl_ls.reasoner.saturation.states import CLOSED, OPEN
from owl_ls.reasoner.signs import is_complement


def check_values(contexts: Contexts, rules: RuleBase, context: int) -> None:
    from owl_ls.reasoner.datatypes.solver import value_set

    if contexts.status[context] != CLOSED:
        return
    concepts, labels = rules.concepts, contexts.labels
    data = [concept for concept in labels.concepts_of(context) if concepts.kind[concept] == DATA]
    ranges: list[owl.DataRange] = []
    support: list[owl.LogicalAxiom] = []
    for concept in data:
        meaning = concepts.meaning(concept)
        assert isinstance(meaning, Expansion)
        ranges.append(
            owl.DataComplementOf(meaning.range) if is_complement(concept) else meaning.range
        )
        support += meaning.support
    try:
        values = value_set(ranges)
        size = values.size(contexts.room[context])
    except Undecided:
        contexts.finish(context, OPEN)
        return
    if not size:
        premises = [labels.find(context, concept) for concept in data]
        contexts.derive_from_all(context, BOTTOM, premises, rules.shared_source(tuple(support)))
    elif size < contexts.room[context] or not values.is_exact:
        contexts.finish(context, OPEN)
