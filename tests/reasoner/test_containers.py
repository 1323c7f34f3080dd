from random import Random

from owl_ls.reasoner.containers import Heap, PairMap, Stack
from owl_ls.reasoner.labels import Labels


def test_a_pair_map_behaves_as_a_dict():
    random, table, mirror = Random(1), PairMap(), {}
    for value in range(1, 20_000):
        key = random.randrange(60), random.randrange(-30, 30)
        if random.random() < 0.4:
            table.remove(*key)
            mirror.pop(key, None)
        else:
            table.put(*key, value)
            mirror[key] = value
    assert table.size == len(mirror)
    assert all(table.get(a, b) == mirror.get((a, b), 0) for a in range(60) for b in range(-30, 30))


def test_a_heap_gives_its_items_in_order():
    heap, items, taken = Heap(), Random(1).choices(range(1, 100), k=300), []
    for item in items:
        heap.push(item)
    while heap.least():
        taken.append(heap.least())
        heap.drop_least()
    assert taken == sorted(items)


def test_a_label_is_searched_alike_at_every_size():
    labels = Labels()
    owner = labels.new_owner()
    for _ in range(2):
        facts = {}
        for concept in range(2, 200, 3):
            facts[concept] = labels.add(owner, concept)
            assert all(labels.find(owner, other) == facts.get(other, 0) for other in range(200))
        labels.clear(owner)


def test_a_stack_keeps_its_items_as_it_grows_past_a_huge_page():
    stack = Stack()
    for item in range(600_000):
        stack.push(item)
    assert stack.drain() == list(range(600_000))


def test_labels_are_found_by_owner_and_by_concept_after_clearing():
    labels = Labels()
    first, second, third = (labels.new_owner() for _ in range(3))
    for owner, concept in [(first, 5), (second, 5), (second, 900), (third, 5), (third, 900)]:
        labels.add(owner, concept)
    labels.clear(second)
    labels.add(second, 900)
    assert sorted(labels.holders(5, 0)) == [first, third]
    assert labels.holders(5, 900) == [third]
    assert labels.concepts_of(second) == [900]
