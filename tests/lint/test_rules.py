import pytest

from tests.support.lints import fixed, linted, message

CODE = "faulty-rule"
FAMILY = """
Prefix: swrlb: <http://www.w3.org/2003/11/swrlb#>
Class: Child
ObjectProperty: parent
ObjectProperty: sibling
DataProperty: age
Individual: pat
Individual: ann Facts: parent pat, age 7
Individual: bob Facts: parent pat, age 9
Rule: """


@pytest.mark.parametrize(
    ("rule", "words", "title"),
    [
        (
            "parent(?x, ?p), parent(?y, ?p), «swrlb:notEqual(?x, ?y)» -> sibling(?x, ?y)",
            "?x is an individual in parent(?x, ?p), but a data value in",
            "Change to DifferentFrom(?x, ?y)",
        ),
        ("age(?x, ?n) -> «Child(?n)»", "?n is a data value in age", "Change to Child(?x)"),
        (
            "age(?x, ?n), age(?y, ?m), «SameAs(?n, ?m)» -> sibling(?x, ?y)",
            "the rule is left out",
            "Change to equal(?n, ?m)",
        ),
        ("parent(?child, ?p) -> Child(«?chlid»)", "for every individual", "Change to ?child"),
        ("age(?x, ?n), sibling(?x, ?y) -> age(?y, «?m»)", "no value", "Change to ?n"),
        ("age(?x, ?age), lessThan(«?aeg», 18) -> Child(?x)", "given no value", "Change to ?age"),
        (
            "age(?x, ?n), «swrlb:lessthan(?n, 18)» -> Child(?x)",
            "no built-in",
            "Change to swrlb:lessThan",
        ),
        ("age(?x, ?n), «lessThen(?n, 18)» -> Child(?x)", "no built-in", "Change to swrlb:lessThan"),
    ],
)
def test_a_slip_in_a_rule(rule, words, title):
    draft = linted(CODE, FAMILY + rule)
    assert words in draft.found(CODE)[0].message
    assert draft.found("undeclared-entity") == []
    assert linted(CODE, fixed(CODE, FAMILY + rule, title)).report().consistent


def test_a_rule_that_means_nothing_costs_no_verdict():
    report = linted(CODE, FAMILY + "age(?x, ?n) -> «sibling(?x, ?n)»").report()
    assert (report.consistent, report.has_errors, report.is_undecided) == (True, True, False)


def test_a_comparison_takes_two_arguments():
    assert "two" in message(CODE, FAMILY + "age(?x, ?n), «lessThan(?n, 1, 2)» -> Child(?x)")


@pytest.mark.parametrize(
    "rule",
    [
        "age(?x, ?n), swrlb:add(?m, ?n, 1), swrlb:lessThan(?m, 18) -> Child(?x)",
        "age(?x, ?n), swrlb:addDayTimeDurationToDate(?m, ?n, ?n) -> Child(?x)",
        "parent(?x, ?p) -> <http://sqwrl.stanford.edu/ontologies/built-ins/3.4/sqwrl.owl#select>(?x)",
    ],
)
def test_a_sound_rule(rule):
    linted(CODE, FAMILY + rule)
