import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from owl_ls import model as owl
from owl_ls.analysis.findings import Action
from owl_ls.analysis.renaming.rename import renamable_at, rename
from owl_ls.errors import InputError
from tests.support.analyses import Draft
from tests.support.commands import NS, functional, manchester
from tests.support.navigation import unmarked

LS = "Prefix: ls: <urn:owl-ls:>\n"


def renamed(text, name):
    plain, offset = unmarked(text)
    draft = Draft(plain)
    if edits := rename(draft.closure, renamable_at(draft.closure, offset), name):
        draft.apply(Action("", edits))
    return draft


def check(text, name):
    """`«old→new»` marks each change."""
    draft = renamed(re.sub("«(.*?)→.*?»", r"\1", text), name)
    assert draft.text == re.sub("«.*?→(.*?)»", r"\1", text).replace("|", "")
    assert not draft.closure.root.problems()


def refusal(text, name="New"):
    with pytest.raises(InputError) as refused:
        renamed(text, name)
    return str(refused.value)


def test_each_spelling_keeps_its_form_and_nothing_else_changes():
    text = manchester(f"""
        Prefix: t: <{NS}>
        Class: «|Cow→Ox»\t# Cow
            Annotations: rdfs:label "Cow", rdfs:seeAlso «Cow→Ox»
        Class: Cowboy SubClassOf: p some «t:Cow→t:Ox»,  «:Cow→:Ox» , <{NS}«Cow→Ox»>, 'Cow'
        Individual: «Cow→Ox»
    """)
    check(text.replace("\n", "\r\n"), "Ox")


def test_functional_annotations_and_rules_are_reached():
    check(
        functional("""
            Declaration(Class(:«|A→Z»))
            AnnotationAssertion(Annotation(rdfs:seeAlso :«A→Z») rdfs:label :«A→Z» "A")
            DLSafeRule(Body(ClassAtom(:«A→Z» Variable(:x))) Head(ClassAtom(:B Variable(:x))))
        """),
        "Z",
    )


def test_names_in_tests_and_default_rules_are_reached():
    check(
        manchester(
            LS
            + r"""
Annotations: ls:entails "B SubClassOf name value \"A\" or «A→Z»"
Class: «|A→Z»
    Annotations: ls:notEntails "SubClassOf(:«A→Z» :B)", rdfs:comment "A SubClassOf B",
        ls:defaultRule "if «A→Z» assuming B, not «A→Z» then p some «A→Z» priority 2"
    SubClassOf: Annotations: ls:entails "«A→Z» SubClassOf B" B
"""
        ),
        "Z",
    )


def test_a_datatype_is_reached_in_literals():
    check(manchester('Datatype: «|D→E»\nIndividual: a Facts: d "1"^^«D→E»'), "E")


@pytest.mark.parametrize(
    ("name", "bare", "prefixed"),
    [
        ("some", ":some", "t:some"),
        ("2nd", ":2nd", "t:2nd"),
        ("Thing", ":Thing", "t:Thing"),
        ("Vache_é", "Vache_é", "t:Vache_é"),
        ("o:B", "o:B", "o:B"),
        ("<http://other.org/B>", "o:B", "o:B"),
        ("http://third.org/B", "<http://third.org/B>", "<http://third.org/B>"),
    ],
)
def test_the_new_name_is_written_so_that_it_parses(name, bare, prefixed):
    prefixes = f"Prefix: t: <{NS}>\nPrefix: o: <http://other.org/>\n"
    check(manchester(f"{prefixes}Class: «|A→{bare}» SubClassOf: p some «t:A→{prefixed}»"), name)


def test_a_plain_word_keeps_the_namespace():
    check(
        manchester(
            "Prefix: GO: <http://obo.org/GO_>\nClass: GO:«|1→2» SubClassOf: p some <http://obo.org/GO_«1→2»>"
        ),
        "2",
    )


