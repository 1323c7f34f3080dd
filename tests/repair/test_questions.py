import pytest

from owl_ls.analysis.repairs.report import Request, answer
from owl_ls.reasoner.budget import UNLIMITED
from tests.support.repairs import ZOO, draft, in_words, plans, shown


def interview(body, is_true):
    """The questions asked, and the plan that is left."""
    text, request, asked = draft(body), Request(), []
    while statements := (found := answer(text.analysis, request, UNLIMITED)).question(UNLIMITED):
        asked.append(shown(text, statements))
        request = request.answered({s: is_true(*shown(text, [s])) for s in statements})
        assert len(asked) < 10
    return asked, in_words(text, found.plans[0])


@pytest.mark.parametrize(
    "wrong",
    [
        "WildGoat SubClassOf eats some Mouse",
        "WildGoat SubClassOf Goat",
        "Mouse SubClassOf Animal",
        "Animal DisjointWith Plant",
    ],
)
def test_questions_find_whichever_axiom_is_wrong(wrong):
    asked, (change,) = interview(ZOO, lambda statement: statement != wrong)
    assert change.split(" => ")[0] == wrong
    assert len(asked) == len({tuple(question) for question in asked})


def test_a_long_chain_is_halved():
    chain = " ".join(f"Class: C{n} SubClassOf: C{n + 1}" for n in range(16))
    body = f"{chain} Class: C0 SubClassOf: Annotations: ls:keep true not C16"

    def is_true(statement):
        lower, upper = (int(name[1:]) for name in statement.split(" SubClassOf "))
        return lower < upper and not lower <= 11 < upper

    asked, change = interview(body, is_true)
    assert change == ["C11 SubClassOf C12"]
    assert len(asked) <= 7, asked


def test_a_slip_is_one_question():
    body = "Class: Pier DisjointWith: Boat " + " ".join(
        f"Class: {kind}Boat SubClassOf: Boat, Pier" for kind in ("Tug", "Row", "Sail")
    )
    asked, changes = interview(body, lambda statement: not statement.endswith("Pier"))
    assert asked[0] == changes == [f"{kind}Boat SubClassOf Pier" for kind in ("Row", "Sail", "Tug")]


def test_only_two_replacements_are_put_to_the_author():
    chain = " ".join(f"Class: P{n} SubClassOf: P{n + 1}" for n in range(8))
    body = f"{chain} Class: A SubClassOf: P0, Annotations: ls:keep true not P0"
    asked, change = interview(body, lambda _: False)
    assert (len(asked), change) == (2, ["A SubClassOf P0"])


def test_the_suspects_are_the_axioms_of_the_justifications():
    text = draft(ZOO + "Class: Vole SubClassOf: Mouse, Plant")
    table = answer(text.analysis, Request(keep=["Mouse SubClassOf Animal"]), UNLIMITED).suspects
    rows = {shown(text, [s.axiom])[0]: (len(s.errors), s.is_fixed) for s in table}
    assert rows["Mouse SubClassOf Animal"] == (2, True)
    assert rows["Vole SubClassOf Plant"] == (1, False)


def test_a_forced_removal_is_in_every_plan():
    text = draft(ZOO + "Class: Void SubClassOf: Oar, not Oar")
    found = [in_words(text, plan) for plan in plans(text, remove=["Animal DisjointWith Plant"])]
    assert sorted(found) == [
        ["Animal DisjointWith Plant", "Void SubClassOf Oar"],
        ["Animal DisjointWith Plant", "Void SubClassOf not Oar"],
    ]


def test_a_union_is_reached_by_denying_both_its_parts():
    body = "Class: A SubClassOf: p some B, p some C DisjointClasses: p some B, p some C"
    _, change = interview(body, lambda statement: " or " in statement or "Disjoint" in statement)
    assert change == [
        "A SubClassOf p some B; A SubClassOf p some C => A SubClassOf p some (B or C)"
    ]
