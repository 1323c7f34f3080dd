"""The model of the individuals: built once, and mended in place as axioms come.

Removing an axiom leaves it a model, but one that may hold facts which no longer follow. A clash
that rests on such a fact, or on an earlier choice, is the only reason to build it again.

The model of a class may extend this one. Two extensions can be made both at once if neither
changes a node that the other uses. So a mend leaves most models of classes as they are.
"""

from collections.abc import Callable

from owl_ls import model as owl
from owl_ls.reasoner.answers import Trace
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.normal.kinds import NO_CONCEPT
from owl_ls.reasoner.normal.normal_form import NormalForm
from owl_ls.reasoner.tableau.completion import GraphCompleter
from owl_ls.reasoner.tableau.graph import FIRST_NODE
from owl_ls.reasoner.tableau.models import Models
from owl_ls.reasoner.tableau.recording import Recording
from owl_ls.reasoner.tableau.states import GlobalRule, SearchOutcome
from owl_ls.reasoner.tableau.tableau import Tableau

_BrokenRule = tuple[int, int, int, int]
"""A trigger, its partner or 0, the head, and the row of the rule or 0."""


class Individuals:
    def __init__(
        self,
        form: NormalForm,
        models: Models,
        completer: GraphCompleter,
        is_current: Callable[[Trace], bool],
    ) -> None:
        self._form, self._models, self._completer = form, models, completer
        self._is_current = is_current
        self.tableau: Tableau | None = None
        self.model = 0
        """What the tableau's graph is stored as; 0 if there is none, or it holds a gap."""
        self.gap = 0
        self.is_outdated = False
        self.mended: set[int] = set()
        """The nodes of this graph that mends have changed, until a reader empties it."""
        self._inconsistency: Trace | None = None
        self._broken: list[_BrokenRule] = []
        self._in_graph = self._noticed = 0
        """How many individuals the graph has, and how many there were at the last `notice`."""
        self._new_names: set[int] = set()
        self._has_lost_name = False
        self._extensions: dict[int | GlobalRule, list[int]] = {}
        """For each node and each kind of global rule, the stored models that use it."""
        self._changers: dict[int, list[int]] = {}

    @property
    def _needs_mending(self) -> bool:
        return self.tableau is not None and bool(
            self._broken or self._new_names or self._in_graph < self._noticed
        )

    def is_current(self, trace: Trace) -> bool:
        """Of a clash in this graph. A trace does not say which names a rule was applied to."""
        is_grounded = any(isinstance(axiom, owl.HasKey | owl.DLSafeRule) for axiom in trace)
        return self._is_current(trace) and not (is_grounded and self._has_lost_name)

    def drop(self) -> None:
        """Gives up the graph. Its stored copy stays if that is still a model."""
        if self._needs_mending:
            self._models.discard(self.model)
        self.tableau, self.model, self.gap, self._broken = None, 0, 0, []
        self._new_names, self._has_lost_name = set(), False
        self._extensions, self._changers, self.mended = {}, {}, set()

    def forget(self) -> None:
        """Gives up every model of the individuals."""
        somebody = self._form.translator.individuals[0]
        self._models.add_rule(somebody, partner=NO_CONCEPT, head=NO_CONCEPT, spared=0)
        self.drop()

    def add_rule(self, trigger: int, partner: int, head: int, row: int = 0) -> None:
        """The definition of a meet has a partner and no row."""
        if self.tableau is not None and self.tableau.graph.breaks_rule(trigger, partner, head):
            if head and self.model:
                self._broken.append((trigger, partner, head, row))
            else:
                self.drop()
        self._models.add_rule(trigger, partner, head, spared=self.model)

    def give_up_holders(self, concept: int) -> None:
        """Every model that holds a concept."""
        self.add_rule(concept, partner=NO_CONCEPT, head=NO_CONCEPT)

    def notice(self, came: set[int], went: set[int]) -> None:
        """Takes in new individuals, and a change in the names that rules range over."""
        individuals = self._form.translator.individuals
        if went:
            self.is_outdated = self._has_lost_name = True
            self._inconsistency = None
            self._new_names -= went
        if came or self._noticed < len(individuals):
            self._noticed = len(individuals)
            if self.model:
                self._new_names |= came
                self._discard_other_wholes()
            else:
                self.forget()

    def _discard_other_wholes(self) -> None:
        """Only this model will be mended, and with it those that extend it."""
        models, somebody = self._models, self._form.translator.individuals[0]
        kept = {self.model, *self._extensions.get(FIRST_NODE, ())}
        holders = models.labels.holders(somebody, partner=NO_CONCEPT)
        for model in {models.model[node] for node in holders} - kept:
            models.discard(model)

    def store_extension(self, extension: Recording) -> None:
        model = extension.store(self.model)
        for used in extension.older | self._completer.global_rules:
            self._extensions.setdefault(used, []).append(model)
        for node in extension.changed:
            self._changers.setdefault(node, []).append(model)

    def settle(self, budget: Budget) -> Trace | None:
        """Mends the graph if there is one. Gives the inconsistency if that is known."""
        if self._inconsistency is not None and not self._is_current(self._inconsistency):
            self._inconsistency = None
        is_worn = self.tableau is not None and self.tableau.graph.is_worn()
        if is_worn or (self.model and not self._models.is_valid(self.model)):
            self.drop()
        if self._inconsistency is None and self._needs_mending:
            self._mend(budget)
        return self._inconsistency

    def build(self, budget: Budget) -> Tableau | Trace:
        """The complete graph, or why the ontology is inconsistent."""
        if (inconsistency := self.settle(budget)) is not None:
            return inconsistency
        if self.tableau is None:
            tableau = self._completer.start()
            if self._completer.complete(tableau, budget) is SearchOutcome.UNSATISFIABLE:
                self._inconsistency = self._completer.trace(tableau)
                return self._inconsistency
            recording = Recording(tableau, self._models)
            self.gap = recording.gap
            self.model = 0 if self.gap else recording.store_to_be_amended()
            self.tableau, self._in_graph = tableau, self._noticed
            self.is_outdated = self._has_lost_name = False
        return self.tableau

    def _mend(self, budget: Budget) -> None:
        tableau, rules = self.tableau, self._form.rules
        assert tableau is not None
        graph = tableau.graph
        first, since, level = graph.begin_extension()
        try:
            tableau.add_individuals(
                self._form.translator.individuals[self._in_graph : self._noticed]
            )
            for trigger, partner, head, row in self._broken:
                if not row or rules.head[row]:
                    graph.apply_rule(trigger, partner, head, rules.source[row])
            if self._new_names:
                graph.touch(graph.survivor(FIRST_NODE)[0])  # Or the search would apply no rule.
            outcome = self._completer.complete(tableau, budget, first, self._new_names)
        except BaseException:
            tableau.undo(level)
            raise
        if outcome is SearchOutcome.UNSATISFIABLE and self.is_current(
            trace := self._completer.trace(tableau)
        ):
            self._inconsistency = trace
            tableau.undo(level)
        elif (
            outcome is SearchOutcome.SATISFIABLE
            and not (change := Recording(tableau, self._models, first, since)).gap
        ):
            self._amend(change)
        else:
            self.drop()

    def _amend(self, change: Recording) -> None:
        models, is_lender_changed = self._models, change.supersedes_lender()
        change.amend(self.model)
        self.mended.update(change.nodes)
        self._broken, self._new_names, self._in_graph = [], set(), self._noticed
        if is_lender_changed:
            models.withdraw(self.model)
        changed = change.changed | self._completer.global_rules
        spoiled = [model for used in changed for model in self._extensions.pop(used, ())]
        spoiled += [model for node in change.older for model in self._changers.pop(node, ())]
        for model in spoiled:
            models.discard(model)
        if not models.is_valid(self.model):  # It had borrowed from one of them.
            self.drop()
