from itertools import combinations, count

import pytest

from owl_ls import model as owl
from owl_ls.analysis.repairs.planning import planner
from owl_ls.analysis.repairs.report import Request, answer
from owl_ls.reasoner.budget import UNLIMITED, Budget, Cancelled, Undecided
from owl_ls.reasoner.reasoner import Reasoner
from tests.support.repairs import ZOO, best, draft, in_words, plans, shown

TWO_ROOTS = ZOO + "    Class: Fern\n        SubClassOf: Plant, Mouse\n"
TWO_PARENTS = """
    Class: Thingamy DisjointWith: Whatsit
    Class: Gadget SubClassOf: Thingamy
    Class: Widget SubClassOf: Whatsit
    Class: Odd SubClassOf: Gadget, Widget
"""


def test_a_plan_says_what_it_mends_loses_and_keeps():
    text = draft("""
        Class: Stone DisjointWith: Tree
        Class: Tree SubClassOf: Thingy
        Class: Stone SubClassOf: Thingy
        Class: Pine SubClassOf: Tree
        Class: RiverStone SubClassOf: Stone, Pine
    """)
    plan = plans(text)[0]
    assert in_words(text, plan) == ["RiverStone SubClassOf Pine"]
    assert shown(text, plan.mended) == ["RiverStone SubClassOf Nothing"]
    lost = shown(text, plan.impact.lost)
    assert lost == ["RiverStone SubClassOf Pine", "RiverStone SubClassOf Tree"]


def test_what_still_follows_another_way_is_kept_and_inferred_losses_are_found():
    text = draft("""
        ObjectProperty: flies Domain: Bird and Mover
        Class: Bat SubClassOf: flies some Thing, not Bird
        Class: Owl SubClassOf: flies some Thing
        Class: Swan SubClassOf: flies some Thing, Waterfowl
        Class: Waterfowl EquivalentTo: not (not Bird or not Swimmer)
    """)
    plan = plans(text, keep=["Bat SubClassOf flies some Thing", "Bat SubClassOf not Bird"])[0]
    assert shown(text, plan.impact.lost) == ["flies Domain Bird", "Owl SubClassOf Bird"]
    assert "Owl SubClassOf Mover" in shown(text, plan.impact.kept)


def test_what_followed_only_because_a_class_held_everything_is_no_loss():
    text = draft("""
        ObjectProperty: p Domain: Top
        Class: Quiet EquivalentTo: p only Nothing SubClassOf: Top
        Class: Lonely DisjointWith: Top
        Class: Bystander SubClassOf: p only Bystander
    """)
    plan = plans(text, hierarchy=0.95)[0]
    assert (shown(text, plan.impact.lost), plan.retained) == (
        ["p only Nothing SubClassOf Quiet"],
        (),
    )


def test_the_scope_is_one_class_the_roots_or_everything():
    text = draft(TWO_ROOTS + "    ObjectProperty: never Domain: Nothing")
    mended = [
        len(plans(text, **scope)[0].mended) for scope in ({"subject": "Fern"}, {"roots": True}, {})
    ]
    assert mended == [1, 3, 4]
    assert plans(text, subject="Mouse") == ()


def test_definitions_are_weakened_rather_than_disjointness_removed():
    assert best("""
        Class: Soprano EquivalentTo: Singer and sings some Part DisjointWith: Tenor
        Class: Tenor EquivalentTo: Singer and sings some Part
    """) == [
        f"{voice} EquivalentTo Singer and (sings some Part) => "
        f"{voice} SubClassOf Singer and (sings some Part)"
        for voice in ("Soprano", "Tenor")
    ]


def test_one_axiom_may_lose_two_parts():
    keep = ["A SubClassOf not B", "A SubClassOf not C"]
    body = "Class: A SubClassOf: B and C and D and E, not B, not C"
    assert best(body, keep=keep) == ["A SubClassOf B and C and D and E => A SubClassOf D and E"]


def test_a_plan_for_an_inconsistency_also_mends_what_that_hides():
    text = draft(TWO_ROOTS + "    Individual: billy Types: WildGoat")
    for plan in plans(text):
        assert (shown(text, plan.mended), plan.remaining) == (["Thing SubClassOf Nothing"], ())
        assert all("billy" not in change for change in in_words(text, plan))


def test_a_rule_applies_to_an_individual_that_is_only_declared():
    assert best("Individual: x Rule: Thing(?a) -> Nothing(?a)")[0].startswith("Rule")


@pytest.mark.parametrize(("child", "wrong"), [("OddGadget", "Widget"), ("OddWidget", "Gadget")])
def test_the_parent_whose_name_has_nothing_in_common_goes(child, wrong):
    assert best(TWO_PARENTS.replace("Odd", child)) == [f"{child} SubClassOf {wrong}"]


