"""What an ontology holds by default, kept up across edits."""

from collections.abc import Collection, Hashable, Iterator, Sequence
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.defaults.live_admission import LiveAdmission
from owl_ls.analysis.defaults.stated_rules import stated_rules
from owl_ls.defaults.admission import AxiomClash, StrictOntology
from owl_ls.defaults.rules import DefaultRule
from owl_ls.defaults.solution import all_types
from owl_ls.defaults.theory import Conclusion, Outcome, Solver
from owl_ls.explain.goals import Goal
from owl_ls.explain.justifications import Justifier
from owl_ls.explain.subsets import in_order
from owl_ls.model.vocabulary import LS_DEFAULT, LS_DEFAULT_RULE
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.reasoner.entailment import INTERNAL
from owl_ls.reasoner.reasoner import Inconsistent, Reasoner
from owl_ls.syntax.chunk import Chunk
from owl_ls.workspace import indexes


class _Admitted(NamedTuple):
    state: Hashable
    axioms: dict[owl.LogicalAxiom, None]
    retracted: dict[owl.LogicalAxiom, AxiomClash]


def has_defaults(analysis: Analysis) -> bool:
    in_use = analysis.closure.index(indexes.own_properties)
    return LS_DEFAULT in in_use or LS_DEFAULT_RULE in in_use


class Beliefs:
    """Get it with `analysis.service(Beliefs)`. The rules work on top of the admitted axioms."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._live = LiveAdmission(analysis)
        self._solver = Solver()
        self._edition = -1
        self._defaults: tuple[owl.LogicalAxiom, ...] = ()
        self._admitted = _Admitted(None, {}, {})
        self._outcome: tuple[Hashable, Outcome] = None, Outcome()
        self._shrunk: dict[AxiomClash, AxiomClash] = {}

    def defaults(self) -> tuple[owl.LogicalAxiom, ...]:
        """In the order of the text, without those that are also stated strictly."""
        closure = self._analysis.closure
        if self._edition != closure.edition:
            stated = dict.fromkeys(place.axiom for place in closure.defaults())
            self._defaults = tuple(
                axiom
                for axiom in stated
                if isinstance(axiom, owl.LogicalAxiom) and axiom not in closure.axioms
            )
            self._edition = closure.edition
        return self._defaults

    def rules(self) -> tuple[DefaultRule, ...]:
        return tuple([stated.rule for stated in stated_rules(self._analysis) if stated.rule])

    def state(self) -> Hashable:
        """It changes when anything does that a conclusion could rest on."""
        return self._analysis.revision, self.defaults(), self.rules()

    def retracted(self, budget: Budget) -> dict[owl.LogicalAxiom, AxiomClash]:
        return self._admit(budget).retracted

    def reason(self, clash: AxiomClash, budget: Budget) -> AxiomClash:
        """A retraction's clash, with only the axioms that it needs."""
        if clash not in self._shrunk:
            self._shrunk[clash] = clash.shrunk(budget)
        return self._shrunk[clash]

    def reasoner(self, budget: Budget) -> Reasoner:
        """Over the strict axioms and the default axioms that hold."""
        admitted = self._admit(budget).axioms
        return self._live.admission().supposing(admitted) if admitted else self._analysis.reasoner

    def outcome(self, budget: Budget) -> Outcome:
        """Of the rules."""
        if (state := self.state()) != self._outcome[0]:
            self._outcome = state, self._solve(self._solver, budget)
        return self._outcome[1]

    def conclusions(self, budget: Budget) -> Iterator[Conclusion]:
        """Every membership of a named class that holds in an extension, but not strictly."""
        outcome = self.outcome(budget)
        if outcome.has_extension and self._admit(budget).axioms:
            strict = all_types(self._analysis.reasoner, self.individuals(), budget)
            for individual, types in all_types(self.reasoner(budget), strict, budget).items():
                for named in types - strict[individual]:
                    yield Conclusion(individual, named, is_skeptical=True)
        yield from outcome.conclusions()

    def members(
        self, expressions: Sequence[owl.ClassExpression], budget: Budget
    ) -> Iterator[tuple[owl.ClassExpression, owl.NamedIndividual, bool]]:
        """Those that each has only through rules, and whether it has them in every extension."""
        asked = {owl.Class(f"{INTERNAL}asked{n}"): each for n, each in enumerate(expressions)}
        definitions = [owl.SubClassOf(expression, name) for name, expression in asked.items()]
        outcome = self._solve(Solver(), budget, *definitions) if asked else Outcome()
        for individual, named, is_skeptical in outcome.conclusions():
            if named in asked:
                yield asked[named], individual, is_skeptical

    def admitted(self, budget: Budget) -> Collection[owl.LogicalAxiom]:
        return self._admit(budget).axioms

    def support(self, axiom: owl.LogicalAxiom, budget: Budget) -> list[owl.LogicalAxiom]:
        """The default axioms in one justification of something that follows from them."""
        trace = self.reasoner(budget).prove(axiom, budget) or frozenset()
        needed = Justifier(Goal(axiom), budget).minimal(trace) or trace
        return in_order(needed & self._admit(budget).axioms.keys())

    def _solve(self, solver: Solver, budget: Budget, *definitions: owl.LogicalAxiom) -> Outcome:
        reasoner, rules = self.reasoner(budget), self.rules()
        individuals = self.individuals() if rules else ()
        return solver.solve(rules, individuals, reasoner, budget, definitions)

    def individuals(self) -> list[owl.NamedIndividual]:
        found = self._analysis.closure.index(_individuals_in).keys()
        return sorted(found, key=lambda individual: individual.iri)

    def _admit(self, budget: Budget) -> _Admitted:
        analysis, defaults = self._analysis, self.defaults()
        verdict = analysis.verdict(budget)
        if not verdict.consistent:
            raise Undecided(verdict.reason) if verdict.consistent is None else Inconsistent
        if (state := (analysis.revision, defaults)) != self._admitted.state:
            retracted = {}
            if defaults:
                before = StrictOntology(analysis.reasoner, verdict)
                retracted = self._live.admission().settle(defaults, before, budget)
            else:
                self._live.release()
            admitted = dict.fromkeys(axiom for axiom in defaults if axiom not in retracted)
            self._admitted = _Admitted(state, admitted, retracted)
            self._shrunk = {c: self._shrunk[c] for c in retracted.values() if c in self._shrunk}
        return self._admitted


def _individuals_in(chunk: Chunk) -> list[owl.NamedIndividual]:
    return [name for name in indexes.names_used(chunk) if isinstance(name, owl.NamedIndividual)]
