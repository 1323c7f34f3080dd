"""Contexts and their facts."""

from owl_ls.reasoner.containers import Agenda, Column, Queue, Stack, allocate, widen
from owl_ls.reasoner.labels import Labels
from owl_ls.reasoner.normal.kinds import BOTTOM, NO_AXIOM, NO_PREMISE, TOP
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.saturation.states import CLOSED, ENTAILED, SUPPOSED
from owl_ls.reasoner.signs import complement

_FACTS = "left right source via supposed next_of_sort link_of"
_CONTEXTS = (
    "status _editions core room universals existentials bounds loops links_out ports overlays "
    "base port effects users outputs next_overlay"
)
_NOT_APPLIED = -1
_MANY = -1
_SPARE_CORES = 20_000
"""There may be exponentially many. Past this and four for each concept, the tableau does better."""


class Contexts:
    # A fact follows from `left` and `right` by `source`. With `via`, `left` lies across that link.
    left: Column
    right: Column
    source: Column
    via: Column
    supposed: Column
    next_of_sort: Column
    link_of: Column
    """For an existential, the link that meets it."""

    status: Column
    _editions: Column
    core: Column
    """The core concept of a context, or 0 if it has several."""
    room: Column
    """For a context of data values, how many different ones there must be; else 0."""
    # The heads of its lists. `universals` holds those of its overlays too.
    universals: Column
    existentials: Column
    bounds: Column
    loops: Column
    links_out: Column
    ports: Column
    overlays: Column

    # An overlay is a context with a base, whose facts it does not repeat.
    base: Column
    port: Column
    effects: Column
    users: Column
    outputs: Column
    next_overlay: Column

    _by_concept: Column

    def __init__(self, rules: RuleBase) -> None:
        self._rules, self._concepts = rules, rules.concepts
        self.labels = Labels()
        self.todo = Queue()
        self.finished = Stack()
        """The contexts whose new status their predecessors have yet to learn."""
        self.changed = Stack()
        """The contexts of one concept whose status has changed since this was last emptied."""
        self.relabelled = Agenda()
        """The contexts of one concept that may have gained or lost a class since then."""
        self.changed_values = Agenda()
        self.meets = Stack()
        """What `find_meets` found: a fact, then the concept that it gives, and so on."""
        self._by_core: dict[tuple[int, tuple[int, ...]], int] = {}
        self._cores: dict[int, tuple[int, ...]] = {}
        self._many_premises: dict[int, list[int]] = {}
        self._fact_capacity = allocate(self, _FACTS, 256)
        self._context_capacity = allocate(self, _CONTEXTS, 64)
        self._concept_capacity = allocate(self, "_by_concept", 256)

    def context(self, concept: int) -> int:
        """The context of one concept. It is complete only after `Saturation.run`."""
        if concept >= self._concept_capacity:
            self._concept_capacity = widen(self, "_by_concept", concept)
        context = self._by_concept[concept]
        if not context:
            context = self.new_context()
            self._by_concept[concept] = context
            self.core[context] = concept
            self._start(context)
        return context

    def context_of_all(self, core: tuple[int, ...], room: int) -> int:
        """The context of several concepts, or 0 if there are too many such contexts already."""
        if len(core) == 1 and not room:
            return self.context(core[0])
        context: int = self._by_core.get((room, core), 0)
        if not context and len(self._cores) < _SPARE_CORES + 4 * self._concepts.size:
            context = self.new_context()
            self._by_core[room, core] = context
            self._cores[context] = core
            self.room[context] = room
            self._start(context)
        return context

    def new_context(self) -> int:
        context = self.labels.new_owner()
        if context >= self._context_capacity:
            self._context_capacity = widen(self, _CONTEXTS, context)
        return context

    def _start(self, context: int) -> None:
        if not self.room[context]:  # What is said of owl:Thing is not said of values.
            self.assume(context, TOP)
        if self.core[context]:
            self.assume(context, self.core[context])
        else:
            for concept in self._cores[context]:
                self.assume(context, concept)

    def restart(self, context: int) -> None:
        self.labels.clear(context)
        self.universals[context] = self.existentials[context] = 0
        self.bounds[context] = self.loops[context] = 0
        self._set_status(context, CLOSED)
        self._start(context)

    def finish(self, context: int, status: int) -> None:
        if self.status[context] == CLOSED:
            self.conclude(context, status)

    def conclude(self, context: int, status: int) -> None:
        self._set_status(context, status)
        self.finished.push(context)

    def _set_status(self, context: int, status: int) -> None:
        if self.core[context]:
            self.relabelled.push(context)
            if self.status[context] != status:
                self.changed.push(context)
        self.status[context] = status
        self._editions[context] += 1

    def edition(self, context: int) -> tuple[int, int]:
        """It stays the same while the facts and the status do."""
        return self._editions[context], self.labels.size[context]

    def home(self, context: int) -> int:
        """The base of an overlay, or else the context itself."""
        return self.base[context] or context

    # Facts

    def find(self, context: int, concept: int) -> int:
        fact = self.labels.find(self.base[context], concept) if self.base[context] else 0
        return fact or self.labels.find(context, concept)

    def derive(self, context: int, concept: int, left: int, right: int, source: int) -> int:
        """Gives the new fact, or 0 if it is not new or not wanted."""
        if self.status[context] != CLOSED or self.find(context, concept):
            return 0
        fact = self.labels.add(context, concept)
        if fact >= self._fact_capacity:
            self._fact_capacity = widen(self, _FACTS, fact)
        self.left[fact] = left
        self.right[fact] = right
        self.source[fact] = source
        self.via[fact] = 0
        self.supposed[fact] = SUPPOSED if self.supposed[left] or self.supposed[right] else ENTAILED
        self.next_of_sort[fact] = _NOT_APPLIED
        self.todo.push(fact)
        return fact

    def assume(self, context: int, concept: int) -> int:
        """Like `derive`, for a fact that has no premise: a core concept, or a choice."""
        return self.derive(context, concept, NO_PREMISE, NO_PREMISE, NO_AXIOM)

    def derive_from_all(self, context: int, concept: int, premises: list[int], source: int) -> int:
        premise: int
        fact = self.derive(context, concept, NO_PREMISE, NO_PREMISE, source)
        if fact:
            self.right[fact] = _MANY
            self._many_premises[fact] = premises
            for premise in premises:
                if self.supposed[premise]:
                    self.supposed[fact] = SUPPOSED
        return fact

    def derive_effects(self, context: int, effect: int, left: int, right: int) -> None:
        rules = self._rules
        while effect:
            self.derive(context, rules.effect[effect], left, right, rules.effect_source[effect])
            effect = rules.next_effect[effect]

    def premises_of(self, fact: int) -> list[int]:
        if self.right[fact] == _MANY:
            return self._many_premises[fact]
        return [self.left[fact], self.right[fact]]

    def begin_applying(self, fact: int) -> bool:
        """After a restart a queue may name a row that is free, or in use again and applied."""
        if self.next_of_sort[fact] != _NOT_APPLIED or not self._is_in_closed_context(fact):
            return False
        self.next_of_sort[fact] = 0
        return True

    def is_applied(self, fact: int, kind: int) -> bool:
        """Whether a row that was queued some time ago holds a fact of this kind to work on."""
        return (
            self._is_in_closed_context(fact)
            and not self.base[self.labels.owner[fact]]
            and self.next_of_sort[fact] != _NOT_APPLIED
            and self._concepts.kind[self.labels.concept[fact]] == kind
        )

    def _is_in_closed_context(self, fact: int) -> bool:
        return self.labels.owner[fact] != 0 and self.status[self.labels.owner[fact]] == CLOSED

    def role_of(self, fact: int) -> int:
        return self._concepts.role[self.labels.concept[fact]]

    def read(self, context: int, wanted: set[int]) -> tuple[set[int], list[int]]:
        """Those of some concepts that a context is known to be in, and those that it supposes."""
        labels, known, supposed = self.labels, set(), []
        fact = labels.label[context]
        while fact:
            if labels.concept[fact] not in wanted:
                pass
            elif self.supposed[fact]:
                supposed.append(labels.concept[fact])
            else:
                known.add(labels.concept[fact])
            fact = labels.next_in_label[fact]
        return known, supposed

    def has_counter_example(self, concept: int, atom: int) -> bool:
        """Whether some model built so far has a member of a concept that is not in an atom."""
        fact = self.labels.newest_with(concept)
        while fact:
            context = self.labels.owner[fact]
            if self.status[context] == CLOSED and not (
                self.base[context] or self.labels.find(context, atom)
            ):
                return True
            fact = self.labels.next_with_concept[fact]
        return False

    def find_meets(self, labels: Labels, owner: int, concept: int) -> None:
        """Lists in `meets` the facts of a set that give something together with a concept."""
        rules = self._rules
        self.meets.size = 0
        self._note_meet(labels.find(owner, complement(concept)), BOTTOM)
        if rules.pair_count(concept) <= labels.size[owner]:
            pair = rules.first_pair(concept)
            while pair:
                self._note_meet(labels.find(owner, rules.partner[pair]), rules.meet[pair])
                pair = rules.next_pair[pair]
        else:
            other = labels.label[owner]
            while other:
                self._note_meet(other, rules.find_meet(concept, labels.concept[other]))
                other = labels.next_in_label[other]

    def _note_meet(self, fact: int, meet: int) -> None:
        if fact and meet:
            self.meets.push(fact)
            self.meets.push(meet)
