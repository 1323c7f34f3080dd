"""Actions that add a suggested domain or range, narrow a stated one, or add all at once."""

from collections.abc import Iterable, Iterator
from contextlib import suppress

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.cursor import Cursor
from owl_ls.analysis.findings import Action
from owl_ls.analysis.suggestions import wording
from owl_ls.analysis.suggestions.advisor import Advisor, Suggestion
from owl_ls.model.vocabulary import LS_DEFAULT, XSD_BOOLEAN
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.suggest.ends import KINDS, End, constrained_by
from owl_ls.syntax.edits import CannotEdit
from owl_ls.workspace.location import Edit
from owl_ls.workspace.rewriting import Rewriting

_AS_DEFAULT = (owl.Annotation(LS_DEFAULT, owl.Literal("true", XSD_BOOLEAN, ""), ()),)


def actions(analysis: Analysis, cursor: Cursor, budget: Budget) -> Iterator[Action]:
    ends = _ends_at(cursor)
    if not ends and not cursor.is_on_header:
        return
    advisor = analysis.service(Advisor)
    suggestions = advisor.suggestions(budget)
    for end in ends:
        if end in suggestions:
            kind = "quickfix" if _is_on_hint(analysis, cursor, end) else "refactor"
            yield from _offers(analysis, suggestions[end], kind)
        with suppress(Undecided):  # Slow alternatives must not crowd out the other actions.
            for alternative in advisor.alternatives(end, budget.within(budget.seconds_left / 2)):
                yield from _offers(analysis, alternative, "refactor")
    if cursor.is_on_header or not suggestions.keys().isdisjoint(ends):
        yield from _whole_file(analysis, suggestions.values())


def missing(suggestions: Iterable[Suggestion], *, as_default: bool = False) -> list[Suggestion]:
    """Those that can all be written. Only defaults take the place of outdated defaults."""
    wanted = [s for s in suggestions if not s.proposal.narrows]
    return [s for s in wanted if as_default or not (s.objection or s.proposal.rebuilds)]


def additions(
    analysis: Analysis, suggestions: Iterable[Suggestion], *, as_default: bool = False
) -> tuple[Edit, ...]:
    """Raises `CannotEdit`."""
    closure, rewriting = analysis.closure, Rewriting(analysis.closure)
    for proposal, _ in suggestions:
        idle = proposal.end.axiom(proposal.end.anything())
        is_idle_here = {place.source for place in closure.places(idle)} == {closure.root}
        if proposal.rebuilds:
            rewriting.replace(proposal.rebuilds, [proposal.axiom()])
        elif is_idle_here and idle in closure.axioms and not as_default:
            rewriting.replace(idle, [proposal.axiom()])
        else:
            rewriting.add(proposal.axiom(), _AS_DEFAULT if as_default else ())
    return rewriting.edits()


def _ends_at(cursor: Cursor) -> list[End]:
    if isinstance(member := cursor.entity, owl.ObjectProperty | owl.DataProperty):
        return [End(member, kind) for kind in KINDS]
    stated = cursor.statement and constrained_by(cursor.statement.axiom)
    return [stated[0]] if stated else []


def _is_on_hint(analysis: Analysis, cursor: Cursor, end: End) -> bool:
    """And on no logical error, where a quick fix must be a repair."""
    return cursor.name_location == analysis.locate(end.property) and not any(
        finding.location.file == cursor.source.file
        and finding.location.start <= cursor.end
        and cursor.start <= finding.location.end
        for finding in analysis.findings.get("errors", ())
    )


def _offers(analysis: Analysis, suggestion: Suggestion, kind: str) -> Iterator[Action]:
    proposal = suggestion.proposal
    name = analysis.names.name(proposal.end.property.iri)
    constraint = wording.constraint(analysis, proposal)
    what = f"{proposal.end.kind} {constraint} to {name}"
    with suppress(CannotEdit):
        if proposal.rebuilds:
            title = f"Rebuild the default {proposal.end.kind} of {name} as {constraint}"
            yield Action(title, additions(analysis, [suggestion]), kind)
            return
        if suggestion.objection is None and proposal.narrows:
            rewriting = Rewriting(analysis.closure)
            rewriting.replace(proposal.narrows, [proposal.axiom()])
            title = f"Narrow the {proposal.end.kind} of {name} to {constraint}"
            yield Action(title, rewriting.edits(), kind)
        elif suggestion.objection is None:
            yield Action(f"Add {what}", additions(analysis, [suggestion]), kind)
        title = f"Add {what} as a default"
        if suggestion.objection is not None:
            title += f" (not strictly: {wording.objection(analysis, suggestion)})"
        yield Action(title, additions(analysis, [suggestion], as_default=True), kind)


def _whole_file(analysis: Analysis, suggestions: Iterable[Suggestion]) -> Iterator[Action]:
    safe = missing(suggestions)
    if safe:
        with suppress(CannotEdit):
            title = f"Add all suggested domains and ranges to this file ({len(safe)})"
            yield Action(title, additions(analysis, safe), "refactor")
