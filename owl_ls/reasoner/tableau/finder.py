"""Finds a model for a concept, by extending that of the individuals and undoing it afterwards."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.reasoner.answers import Trace
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.reasoner.normal.normal_form import NormalForm
from owl_ls.reasoner.tableau.completion import GraphCompleter
from owl_ls.reasoner.tableau.graph import CompletionGraph
from owl_ls.reasoner.tableau.individuals import Individuals
from owl_ls.reasoner.tableau.models import Models
from owl_ls.reasoner.tableau.recording import Recording
from owl_ls.reasoner.tableau.states import SearchOutcome
from owl_ls.reasoner.tableau.tableau import Tableau


class FoundModel(NamedTuple):
    """It may be read only inside the `with` block that gave it."""

    tableau: Tableau
    root: int


class ModelFinder:
    def __init__(
        self,
        form: NormalForm,
        is_current: Callable[[Trace], bool],
        named: Callable[[], Iterable[owl.NamedIndividual]],
    ) -> None:
        self._form = form
        self.models = Models(form.concepts)
        self._completer = GraphCompleter(form, self.models, named)
        self.individuals = Individuals(form, self.models, self._completer, is_current)

    @property
    def has_models(self) -> bool:
        return self.individuals.tableau is not None or self.models.labels.owners > 0

    def note_change(self) -> None:
        """To be called when any axiom comes or goes."""
        self._completer.note_change()
        if self.individuals.gap:
            self.individuals.drop()

    def prepare(self) -> None:
        """To be called before new rules are applied, as it may add some."""
        came, went = self._completer.prepare_ground_rules()
        if self._completer.prepare_gaps():
            self.individuals.drop()
        self.individuals.notice(came, went)

    def refresh(self) -> None:
        """To be called before facts are read off a graph as entailed."""
        if self.individuals.is_outdated:
            self.individuals.drop()

    def inconsistency(self, budget: Budget) -> Trace | None:
        known = self.individuals.settle(budget)
        if known is not None or self.is_witnessed(self._form.translator.individuals[0]):
            return known
        outcome = self.individuals.build(budget)
        if not isinstance(outcome, Tableau):
            return outcome
        self._refuse_gap(self.individuals.gap)
        return None

    def is_witnessed(self, concept: int) -> bool:
        """Whether a stored model has a member of it. The individuals must be settled."""
        return bool(self.models.labels.newest_with(concept))

    @contextmanager
    def search(
        self, concept: int, budget: Budget, keep: bool = True
    ) -> Iterator[FoundModel | Trace]:
        """A model in which something is in `concept`, or else why there is none."""
        individuals = self.individuals
        tableau = individuals.build(budget)
        if not isinstance(tableau, Tableau):
            yield tableau
            return
        first, since, level = tableau.graph.begin_extension()
        try:
            root = tableau.add_root(concept)
            outcome = self._completer.complete(tableau, budget, first)
            if outcome is SearchOutcome.UNSATISFIABLE:
                if individuals.is_current(trace := self._completer.trace(tableau)):
                    yield trace
                    return
                individuals.drop()
            elif outcome is SearchOutcome.SATISFIABLE:
                recording = Recording(tableau, self.models, first, since)
                if not (recording.gap and individuals.is_outdated):
                    self._refuse_gap(recording.gap or individuals.gap)
                    if keep:
                        individuals.store_extension(recording)
                    yield FoundModel(tableau, root)
                    return
        finally:
            tableau.undo(level)
        yield self._search_afresh(concept, budget, keep)

    def _search_afresh(self, concept: int, budget: Budget, keep: bool) -> FoundModel | Trace:
        """Makes the choices for the individuals and for the concept together."""
        tableau = self._completer.start()
        root = tableau.add_root(concept)
        if self._completer.complete(tableau, budget) is SearchOutcome.UNSATISFIABLE:
            return self._completer.trace(tableau)
        recording = Recording(tableau, self.models)
        self._refuse_gap(recording.gap)
        if keep:
            recording.store(older=0)
        return FoundModel(tableau, root)

    def model_preferring(self, pairs: Iterable[tuple[int, int]], budget: Budget) -> CompletionGraph:
        """A model of a consistent ontology that puts each individual in a concept where it can."""
        tableau = self._completer.start()
        for nominal, concept in pairs:
            tableau.prefer(nominal, concept)
        outcome = self._completer.complete(tableau, budget)
        assert outcome is SearchOutcome.SATISFIABLE
        self._refuse_gap(Recording(tableau, self.models).gap)
        return tableau.graph

    def _refuse_gap(self, gap: int) -> None:
        if gap:
            raise Undecided(str(self._form.concepts.meaning(gap)))
