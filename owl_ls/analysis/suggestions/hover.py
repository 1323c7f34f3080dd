"""On a property: what is suggested, the evidence for it, and what would newly follow."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.cursor import Cursor
from owl_ls.analysis.defaults.wording import axiom_line, axiom_list
from owl_ls.analysis.prose import Block, Items, Line, Prose, code, paragraph, strong
from owl_ls.analysis.suggestions import wording
from owl_ls.analysis.suggestions.advisor import Advisor, Suggestion
from owl_ls.defaults.admission import AxiomClash
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.suggest import checks
from owl_ls.suggest.ends import KINDS, End
from owl_ls.suggest.evidence import Evidence, evidence_for
from owl_ls.suggest.proposals import Proposal
from owl_ls.suggest.usage import View

_MOST_LINES = 5


def hover(analysis: Analysis, cursor: Cursor, budget: Budget) -> Prose:
    member = cursor.entity
    if not isinstance(member, owl.ObjectProperty | owl.DataProperty):
        return ()
    suggestions = analysis.service(Advisor).suggestions(budget)
    found = [suggestions[end] for kind in KINDS if (end := End(member, kind)) in suggestions]
    seconds = budget.seconds_left / (len(found) + 1)
    blocks: list[Block] = []
    for suggestion in found:
        blocks += _headline(analysis, suggestion.proposal)
        with suppress(Undecided):
            blocks += details(analysis, suggestion, seconds, budget)
    return blocks


def details(analysis: Analysis, suggestion: Suggestion, seconds: float, budget: Budget) -> Prose:
    """The evidence, then what it would break or else what would follow, as found in `seconds`."""
    proposal, objection = suggestion
    view = analysis.service(Advisor).view(budget)
    evidence = evidence_for(proposal.end, view)
    telling = [
        axiom
        for terms, axiom in evidence.items()
        if any(_says_something(term, view) for term in terms)
    ]
    blocks = _evidence(analysis, list(dict.fromkeys(telling)))
    if proposal.rebuilds:
        return blocks
    if objection is None:
        return [*blocks, *_consequences(analysis, proposal, evidence, budget.within(seconds))]
    why = wording.objection(analysis, suggestion)
    blocks.append(paragraph(f"It is offered only as a default, since {why}."))
    if isinstance(objection, AxiomClash):
        others = objection.shrunk(budget.within(seconds)).trace - {proposal.axiom()}
        blocks += [paragraph("It clashes with:"), axiom_list(analysis, others, "(suggested)")]
    return blocks


def _headline(analysis: Analysis, proposal: Proposal) -> Prose:
    title = f"{'Narrower' if proposal.narrows else 'Suggested'} {proposal.end.kind}:"
    constraint = code(wording.constraint(analysis, proposal))
    basis = "" if proposal.end.holds_values() else f", {wording.BASES[proposal.basis]}"
    return [paragraph(strong(title), " ", constraint, f"{basis}.")]


def _says_something(term: owl.Term, view: View) -> bool:
    return not isinstance(term, owl.Individual) or bool(view.entries("parent", term))


def _evidence(analysis: Analysis, axioms: list[owl.Axiom]) -> list[Block]:
    if not axioms:
        return [paragraph("No axiom shows it in use with a named class.")]
    lines = [axiom_line(analysis, axiom) for axiom in axioms[:_MOST_LINES]]
    more = len(axioms) - len(lines)
    return [paragraph("Evidence:"), Items([*lines, (f"and {more} more",)] if more else lines)]


def _consequences(
    analysis: Analysis, proposal: Proposal, evidence: Evidence, budget: Budget
) -> Prose:
    after = analysis.service(Advisor).supposing(proposal)
    subjects = _subjects(analysis, evidence)
    found = checks.consequences(proposal, subjects, analysis.reasoner, after, budget)
    lines: list[Line] = []
    try:
        for axiom in islice(found, _MOST_LINES + 1):
            shown = code(analysis.names.show(axiom)) if len(lines) < _MOST_LINES else "and more"
            lines.append((shown,))
    except Undecided as reason:
        if not lines:
            return [paragraph(f"What would newly follow is undecided: {reason}.")]
        lines.append((f"and perhaps more: {reason}",))
    if not lines:
        return [paragraph("No class would gain a superclass, and no individual a type.")]
    return [paragraph("It would newly follow that:"), Items(lines)]


def _subjects(analysis: Analysis, evidence: Evidence) -> Iterator[owl.Class | owl.NamedIndividual]:
    """Every class and individual: first those in the evidence, as time may run out."""
    near = {term: None for terms in evidence for term in terms if isinstance(term, owl.Individual)}
    yield from (term for term in near if isinstance(term, owl.NamedIndividual))
    yield from analysis.reasoner.classes()
    yield from (name for name in analysis.reasoner.individuals() if name not in near)
