"""Large counts, enumerations and keys: arithmetic and matching in place of a search."""

from itertools import combinations, product
from random import Random

import pytest

from owl_ls import model as owl
from owl_ls.analysis.checking import hermit
from owl_ls.model.vocabulary import THING
from owl_ls.reasoner.budget import Budget, OutOfTime
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.reasoner.tableau import counting, tableau
from owl_ls.reasoner.tableau.inequations import Bound, Inequations
from tests.reasoner.test_against_hermit import says_something_of_everything
from tests.support.generated import SEEDS, Ontologies, apart
from tests.support.java import needs_hermit
from tests.support.reasoning import Asking


def listed(template, count, separator=", "):
    return separator.join(template.format(n) for n in range(count))


def between(low, high):
    return f"xsd:integer[>= {low}, <= {high}]"


def different(template, count):
    frames = listed("Individual: x{0} " + template, count, "\n")
    return f"{frames}\nDifferentIndividuals: {listed('x{}', count)}"


DAY = f"Class: Day EquivalentTo: {{{listed('d{}', 40)}}}"
PARTS = f"DisjointClasses: {listed('P{}', 12)}"
TABLE = f"Class: Table EquivalentTo: {{{listed('t{}', 4)}}}"

FITS_UP_TO = {
    "two halves": (
        1_000_000,
        "Class: A SubClassOf: r min {n}, r max 400000 B, r max 600000 (not B)",
    ),
    "sub-properties": (
        700,
        "ObjectProperty: s SubPropertyOf: r ObjectProperty: t SubPropertyOf: r DisjointProperties:"
        " s, t  Class: A SubClassOf: s min {n}, t min 300, r max 1000",
    ),
    "a subclass": (
        999_999,
        "Class: C SubClassOf: B  Class: A SubClassOf: r min {n} C, r max 999999 B",
    ),
    "disjoint parts": (
        800,
        f"{PARTS} Class: A SubClassOf: {listed('r min 100 P{}', 12)}, r min {{n}} P0, r max 1900",
    ),
    "a covering": (
        1200,
        f"Class: B SubClassOf: {listed('P{}', 12, ' or ')}"
        f" Class: A SubClassOf: r min {{n}} B, {listed('r max 100 P{}', 12)}",
    ),
    "parts that clash further down": (
        60,
        "Class: B SubClassOf: s some (X or Y)  Class: C SubClassOf: s only not (X or Y)"
        " Class: A SubClassOf: r min {n} B, r min 40 C, r max 100",
    ),
    "whole numbers only": (
        1501,
        "Class: D SubClassOf: (X and Y) or (Y and Z) or (X and Z)"
        " Class: A SubClassOf: r min {n} D, r max 1001 X, r max 1001 Y, r max 1001 Z",
    ),
    "the parent counts": (
        99,
        "Class: A SubClassOf: not C, r min 1000000 B"
        " Class: B SubClassOf: inverse r min {n} C, inverse r max 100",
    ),
    "values": (
        900_000,
        f"DataProperty: p Range: {between(1, 1_000_000)}"
        f" Class: A SubClassOf: p min {{n}}, p max 400000 {between(1, 500_000)}",
    ),
    "an enumeration": (40, "Class: A SubClassOf: r min {n} Day\n" + DAY),
    "an enumeration in two": (
        25,
        "DisjointClasses: B, C  Class: A SubClassOf: r min {n} (Day and B), s min 15 (Day and C)\n"
        + DAY,
    ),
    "part of an enumeration": (
        50,
        "Class: A SubClassOf: r min {n}, r max 10 (not Day)\n" + DAY,
    ),
    "places at tables": (
        20,
        "Class: A SubClassOf: r min {n} (at some Table) Class: Table SubClassOf: inverse at max 5\n"
        + TABLE,
    ),
}


