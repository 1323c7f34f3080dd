"""DL-safe rules and keys, applied to the named individuals of a complete graph.

    every atom of the body is a fact of the graph  ⟹  the head

What is not in a complete graph is false in its model, so a body needs no case split. Two things
are left open by a graph and are decided when a rule asks: which value a value node has, and
whether two individuals are the same.
"""

from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager
from itertools import product
from typing import Any, NamedTuple

from owl_ls import model as owl
from owl_ls.reasoner.budget import Budget, Undecided, blaming
from owl_ls.reasoner.datatypes.builtins import evaluate
from owl_ls.reasoner.datatypes.solver import ValueSet, value_set
from owl_ls.reasoner.datatypes.values import Value, literal_of, value_of
from owl_ls.reasoner.normal.definitions import Expansion
from owl_ls.reasoner.normal.ground_rules import GroundRule, arguments_of
from owl_ls.reasoner.normal.kinds import NO_AXIOM
from owl_ls.reasoner.normal.normal_form import NormalForm
from owl_ls.reasoner.signs import complement
from owl_ls.reasoner.tableau.guessing import guess
from owl_ls.reasoner.tableau.keys import Keyed, Part, open_values
from owl_ls.reasoner.tableau.pigeonhole import Differences
from owl_ls.reasoner.tableau.tableau import Tableau

Evidence = tuple[tuple[int, int], ...]
"""Steps, each with a source."""
Binding = dict[owl.Term, Any]
"""Each argument to a node, or to a data value."""

_MOST_GUESSES = 40


class Match(NamedTuple):
    binding: Binding
    evidence: Evidence
    undistinguished: tuple[int, int] | None = None
    """Two nodes that must differ, but are not known to."""


class _Guessed(Exception):
    """The graph has changed, and must be completed again before rules are matched."""


