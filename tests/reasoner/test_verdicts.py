"""One small ontology for each construct and each known trap, with its unsatisfiable classes."""

import pytest

from owl_ls.reasoner.answers import Pause
from owl_ls.reasoner.budget import Budget, OutOfTime
from owl_ls.reasoner.engine import Engine
from tests.support.reasoning import Asking

CASES = {
    "both branches of a choice fail": (
        "Class: A SubClassOf: B or C, not D  Class: B SubClassOf: D  Class: C SubClassOf: D",
        "A",
    ),
    "a range binds the successor and not its class": (
        "ObjectProperty: r Range: C  Class: A SubClassOf: r some B  Class: B DisjointWith: C",
        "A",
    ),
    "a successor constrains its predecessor": (
        "Class: A SubClassOf: r some (inverse r only not A)",
        "A",
    ),
    "an endless chain of successors is blocked": (
        "Class: A SubClassOf: r some A, inverse r some A, B or C",
        "",
    ),
    "a class that only an infinite model satisfies": (
        """ObjectProperty: next Characteristics: InverseFunctional
        Class: Number SubClassOf: next some Number
        Class: Zero SubClassOf: Number, inverse next only Nothing""",
        "",
    ),
    "a functional property merges a successor into its predecessor": (
        """ObjectProperty: in Characteristics: Functional
        Class: Box DisjointWith: Bag SubClassOf: inverse in some (in some Bag)""",
        "Box",
    ),
    "merging needs a second role on the link": (
        """ObjectProperty: f Characteristics: Functional
        ObjectProperty: g SubPropertyOf: f  ObjectProperty: h SubPropertyOf: f
        Class: A SubClassOf: inverse g some (h some Thing), inverse h only Nothing""",
        "A",
    ),
    "a merge is a choice that can be taken back": (
        "Class: A SubClassOf: r some B, r some C, r some (not B), r max 2",
        "",
    ),
    "three disjoint successors do not fit in two": (
        "Class: A SubClassOf: r some B, r some C, r some D, r max 2  DisjointClasses: B, C, D",
        "A",
    ),
    "each neighbour is in the filler or outside it": (
        "Class: A SubClassOf: r min 3, r max 1 B, r max 1 (not B)",
        "A",
    ),
    "large numbers make no nodes": (
        "Class: A SubClassOf: r min 1000000 C  Class: B SubClassOf: A, r max 999999",
        "B",
    ),
    "large numbers that would need nodes are undecided": (
        "Class: A SubClassOf: r min 1000000 (s value a) Individual: a Types: inverse s max 2000000",
        "A?",
    ),
    "a nominal bounds how many may point to it": (
        """Individual: hub Types: inverse r max 2
        Class: Item SubClassOf: r value hub
        Class: Pair SubClassOf: s min 2 Item  Class: Trio SubClassOf: s min 3 Item""",
        "Trio",
    ),
    "a chain that a nominal counts must close": (
        """Individual: hub Types: inverse r max 2
        ObjectProperty: next Characteristics: InverseFunctional
        Class: Step SubClassOf: r value hub, next some Step
        Class: First SubClassOf: Step, inverse next only Nothing""",
        "First",
    ),
    "a class may need other choices for the individuals": (
        """Individual: a Types: Hot or Cold  Class: Hot DisjointWith: Cold
        Class: X SubClassOf: r some ({a} and Hot)  Class: Y SubClassOf: r some ({a} and Cold)
        Class: Z SubClassOf: X, Y""",
        "Z",
    ),
    "many nodes that get one nominal at once all merge": (
        """ObjectProperty: knows Characteristics: Reflexive Range: {sole}
        ObjectProperty: outranks Characteristics: Irreflexive
        Individual: a Types: {b, sole}  Individual: c Facts: knows d, outranks sole""",
        "inconsistent",
    ),
    "chains recur on either side": (
        """ObjectProperty: t SubPropertyChain: t o p SubPropertyChain: q o t
        Class: A SubClassOf: q some (q some (t some (p some (p some B)))), t only not B
        Class: C SubClassOf: p some (t some B), t only not B""",
        "A",
    ),
    "a chain through an inverse": (
        """ObjectProperty: sibling SubPropertyChain: parent o inverse parent
        Class: A SubClassOf: parent some Thing, sibling only not A""",
        "A",
    ),
    "a range reaches through chains within chains": (
        """ObjectProperty: kin Range: not Stone  ObjectProperty: sibling SubPropertyChain: up o down
        ObjectProperty: niece SubPropertyChain: sibling o down SubPropertyOf: kin
        Class: A SubClassOf: up some (down some (down some Stone))
        Class: B SubClassOf: up some (down some Stone)""",
        "A",
    ),
    "a chain inside a transitive property still starts one that leaves it": (
        """ObjectProperty: kin Characteristics: Transitive SuperPropertyOf: up, down, sibling
            SubPropertyChain: sibling o spouse
        ObjectProperty: sibling SubPropertyChain: up o down
        Class: A SubClassOf: up some (down some (spouse some B)), kin only not B
        Class: C SubClassOf: up some (spouse some B), kin only not B""",
        "A",
    ),
    "a domain and a range apply to what a chain implies": (
        """ObjectProperty: g SubPropertyChain: p o q Domain: Old Range: Young
        Class: K SubClassOf: not Old, p some (q some Thing)
        Class: L SubClassOf: p some (q some not Young)
        Class: M SubClassOf: not Old, p some Thing""",
        "K L",
    ),
    "self meets irreflexivity through a subproperty": (
        """ObjectProperty: r Characteristics: Irreflexive  ObjectProperty: s SubPropertyOf: r
        Class: A SubClassOf: s Self  Class: B SubClassOf: s some B""",
        "A",
    ),
    "a reflexive property reaches the thing itself": (
        "ObjectProperty: r Characteristics: Reflexive  Class: A SubClassOf: r only not A",
        "A",
    ),
    "a symmetric property under an asymmetric one is empty": (
        """ObjectProperty: r Characteristics: Asymmetric
        ObjectProperty: s Characteristics: Symmetric SubPropertyOf: r
        Class: A SubClassOf: s some Thing  Class: B SubClassOf: r some B""",
        "A",
    ),
    "disjoint properties cannot share a successor": (
        """ObjectProperty: f Characteristics: Functional
        ObjectProperty: g SubPropertyOf: f DisjointWith: h  ObjectProperty: h SubPropertyOf: f
        Class: A SubClassOf: g some Thing, h some Thing""",
        "A",
    ),
    "the top property links everything": (
        "Individual: a Types: B  Class: A SubClassOf: owl:topObjectProperty only not B",
        "A",
    ),
    "the bottom properties link nothing": (
        """Class: A SubClassOf: owl:bottomObjectProperty some Thing
        Class: B SubClassOf: owl:bottomDataProperty some integer""",
        "A B",
    ),
    "a wide disjointness": (
        "DisjointClasses: "
        + ", ".join(f"C{n}" for n in range(40))
        + " Class: A SubClassOf: C7, C39",
        "A",
    ),
    "counting over a finite range": (
        """DataProperty: d Range: xsd:byte
        Class: A SubClassOf: d min 256  Class: B SubClassOf: d min 257""",
        "B",
    ),
    "disjoint data properties need different values": (
        """DataProperty: d DisjointWith: e Range: xsd:boolean  DataProperty: e Range: xsd:boolean
        Class: A SubClassOf: d min 1, e min 1  Class: B SubClassOf: d min 2, e min 1""",
        "B",
    ),
    "a defined datatype": (
        """Datatype: teen EquivalentTo: integer[>= 13, <= 19]  DataProperty: age Range: teen
        Class: A SubClassOf: age value 12  Class: B SubClassOf: age value 13""",
        "A",
    ),
    "a negative assertion meets an implied one": (
        """ObjectProperty: t Characteristics: Transitive
        Individual: a Facts: t b, not t c  Individual: b Facts: t c""",
        "inconsistent",
    ),
    "a key makes named individuals the same": (
        """DataProperty: id  Class: P HasKey: id
        Individual: a Types: P Facts: id 1 DifferentFrom: b
        Individual: b Types: P Facts: id 1.0""",
        "inconsistent",
    ),
    "a key ignores anonymous individuals": (
        """DataProperty: id  Class: P HasKey: id
        Individual: a Types: P, Q Facts: id 1  Individual: _:b Types: P, not Q Facts: id 1""",
        "",
    ),
    "three keys cannot be told apart by two values": (
        """DataProperty: id  Class: P HasKey: id SubClassOf: id some xsd:boolean
        Class: P Individuals: a, b, c  DifferentIndividuals: a, b, c""",
        "inconsistent",
    ),
    "counting a transitive property leaves satisfiability open": (
        """ObjectProperty: t Characteristics: Transitive
        Class: A SubClassOf: t max 1  Class: B SubClassOf: A, t min 2
        Class: C SubClassOf: t some not C  Class: D SubClassOf: A, t some C""",
        "B D?",
    ),
    "an irregular chain is applied, and undecided only where it nests without end": (
        """ObjectProperty: r SubPropertyChain: s o r o s
        Class: Twice SubClassOf: r only B, s some (s some (r some (s some (s some not B))))
        Class: Loop SubClassOf: r only B, s Self  Class: Plain SubClassOf: r only B, s some B""",
        "Twice Loop?",
    ),
    "irregular chains that branch do not fill the memory": (
        """ObjectProperty: r SubPropertyChain: r o s o r o t, s o r o t o r, s o r o s, t o r o t
        Class: A SubClassOf: r only B, s Self, t Self  Class: C SubClassOf: A, not A""",
        "C A?",
    ),
    "regular chains may nest to any depth": (
        " ".join(f"ObjectProperty: p{n} SubPropertyChain: s o p{n + 1} o s" for n in range(40))
        + " Class: A SubClassOf: p0 only not A, s Self, p40 some A, p40 only s Self",
        "A",
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_verdict(name):
    text, wanted = CASES[name]
    assert Asking(text).verdict() == wanted


def pigeons(holes):
    seats = [[f"P{pigeon}_{hole}" for hole in range(holes)] for pigeon in range(holes + 1)]
    lines = [f"Class: Hard SubClassOf: {' or '.join(row)}" for row in seats]
    lines += [f"DisjointClasses: {', '.join(column)}" for column in zip(*seats, strict=True)]
    return "\n".join(lines)


def test_a_pause_gives_the_easy_errors_while_a_hard_class_is_open():
    asking = Asking(pigeons(16) + "\nClass: Z SubClassOf: (X or Y) and not X and not Y")
    early = asking.reasoner.verdict(pause=Pause(seconds=0, errors=1))
    assert not early.is_final and early.consistent
    assert [named.iri[-1] for named in early.unsatisfiable] == ["Z"]
    (hard,) = [named for named in early.undecided if named.iri.endswith("Hard")]
    rest = asking.reasoner.verdict(skip=[hard])
    assert rest.is_final and rest.unsatisfiable == early.unsatisfiable
    assert list(rest.undecided) == [hard]


def test_a_hard_class_is_undecided_and_starves_no_other():
    asking = Asking(pigeons(16) + "\nClass: Z SubClassOf: (X or Y) and not X and not Y")
    assert asking.verdict(seconds=1) == "Z Hard?"
    assert list(asking.reasoner.verdict(Budget(0)).undecided.values()) == ["the time ran out"]


def test_one_long_search_that_settles_many_classes_is_soon_given_the_time(monkeypatch):
    search, attempts = Engine.refute_by_search, []

    def needing_half_a_second(engine, concept, budget):
        attempts.append(concept)
        if budget.seconds_left < 0.5:
            raise OutOfTime
        return search(engine, concept, budget)

    monkeypatch.setattr(Engine, "refute_by_search", needing_half_a_second)
    lines = [f"Class: C{n} SubClassOf: r some C{(n + 1) % 100}, s value a" for n in range(100)]
    assert Asking("\n".join(lines)).verdict() == ""
    assert 0 < len(attempts) < 10


def test_endless_nesting_is_undecided_for_that_reason():
    asking = Asking(
        """ObjectProperty: r SubPropertyChain: inverse r o s Characteristics: Transitive
        Individual: a Types: r only B, s Self Facts: r a"""
    )
    verdict = asking.reasoner.verdict(Budget(10))
    assert (verdict.consistent, verdict.reason) == (None, "the property chains are not regular")


def test_a_long_chain_needs_no_stack():
    lines = [f"Class: C{n} SubClassOf: r some C{n + 1}, X or Y" for n in range(3000)]
    assert len(Asking("\n".join([*lines, "Class: C3000 SubClassOf: r some C0"])).verdict()) == 0
