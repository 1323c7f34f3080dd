"""Property chains that depend on each other in a cycle, which OWL 2 DL calls irregular."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.issues import Issue, Replace, listed
from owl_ls.lint.lint import Change, Lint
from owl_ls.lint.property_graph import HIERARCHY_AXIOMS, PropertyGraph, hierarchy, path_to


class IrregularChains(Lint):
    """Shown on each chain of a cycle. If that is imported, on this file's part of the cycle."""

    code = "not-owl2-dl"

    def affected(self, change: Change) -> Iterable[None]:
        return [None] if change.axioms(*HIERARCHY_AXIOMS) else []

    def check(self, key: None) -> Iterator[Issue]:
        index = hierarchy(self.closure)
        graph = PropertyGraph(index.keys())
        uppers = {edge.upper for edge in graph.strict}
        reached = {upper: graph.reached_from([upper], chains=True) for upper in uppers}
        issues: dict[owl.Axiom, Issue] = {}
        for lower, upper, chain in graph.strict:
            if lower not in reached[upper]:
                continue
            back = [edge.axiom for edge in path_to(lower, reached[upper])]
            cycle = list(dict.fromkeys([chain, *back]))
            here = [(axiom, chunk) for axiom in cycle for chunk in self.own(index.get(axiom))]
            for axiom, chunk in here[:1]:
                message = (
                    f"OWL 2 DL does not allow chains to build {self.names.name(upper.iri)} from "
                    f"itself in this way: {listed([self.names.show(each) for each in cycle], 6)}. "
                    "Reasoning goes on with the rest."
                )
                others = tuple([each for each in cycle if each is not axiom])
                fix = Replace(f"Remove {self.names.show(axiom)}", (axiom,), ())
                issue = Issue(self.code, message, chunk, axiom, fixes=(fix,), related=others)
                issues.setdefault(axiom, issue)
        yield from issues.values()
