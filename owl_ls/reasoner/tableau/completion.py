"""Runs a tableau to its end, with keys and DL-safe rules, and reads the trace off a failure."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from owl_ls import model as owl
from owl_ls.reasoner.answers import Trace
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.normal.kinds import ATOM, NO_AXIOM
from owl_ls.reasoner.normal.normal_form import NormalForm
from owl_ls.reasoner.normal.translation import SOMEBODY
from owl_ls.reasoner.signs import complement
from owl_ls.reasoner.tableau.graph import FIRST_NODE
from owl_ls.reasoner.tableau.models import Models
from owl_ls.reasoner.tableau.states import GlobalRule, SearchOutcome
from owl_ls.reasoner.tableau.tableau import Tableau

if TYPE_CHECKING:
    from owl_ls.reasoner.normal.ground_rules import GroundRules

_NOTHING = (0, 0)
"""The steps and edges of an empty graph."""
_REPORTS = owl.ObjectProperty("urn:owl-ls:internal:reportsGap")


class GraphCompleter:
    def __init__(
        self, form: NormalForm, models: Models, named: Callable[[], Iterable[owl.NamedIndividual]]
    ) -> None:
        self._form, self._models, self._named_individuals = form, models, named
        self._ground: GroundRules | None = None
        """None until there is a key or a DL-safe rule."""
        self._is_prepared = False
        self.global_rules: set[GlobalRule] = set()
        """Those to which the latest search gave something new to read."""
        self._gapless = self._gaps_prepared = 0

    def note_change(self) -> None:
        self._is_prepared = False

    def prepare_ground_rules(self) -> tuple[set[int], set[int]]:
        """Adds the helper rules that they need. Gives the names that came, and that went."""
        if self._ground is None and self._form.grounded:
            from owl_ls.reasoner.normal.ground_rules import GroundRules

            self._ground, self._is_prepared = GroundRules(self._form), False
        if self._ground is None or self._is_prepared:
            return set(), set()
        self._is_prepared = True
        return self._ground.update(list(self._named_individuals()) if self._form.grounded else [])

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

    def complete(
        self, tableau: Tableau, budget: Budget, first: int = FIRST_NODE, names: Iterable[int] = ()
    ) -> SearchOutcome:
        """See `Tableau.search`. `names` are nominals that rules did not range over until now."""
        graph, decisions = tableau.graph, tableau.decisions
        start = seen = graph.size_before(graph.depth()) if first != FIRST_NODE else _NOTHING
        backjumps = decisions.earlier_backjumps = decisions.backjumps
        self.global_rules = set()

        def ground() -> bool:
            nonlocal seen, backjumps
            if tableau.concrete.committed:
                from owl_ls.reasoner.tableau.agreement import agreement_rule, committed_nodes

                committed = committed_nodes(tableau)
                if any(graph.label[node] > start[0] for node in committed):
                    self.global_rules.add(GlobalRule.AGREEMENT)
                if agreement_rule(tableau, self._form.translator, committed):
                    return True
            if self._ground is None or not self._ground.rules:
                return False
            from owl_ls.reasoner.tableau.named import Named

            if backjumps != decisions.backjumps:
                seen, backjumps = start, decisions.backjumps
            named = Named(graph, self._form.rules, self._ground.named)
            changed = named.changed(*seen, self._ground.read)
            if seen == start:
                changed.update(map(named.node, names))
            if not changed:
                return False
            from owl_ls.reasoner.tableau.grounding import Grounding

            self.global_rules.add(GlobalRule.GROUND_RULES)
            now = graph.steps, graph.edge_count
            grounding = Grounding(self._form, self._ground, tableau, named, budget)
            has_changed = grounding.apply(changed, is_first=seen == _NOTHING)
            if grounding.has_fired_all:
                seen = now
            return has_changed

        return tableau.search(first, ground, budget)

    def trace(self, tableau: Tableau) -> Trace:
        return self._form.rules.axioms_of(
            tableau.decisions.sources_behind(tableau.graph.clash, boundary=0)
        )