@pytest.mark.parametrize(("home", "wrong"), [("Gadget", "Widget"), ("Widget", "Gadget")])
def test_the_parent_goes_among_whose_children_it_is_odd(home, wrong):
    body = (
        TWO_PARENTS
        + f"""
    Class: Odd SubClassOf: has some Dial
    Class: Even SubClassOf: {home}, has some Dial
    Class: Plain SubClassOf: {wrong}
    """
    )
    assert best(body) == [f"Odd SubClassOf {wrong}"]


def test_the_order_of_the_text_does_not_matter():
    backwards = "\n".join(
        reversed(TWO_PARENTS.replace("Gadget, Widget", "Widget, Gadget").split("\n"))
    )
    first, second = draft(TWO_PARENTS), draft(backwards)
    assert [in_words(first, p) for p in plans(first)] == [
        in_words(second, p) for p in plans(second)
    ]


def test_weights_change_the_ranking():
    body = (
        TWO_PARENTS.replace("Odd", "OddGadget")
        + """
    Class: Widget SubClassOf: W1, W2, W3, W4, W5, W6
    """
    )
    usual, by_loss = draft(body), draft(body, repair={"kinship": 0, "impact": 5})
    assert in_words(usual, plans(usual)[0]) == ["OddGadget SubClassOf Widget"]
    assert in_words(by_loss, plans(by_loss)[0]) == ["OddGadget SubClassOf Gadget"]


def test_a_kept_axiom_is_in_no_plan():
    text = draft(ZOO.replace("Goat, eats", "Goat, Annotations: ls:keep true eats"))
    found = plans(text, most_plans=20)
    assert len({plan.changes[0].removed for plan in found}) == 4
    assert not any("eats some Mouse" in change for p in found for change in in_words(text, p))


def test_an_error_of_kept_axioms_is_named_and_the_others_are_mended():
    text = draft(ZOO + "    Class: Void SubClassOf: Annotations: ls:keep true Nothing")
    found = answer(text.analysis, Request(), UNLIMITED)
    assert shown(text, found.stuck) == shown(text, found.plans[0].remaining)
    assert shown(text, found.stuck) == ["Void SubClassOf Nothing"]


def test_no_plan_breaks_a_test():
    test = '    Class: Odd Annotations: ls:entails "Odd SubClassOf {}"\n'
    text = draft(TWO_PARENTS + test.format("Thingamy"))
    changes = [change for plan in plans(text, most_plans=20) for change in in_words(text, plan)]
    assert "Odd SubClassOf Widget" in changes
    assert {"Odd SubClassOf Gadget", "Gadget SubClassOf Thingamy"}.isdisjoint(changes)
    both = draft(TWO_PARENTS + test.format("Gadget") + test.format("Widget"))
    keep = [
        "Gadget SubClassOf Thingamy",
        "Widget SubClassOf Whatsit",
        "Thingamy DisjointWith Whatsit",
    ]
    assert plans(both, keep=keep) == []


def test_a_test_that_passes_only_by_the_error_is_reported_and_blocks_nothing():
    text = draft(ZOO + '    Class: Fish Annotations: ls:entails "WildGoat SubClassOf Fish"')
    assert shown(text, plans(text)[0].broken) == ["WildGoat SubClassOf Fish"]


def test_a_failing_not_entails_test_is_mended():
    assert best("""
        Class: Whale SubClassOf: Fish Annotations: ls:notEntails "Whale SubClassOf HasGills"
        Class: Cod SubClassOf: Fish
        Class: Fish SubClassOf: Annotations: ls:keep true HasGills
    """) == ["Whale SubClassOf Fish"]


def test_a_lost_entailment_is_retained_unless_the_error_comes_back():
    body = TWO_PARENTS.replace("Odd", "OddGadget") + "    Class: Widget SubClassOf: Tool"
    text = draft(body)
    plan = plans(text, retain=["OddGadget SubClassOf Tool"])[0]
    assert shown(text, plan.retained) == ["OddGadget SubClassOf Tool"]
    assert "OddGadget SubClassOf Tool" not in shown(text, plan.impact.lost)
    changes = [in_words(text, p) for p in plans(text, retain=["OddGadget SubClassOf Whatsit"])]
    assert ["OddGadget SubClassOf Gadget"] in changes
    assert ["OddGadget SubClassOf Widget"] not in changes


