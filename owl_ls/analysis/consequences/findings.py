"""`newly-inferred`: a parent, type or equivalence that follows now, and did not before."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.ancestry import BOTTOMS
from owl_ls.analysis.browsing.stated import is_stated_link
from owl_ls.analysis.consequences.comparison import Comparison, Link
from owl_ls.analysis.explanations.sentences import joined, plain
from owl_ls.analysis.explanations.shared import explain_command
from owl_ls.analysis.findings import Action, Finding
from owl_ls.analysis.navigation.definitions import definition
from owl_ls.analysis.prose import Items, Prose, Run, code, paragraph
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.workspace.settings import DISABLE

CODE = "newly-inferred"
_MOST_NAMED = 3
_MOST_EXPLAINED = 8


def findings(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    if CODE in analysis.settings[DISABLE] or not analysis.verdict(budget).consistent:
        return
    comparison = analysis.service(Comparison)
    with suppress(Undecided):
        comparison.catch_up(budget)
        comparison.baseline.copy_answers(analysis, budget)
    closure, show = analysis.closure, analysis.names.show
    links = [
        link
        for link in comparison.gained()
        if link.upper not in BOTTOMS.values()
        and not is_stated_link(closure, link.lower, link.upper)
    ]
    if not links:
        return
    since = "at the last commit" if comparison.baseline.is_commit else "when the file was opened"
    new = f"This follows now, and did not {since}:"
    gathered = f"What it includes now, and did not {since}:"
    edited = {
        name for axiom in comparison.baseline.changes.peek()[0] for name in owl.signature(axiom)
    }
    by_lower: dict[owl.Entity, list[Link]] = {}
    by_upper: dict[owl.Entity, list[Link]] = {}
    for link in sorted(links, key=lambda link: (link.lower.iri, link.upper.iri)):
        by_lower.setdefault(link.lower, []).append(link)
        # Whoever has just defined a class is looking at it, and not at what it has gathered.
        if link.upper in edited and link.lower not in edited:
            by_upper.setdefault(link.upper, []).append(link)
    for upper, own in by_upper.items():
        names = _some([show(link.lower) for link in own[:_MOST_NAMED]], len(own))
        yield _finding(analysis, upper, f"{show(upper)} now includes {names}.", own, gathered)
    most = analysis.most_findings
    for lower in [*by_lower][: most and most + 1]:
        own = by_lower[lower]
        axioms = _some([show(link.axiom) for link in own[:_MOST_NAMED]], len(own))
        yield _finding(analysis, lower, f"Newly inferred: {axioms}.", own, new)


def _some(first: Sequence[str], total: int) -> str:
    return plain(joined([*first, f"{total - len(first):,} more"] if total > len(first) else first))


def _finding(
    analysis: Analysis, entity: owl.Entity, message: str, links: list[Link], heading: str
) -> Finding:
    lines, actions = [], []
    for link in links[:_MOST_EXPLAINED]:
        shown = analysis.names.show(link.axiom)
        why = explain_command(analysis.source.file, link.axiom)
        lines.append((code(shown), Run(" why?", link=why)))
        actions.append(Action(f"Explain why {shown}", command=why))
    detail: Prose = [paragraph(heading), Items(lines)]
    place = definition(analysis.closure, entity) or analysis.source.header_location
    return Finding(CODE, "information", message, place, entity.iri, (), detail, tuple(actions))