@pytest.mark.parametrize("kind", FITS_UP_TO)
def test_a_class_has_room_for_so_many_and_no_more(kind):
    most, text = FITS_UP_TO[kind]
    assert Asking(text.replace("{n}", str(most))).verdict() == ""
    over = Asking(text.replace("{n}", str(most + 1)))
    assert over.verdict() == "A"
    assert Reasoner(over.reasoner.refute(over.expression("A"))).verdict().unsatisfiable


INDIVIDUALS_UP_TO = {
    "stated fillers": (
        30,
        "Types: Player, inverse r value team",
        "Individual: team Types: r exactly 30 Player",
    ),
    "an enumeration": (40, "Types: Day", DAY),
    "one each": (
        40,
        "Types: on some Day",
        f"ObjectProperty: on Characteristics: InverseFunctional {DAY}",
    ),
    "tables": (20, "Types: at some Table", f"Class: Table SubClassOf: inverse at max 5 {TABLE}"),
    "a key": (
        100,
        f"Types: Seat, p some {between(1, 100)}",
        "DataProperty: p Class: Seat HasKey: p",
    ),
    "a key of individuals": (
        18,
        "Types: Seat, on some Row",
        f"ObjectProperty: on Class: Seat HasKey: on Class: Row SubClassOf: {{{listed('r{}', 18)}}}",
    ),
    "a key of two parts": (
        60,
        f"Types: Seat, p some {between(1, 6)}, q some {between(1, 10)}",
        "DataProperty: p DataProperty: q Class: Seat HasKey: p, q",
    ),
    "a key within a room": (
        50,
        f"Types: Seat, p some {between(1, 50)} Facts: in hall",
        "DataProperty: p ObjectProperty: in Class: Seat HasKey: in, p",
    ),
}


@pytest.mark.parametrize("kind", INDIVIDUALS_UP_TO)
def test_there_is_room_for_so_many_different_individuals_and_no_more(kind):
    most, each, rest = INDIVIDUALS_UP_TO[kind]
    assert Asking(f"{rest}\n{different(each, most)}").verdict() == ""
    over = Asking(f"{rest}\n{different(each, most + 1)}")
    assert over.verdict() == "inconsistent"
    assert Reasoner(over.reasoner.inconsistency()).verdict().consistent is False


def test_the_trace_leaves_out_the_counts_that_play_no_part():
    asking = Asking(
        "Class: A SubClassOf: r min 50 B, r min 9 C, r max 70, r max 49 D Class: B SubClassOf: D"
    )
    assert asking.trace("A SubClassOf owl:Nothing") == [
        "A SubClassOf r max 49 D",
        "A SubClassOf r min 50 B",
        "B SubClassOf D",
    ]


def test_inequations_are_solved_as_by_trying_all_counts():
    atoms, types = 0b0101, [0b0101, 0b0110, 0b1001, 0b1010]
    patterns = [0, 1, 2, 4, 8, *types]
    every = [dict(zip(types, counts, strict=True)) for counts in product(range(5), repeat=4)]

    def meets(solution, clauses):
        return all(any(bound.holds_in(solution) for bound in clause) for clause in clauses)

    for seed in range(SEEDS.start, SEEDS.start + 4 * len(SEEDS)):
        random = Random(seed)

        def bound(random=random):
            is_lower = random.random() < 0.5
            return Bound(random.choice(patterns), random.randint(is_lower, 4), is_lower)

        clauses = [tuple(bound() for _ in range(random.choice([1, 1, 2]))) for _ in range(7)]
        inequations = Inequations(atoms, clauses, lambda kind: 0, Budget(20))
        if (solution := inequations.solve()) is None:
            core = inequations.core.intersection(clauses)
            assert not any(meets(each, core) for each in every), seed
        else:
            assert meets(solution, clauses) and not any(n % 1 for n in solution.values()), seed


