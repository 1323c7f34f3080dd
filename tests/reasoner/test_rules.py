"""DL-safe SWRL rules."""

from tests.support.reasoning import Asking

SWRLB = "Prefix: swrlb: <http://www.w3.org/2003/11/swrlb#>\n"


def test_a_rule_applies_to_named_individuals_only():
    asking = Asking("""
        Rule: owns(?x, ?y), Dog(?y) -> Owner(?x)
        Individual: ann Facts: owns rex  Individual: rex Types: Dog
        Individual: bob Types: owns some Dog
    """)
    assert asking.entails("ann Type Owner")
    assert not asking.entails("bob Type Owner")


def test_a_rule_holds_in_every_branch():
    asking = Asking("""
        Rule: Cat(?x) -> Pet(?x)
        Rule: Dog(?x) -> Pet(?x)
        Individual: a Types: Cat or Dog
    """)
    assert asking.entails("a Type Pet")
    assert len(asking.trace("a Type Pet")) == 3


def test_a_body_sees_what_chains_imply_and_complex_classes():
    asking = Asking("""
        ObjectProperty: in Characteristics: Transitive
        Rule: in(?x, ?y), (borders only Sea)(?y) -> Islander(?x)
        Individual: a Types: in some (in value b)  Individual: b Types: borders max 0
    """)
    assert asking.entails("a Type Islander")


def test_different_from_needs_proof():
    rule = "Rule: likes(?x, ?y), likes(?x, ?z), DifferentFrom(?y, ?z) -> Torn(?x)\n"
    facts = "Individual: a Facts: likes b, likes c\n"
    assert not Asking(rule + facts).entails("a Type Torn")
    assert Asking(rule + facts + "Individual: b Types: B  Individual: c Types: not B").entails(
        "a Type Torn"
    )


def test_built_ins_compute_and_compare():
    asking = Asking(
        SWRLB
        + """
        DataProperty: width  DataProperty: area
        Rule: swrlb:multiply(?a, ?w, ?w), width(?x, ?w) -> area(?x, ?a)
        Rule: area(?x, ?a), swrlb:greaterThan(?a, 10) -> Large(?x)
        Individual: hall Facts: width 4  Individual: cell Facts: width 3
        Individual: yard Types: width some {5, 6}
    """
    )
    assert asking.entails("hall area 16")
    assert asking.entails("yard Type Large")
    assert not asking.entails("cell Type Large")


def test_a_value_left_open_is_tried_and_never_assumed():
    asking = Asking(
        SWRLB
        + """
        DataProperty: age
        Rule: age(?x, ?n), swrlb:greaterThan(?n, 17) -> Adult(?x)
        Individual: a Types: age some integer
    """
    )
    assert asking.verdict() == ""
    assert not asking.entails("a Type Adult")


def test_an_unknown_built_in_is_undecided_once_it_is_reached():
    rule = SWRLB + "DataProperty: d\nRule: d(?x, ?n), swrlb:isLucky(?n) -> Lucky(?x)\n"
    assert Asking(rule).verdict() == ""
    assert Asking(rule + "Individual: a Facts: d 7").verdict() == "undecided"


def test_a_query_in_a_head_says_nothing():
    select = "<http://sqwrl.stanford.edu/ontologies/built-ins/3.4/sqwrl.owl#select>"
    assert (
        Asking(f"Rule: A(?x), B(?y) -> {select}(?x, ?y, ?x)\nIndividual: a Types: A, B").verdict()
        == ""
    )


def test_a_question_that_supposes_something_keeps_the_declared_individuals():
    asking = Asking("DataProperty: d DataProperty: e Individual: a Rule: owl:Thing(?x) -> d(?x, 1)")
    asking.reasoner.update([asking.axiom("d Range string")])
    assert asking.verdict() == "inconsistent"
    assert asking.entails("e SubPropertyOf d")