@pytest.mark.parametrize("cursor", ["literal", "name"])
def test_on_a_label_it_is_the_label_that_changes(cursor):
    first, second = ("|", "") if cursor == "literal" else ("", "|")
    check(
        manchester(
            LS
            + rf"""
Class: C_1 Annotations: rdfs:label "«{first}cow→farmer's \"ox\"»"@en, rdfs:label "Kuh"@de
Class: C_2 SubClassOf: '«{second}cow→farmer\'s "ox"»', 'Kuh', C_1
    Annotations: ls:entails "C_2 SubClassOf «cow→'farmer\\'s \"ox\"'»"
"""
        ),
        'farmer\'s "ox"',
    )


@pytest.mark.parametrize(
    ("body", "name", "reason"),
    [
        ("Class: |A\nObjectProperty: B", "B", "'B' is taken: see untitled:test:4:17"),
        ("Class: |A Annotations: rdfs:seeAlso B", "B", "is taken"),
        (LS + 'Class: |A Annotations: ls:entails "A SubClassOf B"', "B", "is taken"),
        (
            LS
            + 'Class: |A Annotations: ls:entails "A SubClassOf b"\n'
            + 'Class: C Annotations: rdfs:label "b"',
            "b",
            "is taken",
        ),
        (
            'Class: A Annotations: rdfs:label "|a"\nClass: B Annotations: rdfs:label "b"',
            "b",
            "taken by 'B'",
        ),
        ("Class: |A", "two words", "will not parse"),
        ("Class: |A", "", "will not parse"),
        ("Class: |A", "B)", "will not parse"),
        ("Class: |A", "<a b>", "will not parse"),
        ("Class: |A", "no:B", "'no:' is not declared"),
        ("Class: |A", "owl:Thing", "reserved"),
        ("Class: A SubClassOf: owl:|Thing", "B", "built in"),
        ("Cla|ss: A", "B", "no name here"),
        ("Individual: _:|a", "b", "has an IRI"),
        ("Class: |A\nClass: C SubClassOf: (A and", "B", "syntax error near untitled:test:4:23"),
        (LS + 'Class: |A Annotations: ls:entails "A SubClassOf"', "B", "syntax error"),
        (LS + 'Class: |A Annotations: ls:defaultRule "if C then A and"', "B", "syntax error"),
    ],
)
def test_refusals(body, name, reason):
    assert reason in refusal(manchester(body), name)


def test_a_syntax_error_elsewhere_is_no_obstacle():
    text = manchester("Class: |A\nClass: C SubClassOf: (D and")
    assert renamed(text, "B").text == text.replace("|A", "B")


def test_a_use_that_was_typed_while_its_frame_was_broken_is_reached():
    draft = Draft(manchester("Class: A\nClass: C\n SubClassOf: D\n DisjointWith: E"))
    draft.replace("With: E", "With: (E")
    draft.replace("Of: D", "Of: A")
    old = renamable_at(draft.closure, draft.cursor("Class: |A").start)
    draft.apply(Action("", rename(draft.closure, old, "B")))
    assert draft.text == manchester("Class: B\nClass: C\n SubClassOf: B\n DisjointWith: (E")


def test_the_same_name_changes_nothing():
    assert renamed(manchester("Class: |A"), ":A").text == manchester("Class: A")


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.text("aN1_-.:<>/'\"\\ é#(", max_size=6)
    | st.sampled_from(["not", "Self", "5f", "Class", "true"])
)
def test_any_name_is_refused_or_gives_the_same_axioms_under_one_other_iri(name):
    text = manchester("Class: |A SubClassOf: p some (A and B)\nIndividual: i Types: :A Facts: p A")
    try:
        draft = renamed(text, name)
    except InputError:
        return
    assert not draft.closure.root.problems()
    (iri,) = {e.iri for e in draft.closure.names.entities()} - {NS + short for short in "Bpi"}

    def swapped(term):
        return type(term)(iri) if isinstance(term, owl.Entity) and term.iri == NS + "A" else None

    before = Draft(unmarked(text)[0]).closure.axioms
    assert set(draft.closure.axioms) == {owl.substitute(axiom, swapped) for axiom in before}
