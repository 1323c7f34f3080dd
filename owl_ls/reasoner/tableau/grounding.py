"""DL-safe rules and keys, applied to the named individuals of a complete graph.

    every atom of the body is a fact of the graph  ⟹  the head

A round looks only at the matches in which an individual that has changed takes part.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import product

from owl_ls import model as owl
from owl_ls.reasoner.budget import Budget, OutOfTime, Undecided, blaming
from owl_ls.reasoner.datatypes.solver import ValueSet
from owl_ls.reasoner.datatypes.values import Value, literal_of
from owl_ls.reasoner.normal.ground_rules import GroundRules, PreparedRule, arguments_of
from owl_ls.reasoner.normal.kinds import NO_AXIOM, NO_PREMISE
from owl_ls.reasoner.normal.normal_form import NormalForm
from owl_ls.reasoner.signs import inverse
from owl_ls.reasoner.tableau.graph import FIRST_NODE, NO_NODE
from owl_ls.reasoner.tableau.keys import Keyed, KeyPart, open_values
from owl_ls.reasoner.tableau.matching import Binding, BodyMatch, Guessed, Matching
from owl_ls.reasoner.tableau.named import Named
from owl_ls.reasoner.tableau.pigeonhole import Differences
from owl_ls.reasoner.tableau.states import GIVEN
from owl_ls.reasoner.tableau.tableau import Tableau

_SHARE_FOR_A_WHOLE_ROUND = 3
"""Where one individual in so many has changed, matching all is quicker than matching from each."""


class Grounding:
    """One round of matching and firing."""

    def __init__(
        self, form: NormalForm, ground: GroundRules, tableau: Tableau, named: Named, budget: Budget
    ) -> None:
        self._form, self._ground, self._tableau, self._budget = form, ground, tableau, budget
        self._graph, self._named = tableau.graph, named
        self._matching = Matching(form, ground, tableau, named, budget)
        self._listed: dict[ValueSet, tuple[Value, ...]] = {}
        self._has_left_gap = False
        self.has_fired_all = False
        """Whether no match of this round needs to be looked at again."""

    def apply(self, changed: set[int], is_first: bool) -> bool:
        """True if the graph has changed."""
        nodes = sorted(node for node in changed if self._named.name(node))
        rules = self._ground.rules.values()
        if any(rule.is_key and self._choose_key_values(rule, nodes) for rule in rules):
            return True
        is_whole = is_first or _SHARE_FOR_A_WHOLE_ROUND * len(nodes) > len(self._ground.named)
        matches: list[tuple[PreparedRule, list[BodyMatch]]] = []
        try:
            for rule in rules:
                with self._within_reach(rule):
                    matches.append(
                        (rule, self._matching.matches(rule, None if is_whole else nodes))
                    )
        except Guessed:
            return True
        has_fired, doubts = False, list[tuple[int, int]]()
        for rule, found in matches:
            with self._within_reach(rule):
                for match in self._earliest_first(found) if rule.is_key else found:
                    has_fired |= self._fire(rule, match, doubts)
        if doubts and not has_fired:
            self._tableau.decisions.assume_different(*doubts[-1])
        self.has_fired_all = not doubts
        return has_fired or bool(doubts) or self._has_left_gap

    def _earliest_first(self, matches: list[BodyMatch]) -> list[BodyMatch]:
        """A clash among late choices would be mended, and then undone by one among early ones."""
        level = self._graph.level
        return sorted(matches, key=lambda match: max(level[step] for step, _ in match.evidence))

    def _fire(self, rule: PreparedRule, match: BodyMatch, doubts: list[tuple[int, int]]) -> bool:
        graph, merged, has_fired = self._graph, self._graph.merged, False
        if graph.clash or any(
            type(node) is int and merged[node] for node in match.binding.values()
        ):
            return False
        for atom in rule.head:
            if self._holds(atom, match.binding):
                continue
            if match.undistinguished:
                doubts.append(match.undistinguished)
                continue
            self._conclude(
                atom, match.binding, graph.join_all([(NO_PREMISE, rule.source), *match.evidence])
            )
            has_fired = True
            if isinstance(atom, owl.SameIndividualAtom):
                break
        return has_fired

    @contextmanager
    def _within_reach(self, rule: PreparedRule) -> Iterator[None]:
        """A rule that cannot be applied leaves a gap, as a clash elsewhere is still an answer."""
        try:
            with blaming(self._form.rules.sources[rule.source].__contains__):
                yield
        except OutOfTime:
            raise
        except Undecided as error:
            gap = self._form.concepts.recurring_gap(str(error))
            somebody = self._graph.survivor(FIRST_NODE)[0]
            if not self._graph.find(somebody, gap):
                self._graph.add(somebody, gap, GIVEN)
                self._has_left_gap = True

    # Keys

    def _choose_key_values(self, rule: PreparedRule, changed: list[int]) -> bool:
        """True if a key's members had values left open, or cannot all have one."""
        graph, named, members = self._graph, self._named, []
        membership = rule.body[0]
        detector = rule.detectors[membership]
        links = [atom for atom in rule.body[1:] if atom.args[1] is membership.args[1]]
        if not any(graph.find(node, detector) for node in changed):
            return False
        if len(links) == 1 and isinstance(links[0], owl.ObjectPropertyAtom):
            return self._lacks_individuals(rule, self._form.translator.role(links[0].property))
        if not any(
            len(part.choices) > 1
            for node in changed
            if graph.find(node, detector)
            for atom in links
            for part in self._key_parts(node, atom)
        ):
            return False
        for node in named.members(detector):
            why = [(named.name(node), NO_AXIOM), (graph.find(node, detector), rule.source)]
            parts = [list(self._key_parts(node, atom)) for atom in links]
            members += [Keyed(node, each, why) for each in product(*parts)]
        differences = Differences(graph, self._form.rules, graph.depth())
        values = open_values(members, differences, self._budget)
        for node, value in values.items():
            assert isinstance(value, Value)
            self._tableau.suggest(node, self._form.translator.literal(literal_of(value)))
        return bool(values or graph.clash)

    def _lacks_individuals(self, rule: PreparedRule, role: int) -> bool:
        """Fails if the key is a link to an enumeration, and that has too few members."""
        graph, rules, members = self._graph, self._form.rules, []
        for fact in graph.enumerations():
            edge = graph.first_edge(graph.node[fact])
            node, nominals = graph.end[edge], tuple(graph.concepts.operands(graph.concept[fact]))
            name, member = self._named.name(node), graph.find(node, rule.detectors[rule.body[0]])
            source = name and member and rules.inclusion(inverse(graph.role[edge]), role)
            if source and self._ground.named.issuperset(nominals):
                part = KeyPart(
                    NO_NODE, nominals, [(graph.edge_reason[edge], source), (fact, NO_AXIOM)]
                )
                members.append(Keyed(node, [part], [(name, NO_AXIOM), (member, rule.source)]))
        open_values(members, Differences(graph, rules, graph.depth()), self._budget)
        return bool(graph.clash)

    def _key_parts(self, node: int, atom: owl.Atom) -> Iterator[KeyPart]:
        assert isinstance(atom, owl.ObjectPropertyAtom | owl.DataPropertyAtom)
        concrete = self._tableau.concrete
        for end, evidence in self._matching.neighbours(node, atom).items():
            if isinstance(atom, owl.ObjectPropertyAtom):
                yield KeyPart(end, (end,), [*evidence, (self._named.name(end), NO_AXIOM)])
                continue
            values, plenty = concrete.values(end), self._matching.plenty(end)
            if values.is_exact and not self._graph.origin[end] and values.size(plenty) < plenty:
                if values not in self._listed:
                    self._listed[values] = tuple(values.values(plenty))
                yield KeyPart(
                    end, self._listed[values], [*evidence, (concrete.evidence(end), NO_AXIOM)]
                )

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
        return bool(self._matching.solve(atom, binding))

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
            graph.fail(graph.join(reason, graph.join_all(self._matching.definitions(atom))))
