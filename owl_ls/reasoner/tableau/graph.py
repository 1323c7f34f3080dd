"""The completion graph: nodes, edges and facts, each with its reason, and a trail to undo them.

A step is one inference: it names up to two earlier steps and a source. A fact is a step that puts
a concept on a node. So the steps behind a clash give both the decisions and the axioms to blame.
"""

from owl_ls.reasoner.budget import Undecided
from owl_ls.reasoner.containers import Column, Heap, PairMap, Stack, allocate, widen
from owl_ls.reasoner.normal.concepts import Concepts
from owl_ls.reasoner.normal.kinds import ALL, AT_MOST, NO_AXIOM, NO_PREMISE, NOMINAL, OR, SOME, TOP
from owl_ls.reasoner.signs import complement, inverse, is_tag
from owl_ls.reasoner.tableau.states import BLOCKABLE, DONE, INDIVIDUAL, QUEUED, VALUE, WAITING

Evidence = list[tuple[int, int]]
"""Steps, each with a source."""

_STEPS = (
    "node concept left right source level next_in_label next_of_sort next_with_concept done seen"
)
_EDGES = "start end role edge_reason next_edge next_parallel"
_NODES = (
    "parent sort merged merge_reason origin multiplicity agenda blocker changed_at checked_at"
    " label size universals tasks tags edges visited stored"
)
_CONCEPTS = "_newest _count"
FIRST_NODE = 1
NO_NODE = 0
_SAVED_COLUMNS = 8
_MARKS_PER_LEVEL = 5
_MOST_STEPS = 20_000_000
_LAST_TICK = 2**31 - 1
_PRUNED = -1


