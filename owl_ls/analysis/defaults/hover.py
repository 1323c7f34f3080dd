"""What holds of a name by default: with the axiom or rule that gave it, and the rules blocked."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.cursor import Cursor
from owl_ls.analysis.defaults.beliefs import Beliefs, has_defaults
from owl_ls.analysis.defaults.stated_rules import stated_rules
from owl_ls.analysis.defaults.values import DefaultValue, values_from_axioms
from owl_ls.analysis.prose import Items, Line, Prose, Run, code, link_to, paragraph, strong
from owl_ls.defaults.rules import DefaultRule
from owl_ls.reasoner.budget import Budget

_MOST_LINES = 20


def hover(analysis: Analysis, cursor: Cursor, budget: Budget) -> Prose:
    if not has_defaults(analysis):
        return ()
    lines: Iterable[Line] = ()
    if isinstance(cursor.entity, owl.NamedIndividual):
        lines = Grounds(analysis, budget).of_individual(cursor.entity)
    elif isinstance(cursor.entity, owl.Class):
        lines = Grounds(analysis, budget).of_class(cursor.entity)
    shown = list(islice(lines, _MOST_LINES + 1))
    if len(shown) > _MOST_LINES:
        shown[-1] = ("and more: see ", code("owl-ls defaults"))
    return [paragraph(strong("Defaults")), Items(shown)] if shown else ()


class Grounds:
    """Puts what holds by default into lines, for the text as it stands."""

    def __init__(self, analysis: Analysis, budget: Budget) -> None:
        self._analysis, self._budget = analysis, budget
        self._beliefs = analysis.service(Beliefs)
        self._stated = {stated.rule: stated for stated in reversed(stated_rules(analysis))}
        self._cited: dict[DefaultRule, Line] = {}

    def of_class(self, named: owl.Class) -> Iterator[Line]:
        for parent in self._gained(named):
            yield self._from_axioms(parent, owl.SubClassOf(named, parent), "A subclass of ")

    def of_individual(self, individual: owl.NamedIndividual) -> Iterator[Line]:
        outcome = self._beliefs.outcome(self._budget)
        if not outcome.has_extension:
            return
        for named in self._gained(owl.ObjectOneOf((individual,))):
            yield self._from_axioms(named, owl.ClassAssertion(named, individual))
        for value in self._values.get(individual, ()):
            yield self._from_axioms(value.restriction, value.fact())
        gains, blocked = outcome.account(individual, self._budget)
        for expression, is_skeptical, sources in gains:
            how = " by default, from " if is_skeptical else " in some extensions, from "
            cited = [_joined(map(self._cite, rules)) for rules in sources]
            yield self._code(expression), how, *_joined(cited, " or from ")
        for rule, denial, by, is_always in blocked:
            where = "" if is_always else " in some extensions"
            source = (", from ", *_joined(map(self._cite, by))) if by else ()
            yield *self._cite(rule), f" is blocked{where} by ", self._code(denial), *source

    @cached_property
    def _values(self) -> dict[owl.NamedIndividual, list[DefaultValue]]:
        found: dict[owl.NamedIndividual, list[DefaultValue]] = {}
        for value in values_from_axioms(self._analysis, self._budget):
            found.setdefault(value.individual, []).append(value)
        return found

    def _gained(self, expression: owl.ClassExpression) -> list[owl.Class]:
        """The classes that include it only through default axioms."""
        strict, budget = self._analysis.reasoner, self._budget
        reasoner = self._beliefs.reasoner(budget)
        if reasoner is strict or strict.refute(expression, budget) is not None:
            return []
        gained = reasoner.superclasses(expression, budget) - strict.superclasses(expression, budget)
        return sorted(gained, key=lambda named: named.iri)

    def _from_axioms(self, named: owl.Term, fact: owl.LogicalAxiom, opening: str = "") -> Line:
        cited = [
            (self._code(axiom), " ", link_to(place.location, self._analysis.source.file))
            for axiom in self._beliefs.support(fact, self._budget)
            for place in self._analysis.closure.places(axiom)[:1]
        ]
        return opening, self._code(named), " by default, from ", *_joined(cited)

    def _cite(self, rule: DefaultRule) -> Line:
        if rule not in self._cited:
            stated = self._stated[rule]
            link = link_to(stated.mark.location, self._analysis.source.file)
            self._cited[rule] = code(f'"{" ".join(stated.text.split())}"'), " ", link
        return self._cited[rule]

    def _code(self, term: owl.Term) -> Run:
        return code(self._analysis.names.show(term))


def _joined(citations: Iterable[Line], word: str = " and ") -> Line:
    return [piece for citation in citations for piece in (word, *citation)][1:]
