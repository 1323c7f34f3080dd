"""Compares the verdict with HermiT's."""

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.checking import hermit
from owl_ls.analysis.findings import Finding
from owl_ls.analysis.prose import some_of
from owl_ls.reasoner.answers import Verdict
from owl_ls.reasoner.budget import Budget, Undecided

_MOST_NAMED = 5


def finding(analysis: Analysis, budget: Budget) -> Finding:
    ours, place = analysis.verdict(budget), analysis.source.header_location
    try:
        theirs = hermit.verdict(analysis.reasoner.axioms, budget)
    except Undecided as reason:
        return Finding("undecided", "warning", f"There is no second opinion: {reason}.", place)
    if ours.consistent is None:
        message = f"HermiT finds the ontology {_describe(analysis, theirs)}."
    elif disputed := _disagreement(analysis, ours, theirs):
        message = f"HermiT disagrees: {disputed}. One of the two reasoners has a fault."
        return Finding("second-opinion", "error", message, place)
    elif ours.undecided:
        message = f"HermiT agrees as far as owl-ls got, and finds it {_describe(analysis, theirs)}."
    else:
        message = "HermiT confirms the verdict."
    return Finding("second-opinion", "information", message, place)


def _describe(analysis: Analysis, verdict: Verdict) -> str:
    if not verdict.consistent:
        return "inconsistent"
    names = [analysis.names.name(named.iri) for named in verdict.unsatisfiable]
    return f"consistent, with {_listed(names)} unsatisfiable" if names else "coherent"


def _disagreement(analysis: Analysis, ours: Verdict, theirs: Verdict) -> str:
    if ours.consistent != theirs.consistent:
        return f"it finds the ontology {_describe(analysis, theirs)}"
    mine, other = set(ours.unsatisfiable), set(theirs.unsatisfiable) - ours.undecided.keys()
    return ", and ".join(
        f"it finds {_listed(sorted(analysis.names.name(named.iri) for named in classes))} {word}"
        for classes, word in ((mine - other, "satisfiable"), (other - mine, "unsatisfiable"))
        if classes
    )


def _listed(names: list[str]) -> str:
    return some_of(names[:_MOST_NAMED], len(names))