class CompletionGraph:
    # Steps. One that is no fact has no node and no concept. A concept may be a tag: see `is_tag`.
    node: Column
    concept: Column
    left: Column
    right: Column
    source: Column
    level: Column
    """The latest decision that the step depends on, or 0."""
    next_in_label: Column
    next_of_sort: Column
    next_with_concept: Column
    done: Column
    seen: Column

    # Edges. Each is stored twice: as itself, and as its `reverse`.
    start: Column
    end: Column
    role: Column
    edge_reason: Column
    next_edge: Column
    next_parallel: Column

    # Nodes. Call `save` before changing one of the first eight columns.
    parent: Column
    sort: Column
    merged: Column
    """0 for a live node, else the node that it was merged into, or negative if it was pruned."""
    origin: Column
    """For a proxy, which stands for n alike nodes, the step that asks for them."""
    agenda: Column
    blocker: Column
    changed_at: Column
    checked_at: Column
    merge_reason: Column
    """It is read only while `merged` is set, and so needs no saving."""
    multiplicity: Column
    label: Column
    size: Column
    universals: Column
    tasks: Column
    """The facts of kinds OR, SOME and AT_MOST."""
    tags: Column
    edges: Column
    visited: Column
    stored: Column
    """Its copy in the store of models, in the graph of the individuals."""

    _newest: Column
    _count: Column

    clash: int
    """The step that is a contradiction, if there is one."""

    def __init__(self, concepts: Concepts) -> None:
        self.concepts = concepts
        self.steps = self.nodes = self.clock = self.clash = 0
        self.shortage: tuple[int, int, int] | None = None
        """If the clash is that a proxy has too little room: the proxy, the room, and why."""
        self.edge_count = 2
        self.oldest_touched = self._next_waiting = FIRST_NODE
        self._queue = Heap()
        self._facts = PairMap()
        self._between = PairMap()
        self._saved_nodes = Stack()
        self._toggled = Stack()
        self._checkpoints = Stack()
        self._step_capacity = allocate(self, _STEPS, 256)
        self._edge_capacity = allocate(self, _EDGES, 64)
        self._node_capacity = allocate(self, _NODES, 32)
        self._concept_capacity = allocate(self, _CONCEPTS, 256)

    # Reading

    def find(self, node: int, concept: int) -> int:
        return self._facts.get(node, concept)

    def kind(self, fact: int) -> int:
        return self.concepts.kind[self.concept[fact]]

    def newest_with(self, concept: int) -> int:
        return self._newest[concept] if concept < self._concept_capacity else 0

    def count_with(self, concept: int) -> int:
        return self._count[concept] if concept < self._concept_capacity else 0

    def between(self, start: int, end: int) -> int:
        """The first of the edges from one node to another, listed through `next_parallel`."""
        return self._between.get(start, end)

    def holder(self, nominal: int) -> int:
        """The fact that puts a nominal on its individual's node."""
        fact = self.newest_with(nominal)
        while fact and (self.merged[self.node[fact]] or self.sort[self.node[fact]] != INDIVIDUAL):
            fact = self.next_with_concept[fact]
        return fact

    def home(self, nominal: int) -> int:
        """The node that was made for an individual, though it may have been merged since."""
        fact = self.newest_with(nominal)
        while self.next_with_concept[fact]:
            fact = self.next_with_concept[fact]
        return self.node[fact]

    def is_value_restriction(self, concept: int) -> bool:
        """∃r.{a}"""
        concepts = self.concepts
        is_single = concepts.kind[concept] == SOME and concepts.count[concept] == 1
        return is_single and concepts.kind[concepts.filler[concept]] == NOMINAL

    def is_enumeration(self, disjunction: int) -> bool:
        for index in range(self.concepts.count[disjunction]):
            if self.concepts.kind[self.concepts.operand(disjunction, index)] != NOMINAL:
                return False
        return True

    def enumerations(self) -> list[int]:
        """The facts that put a node among some individuals, even if it has been merged since."""
        return [
            fact
            for fact in range(1, self.steps + 1)
            if self.concept[fact] > 0
            and self.kind(fact) == OR
            and self.is_enumeration(self.concept[fact])
        ]

    def survivor(self, node: int) -> tuple[int, int]:
        """The node that a root has been merged into, and the level that this depends on."""
        level: int = 0
        while self.merged[node]:
            level = max(level, self.level[self.merge_reason[node]])
            node = self.merged[node]
        return node, level

    def is_safe(self, node: int, neighbour: int) -> bool:
        """Whether a neighbour will stay one: a blockable predecessor of an individual may not."""
        is_predecessor = self.sort[neighbour] == BLOCKABLE and self.parent[neighbour] != node
        return not (is_predecessor and self.sort[node] == INDIVIDUAL)

    def shared_tag(self, first: int, second: int) -> int:
        """A tag of the first node that the second bears too."""
        tag = self.tags[first]
        while tag and not self.find(second, self.concept[tag]):
            tag = self.next_of_sort[tag]
        return tag

    def inequality(self, first: int, second: int) -> int:
        """The reason why two nodes are different, or 0 if they are not known to be."""
        tag = self.shared_tag(first, second)
        return self.join(tag, self.find(second, self.concept[tag])) if tag else 0

    def weight(self, node: int) -> int:
        """How many things it stands for."""
        return self.multiplicity[node] if self.origin[node] else 1

    def facts_of(self, node: int) -> list[int]:
        return self._listed(self.label[node], self.next_in_label)

    def tasks_of(self, node: int) -> list[int]:
        return self._listed(self.tasks[node], self.next_of_sort)

    def tags_of(self, node: int) -> list[int]:
        return self._listed(self.tags[node], self.next_of_sort)

    def edges_between(self, start: int, end: int) -> list[int]:
        return self._listed(self.between(start, end), self.next_parallel)

    def _listed(self, row: int, following: Column) -> list[int]:
        rows = []
        while row:
            rows.append(row)
            row = following[row]
        return rows

    def has_values(self, node: int) -> bool:
        edge = self.edges[node]
        while edge and self.sort[self.end[edge]] != VALUE:
            edge = self.next_edge[edge]
        return edge != 0

    def first_edge(self, node: int) -> int:
        edge = self.edges[node]
        while edge and self.next_edge[edge]:
            edge = self.next_edge[edge]
        return edge

    def edges_of(self, node: int) -> list[int]:
        edges = []
        edge = self.edges[node]
        while edge:
            if not self.merged[self.end[edge]]:
                edges.append(edge)
            edge = self.next_edge[edge]
        return edges

    def breaks_rule(self, trigger: int, partner: int, head: int) -> bool:
        """Whether a node has the trigger, and the partner if there is one, but not the head."""
        if partner and self.count_with(partner) < self.count_with(trigger):
            trigger, partner = partner, trigger
        fact = self.newest_with(trigger)
        while fact:
            node = self.node[fact]
            if (not partner or self.find(node, partner)) and not (
                self.merged[node] or self.find(node, head)
            ):
                return True
            fact = self.next_with_concept[fact]
        return False

    def is_worn(self) -> bool:
        """Whether so many searches have extended it that its clock may run out in the next."""
        return self.clock > _LAST_TICK // 2

    def tick(self) -> int:
        """A number that was never used before, to stamp things with."""
        if self.clock == _LAST_TICK:
            raise Undecided("the search is too long")
        self.clock += 1
        return self.clock

    # Growing

    def step(self, left: int, right: int, source: int) -> int:
        self.steps += 1
        step = self.steps
        if step == self._step_capacity:
            if step > _MOST_STEPS:
                self.steps -= 1
                raise Undecided("a model would be too large")
            self._step_capacity = widen(self, _STEPS, step)
        self.node[step] = self.concept[step] = self.done[step] = 0
        self.left[step] = left
        self.right[step] = right
        self.source[step] = source
        self.level[step] = max(self.level[left], self.level[right])
        return step

    def join(self, left: int, right: int) -> int:
        """A reason that is both of these."""
        return self.step(left, right, NO_AXIOM) if left and right else left + right

    def join_all(self, evidence: Evidence) -> int:
        reason: int = 0
        for step, source in evidence:
            reason = self.step(reason, step, source)
        return reason

    def fail(self, reason: int) -> None:
        """Records a clash."""
        if not self.clash:
            self.clash = self.step(reason, NO_PREMISE, NO_AXIOM)

    def fail_for_room(self, proxy: int, room: int, evidence: int) -> None:
        """Fails because there are only `room` things of the kind that a proxy stands for."""
        if not self.clash:
            self.fail(self.join(evidence, self.origin[proxy]))
            self.shortage = proxy, room, evidence

    def add(self, node: int, concept: int, reason: int) -> None:
        self.infer(node, concept, reason, NO_PREMISE, NO_AXIOM)

    def infer(self, node: int, concept: int, left: int, right: int, source: int) -> None:
        """Adds a fact that follows from up to two steps, by the axioms of a source."""
        if self.clash or self._facts.get(node, concept):
            return
        fact = self.step(left, right, source)
        self.node[fact] = node
        self.concept[fact] = concept
        self._facts.put(node, concept, fact)
        self.touch(node)
        if is_tag(concept):
            self.next_of_sort[fact] = self.tags[node]
            self.tags[node] = fact
            return
        if concept >= self._concept_capacity:
            self._concept_capacity = widen(self, _CONCEPTS, concept)
        self.next_in_label[fact] = self.label[node]
        self.label[node] = fact
        self.size[node] += 1
        self.next_with_concept[fact] = self._newest[concept]
        self._newest[concept] = fact
        self._count[concept] += 1
        kind = self.concepts.kind[concept]
        if kind == ALL:
            self.next_of_sort[fact] = self.universals[node]
            self.universals[node] = fact
        elif kind == OR or kind == SOME or kind == AT_MOST:
            self.next_of_sort[fact] = self.tasks[node]
            self.tasks[node] = fact
        opposite = self._facts.get(node, complement(concept))
        if opposite:
            self.fail(self.join(fact, opposite))

    def apply_rule(self, trigger: int, partner: int, head: int, source: int) -> None:
        """Applies a new rule to the facts that are there."""
        fact = self.newest_with(trigger)
        while fact:
            node = self.node[fact]
            if not self.merged[node] and (not partner or self.find(node, partner)):
                self.infer(node, head, fact, self.find(node, partner), source)
            fact = self.next_with_concept[fact]

    def new_node(self, parent: int, sort: int, reason: int) -> int:
        self.nodes += 1
        node = self.nodes
        if node == self._node_capacity:
            self._node_capacity = widen(self, _NODES, node)
        self.parent[node] = parent
        self.sort[node] = sort
        self.merged[node] = self.origin[node] = self.blocker[node] = self.checked_at[node] = 0
        self.stored[node] = 0
        self.agenda[node] = WAITING if sort == INDIVIDUAL else DONE
        self.add(node, TOP, reason)
        return node

    def new_successor(self, node: int, fact: int, sort: int) -> int:
        """Makes a witness for a fact of kind SOME."""
        concept = self.concept[fact]
        successor = self.new_node(node, sort, fact)
        self.link(node, successor, self.concepts.role[concept], fact)
        self.add(successor, self.concepts.filler[concept], fact)
        return successor

    def make_proxy(self, node: int, count: int, reason: int) -> None:
        """Has a new node stand for several that are different, and have all that it has so far."""
        self.origin[node] = self.step(reason, NO_PREMISE, NO_AXIOM)
        self.multiplicity[node] = count

    def link(self, start: int, end: int, role: int, reason: int) -> None:
        edge = self._between.get(start, end)
        while edge and self.role[edge] != role:
            edge = self.next_parallel[edge]
        if not edge:
            if self.edge_count + 2 > self._edge_capacity:
                self._edge_capacity = widen(self, _EDGES, self.edge_count)
            self._add_edge(start, end, role, reason)
            self._add_edge(end, start, inverse(role), reason)

    def _add_edge(self, start: int, end: int, role: int, reason: int) -> None:
        edge = self.edge_count
        self.edge_count += 1
        self.start[edge] = start
        self.end[edge] = end
        self.role[edge] = role
        self.edge_reason[edge] = reason
        self.next_edge[edge] = self.edges[start]
        self.edges[start] = edge
        self.next_parallel[edge] = self._between.get(start, end)
        self._between.put(start, end, edge)
        self._touch_through_edge(start)

    def _touch_through_edge(self, node: int) -> None:
        """An individual may have very many edges, so only one that it counts puts it to work."""
        if self.sort[node] == INDIVIDUAL:
            self.save(node)
            self._note_change(node)
        else:
            self.touch(node)

    def new_tag(self) -> int:
        """A tag that no node bears. It must be put on one at once."""
        return -(self.steps + 1)

    def separate(self, first: int, second: int, reason: int) -> None:
        if first == second:
            self.fail(reason)
        else:
            tag = self.new_tag()
            self.add(first, tag, reason)
            self.add(second, tag, reason)

    def merge(self, into: int, node: int, reason: int) -> None:
        """Merges `node` into another, and prunes the tree below it."""
        if self.shared_tag(node, into):
            self.fail(self.join(self.inequality(node, into), reason))
            return
        self._retire(node, into)
        self.merge_reason[node] = reason
        self._prune_below(node)
        fact = self.label[node]
        while fact:
            self.infer(into, self.concept[fact], fact, reason, NO_AXIOM)
            fact = self.next_in_label[fact]
        tag = self.tags[node]
        while tag:
            self.infer(into, self.concept[tag], tag, reason, NO_AXIOM)
            tag = self.next_of_sort[tag]
        edge = self.edges[node]
        while edge:
            end = into if self.end[edge] == node else self.end[edge]
            if not self.merged[end]:
                self.link(into, end, self.role[edge], self.join(self.edge_reason[edge], reason))
                self._touch_through_edge(end)
            edge = self.next_edge[edge]

    def prune(self, node: int) -> None:
        self._retire(node, _PRUNED)
        self._prune_below(node)

    def _retire(self, node: int, into: int) -> None:
        self.save(node)
        self.merged[node] = into
        self.agenda[node] = DONE
        self._note_change(node)

    def _prune_below(self, node: int) -> None:
        todo = [node]
        while todo:
            node = todo.pop()
            edge = self.edges[node]
            while edge:
                child = self.end[edge]
                if self.parent[child] == node and not self.merged[child]:
                    self._retire(child, _PRUNED)
                    todo.append(child)
                edge = self.next_edge[edge]

    # The agenda

    def touch(self, node: int) -> None:
        """Notes that a node has changed, so that its tasks and its blocking are looked at again."""
        if self.sort[node] == VALUE:
            node = self.parent[node]
        if self.agenda[node] == DONE:
            self.save(node)
            self.agenda[node] = QUEUED
            self._queue.push(node)
        self._note_change(node)

    def _note_change(self, node: int) -> None:
        self.changed_at[node] = self.clock
        self.oldest_touched = min(self.oldest_touched, node)

    def next_node(self) -> int:
        """The oldest node that may have work to do. It stays so until `finish`."""
        node = self._queue.least()
        while node and (node > self.nodes or self.agenda[node] != QUEUED):
            self._queue.drop_least()
            node = self._queue.least()
        while not node and self._next_waiting <= self.nodes:
            if self.agenda[self._next_waiting] == WAITING:
                node = self._next_waiting
                self.save(node)
                self.agenda[node] = QUEUED
                self._queue.push(node)
            self._next_waiting += 1
        return node

    def finish(self, node: int) -> None:
        self.save(node)
        self.agenda[node] = DONE

    def toggle_done(self, fact: int) -> None:
        self.done[fact] = not self.done[fact]
        self._toggled.push(fact)

    # The trail

    def save(self, node: int) -> None:
        saved = self._saved_nodes
        saved.push(self.parent[node])
        saved.push(self.sort[node])
        saved.push(self.merged[node])
        saved.push(self.origin[node])
        saved.push(self.agenda[node])
        saved.push(self.blocker[node])
        saved.push(self.changed_at[node])
        saved.push(self.checked_at[node])
        saved.push(node)

    def _restore(self) -> None:
        saved = self._saved_nodes
        saved.size -= 1 + _SAVED_COLUMNS
        at = saved.size
        node = saved.items[at + _SAVED_COLUMNS]
        self.parent[node] = saved.items[at]
        self.sort[node] = saved.items[at + 1]
        self.merged[node] = saved.items[at + 2]
        self.origin[node] = saved.items[at + 3]
        self.agenda[node] = saved.items[at + 4]
        self.blocker[node] = saved.items[at + 5]
        self.changed_at[node] = saved.items[at + 6]
        self.checked_at[node] = saved.items[at + 7]
        if self.agenda[node] == QUEUED and node <= self.nodes:
            self._queue.push(node)
        elif self.agenda[node] == WAITING:
            self._next_waiting = min(self._next_waiting, node)

    def depth(self) -> int:
        return self._checkpoints.size // _MARKS_PER_LEVEL

    def checkpoint(self) -> int:
        """Opens a level that `undo` can take back, and returns its number."""
        self._checkpoints.push(self.steps)
        self._checkpoints.push(self.edge_count)
        self._checkpoints.push(self.nodes)
        self._checkpoints.push(self._saved_nodes.size)
        self._checkpoints.push(self._toggled.size)
        return self.depth()

    def begin_extension(self) -> tuple[int, int, int]:
        """Opens a level on a complete graph. Gives the next node, the clock and the level."""
        self.oldest_touched = self.nodes + 1
        return self.nodes + 1, self.tick(), self.checkpoint()

    def steps_before(self, level: int) -> int:
        return self._checkpoints.items[_MARKS_PER_LEVEL * (level - 1)]

    def size_before(self, level: int) -> tuple[int, int]:
        """In steps and edges."""
        return self.steps_before(level), self._checkpoints.items[_MARKS_PER_LEVEL * (level - 1) + 1]

    def undo(self, level: int) -> None:
        """Goes back to how things were just before a level was opened."""
        marks = self._checkpoints
        marks.size = _MARKS_PER_LEVEL * level
        toggled, saved = marks.pop(), marks.pop()
        self.nodes = marks.pop()
        edges, steps = marks.pop(), marks.pop()
        self.clash, self.shortage = 0, None
        self._next_waiting = min(self._next_waiting, self.nodes + 1)
        while self._toggled.size > toggled:
            fact = self._toggled.pop()
            self.done[fact] = not self.done[fact]
        while self._saved_nodes.size > saved:
            self._restore()
        while self.edge_count > edges:
            self._remove_last_edge()
        while self.steps > steps:
            if self.node[self.steps]:
                self._remove_fact(self.steps)
            self.steps -= 1

    def _remove_last_edge(self) -> None:
        self.edge_count -= 1
        edge = self.edge_count
        self.edges[self.start[edge]] = self.next_edge[edge]
        if self.next_parallel[edge]:
            self._between.put(self.start[edge], self.end[edge], self.next_parallel[edge])
        else:
            self._between.remove(self.start[edge], self.end[edge])

    def _remove_fact(self, fact: int) -> None:
        node, concept = self.node[fact], self.concept[fact]
        self._facts.remove(node, concept)
        if is_tag(concept):
            self.tags[node] = self.next_of_sort[fact]
            return
        self.label[node] = self.next_in_label[fact]
        self.size[node] -= 1
        self._newest[concept] = self.next_with_concept[fact]
        self._count[concept] -= 1
        if self.universals[node] == fact:
            self.universals[node] = self.next_of_sort[fact]
        elif self.tasks[node] == fact:
            self.tasks[node] = self.next_of_sort[fact]
