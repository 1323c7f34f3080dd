import re

import pytest

from owl_ls import model as owl
from owl_ls.analysis import at_cursor, runner, stages
from owl_ls.analysis.arguments import parse_axiom
from owl_ls.reasoner.budget import UNLIMITED
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.syntax.printing import write_ontology
from tests.support.analyses import Draft
from tests.support.commands import manchester
from tests.support.generated import LOGICS, NS, Ontologies
from tests.support.repairs import ZOO, draft, error_on, quick_fixes

ERRORS = ("inconsistent", "unsatisfiable", "unsatisfiable-property")


def test_the_best_fix_is_preferred_and_its_title_tells_all():
    text = draft(ZOO)
    fixes = quick_fixes(error_on(text, "WildGoat"))
    assert [fix.preferred for fix in fixes] == [True] + [False] * (len(fixes) - 1)
    assert fixes[0].title == (
        "Remove “WildGoat SubClassOf eats some Mouse” (mends 2 errors; loses nothing else)"
    )
    expected = text.text.replace("Goat, eats some Mouse", "Goat")
    text.apply(fixes[0])
    assert text.text == expected


def test_a_title_uses_labels_for_opaque_names_and_names_the_loss():
    text = draft("""
        Class: X_001 Annotations: rdfs:label "sea horse" SubClassOf: Horse, SeaAnimal
        Class: Horse SubClassOf: LandAnimal
        Class: LandAnimal DisjointWith: SeaAnimal
        Class: Other SubClassOf: Nothing
    """)
    assert (
        "Remove “'sea horse' SubClassOf Horse” "
        "(mends 1 of 2 errors; also loses “'sea horse' SubClassOf LandAnimal”)"
    ) in [fix.title for fix in quick_fixes(error_on(text, "X_001"))]


def test_a_fix_reaches_every_place_of_its_axiom():
    text = draft("""
        Class: A SubClassOf: Annotations: ls:keep true B DisjointWith: B
        Class: B DisjointWith: A
    """)
    (fix,) = quick_fixes(error_on(text, "A"))
    text.apply(fix)
    assert "DisjointWith" not in text.text


def test_a_derived_class_and_a_culprit_offer_the_fixes_of_their_root():
    text = draft(ZOO)
    root = quick_fixes(error_on(text, "WildGoat"))
    assert quick_fixes(error_on(text, "WildKid", "unsatisfiable-derived"))[0] == root[0]
    (culprit,) = [f for f in text.found("culprit") if text.covered(f.location) == "eats only Plant"]
    assert quick_fixes(culprit)[0].title.startswith("Drop “eats only Plant” from")


@pytest.mark.parametrize("typed", ["Gadget", "Widget"])
def test_the_axiom_just_typed_is_the_first_suspect(typed):
    other = {"Gadget": "Widget", "Widget": "Gadget"}[typed]
    text = draft(f"Class: Gadget DisjointWith: Widget\nClass: OddGadget SubClassOf: {other} # end")
    text.report()
    text.replace(" # end", f", {typed} # end")
    text.report()
    text.replace("# end", "\nClass: Unrelated SubClassOf: Gadget")
    title = quick_fixes(error_on(text, "OddGadget"))[0].title
    assert title.startswith(f"Remove “OddGadget SubClassOf {typed}”")


def test_an_action_keeps_a_lost_entailment_as_an_axiom():
    text = draft("""
        Class: Gadget DisjointWith: Widget
        Class: Widget SubClassOf: Tool
        Class: OddGadget SubClassOf: Gadget, Widget
    """)
    (action,) = [a for a in error_on(text, "OddGadget").actions if a.kind != "quickfix"]
    assert "Keep “OddGadget SubClassOf Tool” as an axiom" in action.title
    text.apply(action)
    assert re.search(r"OddGadget SubClassOf: Gadget,\s+Tool\n", text.text)


def test_the_keep_action_protects_an_axiom():
    text = Draft(manchester(ZOO))
    text.report()

    def keep_actions(context):
        at = text.cursor(context).start
        found = at_cursor.actions(text.analysis, UNLIMITED, at, at)
        return [action for action in found if action.title.startswith("Keep")]

    assert keep_actions("SubClassOf: Wild|Goat") == []
    (action,) = keep_actions("eats |some Mouse")
    assert action.kind != "quickfix"
    text.apply(action)
    titles = [fix.title for fix in quick_fixes(error_on(text, "WildGoat"))]
    assert titles and not any("eats some Mouse" in title for title in titles)
    assert keep_actions("eats |some Mouse") == []


def test_a_failing_not_entails_test_has_fixes():
    text = draft("""
        Class: Whale SubClassOf: Fish Annotations: ls:notEntails "Whale SubClassOf HasGills"
        Class: Fish SubClassOf: HasGills
    """)
    (failed,) = text.found("test-failed")
    text.apply(quick_fixes(failed)[0])
    assert text.found("test-failed") == []


def test_fixes_follow_an_edit_to_the_layout():
    text = draft(ZOO)
    text.report()
    text.replace("Class: Plant", "# A longer line.\n\nClass: Plant")
    text.apply(quick_fixes(error_on(text, "WildGoat"))[0])
    assert text.report().unsatisfiable == ()


def test_no_fix_touches_a_frame_with_a_syntax_error():
    text = draft(ZOO)
    text.replace("eats some Mouse", "eats some Mouse, (")
    fixes = quick_fixes(error_on(text, "WildGoat"))
    assert fixes[0].preferred
    assert not any("“WildGoat SubClassOf" in fix.title.split(" (mends")[0] for fix in fixes)


