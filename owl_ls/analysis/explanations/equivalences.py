"""Why classes or individuals are one, or a class holds everything, where no axiom says so."""

from collections.abc import Iterator
from itertools import combinations, islice

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.explanations.blame import Blame
from owl_ls.analysis.explanations.shared import explainer
from owl_ls.analysis.findings import Finding
from owl_ls.explain.goals import entailment
from owl_ls.lint.inferred_equivalent import stated_equivalents
from owl_ls.lint.reasoned import told_groups
from owl_ls.model.vocabulary import THING
from owl_ls.reasoner.budget import Budget

CODES = ("inferred-equivalent", "equivalent-to-thing", "inferred-same")
_MOST_FINDINGS = 20
_MOST_PAIRS = 10


def explained(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    blame = Blame(analysis, budget)
    for finding, axioms in unintended(analysis, budget):
        goal = entailment(axioms[0])
        if (reason := explainer(analysis).justification(goal, budget)) is not None:
            arguments = blame.arguments(goal, [reason])
            related = blame.related(arguments)
            yield finding._replace(detail=blame.detail(arguments[0]), related=related)


def unintended(
    analysis: Analysis, budget: Budget
) -> Iterator[tuple[Finding, list[owl.LogicalAxiom]]]:
    """The first findings of these lints, each with the equivalences that it is about."""
    findings = [f for f in analysis.findings.get("reasoned-lints", ()) if f.code in CODES]
    for finding in findings[:_MOST_FINDINGS]:
        find = _identities if finding.code == "inferred-same" else _equivalences
        if axioms := find(analysis, finding.subject or "", budget):
            yield finding, axioms


def _identities(analysis: Analysis, iri: str, budget: Budget) -> list[owl.LogicalAxiom]:
    named, reasoner = owl.NamedIndividual(iri), analysis.reasoner
    if not analysis.names.declares(named):  # The lint also reports properties.
        return []
    stated = told_groups([a.operands for a in reasoner.axioms if isinstance(a, owl.SameIndividual)])
    others = set(reasoner.instances(owl.ObjectOneOf((named,)), budget)) - {named}
    unstated = sorted(others.difference(stated.get(named, ())), key=owl.order)
    return [owl.SameIndividual((named, other)) for other in unstated[:_MOST_PAIRS]]


def _equivalences(analysis: Analysis, iri: str, budget: Budget) -> list[owl.LogicalAxiom]:
    named, above = owl.Class(iri), analysis.reasoner.superclasses
    if named in above(THING, budget):
        return [owl.SubClassOf(THING, named)]
    others = [c for c in above(named, budget) if c is not named and named in above(c, budget)]
    pairs = combinations([named, *sorted(others, key=owl.order)], 2)
    unstated = (p for p in pairs if p[1] not in stated_equivalents(analysis.closure, p[0]))
    return [owl.EquivalentClasses(pair) for pair in islice(unstated, _MOST_PAIRS)]
