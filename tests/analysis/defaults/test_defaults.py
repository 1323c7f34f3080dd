from owl_ls.analysis.defaults import actions, hover
from owl_ls.analysis.defaults.beliefs import Beliefs
from owl_ls.analysis.prose import as_text
from owl_ls.reasoner.budget import UNLIMITED
from tests.support.analyses import Draft
from tests.support.commands import manchester

SINGERS = """
    ObjectProperty: sings Domain: Annotations: ls:default true Bird
    Class: Bird SubClassOf: Feathered
    Class: Tenor SubClassOf: sings some Thing
    Individual: robin Types: sings some Thing
    Individual: humpback Types: not Feathered
"""
BIRDS = """
    Class: Bird Annotations: ls:defaultRule "if Bird then Flier"
    Class: Penguin Annotations: ls:defaultRule "if Penguin then not Flier priority 1"
        SubClassOf: Bird
    Class: Flier
    Individual: robin Types: Bird
    Individual: emperor Types: Penguin
"""


def draft_of(body, **settings):
    return Draft("Prefix: ls: <urn:owl-ls:> " + manchester(body), **settings)


def hovered(draft, context):
    return as_text(hover.hover(draft.analysis, draft.cursor(context), UNLIMITED)).splitlines()[2:]


def test_a_conclusion_names_the_default_axiom_that_it_rests_on():
    draft = draft_of(SINGERS)
    assert hovered(draft, "|robin") == [
        "- Bird by default, from sings Domain Bird line 3",
        "- Feathered by default, from sings Domain Bird line 3",
    ]
    assert hovered(draft, "|Tenor")[0].startswith("- A subclass of Bird by default")


def test_a_clash_retracts_the_default_and_all_that_rested_on_it():
    draft = draft_of(SINGERS)
    assert draft.marked("default-retracted") == []
    draft.replace("not Feathered", "not Feathered, sings some Thing")
    (finding,) = draft.found("default-retracted")
    assert draft.report().consistent
    assert finding.message == (
        "The default sings Domain Bird is retracted: it would make the ontology inconsistent."
    )
    assert {draft.covered(related.location) for related in finding.related} == {
        "Feathered",
        "not Feathered",
        "sings some Thing",
    }
    assert hovered(draft, "|robin") == []
    draft.replace("not Feathered, ", "")
    assert draft.marked("default-retracted") == []
    assert len(hovered(draft, "|robin")) == 2


def test_the_later_of_two_defaults_gives_way_and_can_be_removed():
    draft = draft_of("""
        Class: Bat SubClassOf: Annotations: ls:default true Flier,
            Annotations: ls:default true not Flier
    """)
    (finding,) = draft.found("default-retracted")
    assert draft.covered(finding.location) == "not Flier"
    assert finding.message.endswith("it would make Bat unsatisfiable.")
    draft.apply(finding.actions[0])
    assert (draft.found("default-retracted"), len(draft.closure.defaults())) == ([], 1)


def test_a_class_that_is_unsatisfiable_anyway_retracts_nothing():
    draft = draft_of("Class: Bat SubClassOf: Nothing, Annotations: ls:default true not Bat")
    assert draft.found("default-retracted") == []


def test_the_hover_has_the_rule_that_applied_and_the_one_blocked():
    draft = draft_of(BIRDS)
    assert hovered(draft, "|robin") == ['- Flier by default, from "if Bird then Flier" line 3']
    winner = '"if Penguin then not Flier priority 1" line 4'
    assert hovered(draft, "|emperor") == [
        f"- not Flier by default, from {winner}",
        f'- "if Bird then Flier" line 3 is blocked by not Flier, from {winner}',
    ]


def test_rules_work_on_what_default_axioms_give():
    draft = draft_of(SINGERS + '    Class: Flier Annotations: ls:defaultRule "if Bird then Flier"')
    assert hovered(draft, "|robin")[-1].startswith("- Flier by default")


def test_a_rule_that_defeats_itself_has_no_extension():
    draft = draft_of(BIRDS.replace("Bird then", "Bird assuming not Flier then"))
    (finding,) = draft.found("no-extension")
    assert draft.covered(finding.location) == '"if Bird assuming not Flier then Flier"'
    assert "applies to emperor, robin" in finding.message
    assert hovered(draft, "|emperor") == []


def test_priorities_are_blamed_where_they_leave_no_extension():
    draft = draft_of("""
        Class: A Annotations: ls:defaultRule "if A assuming not B then C priority 1",
            ls:defaultRule "if A then B"
        Individual: x Types: A
    """)
    assert "With equal priorities" in draft.found("no-extension")[0].message


def test_a_faulty_rule_is_underlined_inside_its_string_and_the_rest_go_on():
    faulty = 'if name value \\"a\\" then Flier priority high'
    draft = draft_of(f'{BIRDS}    DataProperty: name Annotations: ls:defaultRule "{faulty}"')
    assert draft.marked("syntax-error", reasoning=False) == ["high"]
    assert len(hovered(draft, "|robin")) == 1


def test_a_misspelt_name_in_a_rule_is_underlined():
    draft = draft_of(BIRDS.replace("Bird then", "Brid then"))
    assert "Brid" in draft.marked("undeclared-entity", reasoning=False)


def test_an_edit_to_a_comment_solves_nothing_again():
    draft = draft_of(BIRDS)
    before = draft.analysis.service(Beliefs).outcome(UNLIMITED)
    draft.replace("Class: Flier", "Class: Flier # It flies.")
    assert draft.analysis.service(Beliefs).outcome(UNLIMITED) is before
    draft.replace("priority 1", "")
    assert draft.analysis.service(Beliefs).outcome(UNLIMITED).extensions == 2


def test_a_search_that_runs_out_of_time_is_undecided():
    draft = draft_of(BIRDS, detail_timeout=1e-9)
    messages = [finding.message for finding in draft.found("undecided")]
    assert "What holds by default is undecided: the time ran out." in messages


def test_an_action_writes_the_conclusions_about_one_individual():
    draft = draft_of(BIRDS + "    Individual: wren Types: Bird")
    (everything,) = actions.actions(draft.analysis, draft.cursor("|Ontology:"), UNLIMITED)
    assert everything.title == "Write 2 default conclusions into the file"
    (action,) = actions.actions(draft.analysis, draft.cursor("|robin"), UNLIMITED)
    draft.apply(action)
    assert "robin Types: Bird, Flier" in draft.text
    assert (hovered(draft, "|robin"), len(hovered(draft, "|wren"))) == ([], 1)