def test_the_hierarchy_is_kept_by_another_plan_or_else_by_a_new_axiom():
    body = """
        Class: Flyer EquivalentTo: has some Wing DisjointWith: Emu
        Class: Emu SubClassOf: has some Wing
        Class: Owl SubClassOf: has some Wing
    """
    text, keep = draft(body), ["Emu SubClassOf has some Wing"]
    assert "Owl SubClassOf Flyer" in shown(text, plans(text, keep=keep)[0].impact.lost)
    plan = plans(text, hierarchy=0.95, keep=keep)[0]
    assert (plan.retained, "Owl SubClassOf Flyer" in shown(text, plan.impact.lost)) == ((), False)
    keep = ["Emu SubClassOf has some Wing", "Emu DisjointWith Flyer"]
    plan = plans(text, hierarchy=0.95, keep=keep)[0]
    assert shown(text, plan.retained) == ["Owl SubClassOf Flyer"]


def test_with_only_changes_counted_the_plan_is_as_small_as_any():
    pairs = ["AB", "BC", "CD", "DE", "EA", "AC", "BF", "FG"]
    body = "\n".join(
        [f"Class: X SubClassOf: {', '.join('ABCDEFG')}"]
        + [f"Class: {a} DisjointWith: Annotations: ls:keep true {b}" for a, b in pairs]
    )
    text = draft(body, repair={"kinship": 0, "impact": 0, "usage": 0})
    covers = (c for size in count() for c in combinations("ABCDEFG", size))
    smallest = next(c for c in covers if all(set(pair) & set(c) for pair in pairs))
    assert sum(len(change.removed) for change in plans(text)[0].changes) == len(smallest)


def test_many_errors_are_mended_in_one_plan():
    body = "\n".join(f"Class: Bad{n} SubClassOf: Left{n}, not Left{n}" for n in range(45))
    text = draft(body)
    plan = plans(text, most_plans=1)[0]
    assert (len(plan.changes), len(plan.mended), plan.remaining) == (45, 45, ())


def test_one_axiom_behind_many_errors_is_changed_rather_than_each_class():
    body = "\n".join(
        f"Class: Both{n} SubClassOf: L{n}, R{n} Class: L{n} SubClassOf: p{n} some Thing "
        f"Class: R{n} SubClassOf: q{n} some Thing ObjectProperty: p{n} Domain: Left "
        f"ObjectProperty: q{n} Domain: Right"
        for n in range(12)
    )
    assert best(body + "\nClass: Left DisjointWith: Right") == ["Left DisjointWith Right"]


def test_cancelling_at_any_point_leaves_the_reasoner_and_the_answer_as_they_were():
    expected = [in_words(fresh := draft(TWO_ROOTS), plan) for plan in plans(draft(TWO_ROOTS))]
    text = draft(TWO_ROOTS)
    planning, cancellations = planner(text.analysis, UNLIMITED), 0
    for patience in count(0, 7):
        polls = count()
        try:
            budget = Budget(cancelled=lambda polls=polls, patience=patience: next(polls) > patience)
            found = planning.propose(None, 3, budget).plans
            found = planning.with_variants(found, 3, budget, substitute=True)[:3]
            break
        except Cancelled:
            cancellations += 1
    assert cancellations > 3
    assert [in_words(text, plan) for plan in found] == expected
    assert text.analysis.reasoner.axioms == fresh.analysis.reasoner.axioms
    assert text.analysis.reasoner.verdict() == Reasoner(text.closure.axioms).verdict()


def test_without_time_there_is_no_guess():
    with pytest.raises(Undecided):
        planner(draft(ZOO).analysis, UNLIMITED).propose(None, 3, Budget(-1))


def test_a_plan_that_leaves_classes_equivalent_says_so_and_comes_last():
    text = draft("""
        Class: Soprano EquivalentTo: sings some Part DisjointWith: Tenor
        Class: Tenor EquivalentTo: sings some Part
    """)
    found = plans(text, most_plans=20)
    merging = [bool(plan.mergers) for plan in found]
    assert merging == sorted(merging) and not merging[0]
    (plan,) = [p for p in found if in_words(text, p) == ["Soprano DisjointWith Tenor"]]
    assert shown(text, plan.mergers) == ["Soprano EquivalentTo Tenor"]


def test_a_domain_that_most_uses_break_is_blamed_and_one_that_most_keep_is_not():
    def body(conforming):
        return "ObjectProperty: tows Domain: Tug " + " ".join(
            [f"Class: T{n} SubClassOf: Tug, tows some Thing" for n in range(conforming)]
            + [f"Class: Ox{n} SubClassOf: not Tug, tows min {n + 1}" for n in range(8 - conforming)]
        )

    def cost(conforming):
        found = answer(draft(body(conforming)).analysis, Request(), UNLIMITED).suspects
        return next(s.cost for s in found if isinstance(s.axiom, owl.ObjectPropertyDomain))

    assert cost(1) + 1 < cost(7)
