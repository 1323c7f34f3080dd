"""The hover on the ontology's header: its counts, its profiles and the name of its logic."""

from collections import Counter

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.cursor import Cursor
from owl_ls.analysis.lints.structural import linter_of
from owl_ls.analysis.prose import Items, Prose, counted, paragraph, strong
from owl_ls.lint.chain_range import new_ranges
from owl_ls.lint.profiles import PROFILES, violation
from owl_ls.lint.summary import Summary
from owl_ls.reasoner.budget import Budget, OutOfTime
from owl_ls.workspace.names import KIND_NAMES

_SECONDS = 2.0


def hover(analysis: Analysis, cursor: Cursor, budget: Budget) -> Prose:
    if not cursor.is_on_header:
        return ()
    summary = analysis.service(_summary_of)
    try:
        summary.catch_up(Budget(_SECONDS))
    except OutOfTime:
        return [paragraph("Still counting the axioms. Hover again to go on.")]
    counts = [
        counted(summary.entities[kind], noun)
        for kind, noun in KIND_NAMES.items()
        if summary.entities[kind]
    ]
    imports = len(analysis.closure.sources) - 1
    scope = f", with {counted(imports, 'imported file')}" if imports else ""
    issues = analysis.service(linter_of).issues(budget, analysis.most_findings)
    faults = sum([issue.code == "not-owl2-dl" for issue in issues])
    chains = [chain for chain, _ in new_ranges(analysis.closure) if not violation("EL", chain)]
    outside = summary.outside + Counter(EL=len(chains))
    profiles: list[tuple[str, ...]] = [
        (f"OWL 2 {name}: ", f"{counted(count, 'axiom')} outside" if count else "yes")
        for name in PROFILES
        for count in [outside[name]]
    ]
    if faults:
        profiles = [("Not OWL 2 DL: ", counted(faults, "finding"), ", so in none of its profiles")]
    return [
        paragraph(
            strong(summary.logic), f": {counted(summary.logical_axioms, 'logical axiom')}{scope}"
        ),
        paragraph(", ".join(counts)),
        Items(profiles),
    ]


def _summary_of(analysis: Analysis) -> Summary:
    return Summary(analysis.closure)
