"""The ways in which the body of a key or a DL-safe rule holds in a complete graph.

What is not in a complete graph is false in its model, so a body needs no case split. Two things
are left open by a graph and are decided when a rule asks: which value a value node has, and
whether two individuals are the same.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from owl_ls import model as owl
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.reasoner.datatypes.builtins import evaluate
from owl_ls.reasoner.datatypes.solver import value_set
from owl_ls.reasoner.datatypes.values import literal_of, value_of
from owl_ls.reasoner.normal.definitions import Expansion
from owl_ls.reasoner.normal.ground_rules import GroundRules, PreparedRule, arguments_of
from owl_ls.reasoner.normal.kinds import NO_AXIOM, NO_PREMISE
from owl_ls.reasoner.normal.normal_form import NormalForm
from owl_ls.reasoner.signs import complement, inverse
from owl_ls.reasoner.tableau.graph import Evidence
from owl_ls.reasoner.tableau.guessing import guess
from owl_ls.reasoner.tableau.named import Named
from owl_ls.reasoner.tableau.tableau import Tableau

Binding = dict[owl.Term, Any]
"""Each argument to a node, or to a data value."""

_MOST_GUESSES = 40


class BodyMatch(NamedTuple):
    binding: Binding
    evidence: Evidence
    undistinguished: tuple[int, int] | None = None
    """Two nodes that must differ, but are not known to."""


class Guessed(Exception):
    """The graph has changed, and must be completed again before rules are matched."""


class _AtomRows:
    """The rows of one atom, by the values of some arguments. It is filled as it is asked."""

    def __init__(self) -> None:
        self.rows: dict[tuple[Any, ...], list[BodyMatch]] = {}
        self.asked: set[tuple[Any, ...]] = set()
        self.subjects: set[int] = set()
        self.is_whole = False


class Matching:
    """It is good until the graph changes."""

    def __init__(
        self, form: NormalForm, ground: GroundRules, tableau: Tableau, named: Named, budget: Budget
    ) -> None:
        self._form, self._ground, self._tableau, self._budget = form, ground, tableau, budget
        self._graph, self._named = tableau.graph, named
        self._tables: dict[tuple[Any, ...], _AtomRows] = {}

    def matches(self, rule: PreparedRule, changed: list[int] | None) -> list[BodyMatch]:
        """All, or those in which one of some nodes takes part. A match may come twice."""
        given = self._constants(rule)
        if changed is None or any(node in changed for node in given.binding.values()):
            return self._join(rule, rule.joins[None], [given])
        found = []
        for start, atoms in rule.joins.items():
            if isinstance(start, owl.Variable):
                seeds = [
                    BodyMatch(given.binding | {start: node}, given.evidence) for node in changed
                ]
                found += self._join(rule, atoms, seeds)
        return found

    def _join(
        self, rule: PreparedRule, atoms: tuple[owl.Atom, ...], matches: list[BodyMatch]
    ) -> list[BodyMatch]:
        postponed: list[owl.Atom] = []
        for atom in atoms:
            if not matches:
                break
            if isinstance(atom, owl.BuiltInAtom | owl.DataRangeAtom):
                postponed.append(atom)
            else:
                matches = self._extend(rule, atom, matches)
            for test in list(postponed):
                if matches and (tested := self._test_all(test, matches)) is not None:
                    matches = tested
                    postponed.remove(test)
        while matches and postponed:
            ready = [(t, m) for t in postponed if (m := self._test_all(t, matches)) is not None]
            if not ready:
                raise Undecided("a rule tests a data value that no property gives it")
            test, matches = ready[0]
            postponed.remove(test)
        return matches

    def _constants(self, rule: PreparedRule) -> BodyMatch:
        binding: Binding = {}
        evidence = []
        for atom in rule.body + rule.head:
            for argument in arguments_of(atom):
                if isinstance(argument, owl.Literal):
                    binding[argument] = value_of(argument)
                elif isinstance(argument, owl.Individual):
                    fact = self._graph.holder(self._form.translator.nominal(argument))
                    binding[argument] = self._graph.node[fact]
                    evidence.append((fact, NO_AXIOM))
        return BodyMatch(binding, evidence)

    def _extend(
        self, rule: PreparedRule, atom: owl.Atom, matches: list[BodyMatch]
    ) -> list[BodyMatch]:
        arguments = arguments_of(atom)
        bound = tuple(dict.fromkeys(each for each in arguments if each in matches[0].binding))
        # How a value is read depends on the rule. Other atoms are alike in all.
        name = rule.source if isinstance(atom, owl.DataPropertyAtom) else 0, atom, bound
        table = self._tables.setdefault(name, _AtomRows())
        longer = []
        for binding, evidence, doubt in matches:
            values = tuple([binding[argument] for argument in bound])
            if values not in table.asked:
                table.asked.add(values)
                self._fill(table, rule, atom, dict(zip(bound, values, strict=True)))
            if rows := table.rows.get(values):
                self._budget.check()
                for more, why, further_doubt in rows:
                    longer.append(BodyMatch(binding | more, evidence + why, doubt or further_doubt))
        return longer

    def _fill(self, table: _AtomRows, rule: PreparedRule, atom: owl.Atom, given: Binding) -> None:
        subject, *others = [given.get(argument) for argument in arguments_of(atom)]
        target = others[0] if isinstance(atom, owl.ObjectPropertyAtom) else None
        if table.is_whole:
            return
        table.is_whole = not subject and not target
        for node in [subject] if subject else self._subjects(rule, atom, target):
            if node not in table.subjects and self._named.name(node):
                self._budget.check()
                table.subjects.add(node)
                for row in self._rows(node, rule, atom):
                    values = tuple([row.binding[argument] for argument in given])
                    table.rows.setdefault(values, []).append(row)

    def _subjects(self, rule: PreparedRule, atom: owl.Atom, target: int | None) -> list[int]:
        """The nodes that the first argument of an atom may be."""
        named = self._named
        if isinstance(atom, owl.ClassAtom):
            return named.members(rule.detectors[atom])
        if target is None:
            return named.everyone()
        assert isinstance(atom, owl.ObjectPropertyAtom)
        role = self._form.translator.role(atom.property)
        if role not in self._ground.link_detectors:
            return list(named.along(target, inverse(role)))
        link_detectors = [
            self._ground.link_detector(role, nominal) for nominal in named.nominals_of(target)
        ]
        return [node for link_detector in link_detectors for node in named.members(link_detector)]

    def _rows(self, node: int, rule: PreparedRule, atom: owl.Atom) -> Iterator[BodyMatch]:
        """Every way in which an atom holds of a node."""
        arguments, name = arguments_of(atom), self._named.name
        for values, evidence, doubt in self._facts(node, rule, atom):
            if len(values) == 1 or arguments[0] is not arguments[1] or values[0] == values[1]:
                names = [(name(each), NO_AXIOM) for each in values if type(each) is int]
                yield BodyMatch(dict(zip(arguments, values, strict=True)), names + evidence, doubt)

    def _facts(
        self, node: int, rule: PreparedRule, atom: owl.Atom
    ) -> Iterator[tuple[tuple[Any, ...], Evidence, tuple[int, int] | None]]:
        graph = self._graph
        if isinstance(atom, owl.ClassAtom):
            if fact := graph.find(node, rule.detectors[atom]):
                yield (node,), [(fact, NO_AXIOM)], None
        elif isinstance(atom, owl.ObjectPropertyAtom):
            for other, evidence in self.neighbours(node, atom).items():
                yield (node, other), evidence, None
        elif isinstance(atom, owl.DataPropertyAtom):
            for end, evidence in self.neighbours(node, atom).items():
                if atom.target in rule.unused:
                    yield (node, None), evidence, None
                elif (value := self._value(end, rule)) is not None:
                    ranges = self._tableau.concrete.evidence(end)
                    yield (node, value), [*evidence, (ranges, NO_AXIOM)], None
        elif isinstance(atom, owl.SameIndividualAtom):
            yield (node, node), [], None
        else:
            for other in self._named.everyone():
                if reason := other != node and graph.inequality(node, other):
                    yield (node, other), [(reason, NO_AXIOM)], None
                elif other != node:
                    yield (node, other), [], (node, other)

    def neighbours(
        self, node: int, atom: owl.ObjectPropertyAtom | owl.DataPropertyAtom
    ) -> dict[int, Evidence]:
        role = self._form.translator.role(atom.property)
        if (link_detectors := self._ground.link_detectors.get(role)) is not None:
            return self._named.detected(node, link_detectors)
        return self._named.along(node, role)

    def plenty(self, node: int) -> int:
        """A value node with so many values can differ from every other."""
        return self._graph.nodes + self._graph.weight(node) + _MOST_GUESSES

    def _value(self, node: int, rule: PreparedRule) -> Any:
        """The one value of a value node. If it may have several, one is tried."""
        graph, values = self._graph, self._tableau.concrete.values(node)
        plenty = self.plenty(node)
        size = values.size(plenty)
        if rule.is_key and size == plenty:
            return None
        if graph.origin[node]:
            self._tableau.counting.split(node)
            raise Guessed
        if size == 1 and (only := values.values(1)):
            return only[0]
        value = guess(values, [*rule.body, *self._tableau.concrete.ranges(node)])
        if value is None or (size > _MOST_GUESSES and graph.size[node] > _MOST_GUESSES):
            raise Undecided("a rule depends on a data value that the ontology leaves open")
        exactly = self._form.translator.literal(literal_of(value))
        if graph.find(node, exactly) or graph.find(node, complement(exactly)):
            raise Undecided("a rule depends on a value of a datatype outside OWL 2's map")
        self._tableau.decisions.assume_concept(node, exactly)
        raise Guessed

    def _test_all(self, atom: owl.Atom, matches: list[BodyMatch]) -> list[BodyMatch] | None:
        """None if the atom needs more of its arguments bound."""
        passed = []
        for match in matches:
            self._budget.check()
            solutions = self.solve(atom, match.binding)
            if solutions is None:
                return None
            evidence = match.evidence + self.definitions(atom)
            passed += [
                BodyMatch(match.binding | more, evidence, match.undistinguished)
                for more in solutions
            ]
        return passed

    def solve(self, atom: owl.Atom, binding: Binding) -> list[Binding] | None:
        arguments = arguments_of(atom)
        values = [binding.get(argument) for argument in arguments]
        if isinstance(atom, owl.BuiltInAtom):
            rows = evaluate(atom.iri, values)
            return (
                None if rows is None else [dict(zip(arguments, row, strict=True)) for row in rows]
            )
        assert isinstance(atom, owl.DataRangeAtom)
        if values[0] is None:
            return None
        outside = value_set([owl.DataComplementOf(self._expansion(atom).range)])
        return [] if values[0] in outside else [{}]

    def _expansion(self, atom: owl.DataRangeAtom) -> Expansion:
        return self._form.definitions.expand(atom.range)

    def definitions(self, atom: owl.Atom) -> Evidence:
        if not isinstance(atom, owl.DataRangeAtom):
            return []
        return [(NO_PREMISE, self._form.rules.shared_source(self._expansion(atom).support))]