class Counted(Ontologies):
    """Several counts on each class, small enough for the ≤-rule to check."""

    def axioms(self):
        pick, (p0, p1, p2) = self.random.choice, self.simple
        axioms = [self.axiom() for _ in range(self.random.randint(0, 5))]
        axioms.append(owl.SubObjectPropertyOf(pick([p0, owl.inverse_of(p0), p2]), p1))
        axioms += [owl.DisjointClasses(self._two(self.classes)) for _ in range(2)]
        for named in self.classes[:3]:
            is_data = self.rank == 5 and self.random.random() < 0.4
            axioms += [owl.SubClassOf(named, self._count(is_data)) for _ in range(4)]
        if self.rank > 3:
            axioms.append(
                owl.SubClassOf(pick(self.classes), owl.ObjectOneOf(tuple(self.individuals)))
            )
            axioms += [owl.ClassAssertion(pick(self.classes), self.individuals[0]), *self.facts()]
        return axioms

    def _count(self, is_data):
        pick, number = self.random.choice, self.random.randint(1, 3)
        if is_data:
            kind = pick([owl.DataMinCardinality, owl.DataMaxCardinality])
            return kind(number, self.attributes[0], self._data_range())
        link = pick([*self.simple[:2], *self.simple[:2], owl.inverse_of(self.simple[1])])
        filler = pick([THING, self.expression(0), self.expression(0), self.expression(1)])
        return pick([owl.ObjectMinCardinality, owl.ObjectMaxCardinality])(number, link, filler)


@pytest.fixture
def always(monkeypatch):
    """Turns arithmetic and matching on for the smallest counts, or off for all."""

    def switch(is_on):
        monkeypatch.setattr(counting, "FEWEST_LARGE", 0 if is_on else 10**9)
        monkeypatch.setattr(tableau, "FIRST_PATIENCE", 0 if is_on else 10**9)

    return switch


@pytest.mark.parametrize("logic", ["SHIQ", "SROIQ", "SROIQ(D)"])
def test_arithmetic_agrees_with_the_at_most_rule(logic, always):
    compared = 0
    for seed in SEEDS:
        ontologies = Counted(seed, logic)
        axioms = ontologies.axioms()
        questions = [
            *ontologies.classes,
            *map(owl.intersection_of, combinations(ontologies.classes[:3], 2)),
        ]
        always(False)
        try:
            plain = Reasoner(axioms)
            wanted = [plain.refute(question, Budget(0.2)) is None for question in questions]
        except OutOfTime:
            continue
        always(True)
        reasoner = Reasoner(axioms)
        traces = [reasoner.refute(question, Budget(20)) for question in questions]
        assert [trace is None for trace in traces] == wanted, seed
        names = [owl.Declaration(individual) for individual in reasoner.individuals()]
        for question, trace in zip(questions, traces, strict=True):
            assert trace is None or Reasoner([*trace, *names]).refute(question) is not None, seed
        compared += 1
    assert compared > len(SEEDS) // 2


@needs_hermit
def test_arithmetic_agrees_with_hermit(always):
    always(True)
    joined, ours = [], set()
    for seed in SEEDS:
        axioms = apart(Counted(seed, "SHIQ").axioms(), seed)
        verdict = Reasoner(axioms).verdict()
        if verdict.consistent and not says_something_of_everything(axioms):
            joined += axioms
            ours.update(verdict.unsatisfiable)
    assert ours
    assert set(hermit.verdict(joined, Budget(120)).unsatisfiable) == ours


@pytest.mark.parametrize("size", [3, 6, 12, 25])
def test_middling_counts_go_to_arithmetic_once_merging_keeps_failing(size):
    parts = "DisjointClasses: B, C, D Class: A SubClassOf: "
    parts += ", ".join(f"r min {size} {name}" for name in "BCD")
    halves = f"r max {2 * size} X, r max {{}} (not X)"
    assert Asking(f"{parts}, {halves.format(size)}").verdict() == ""
    assert Asking(f"{parts}, {halves.format(size - 1)}").verdict() == "A"
