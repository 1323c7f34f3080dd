"""A report as prose, and as plain data."""

from collections.abc import Sequence
from typing import Any

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.explanations.additions import adding
from owl_ls.analysis.explanations.counter_example import counter_example
from owl_ls.analysis.explanations.report import Explanation
from owl_ls.analysis.explanations.sentences import Words, plain
from owl_ls.analysis.explanations.telling import Teller
from owl_ls.analysis.prose import Block, Run, counted, paragraph, strong
from owl_ls.explain.argument import Step
from owl_ls.syntax.printing import canonical, display_with_spans
from owl_ls.workspace.location import shown_file


def as_prose(analysis: Analysis, explanations: Sequence[Explanation]) -> list[Block]:
    if not explanations:
        return [paragraph("The ontology is consistent, and every class is satisfiable.")]
    teller = Teller(analysis.closure)
    return [block for explanation in explanations for block in _prose(teller, explanation)]


def _prose(teller: Teller, explanation: Explanation) -> list[Block]:
    if explanation.why_not is not None:
        return teller.why_not(explanation.why_not)
    sentences, arguments = teller.sentences, explanation.arguments
    title = [_strong(word) for word in _title(teller, explanation)]
    blocks: list[Block] = [paragraph(*title, ".", *_extent(explanation))]
    if explanation.roots:
        roots = sentences.listed(explanation.roots)
        what, them = ("fault", "that") if len(explanation.roots) == 1 else ("faults", "those")
        blocks.append(paragraph(f"It inherits the {what} in ", *roots, f". Mend {them} first."))
    for number, argument in enumerate(arguments, 1):
        label = f"Reason {number}" if len(arguments) > 1 else "Why"
        if clash := sentences.clash(argument):
            blocks.append(paragraph(f"{label}: ", *clash, "."))
        else:
            blocks.append(paragraph(f"{label}:" if argument.steps else "It does in any ontology."))
        blocks += teller.steps(argument)
    return blocks


def _strong(word: str | Run) -> Run:
    return strong(word) if isinstance(word, str) else word._replace(strong=True)


def _title(teller: Teller, explanation: Explanation) -> Words:
    goal, term = explanation.goal, teller.sentences.term
    if explanation.follows:
        return teller.sentences.claim(goal)
    if explanation.follows is None:
        if not goal.is_error:
            return ["Whether ", term(goal.axiom), " follows is undecided"]
        if goal.subject is None:
            return ["Whether the ontology is consistent is undecided"]
        return ["Whether ", term(goal.subject), " is satisfiable is undecided"]
    if not goal.is_error:
        return [term(goal.axiom), " does not follow"]
    if goal.subject is None:
        return ["The ontology is consistent"]
    return [term(goal.subject), " is satisfiable"]


def _extent(explanation: Explanation) -> Words:
    count, reason = len(explanation.arguments), explanation.reason
    if not count:
        return [f" {reason[0].upper()}{reason[1:]}."] if reason else []
    if explanation.complete:
        return [" There is just one reason." if count == 1 else f" There are {count} reasons."]
    return [f" The search stopped at {counted(count, 'reason')}: {reason}."] if reason else []


def as_data(analysis: Analysis, explanation: Explanation) -> dict[str, Any]:
    """JSON values, but for each step's `places` and each suggestion's `edit`.

    Those are `Location`s and `Edit`s, which the caller puts in its own terms.
    """
    teller, goal, why = Teller(analysis.closure), explanation.goal, explanation.why_not
    fixes = [(addition, adding(analysis, addition)) for addition in (why.additions if why else ())]
    return {
        "subject": None if goal.subject is None else goal.subject.iri,
        "axiom": canonical(goal.axiom),
        "text": analysis.names.show(goal.axiom),
        "title": plain(_title(teller, explanation)),
        "follows": explanation.follows,
        "complete": explanation.complete,
        "reason": explanation.reason or None,
        "roots": [root.iri for root in explanation.roots],
        "clashes": [plain(teller.sentences.clash(a)) or None for a in explanation.arguments],
        "justifications": [
            [_step(analysis, teller, step) for step in argument.steps]
            for argument in explanation.arguments
        ],
        "counter_example": [
            plain(line) for line in (counter_example(why, teller.sentences) if why else ())
        ],
        "suggestions": [
            {"title": fix.title, "axioms": [canonical(a) for a in addition], "edit": fix.edits}
            for addition, fix in fixes
        ],
    }


def _step(analysis: Analysis, teller: Teller, step: Step) -> dict[str, Any]:
    show, places = teller.sentences.show, teller.places(step)
    statement = analysis.closure.places(step.axiom)[0].location
    used = {name for piece in step.pieces for name in owl.signature(piece)}
    written = [node.term for node in display_with_spans(step.axiom)[1].walk()]
    names = dict.fromkeys([n for n in written if isinstance(n, owl.Entity) and n in used])
    return {
        "axiom": canonical(step.axiom),
        "path": shown_file(statement.file),
        "line": None if statement.is_whole_file else statement.line,
        "parts": [canonical(piece) for piece in step.pieces],
        "text": show(step.axiom),
        "runs": [{"text": run.text, "struck": run.struck} for run in teller.runs(step)],
        "note": plain(teller.sentences.note(step)) or None,
        "conclusion": step.conclusion and show(step.conclusion),
        "names": [{"iri": n.iri, "name": show(n), "kind": type(n).__name__} for n in names],
        "places": places,
    }
