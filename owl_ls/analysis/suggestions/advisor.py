"""Proposals that the reasoner has checked, kept up across edits."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple, cast

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.defaults.live_admission import LiveAdmission
from owl_ls.analysis.testing.ontology_tests import tests
from owl_ls.defaults.admission import AxiomClash, StrictOntology
from owl_ls.reasoner.budget import Budget, OutOfTime, Undecided
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.suggest import checks
from owl_ls.suggest.ends import Constraint, End, Property, constrained_by
from owl_ls.suggest.facts import Label
from owl_ls.suggest.inferred import with_inferred_subsumer
from owl_ls.suggest.misfits import is_outdated
from owl_ls.suggest.naming import telling_labels
from owl_ls.suggest.proposals import METHODS, Method, Proposal, propose
from owl_ls.suggest.proposer import Proposer
from owl_ls.suggest.usage import View
from owl_ls.workspace import indexes
from owl_ls.workspace.ownership import own_projects, project_of
from owl_ls.workspace.settings import SUGGEST_BETA, SUGGEST_METHOD

_MOST_DISJUNCTS_IN_AN_ALTERNATIVE = 12
_MANY_AXIOMS = 1000


class Suggestion(NamedTuple):
    """A domain or range that is missing, or that replaces one that no longer fits its use."""

    proposal: Proposal
    objection: AxiomClash | str | None = None
    """Against stating it strictly: what it would break, or why that is undecided."""


class Advisor:
    """Get it with `analysis.service(Advisor)`."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        method = cast(Method, analysis.settings[SUGGEST_METHOD])
        self._proposer = Proposer(method, analysis.settings[SUGGEST_BETA])
        self._changes = analysis.closure.watch_axioms()
        self._live = LiveAdmission(analysis)
        self._labels: frozenset[Label] = frozenset()
        self._labelled_edition = -1
        self._own: dict[object, set[str]] = {}
        self._has_work = False
        self._state: object = None
        self._suggestions: dict[End, Suggestion] = {}
        self.includes_imported = False
        """Whether to advise on properties that an import or another project defines, too."""

    def view(self, budget: Budget) -> View:
        if self._changes:
            self._proposer.update(*self._changes.take())
        if self._labelled_edition != (edition := self._analysis.closure.edition):
            labels = frozenset(telling_labels(self._proposer.ends(budget), self._analysis.names))
            self._proposer.update(labels - self._labels, self._labels - labels)
            self._labels, self._labelled_edition = labels, edition
        return self._proposer.view(budget)

    def ends(self, budget: Budget) -> list[End]:
        self.view(budget)
        return self._proposer.ends(budget)

    def proposals(self, budget: Budget, is_wanted: Callable[[End], bool]) -> Iterator[Proposal]:
        """For the ends in scope, stated or not, and as yet unchecked."""
        view = self.view(budget)
        told = self._told(budget)
        for end in self._proposer.ends(budget):
            is_used = end in told or any(view.entries(r, end) for r in ("use", "narrower"))
            if is_used and is_wanted(end) and self.is_in_scope(end.property):
                yield from self._inferred(end, told.get(end), self._proposer.method, view, budget)

    def stated(self, end: End, view: View) -> list[owl.LogicalAxiom]:
        """The author's domain or range axioms, strict or default."""
        return [*view.values("stated", end), *self._stated_by_default().get(end, ())]

    def is_in_scope(self, member: Property) -> bool:
        """Whether it is the file's own: a few uses say nothing of a property that it borrows."""
        analysis = self._analysis
        if self.includes_imported:
            return True
        if project_of(member.iri) not in self._own_projects():
            return False
        is_alone = len(analysis.closure.sources) == 1
        return is_alone or analysis.locate(member).file == analysis.source.file

    def has_work(self) -> bool:
        """False saves reading the whole ontology, in a project that borrows all its properties."""
        if not self._has_work:
            kinds = (owl.ObjectProperty, owl.DataProperty)
            members = (name for name in self._analysis.names.entities() if isinstance(name, kinds))
            self._has_work = any(map(self.is_in_scope, members)) or bool(self._stated_by_default())
        return self._has_work

    def suggestions(self, budget: Budget) -> dict[End, Suggestion]:
        """Those without an objection break nothing, alone or together."""
        analysis = self._analysis
        if not analysis.verdict(budget).consistent:
            return {}
        view, by_default = self.view(budget), self._stated_by_default()
        marks = by_default, self._unwanted(), self._labels, analysis.source.header.iri
        if (state := (analysis.revision, marks, self.includes_imported)) != self._state:
            told = self._told(budget)

            def is_open(end: End) -> bool:
                is_wide = end in told and told[end].narrows is not None
                return end not in by_default and (is_wide or not view.entries("stated", end))

            offered = self._worth_offering(self.proposals(budget, is_open), budget)
            wanted = sorted(offered, key=lambda proposal: proposal.narrows is not None)
            rebuilt = {p.end: Suggestion(p) for p in self._rebuilt(by_default, view, budget)}
            self._suggestions, self._state = self._checked(wanted, budget) | rebuilt, state
        return self._suggestions

    def alternatives(self, end: End, budget: Budget) -> Iterator[Suggestion]:
        """What the other methods give where an end has no constraint, each distinct result once."""
        suggestions, view = self.suggestions(budget), self.view(budget)
        is_open = not self.stated(end, view) and self.is_in_scope(end.property)
        if not is_open or not self._analysis.verdict(budget).consistent:
            return
        others = [
            suggestion.proposal.axiom()
            for other, suggestion in suggestions.items()
            if other != end and suggestion.objection is None and not suggestion.proposal.rebuilds
        ]
        seen = {suggestions[end].proposal.disjuncts} if end in suggestions else set()
        for proposal in self._worth_offering(self._by_each_method(end, view, budget), budget):
            if proposal.disjuncts not in seen:
                seen.add(proposal.disjuncts)
                yield Suggestion(proposal, self._objection([*others, proposal.axiom()], budget))

    def supposing(self, proposal: Proposal) -> Reasoner:
        """Over the ontology with this one proposal, until the next call of any method."""
        return self._live.admission().supposing([proposal.axiom()])

    def _told(self, budget: Budget) -> Mapping[End, Proposal]:
        return self._proposer.proposals(budget, lambda end: self.is_in_scope(end.property))

    def _by_each_method(self, end: End, view: View, budget: Budget) -> Iterator[Proposal]:
        """The method that is set comes first."""
        for method in dict.fromkeys([self._proposer.method, *METHODS]):
            told = propose(end, view, method, self._proposer.beta)
            for proposal in self._inferred(end, told, method, view, budget):
                if len(proposal.disjuncts) <= _MOST_DISJUNCTS_IN_AN_ALTERNATIVE:
                    yield proposal

    def _inferred(
        self, end: End, found: Proposal | None, method: Method, view: View, budget: Budget
    ) -> list[Proposal]:
        if not (found and found.narrows):
            with unless_undecided():
                reasoner = self._analysis.reasoner
                found = with_inferred_subsumer(end, found, method, view, reasoner, budget)
        return [found] if found else []

    def _rebuilt(
        self, by_default: dict[End, list[owl.LogicalAxiom]], view: View, budget: Budget
    ) -> Iterator[Proposal]:
        """A default rests on its evidence, and is made again when that changes (section 5.2.4)."""
        analysis = self._analysis
        for end, (default, *others) in by_default.items():
            is_here = all(p.source is analysis.source for p in analysis.closure.places(default))
            if others or not is_here or view.entries("stated", end):
                continue
            _, constraint = cast(tuple[End, Constraint], constrained_by(default))
            with unless_undecided():
                if is_outdated(end, constraint, view, analysis.reasoner, budget):
                    proposal = next(self._by_each_method(end, view, budget), None)
                    if proposal and proposal.constraint() is not constraint:
                        yield proposal._replace(rebuilds=default)

    def _worth_offering(self, proposals: Iterable[Proposal], budget: Budget) -> Iterator[Proposal]:
        reasoner = self._analysis.reasoner
        empty = set(self._analysis.verdict(budget).unsatisfiable)
        for proposal in proposals:
            if empty.issuperset(proposal.disjuncts):
                continue  # It would only spread the error to the property.
            # If this is undecided, so is whether it is safe, and the user is told so.
            with unless_undecided():
                if reasoner.entails(proposal.axiom(), budget):
                    continue
                proposal = checks.pruned(proposal, reasoner, budget)
            yield proposal

    def _own_projects(self) -> set[str]:
        closure = self._analysis.closure
        # Finding them reads the file. An edit to a large one is too small a part to change them.
        size = len(closure.axioms)
        stamp = size // _MANY_AXIOMS or -closure.edition
        key = stamp, closure.root.header.iri, (default := closure.root.prefixes.get("", ""))
        if key not in self._own:
            self._own = {key: own_projects(closure) | {project_of(default)}}
        return self._own[key]

    def _checked(self, proposals: list[Proposal], budget: Budget) -> dict[End, Suggestion]:
        if not proposals:
            return {}
        axioms = [proposal.axiom() for proposal in proposals]
        objections: dict[owl.LogicalAxiom, AxiomClash | str] = {}
        try:
            objections |= self._live.admission().settle(axioms, self._strict(budget), budget)
        except OutOfTime:
            raise
        except Undecided as reason:
            objections |= dict.fromkeys(axioms, str(reason))
        return {p.end: Suggestion(p, objections.get(p.axiom())) for p in proposals}

    def _objection(self, axioms: list[owl.LogicalAxiom], budget: Budget) -> AxiomClash | str | None:
        try:
            return self._live.admission().clash_of(axioms, self._strict(budget), budget)
        except Undecided as reason:
            return str(reason)

    def _strict(self, budget: Budget) -> StrictOntology:
        analysis = self._analysis
        reasoner = analysis.reasoner
        empty = analysis.remember(Advisor, lambda: reasoner.unsatisfiable_properties(budget))
        forbidden = [axiom for axiom in self._unwanted() if not reasoner.entails(axiom, budget)]
        return StrictOntology(reasoner, analysis.verdict(budget), empty, forbidden)

    def _unwanted(self) -> tuple[owl.LogicalAxiom, ...]:
        """What `ls:notEntails` tests forbid."""
        return tuple([t.axiom for t in tests(self._analysis) if t.axiom and not t.must_follow])

    def _stated_by_default(self) -> dict[End, list[owl.LogicalAxiom]]:
        found: dict[End, list[owl.LogicalAxiom]] = {}
        for axiom in self._analysis.closure.index(indexes.default_axioms).keys():  # noqa: SIM118
            if (stated := constrained_by(axiom)) and stated[1] is not stated[0].anything():
                found.setdefault(stated[0], []).append(axiom)
        return found


@contextmanager
def unless_undecided() -> Iterator[None]:
    """Passes over what is beyond the reasoner, but not over the end of the time."""
    try:
        yield
    except OutOfTime:
        raise
    except Undecided:
        pass
