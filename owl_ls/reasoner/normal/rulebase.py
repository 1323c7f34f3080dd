"""The rules that both saturation and the tableau apply, each with the axioms that it came from."""

from owl_ls.reasoner.answers import Trace
from owl_ls.reasoner.containers import Column, PairMap, Stack, allocate, widen
from owl_ls.reasoner.normal.concepts import Concepts
from owl_ls.reasoner.normal.hierarchy import Support
from owl_ls.reasoner.normal.kinds import ATOM, BOTTOM, NO_AXIOM, TOP
from owl_ls.reasoner.normal.paths import Paths
from owl_ls.reasoner.normal.roles import Roles
from owl_ls.reasoner.normal.watches import Watches

_RULES = "trigger head source next_rule"
_PAIRS = "member partner meet next_pair"
_CONCEPTS = "_first_rule _first_pair _pair_count"
_EFFECTS = "effect effect_source next_effect"
# What `_effect_lists` holds, where that is not a first effect
_NONE_YET = 0
_KNOWN_EMPTY = 1
_WORD = 16
"""The bits that are used in each cell of `_goals`."""
# The bits of a role's traits
_KNOWN = 1
_DATA = 2
_DISJOINT = 4


class RuleBase:
    """Three forms of rule:

        trigger ⊑ head                      a row of `trigger`, `head` and `source`
        member ⊓ partner ⊑ meet             a definition of the helper `meet`, which stays for good
        ∀r.C, an edge to y  ⟹  y : effect   the property hierarchy and chains, worked out on demand

    A source is a number that stands for some axioms.
    """

    trigger: Column
    head: Column
    """0 once the rule is removed."""
    source: Column
    next_rule: Column
    member: Column
    partner: Column
    meet: Column
    next_pair: Column
    effect: Column
    effect_source: Column
    next_effect: Column
    _first_rule: Column
    _first_pair: Column
    _pair_count: Column

    concepts: Concepts
    roles: Roles
    paths: Paths
    watches: Watches
    sources: list[Support]
    rules: int
    pairs: int
    _effects: int
    _rule_capacity: int
    _pair_capacity: int
    _effect_capacity: int
    _concept_capacity: int
    _meets: PairMap
    _effect_lists: PairMap
    _inclusions: PairMap
    _conflicts: PairMap
    _goals: Stack
    """A row for each role: its length, then a bit for each goal that an edge of it can lead to."""
    _goals_of: Column
    _role_capacity: int
    _traits: PairMap
    _shared_sources: dict[Support, int]

    def __init__(self, roles: Roles) -> None:
        self.concepts = Concepts()
        self.roles = roles
        self.paths = Paths(self.concepts, roles, self.add_supported)
        self.watches = Watches(self.concepts)
        self.sources = [(), ()]
        self._shared_sources = {(): NO_AXIOM}
        self.rules = self.pairs = 0
        self._effects = _KNOWN_EMPTY
        self._rule_capacity = allocate(self, _RULES, 128)
        self._pair_capacity = allocate(self, _PAIRS, 64)
        self._effect_capacity = allocate(self, _EFFECTS, 64)
        self._concept_capacity = allocate(self, _CONCEPTS, 256)
        self._meets = PairMap()
        self._effect_lists = PairMap()
        self.forget_role_tables([], [])

    def forget_role_tables(self, roles: list[int], steps: list[tuple[int, int]]) -> None:
        """The roles have new parents. In each step a ∀ concept has new effects across a role."""
        self._inclusions, self._conflicts, self._traits = PairMap(), PairMap(), PairMap()
        self._goals = Stack()
        self._goals.push(0)
        self._role_capacity = allocate(self, "_goals_of", 64)
        for role in roles:
            self.forget_edge_effects(role)
        for universal, role in steps:
            self._effect_lists.remove(universal, role)

    def new_source(self, support: Support) -> int:
        self.sources.append(support)
        return len(self.sources) - 1

    def shared_source(self, support: Support) -> int:
        if support not in self._shared_sources:
            self._shared_sources[support] = self.new_source(support)
        return self._shared_sources[support]

    def axioms_of(self, sources: set[int]) -> Trace:
        return frozenset([axiom for source in sources for axiom in self.sources[source]])

    def first_rule(self, trigger: int) -> int:
        return self._first_rule[trigger] if trigger < self._concept_capacity else 0

    def first_pair(self, member: int) -> int:
        return self._first_pair[member] if member < self._concept_capacity else 0

    def pair_count(self, member: int) -> int:
        return self._pair_count[member] if member < self._concept_capacity else 0

    def add(self, trigger: int, head: int, source: int) -> None:
        self.rules += 1
        rule = self.rules
        if rule == self._rule_capacity:
            self._rule_capacity = widen(self, _RULES, rule)
        self._make_room(trigger)
        self.trigger[rule] = trigger
        self.head[rule] = head
        self.source[rule] = source
        self.next_rule[rule] = self._first_rule[trigger]
        self._first_rule[trigger] = rule

    def add_supported(self, trigger: int, head: int, support: Support) -> int:
        """Adds a rule that follows from some axioms, and gives its row."""
        self.add(trigger, head, self.shared_source(support))
        return self.rules

    def remove(self, rule: int) -> None:
        before = self._first_rule[self.trigger[rule]]
        if before == rule:
            self._first_rule[self.trigger[rule]] = self.next_rule[rule]
        else:
            while self.next_rule[before] != rule:
                before = self.next_rule[before]
            self.next_rule[before] = self.next_rule[rule]
        self.head[rule] = 0

    def find_meet(self, first: int, second: int) -> int:
        if not self.pair_count(second):  # As for most concepts, and quicker to see.
            return 0
        return self._meets.get(min(first, second), max(first, second))

    def define_meet(self, first: int, second: int) -> int:
        """A concept that is derived wherever both are."""
        if first == second or second == TOP:
            return first
        if first == TOP:
            return second
        meet = self.find_meet(first, second)
        if not meet:
            meet = self.concepts.atom(ATOM, None)
            self._meets.put(min(first, second), max(first, second), meet)
            self._add_pair(first, second, meet)
            self._add_pair(second, first, meet)
        return meet

    def _add_pair(self, member: int, partner: int, meet: int) -> None:
        self.pairs += 1
        pair = self.pairs
        if pair == self._pair_capacity:
            self._pair_capacity = widen(self, _PAIRS, pair)
        self._make_room(member)
        self.member[pair] = member
        self.partner[pair] = partner
        self.meet[pair] = meet
        self.next_pair[pair] = self._first_pair[member]
        self._first_pair[member] = pair
        self._pair_count[member] += 1

    def _make_room(self, concept: int) -> None:
        if concept >= self._concept_capacity:
            self._concept_capacity = widen(self, _CONCEPTS, concept)

    def inclusion(self, sub: int, sup: int) -> int:
        """The source of sub ⊑ sup between roles, or 0 if it does not hold."""
        if sub == sup:
            return NO_AXIOM
        known = self._inclusions.get(sub, sup)
        if not known:
            known = 1 + self._optional_source(self.roles.hierarchy.supers(sub).get(sup))
            self._inclusions.put(sub, sup, known)
        return known - 1

    def conflict(self, first: int, second: int) -> int:
        """The source of the disjointness of two roles, or 0."""
        known = self._conflicts.get(first, second)
        if not known:
            known = 1 + self._optional_source(self.roles.hierarchy.disjointness(first, second))
            self._conflicts.put(first, second, known)
        return known - 1

    def is_data(self, role: int) -> bool:
        return self._traits_of(role) & _DATA != 0

    def has_disjoint(self, role: int) -> bool:
        return self._traits_of(role) & _DISJOINT != 0

    def _traits_of(self, role: int) -> int:
        traits = self._traits.get(role, role)
        if not traits:
            traits = _KNOWN | (_DATA if self.roles.is_data(role) else 0)
            traits |= _DISJOINT if self.roles.hierarchy.has_disjoint(role) else 0
            self._traits.put(role, role, traits)
        return traits

    def _optional_source(self, support: Support | None) -> int:
        return 0 if support is None else self.shared_source(support)

    def across(self, universal: int, role: int) -> int:
        """The list of effects that a concept ∀r.C has on the far end of an edge."""
        goal = self.concepts.role[universal]
        row = self._goals_of[role] if role < self._role_capacity else 0
        row = row or self._list_goals(role)
        # Nearly always the edge leads nowhere for this goal, which one bit tells.
        word = goal // _WORD
        if word < self._goals.items[row] and self._goals.items[row + 1 + word] >> goal % _WORD & 1:
            return self._effect_list(universal, role)
        return 0

    def _list_goals(self, role: int) -> int:
        goal: int
        goals, row = self.roles.chains.started_by(role), self._goals.size
        self._goals.push(max(goals) // _WORD + 1)
        for _ in range(self._goals.items[row]):
            self._goals.push(0)
        for goal in goals:
            self._goals.items[row + 1 + goal // _WORD] |= 1 << goal % _WORD
        if role >= self._role_capacity:
            self._role_capacity = widen(self, "_goals_of", role)
        self._goals_of[role] = row
        return row

    def entering(self, role: int) -> int:
        """The list of effects that every edge of a role has on its far end: the ranges."""
        return self._effect_list(TOP, role)

    def looping(self, role: int) -> int:
        """The list of effects of an edge from a node to itself."""
        return self._effect_list(BOTTOM, role)

    def has_effects(self) -> bool:
        """Whether the effects of any edge have been asked for yet."""
        return self._effect_lists.size > 0

    def forget_edge_effects(self, role: int) -> None:
        """To be called when a role gains a range or a Self concept."""
        self._effect_lists.remove(TOP, role)
        self._effect_lists.remove(BOTTOM, role)

    def _effect_list(self, cause: int, role: int) -> int:
        first = self._effect_lists.get(cause, role)
        if first == _NONE_YET:
            for concept, support in self.paths.effects(cause, role).items():
                self._effects += 1
                if self._effects == self._effect_capacity:
                    self._effect_capacity = widen(self, _EFFECTS, self._effects)
                self.effect[self._effects] = concept
                self.effect_source[self._effects] = self.shared_source(support)
                self.next_effect[self._effects] = first
                first = self._effects
            self._effect_lists.put(cause, role, first or _KNOWN_EMPTY)
        return 0 if first == _KNOWN_EMPTY else first
