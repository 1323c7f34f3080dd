"""Proposals that the reasoner has checked, kept up across edits."""

from collections.abc import Hashable, Iterable, Iterator
from typing import NamedTuple, cast

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.defaults.trial import Trial
from owl_ls.analysis.testing.ontology_tests import tests
from owl_ls.defaults.admission import Baseline, Clash
from owl_ls.reasoner.budget import Budget, OutOfTime, Undecided
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.suggest import checks
from owl_ls.suggest.ends import End, Property, constrained_by
from owl_ls.suggest.proposals import METHODS, Method, Proposal, propose
from owl_ls.suggest.proposer import Proposer
from owl_ls.suggest.usage import View
from owl_ls.workspace import indexes
from owl_ls.workspace.settings import SUGGEST_BETA, SUGGEST_METHOD

_MOST_DISJUNCTS_IN_AN_ALTERNATIVE = 12


class Suggestion(NamedTuple):
    """A domain or range that is missing, or narrower than one that is much too wide."""

    proposal: Proposal
    objection: Clash | str | None = None
    """Against stating it strictly: what it would break, or why that is undecided."""


class Advisor:
    """Get it with `analysis.service(Advisor)`."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        method = cast(Method, analysis.settings[SUGGEST_METHOD])
        self._proposer = Proposer(method, analysis.settings[SUGGEST_BETA])
        self._changes = analysis.closure.watch_axioms()
        self._trial = Trial(analysis)
        self._state: Hashable = None
        self._suggestions: dict[End, Suggestion] = {}
        self.includes_imported = False
        """Whether to advise on properties that an import defines, too."""

    def view(self, budget: Budget) -> View:
        if self._changes:
            self._proposer.update(*self._changes.take())
        return self._proposer.view(budget)

    def proposals(self, budget: Budget) -> list[Proposal]:
        """For every end, stated or not, and as yet unchecked."""
        self.view(budget)
        found = self._proposer.proposals(budget)
        return [found[end] for end in sorted(found, key=End.sort_key)]

    def stated(self, end: End, view: View) -> list[owl.LogicalAxiom]:
        """The author's domain or range axioms, strict or default."""
        return [*view.values("stated", end), *self._stated_by_default().get(end, ())]

    def is_in_scope(self, member: Property) -> bool:
        analysis = self._analysis
        if self.includes_imported or len(analysis.closure.sources) == 1:
            return True
        return analysis.locate(member).file == analysis.source.file

    def suggestions(self, budget: Budget) -> dict[End, Suggestion]:
        """Those without an objection break nothing, alone or together."""
        analysis = self._analysis
        if not analysis.verdict(budget).consistent:
            return {}
        by_default = frozenset(self._stated_by_default())
        state = analysis.revision, by_default, self._unwanted(), self.includes_imported
        if state != self._state:
            offered = self._worth_offering(self.proposals(budget), by_default, budget)
            wanted = sorted(offered, key=lambda proposal: proposal.narrows is not None)
            self._suggestions, self._state = self._checked(wanted, budget), state
        return self._suggestions

    def alternatives(self, end: End, budget: Budget) -> Iterator[Suggestion]:
        """What the other methods give where an end has no constraint, each distinct result once."""
        suggestions, view = self.suggestions(budget), self.view(budget)
        if self.stated(end, view) or not self._analysis.verdict(budget).consistent:
            return
        others = [
            suggestion.proposal.axiom()
            for other, suggestion in suggestions.items()
            if other != end and suggestion.objection is None
        ]
        seen = {suggestions[end].proposal.disjuncts} if end in suggestions else set()
        results = [propose(end, view, method, self._proposer.beta) for method in METHODS]
        short = [p for p in results if p and len(p.disjuncts) <= _MOST_DISJUNCTS_IN_AN_ALTERNATIVE]
        for proposal in self._worth_offering(short, frozenset(), budget):
            if proposal.disjuncts not in seen:
                seen.add(proposal.disjuncts)
                yield Suggestion(proposal, self._objection([*others, proposal.axiom()], budget))

    def supposing(self, proposal: Proposal) -> Reasoner:
        """Over the ontology with this one proposal, until the next call of any method."""
        return self._trial.admission().supposing([proposal.axiom()])

    def _worth_offering(
        self, proposals: Iterable[Proposal], by_default: frozenset[End], budget: Budget
    ) -> Iterator[Proposal]:
        view, reasoner = self.view(budget), self._analysis.reasoner
        for proposal in proposals:
            end = proposal.end
            is_stated = end in by_default or (view.values("stated", end) and not proposal.narrows)
            if is_stated or not self.is_in_scope(end.property):
                continue
            try:
                if reasoner.entails(proposal.axiom(), budget):
                    continue
                proposal = checks.pruned(proposal, reasoner, budget)
            except OutOfTime:
                raise
            except Undecided:
                pass  # Whether it is safe will be undecided too, and the user is told so.
            yield proposal

    def _checked(self, proposals: list[Proposal], budget: Budget) -> dict[End, Suggestion]:
        if not proposals:
            return {}
        axioms = [proposal.axiom() for proposal in proposals]
        objections: dict[owl.LogicalAxiom, Clash | str] = {}
        try:
            objections |= self._trial.admission().settle(axioms, self._baseline(budget), budget)
        except OutOfTime:
            raise
        except Undecided as reason:
            objections |= dict.fromkeys(axioms, str(reason))
        return {p.end: Suggestion(p, objections.get(p.axiom())) for p in proposals}

    def _objection(self, axioms: list[owl.LogicalAxiom], budget: Budget) -> Clash | str | None:
        try:
            return self._trial.admission().clash_of(axioms, self._baseline(budget), budget)
        except Undecided as reason:
            return str(reason)

    def _baseline(self, budget: Budget) -> Baseline:
        analysis = self._analysis
        reasoner = analysis.reasoner
        empty = analysis.remember(Advisor, lambda: reasoner.unsatisfiable_properties(budget))
        forbidden = [axiom for axiom in self._unwanted() if not reasoner.entails(axiom, budget)]
        return Baseline(reasoner, analysis.verdict(budget), empty, forbidden)

    def _unwanted(self) -> tuple[owl.LogicalAxiom, ...]:
        """What `ls:notEntails` tests forbid."""
        return tuple([t.axiom for t in tests(self._analysis) if t.axiom and not t.must_follow])

    def _stated_by_default(self) -> dict[End, list[owl.LogicalAxiom]]:
        found: dict[End, list[owl.LogicalAxiom]] = {}
        for axiom in self._analysis.closure.index(indexes.default_axioms).keys():  # noqa: SIM118
            if stated := constrained_by(axiom):
                found.setdefault(stated[0], []).append(axiom)
        return found