class Grounding:
    """One round of matching and firing."""

    def __init__(
        self, form: NormalForm, tableau: Tableau, named: Iterable[int], budget: Budget
    ) -> None:
        self._form, self._tableau, self._budget = form, tableau, budget
        self._graph = tableau.graph
        self._names: dict[int, int] = {}
        """For each named node, a fact that names it."""
        self._tables: dict[tuple[Any, ...], dict[tuple[Any, ...], list[Match]]] = {}
        self._listed: dict[ValueSet, tuple[Value, ...]] = {}
        for nominal in named:
            fact = self._graph.holder(nominal)
            known = self._names.setdefault(self._graph.node[fact], fact)
            self._names[self._graph.node[fact]] = min(known, fact)

    def apply(self, rules: list[GroundRule]) -> bool:
        """True if the graph has changed."""
        graph = self._graph
        if any(rule.is_key and self._choose_key_values(rule) for rule in rules):
            return True
        matches: list[tuple[GroundRule, Match]] = []
        try:
            for rule in rules:
                with self._blaming(rule):
                    matches += [(rule, match) for match in self._matches(rule)]
        except _Guessed:
            return True
        changed, doubt = False, None
        for rule, match in matches:
            nodes = [node for node in match.binding.values() if type(node) is int]
            if graph.clash or any(graph.merged[node] for node in nodes):
                continue
            for atom in rule.head:
                with self._blaming(rule):
                    if self._holds(atom, match.binding):
                        continue
                if match.undistinguished:
                    doubt = match.undistinguished
                else:
                    self._conclude(atom, match.binding, self._reason(match.evidence, rule.source))
                    changed = True
                    if isinstance(atom, owl.SameIndividualAtom):
                        break
        if doubt and not changed:
            self._tableau.decisions.assume_different(*doubt)
        return changed or doubt is not None

    def _reason(self, evidence: Evidence, source: int) -> int:
        return self._graph.join_all([(0, source), *evidence])

    def _blaming(self, rule: GroundRule) -> AbstractContextManager[None]:
        return blaming(self._form.rules.sources[rule.source].__contains__)

    # Keys

    def _choose_key_values(self, rule: GroundRule) -> bool:
        """True if a key's members had values left open."""
        graph, members = self._graph, []
        membership = next(atom for atom in rule.body if isinstance(atom, owl.ClassAtom))
        links = [a for a in rule.body if a is not membership and a.args[1] is membership.args[1]]
        if not any(isinstance(atom, owl.DataPropertyAtom) for atom in links):
            return False
        for node, name in self._names.items():
            if fact := graph.find(node, rule.detectors[membership]):
                why = [(name, NO_AXIOM), (fact, rule.source)]
                parts = [list(self._key_parts(node, rule, atom)) for atom in links]
                members += [Keyed(node, each, why) for each in product(*parts)]
        if not any(len(part.choices) > 1 for member in members for part in member.parts):
            return False
        differences = Differences(graph, self._form.rules, graph.depth())
        for node, value in open_values(members, differences, self._budget).items():
            assert isinstance(value, Value)
            self._tableau.suggest(node, self._form.translator.literal(literal_of(value)))
        return True

    def _key_parts(self, node: int, rule: GroundRule, atom: owl.Atom) -> Iterator[Part]:
        graph, concrete = self._graph, self._tableau.concrete
        if isinstance(atom, owl.ObjectPropertyAtom):
            for other, evidence in self._neighbours(node, rule, atom):
                yield Part(other, (other,), [*evidence, (self._names[other], NO_AXIOM)])
            return
        assert isinstance(atom, owl.DataPropertyAtom)
        for end, evidence in self._along(node, self._form.translator.role(atom.property)):
            values, plenty = concrete.values(end), self._plenty(end)
            if values.is_exact and not graph.origin[end] and values.size(plenty) < plenty:
                if values not in self._listed:
                    self._listed[values] = tuple(values.values(plenty))
                yield Part(
                    end, self._listed[values], [*evidence, (concrete.evidence(end), NO_AXIOM)]
                )

    def _plenty(self, node: int) -> int:
        """A value node with so many values can differ from every other."""
        return self._graph.nodes + self._graph.weight(node) + _MOST_GUESSES

    # Bodies

    def _matches(self, rule: GroundRule) -> list[Match]:
        matches = [self._constants(rule)]
        postponed: list[owl.Atom] = []
        for atom in rule.body:
            if isinstance(atom, owl.BuiltInAtom | owl.DataRangeAtom):
                postponed.append(atom)
            else:
                matches = [
                    longer for match in matches for longer in self._extend(rule, atom, match)
                ]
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

    def _constants(self, rule: GroundRule) -> Match:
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
        return Match(binding, tuple(evidence))

    def _extend(self, rule: GroundRule, atom: owl.Atom, match: Match) -> Iterator[Match]:
        self._budget.check()
        bound = tuple(argument for argument in arguments_of(atom) if argument in match.binding)
        table = self._tables.get((rule.source, atom, bound))
        if table is None:
            table = self._tables[rule.source, atom, bound] = {}
            for row in self._rows(rule, atom):
                table.setdefault(tuple(row.binding[argument] for argument in bound), []).append(row)
        for row in table.get(tuple(match.binding[argument] for argument in bound), ()):
            doubt = match.undistinguished or row.undistinguished
            yield Match(match.binding | row.binding, match.evidence + row.evidence, doubt)

    def _rows(self, rule: GroundRule, atom: owl.Atom) -> Iterator[Match]:
        """Every way in which one atom holds."""
        arguments = arguments_of(atom)
        for node, name in self._names.items():
            for values, evidence, doubt in self._rows_from(node, rule, atom):
                binding = dict(zip(arguments, values, strict=True))
                if all(
                    binding[argument] == value
                    for argument, value in zip(arguments, values, strict=True)
                ):
                    names = [
                        (self._names[other], NO_AXIOM) for other in values[1:] if type(other) is int
                    ]
                    yield Match(binding, ((name, NO_AXIOM), *names, *evidence), doubt)

    def _rows_from(
        self, node: int, rule: GroundRule, atom: owl.Atom
    ) -> Iterator[tuple[tuple[Any, ...], Evidence, tuple[int, int] | None]]:
        graph = self._graph
        if isinstance(atom, owl.ClassAtom):
            if fact := graph.find(node, rule.detectors[atom]):
                yield (node,), ((fact, NO_AXIOM),), None
        elif isinstance(atom, owl.SameIndividualAtom):
            yield (node, node), (), None
        elif isinstance(atom, owl.DifferentIndividualsAtom):
            for other in self._names.keys() - {node}:
                if tag := graph.shared_tag(node, other):
                    twin = graph.find(other, graph.concept[tag])
                    yield (node, other), ((tag, NO_AXIOM), (twin, NO_AXIOM)), None
                else:
                    yield (node, other), (), (node, other)
        elif isinstance(atom, owl.ObjectPropertyAtom):
            for other, evidence in self._neighbours(node, rule, atom):
                yield (node, other), evidence, None
        elif isinstance(atom, owl.DataPropertyAtom):
            for end, evidence in self._along(node, self._form.translator.role(atom.property)):
                if atom.target in rule.unused:
                    yield (node, None), evidence, None
                elif (value := self._value(end, rule)) is not None:
                    yield (
                        (node, value),
                        (*evidence, (self._tableau.concrete.evidence(end), NO_AXIOM)),
                        None,
                    )

    def _along(self, node: int, role: int) -> Iterator[tuple[int, Evidence]]:
        graph = self._graph
        for edge in graph.edges_of(node):
            if source := self._form.rules.inclusion(graph.role[edge], role):
                yield graph.end[edge], ((graph.edge_reason[edge], source),)

    def _neighbours(
        self, node: int, rule: GroundRule, atom: owl.ObjectPropertyAtom
    ) -> Iterator[tuple[int, Evidence]]:
        if (beacons := rule.beacons.get(atom)) is None:
            along = self._along(node, self._form.translator.role(atom.property))
            yield from {end: why for end, why in along if end in self._names}.items()
            return
        graph = self._graph
        for fact in graph.facts_of(node):
            if nominal := beacons.get(graph.concept[fact]):
                holder = graph.holder(nominal)
                yield graph.node[holder], ((fact, NO_AXIOM), (holder, NO_AXIOM))

    def _value(self, node: int, rule: GroundRule) -> Any:
        """The one value of a value node. If it may have several, one is tried."""
        graph, values = self._graph, self._tableau.concrete.values(node)
        plenty = self._plenty(node)
        size = values.size(plenty)
        if rule.is_key and size == plenty:
            return None
        if graph.origin[node]:
            self._tableau.counting.split(node)
            raise _Guessed
        if size == 1 and (only := values.values(1)):
            return only[0]
        value = guess(values, [*rule.body, *self._tableau.concrete.ranges(node)])
        if value is None or (size > _MOST_GUESSES and graph.size[node] > _MOST_GUESSES):
            raise Undecided("a rule depends on a data value that the ontology leaves open")
        exactly = self._form.translator.literal(literal_of(value))
        if graph.find(node, exactly) or graph.find(node, complement(exactly)):
            raise Undecided("a rule depends on a value of a datatype outside OWL 2's map")
        self._tableau.decisions.assume_concept(node, exactly)
        raise _Guessed

    def _test_all(self, atom: owl.Atom, matches: list[Match]) -> list[Match] | None:
        """None if the atom needs more of its arguments bound."""
        passed = []
        for match in matches:
            self._budget.check()
            solutions = self._solve(atom, match.binding)
            if solutions is None:
                return None
            evidence = match.evidence + self._definitions(atom)
            passed += [
                Match(match.binding | more, evidence, match.undistinguished) for more in solutions
            ]
        return passed

    def _solve(self, atom: owl.Atom, binding: Binding) -> list[Binding] | None:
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

    def _definitions(self, atom: owl.Atom) -> Evidence:
        if not isinstance(atom, owl.DataRangeAtom):
            return ()
        return ((0, self._form.rules.shared_source(self._expansion(atom).support)),)

    # Heads

    def _concept_of(self, atom: owl.ClassAtom | owl.DataPropertyAtom, binding: Binding) -> int:
        translator = self._form.translator
        if isinstance(atom, owl.ClassAtom):
            return translator.concept(atom.expression)
        return translator.concept(owl.DataHasValue(atom.property, literal_of(binding[atom.target])))

    def _holds(self, atom: owl.Atom, binding: Binding) -> bool:
        graph = self._graph
        if any(argument not in binding for argument in arguments_of(atom)):
            raise Undecided(
                "a rule concludes something of a data value that its body does not give"
            )
        first, *others = [binding[argument] for argument in arguments_of(atom)]
        if isinstance(atom, owl.ClassAtom | owl.DataPropertyAtom):
            return bool(graph.find(first, self._concept_of(atom, binding)))
        if isinstance(atom, owl.ObjectPropertyAtom):
            role = self._form.translator.role(atom.property)
            return self._tableau.counting.is_neighbour(first, others[0], role)
        if isinstance(atom, owl.SameIndividualAtom):
            return bool(first == others[0])
        if isinstance(atom, owl.DifferentIndividualsAtom):
            return first != others[0] and bool(graph.shared_tag(first, others[0]))
        return bool(self._solve(atom, binding))

    def _conclude(self, atom: owl.Atom, binding: Binding, reason: int) -> None:
        graph = self._graph
        first, *others = [binding[argument] for argument in arguments_of(atom)]
        if isinstance(atom, owl.ClassAtom | owl.DataPropertyAtom):
            graph.add(first, self._concept_of(atom, binding), reason)
        elif isinstance(atom, owl.ObjectPropertyAtom):
            graph.link(first, others[0], self._form.translator.role(atom.property), reason)
        elif isinstance(atom, owl.SameIndividualAtom):
            self._tableau.counting.merge(first, others[0], reason)
        elif isinstance(atom, owl.DifferentIndividualsAtom):
            graph.separate(first, others[0], reason)
        else:
            graph.fail(graph.join(reason, self._reason(self._definitions(atom), NO_AXIOM)))
