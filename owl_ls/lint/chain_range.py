"""OWL 2 EL's one global restriction: a chain must not bring a new range to its last link."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.issues import Issue, Replace
from owl_ls.lint.lint import Change, Lint
from owl_ls.lint.property_graph import HIERARCHY_AXIOMS, PropertyGraph, hierarchy, named
from owl_ls.syntax.chunk import Chunk
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.settings import PROFILE


class ChainRange(Lint):
    code = "outside-profile"

    def affected(self, change: Change) -> Iterable[None]:
        is_el = self.closure.settings[PROFILE] == "EL"
        return [None] if is_el and change.axioms(*HIERARCHY_AXIOMS, owl.ObjectPropertyRange) else []

    def check(self, key: None) -> Iterator[Issue]:
        for axiom, missing in new_ranges(self.closure):
            show = self.names.show
            message = f"OWL 2 EL allows this chain only if {show(missing)} is stated."
            fix = Replace(f"Add {show(missing)}", (), (missing,))
            for chunk in self.own(hierarchy(self.closure).get(axiom)):
                yield Issue(self.code, message, chunk, axiom, fixes=(fix,))


def new_ranges(closure: Closure) -> Iterator[tuple[owl.LogicalAxiom, owl.ObjectPropertyRange]]:
    """Each chain that breaks the restriction, with a range that its last link lacks."""
    axioms = hierarchy(closure).keys()
    graph = PropertyGraph([a for a in axioms if not isinstance(a, owl.InverseObjectProperties)])
    stated: dict[owl.Term, set[owl.ClassExpression]] = {}
    for each in closure.index(_range_axioms).keys():  # noqa: SIM118
        stated.setdefault(each.property, set()).add(each.range)

    def ranges(link: owl.Term) -> set[owl.ClassExpression]:
        above = graph.reached_from([named(link)], chains=False)
        return {found for upper in above for found in stated.get(upper, ())}

    for axiom in axioms:
        match axiom:
            case owl.SubObjectPropertyOf(owl.ObjectPropertyChain((*_, last)), sup):
                for missing in sorted(ranges(sup) - ranges(last), key=owl.order)[:1]:
                    yield axiom, owl.ObjectPropertyRange(last, missing)


def _range_axioms(chunk: Chunk) -> list[owl.ObjectPropertyRange]:
    return [axiom for axiom in chunk.axioms if type(axiom) is owl.ObjectPropertyRange]
