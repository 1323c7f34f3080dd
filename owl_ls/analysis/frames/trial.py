"""What would follow if a frame were saved: its errors, and the facts that stand beside it."""

from collections.abc import Iterator
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.findings import Finding
from owl_ls.analysis.frames.facts import facts_text, links_of
from owl_ls.analysis.frames.frame import Frame
from owl_ls.analysis.prose import Items, paragraph
from owl_ls.explain.goals import INCONSISTENCY, Goal, unsatisfiability
from owl_ls.explain.justifications import Justifier
from owl_ls.lint.issues import listed
from owl_ls.model.vocabulary import LS_DEFAULT
from owl_ls.reasoner.answers import Verdict
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.syntax.printing import short_name
from owl_ls.workspace.indexes import is_true, labels
from owl_ls.workspace.settings import DETAIL_TIMEOUT

_MOST_NEW_LINKS = 20


class Outcome(NamedTuple):
    findings: list[Finding]
    facts: str


def tried(analysis: Analysis, budget: Budget, text: str, file: str) -> Outcome:
    """For a text without errors. The reasoner takes the change, answers, and gives it back."""
    frame = Frame(analysis.closure, text, file)
    budget = budget.within(analysis.settings[DETAIL_TIMEOUT])
    assert frame.subject is not None
    amendment, present = frame.amendment(), analysis.closure.axioms
    kept = {statement.axiom for statement in frame.meant if _is_strict(statement)}
    added = [s.axiom for s in amendment.added if _is_strict(s) and s.axiom not in present]
    removed = [old.axiom for old in amendment.successors if old.axiom not in kept]
    removed = [a for a in removed if a in present and isinstance(a, owl.LogicalAxiom)]
    _name_new_term(frame, frame.subject)
    findings: list[Finding] = []
    try:
        before = analysis.verdict(budget)
        is_known = before.consistent and frame.names.declares(frame.subject)
        old_links = links_of(analysis, frame, budget) if is_known and added else None
        with analysis.supposing(added, removed, budget) as after:
            findings += _errors(analysis, frame, before, after, budget)
            if after.consistent is None:
                raise Undecided(after.reason)
            links = links_of(analysis, frame, budget) if after.consistent else None
            facts = facts_text(analysis, frame, links, budget)
        news = [link for link in links or () if added and link not in (old_links or ())]
        news = [n for n in news if n not in added and not analysis.reasoner.entails(n, budget)]
    except Undecided as reason:
        message = f"What follows from this frame is undecided: {reason}."
        findings.append(Finding("undecided", "warning", message, frame.heading_location))
        return Outcome(findings, f"# {message}\n")
    writer = frame.names.writer(())
    for link in news[:_MOST_NEW_LINKS] if before.consistent else ():
        message = f"Saving will make this follow: {writer.text([link])}."
        findings.append(Finding("newly-inferred", "information", message, frame.heading_location))
    return Outcome(findings, facts)


def _name_new_term(frame: Frame, subject: owl.Entity) -> None:
    if not frame.names.declares(subject) and frame.closure.names.is_opaque(short_name(subject.iri)):
        for chunk in frame.source.chunks():
            for label in labels(chunk) if owl.Declaration(subject) in chunk.axioms else ():
                frame.names.call(subject.iri, label)


def _is_strict(statement: owl.Statement) -> bool:
    is_default = any(a.property is LS_DEFAULT and is_true(a.value) for a in statement.annotations)
    return not is_default and not isinstance(statement.axiom, owl.AnnotationAxiom)


def _errors(
    analysis: Analysis, frame: Frame, before: Verdict, after: Verdict, budget: Budget
) -> Iterator[Finding]:
    subject, name = frame.subject, frame.names.name
    if after.consistent is False:
        is_old = before.consistent is False
        message = f"The ontology {'is' if is_old else 'would be'} inconsistent."
        yield from _blamed(analysis, frame, INCONSISTENCY, "inconsistent", message, budget)
        return
    broken = [c for c in after.unsatisfiable if c not in before.unsatisfiable and c is not subject]
    others = listed([name(cls.iri) for cls in broken]) if broken else ""
    if isinstance(subject, owl.Class) and subject in after.unsatisfiable:
        message = f"{name(subject.iri)} is unsatisfiable"
        message += f", and saving would make {others} so too." if broken else "."
        goal = unsatisfiability(subject)
    elif broken:
        message, goal = f"Saving would make {others} unsatisfiable.", unsatisfiability(broken[0])
    else:
        return
    yield from _blamed(analysis, frame, goal, "unsatisfiable", message, budget)


def _blamed(
    analysis: Analysis, frame: Frame, goal: Goal, code: str, message: str, budget: Budget
) -> Iterator[Finding]:
    """The error at the heading, with one reason, and a mark on each line that takes part."""
    trace = goal.prove(analysis.reasoner, budget) or frozenset()
    reason = sorted(Justifier(goal, budget).minimal(trace) or trace, key=owl.order)
    writer = frame.names.writer(())
    detail = (paragraph(message), Items([[writer.text([axiom])] for axiom in reason]))
    yield Finding(code, "error", message, frame.heading_location, detail=detail)
    for statement, place in frame.meant.items():
        if statement.axiom in reason:
            blame = f"This takes part in the error. {message}"
            yield Finding("culprit", "warning", blame, place.location, detail=detail)
