"""Runs a tableau to its end, with keys and DL-safe rules, and reads the trace off a failure."""

from collections.abc import Callable, Iterable

from owl_ls import model as owl
from owl_ls.reasoner.answers import Trace
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.normal.ground_rules import GroundRule, prepare
from owl_ls.reasoner.normal.kinds import ATOM, NO_AXIOM
from owl_ls.reasoner.normal.normal_form import NormalForm
from owl_ls.reasoner.normal.translation import SOMEBODY
from owl_ls.reasoner.signs import complement
from owl_ls.reasoner.tableau.graph import FIRST_NODE
from owl_ls.reasoner.tableau.models import Models
from owl_ls.reasoner.tableau.states import Outcome
from owl_ls.reasoner.tableau.tableau import Tableau

_REPORTS = owl.ObjectProperty("urn:owl-ls:internal:reportsGap")


class Completer:
    def __init__(
        self, form: NormalForm, models: Models, named: Callable[[], Iterable[owl.NamedIndividual]]
    ) -> None:
        self._form, self._models, self._named_individuals = form, models, named
        self._named: list[int] = []
        self._rules: list[GroundRule] | None = None
        self._gapless = self._gaps_prepared = 0

    def forget_ground_rules(self) -> None:
        self._rules = None

    def prepare_ground_rules(self) -> None:
        """Adds the helper rules that keys and DL-safe rules need."""
        form = self._form
        if self._rules is None:
            names = self._named_individuals() if form.grounded else ()
            self._named = [form.translator.nominal(name) for name in names]
            self._rules = [prepare(form, axiom, self._named) for axiom in form.grounded]

    def prepare_gaps(self) -> bool:
        """Has searches look for a model without gaps first. True if they did not do so before.

            gap ⊑ ∃reports.({somebody} ⊓ ¬Gapless)

        Each search first assumes that somebody is Gapless, and takes that back last of all.
        """
        concepts, translator = self._form.concepts, self._form.translator
        if self._gaps_prepared == len(concepts.gaps):
            return False
        is_first = not self._gapless
        self._gapless = self._gapless or concepts.atom(ATOM, None)
        spoiled = concepts.conjunction([translator.nominal(SOMEBODY), complement(self._gapless)])
        report = concepts.some(translator.role(_REPORTS), spoiled)
        for gap in concepts.gaps[self._gaps_prepared :]:
            self._form.rules.add(gap, report, NO_AXIOM)
        self._gaps_prepared = len(concepts.gaps)
        return is_first

    def start(self) -> Tableau:
        """A new tableau with a node for each individual."""
        tableau = Tableau(self._form.rules, self._models)
        tableau.add_individuals(self._form.translator.individuals)
        if self._gapless:
            tableau.prefer(self._form.translator.nominal(SOMEBODY), self._gapless)
        return tableau

    def complete(self, tableau: Tableau, budget: Budget, first: int = FIRST_NODE) -> Outcome:
        """See `Tableau.search`."""

        def ground() -> bool:
            if tableau.concrete.committed:
                from owl_ls.reasoner.tableau.agreement import make_agree

                if make_agree(tableau, self._form.translator):
                    return True
            if not self._rules:
                return False
            from owl_ls.reasoner.tableau.grounding import Grounding

            return Grounding(self._form, tableau, self._named, budget).apply(self._rules)

        return tableau.search(first, ground, budget)

    def trace(self, tableau: Tableau) -> Trace:
        return self._form.rules.axioms_of(tableau.decisions.sources_behind(tableau.graph.clash, 0))