@pytest.mark.parametrize("logic", LOGICS)
@pytest.mark.parametrize("syntax", ["manchester", "functional"])
def test_every_offered_edit_parses_and_does_what_its_title_says(logic, syntax):
    tried, seed = 0, 0
    while tried < 15:
        seed += 1
        axioms = Ontologies(f"{syntax} {seed}", logic).axioms()
        if Reasoner(axioms).verdict().coherent:
            continue
        declarations = {owl.Declaration(e): None for a in axioms for e in owl.signature(a)}
        statements = [owl.Statement(axiom) for axiom in (*declarations, *axioms)]
        original = write_ontology(owl.Ontology(statements, {"": NS}, NS[:-1]), syntax)
        text = Draft(original, detail_timeout=600)
        before, faults = Reasoner(text.closure.axioms), _faults(text)
        for finding in [
            f for f in text.report().findings if f.severity == "error" and f.code in ERRORS
        ]:
            assert sum(fix.preferred for fix in quick_fixes(finding)) == 1, original
            for action in finding.actions[:3]:
                after = Draft(original)
                after.apply(action)
                _check(action.title, finding, before, faults, after)
                tried += 1


def _faults(text):
    reasoner = Reasoner(text.closure.axioms)
    if not reasoner.verdict().consistent:
        return {None}
    return {
        e.iri for e in (*reasoner.verdict().unsatisfiable, *reasoner.unsatisfiable_properties())
    }


def _check(title, finding, before, faults, after):
    context = f"{title}\n{after.text}"
    assert not [problem for _, problem in after.closure.root.problems() if problem.is_error], (
        context
    )
    left = _faults(after)
    assert finding.subject not in left, context
    if None in faults:
        leaves = re.search(r"leaves (\d+)", title)
        assert len(left) == int(leaves[1] if leaves else 0), context
    else:
        assert left < faults and f"mends {len(faults - left)} " in title, context
    assert before.axioms - Reasoner(after.closure.axioms).axioms, context
    if "equivalent to" in title:
        first, second = re.search(r"leaves (\w+) equivalent to (\w+)", title).groups()
        merger = parse_axiom(after.closure, f"{first} EquivalentTo {second}")
        assert after.analysis.reasoner.entails(merger), context


def test_nothing_else_is_said_to_be_lost_only_where_that_was_checked():
    text = draft("""
        ObjectProperty: partOf InverseOf: hasPart
        Class: Keel SubClassOf: partOf some Hull
        Class: Hull SubClassOf: hasPart only (not Keel)
    """)
    (title,) = [fix for fix in error_on(text, "Keel").fixes if "InverseOf" in fix]
    assert title.endswith("(mends 1 error; may lose more)")


def test_titles_differ_within_sixty_characters():
    name = "AnExceedinglyLongNameForAVesselThatCarriesPassengersAcrossRivers"
    text = draft(f"Class: Boat DisjointWith: Pier Class: {name} SubClassOf: Boat, Pier")
    starts = [title[:60] for title in error_on(text, name).fixes]
    assert len(set(starts)) == len(starts) > 2
    assert all(any(f"SubClassOf {parent}”" in s for s in starts) for parent in ("Boat", "Pier"))


def test_substitutions_come_in_a_later_stage():
    text = draft('DataProperty: oars Range: integer Individual: gig Facts: oars "6"')
    firsts = []
    for stage in stages.reasoning():
        runner.run_stage(text.analysis, stage, UNLIMITED)
        firsts += [
            f.fixes[0].split()[0] for f in text.analysis.findings.get("errors", ())[:1] if f.fixes
        ]
    assert list(dict.fromkeys(firsts)) == ["Remove", "Write"]


def test_a_cycle_of_parents_is_explained_and_can_be_cut():
    text = draft(
        "Class: Craft SubClassOf: Gig Class: Boat SubClassOf: Craft Class: Gig SubClassOf: Boat"
    )
    (finding,) = text.found("inferred-equivalent")
    assert finding.message.endswith(
        "cycle of parents: Boat SubClassOf Craft SubClassOf Gig SubClassOf Boat."
    )
    assert len(finding.related) == 3
    assert finding.fixes[-1] == "State that they are equivalent"
    original = text.text
    for cut in finding.actions[:-1]:
        text = Draft(original)
        text.apply(cut)
        assert text.found("inferred-equivalent") == [], cut.title
    assert len(finding.actions) > 3


def test_classes_that_are_defined_alike_can_be_told_apart():
    text = draft(
        "Class: Fathom EquivalentTo: of some Metre Class: Mile EquivalentTo: of some Metre"
    )
    (finding,) = text.found("inferred-equivalent")
    assert "Fathom EquivalentTo of some Metre" in finding.explanation
    text.apply(finding.actions[0])
    assert text.found("inferred-equivalent") == []
    assert "Fathom EquivalentTo: Mile" not in text.text


def test_individuals_that_have_become_one_can_be_told_apart():
    text = draft("""
        ObjectProperty: skipper Characteristics: Functional
        Individual: gull Facts: skipper ida, skipper jon
    """)
    (finding,) = text.found("inferred-same")
    assert "Functional: skipper" in finding.explanation
    text.apply(finding.actions[0])
    assert (text.found("inferred-same"), "Same" in text.text) == ([], False)


def test_a_property_that_inherits_a_fault_is_no_error_and_has_its_root_s_fixes():
    text = draft(ZOO + "    ObjectProperty: herds Domain: WildGoat")
    (finding,) = text.found("unsatisfiable-property")
    assert finding.severity == "information"
    assert finding.fixes[0] == error_on(text, "WildGoat").fixes[0]
