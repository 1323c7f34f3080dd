"""An unknown datatype means one thing throughout a model, and an unknown literal is one value.

v : D,  w : E,  v and w have one value,  no meaning puts it in D ⊓ E  ⟹  ⊥
"""

from owl_ls.reasoner.datatypes.solver import ValueSet
from owl_ls.reasoner.datatypes.unknowns import disagreeing
from owl_ls.reasoner.datatypes.values import literal_of
from owl_ls.reasoner.normal.translation import Translator
from owl_ls.reasoner.tableau.concrete import is_committed, value_to_try
from owl_ls.reasoner.tableau.states import VALUE
from owl_ls.reasoner.tableau.tableau import Tableau


def committed_nodes(tableau: Tableau) -> list[int]:
    graph, concrete = tableau.graph, tableau.concrete
    return [
        node
        for node in sorted(concrete.committed)
        if node <= graph.nodes
        and graph.sort[node] == VALUE
        and not graph.merged[node]
        and is_committed(concrete.values(node), graph.weight(node))
    ]


def agreement_rule(tableau: Tableau, translator: Translator, committed: list[int]) -> bool:
    """On a complete graph. True if that changed it."""
    graph, concrete = tableau.graph, tableau.concrete
    alike: dict[ValueSet, int] = {}
    for node in committed:
        values, count = concrete.values(node), graph.weight(node)
        if (value := value_to_try(values, count)) is None:
            alike.setdefault(values, node)
        elif graph.origin[node]:
            tableau.counting.split(node)
            return True
        else:
            tableau.decisions.assume_concept(node, translator.literal(literal_of(value)))
            return True
    nodes, reason = list(alike.values()), 0
    clashing = disagreeing([concrete.ranges(node) for node in nodes])
    for index in sorted(clashing):
        reason = graph.join(reason, concrete.evidence(nodes[index]))
    if clashing:
        graph.fail(reason)
    return bool(clashing)
