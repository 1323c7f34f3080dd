import pytest

from owl_ls import model as owl
from owl_ls.analysis.prose import as_text
from owl_ls.analysis.suggestions import actions, hints, hover
from owl_ls.analysis.suggestions.advisor import Advisor
from owl_ls.reasoner.budget import UNLIMITED
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.syntax.printing import write_ontology
from tests.support.analyses import Draft
from tests.support.commands import functional, manchester
from tests.support.generated import Ontologies

GARAGE = """
    ObjectProperty: carries
    Class: Vehicle Annotations: rdfs:comment "It moves."
    Class: Load
    Class: Car SubClassOf: Vehicle, carries some Load
    Class: Van SubClassOf: Vehicle, carries some Load
    Class: Carrier EquivalentTo: carries some Load
"""
PORTER = GARAGE + "    Individual: porter Types: not Vehicle Facts: carries box\n"


def messages(draft):
    return [finding.message for finding in hints.findings(draft.analysis, UNLIMITED)]


def offers(draft, context="ObjectProperty: |carries"):
    return {a.title: a for a in actions.actions(draft.analysis, draft.cursor(context), UNLIMITED)}


def hovered(draft):
    return as_text(hover.hover(draft.analysis, draft.cursor("ObjectProperty: |carries"), UNLIMITED))


def test_the_hint_is_on_the_property():
    draft = Draft(manchester(GARAGE))
    assert draft.marked("missing-domain") == draft.marked("missing-range") == ["carries"]
    assert messages(draft) == [
        "carries has no domain; its use suggests Vehicle.",
        "carries has no range; its use suggests Load.",
    ]


def test_the_hover_has_the_evidence_and_what_would_follow():
    text = hovered(Draft(manchester(GARAGE)))
    assert "- Van SubClassOf carries some Load line 7" in text
    assert "It would newly follow that:\n\n- Carrier SubClassOf Vehicle" in text


def test_each_distinct_result_has_a_strict_and_a_default_action():
    assert list(offers(Draft(manchester(GARAGE)))) == [
        "Add domain Vehicle to carries",
        "Add domain Vehicle to carries as a default",
        "Add domain Car or Van to carries",
        "Add domain Car or Van to carries as a default",
        "Add range Load to carries",
        "Add range Load to carries as a default",
        "Add all suggested domains and ranges to this file (2)",
    ]


@pytest.mark.parametrize(
    "text",
    [
        manchester(GARAGE),
        functional("""
            Declaration(ObjectProperty(:carries))
            SubClassOf(:Van ObjectSomeValuesFrom(:carries :Load))
        """),
    ],
)
def test_every_action_parses_and_takes_its_hint_away(text):
    for title, action in offers(Draft(text), "|carries").items():
        draft = Draft(text)
        draft.apply(action)
        assert not draft.closure.root.problems()
        assert len(messages(draft)) == (0 if " all " in title else 1)
        assert len(draft.closure.defaults()) == ("as a default" in title)


def test_one_that_would_break_the_ontology_is_only_a_default():
    draft = Draft(manchester(PORTER))
    assert messages(draft)[0].endswith(
        "only as a default: it would make the ontology inconsistent."
    )
    assert "- porter Type not Vehicle line 9" in hovered(draft)
    assert all(
        "as a default (not strictly" in title for title in offers(draft) if "Add dom" in title
    )


def test_of_two_that_clash_only_together_the_second_gives_way():
    draft = Draft(
        manchester("""
            Class: Bird SubClassOf: flies some Thing DisjointWith: Fish
            Class: Fish SubClassOf: swims some Thing
            Class: Amphibious EquivalentTo: flies some Thing and swims some Thing
        """)
    )
    assert messages(draft) == [
        "flies has no domain; its use suggests Bird.",
        "swims has no domain; its use suggests Fish, but only as a default: "
        "with other suggestions it would make Amphibious unsatisfiable.",
    ]


def test_a_test_in_the_ontology_is_respected():
    test = '    Class: Carrier Annotations: <urn:owl-ls:notEntails> "Carrier SubClassOf Vehicle"'
    (domain, _) = messages(Draft(manchester(GARAGE + test)))
    assert domain.endswith("it would fail the test against Carrier SubClassOf Vehicle.")


def test_what_follows_already_gets_no_hint():
    draft = Draft(manchester(GARAGE + "    ObjectProperty: on InverseOf: carries Range: Vehicle"))
    assert messages(draft) == [
        "carries has no range; its use suggests Load.",
        "on has no domain; its use suggests Load.",
    ]


def test_a_much_wider_domain_can_be_narrowed():
    others = "".join(f"Class: Other{n} SubClassOf: Object\n" for n in range(12))
    users = "".join(f"Class: {n} SubClassOf: Vehicle, carries some Thing\n" for n in "ABC")
    head = "ObjectProperty: carries Domain: Object\nClass: Vehicle SubClassOf: Object\n"
    assert messages(Draft(manchester(head + users))) == []
    draft = Draft(manchester(head + users + others))
    assert draft.marked("wide-domain") == ["carries"]
    draft.apply(offers(draft, "Domain: |Object")["Narrow the domain of carries to Vehicle"])
    assert "ObjectProperty: carries Domain: Vehicle\n" in draft.text
    assert messages(draft) == []


def test_the_shared_reasoner_is_never_changed_and_a_comment_costs_nothing(monkeypatch):
    draft = Draft(manchester(PORTER))
    monkeypatch.setattr(draft.analysis.reasoner, "update", None)
    hovered(draft), offers(draft)
    before = draft.analysis.service(Advisor).suggestions(UNLIMITED)
    draft.replace("It moves.", "It rolls.")
    assert draft.analysis.service(Advisor).suggestions(UNLIMITED) is before


def test_hints_follow_edits():
    draft = Draft(manchester(PORTER))
    assert "only as a default" in messages(draft)[0]
    draft.replace("not Vehicle", "Van")
    assert messages(draft)[0] == "carries has no domain; its use suggests Vehicle."
    draft.replace("carries\n", "carries Domain: Vehicle Range: Load\n")
    assert messages(draft) == []


def test_the_strict_suggestions_of_generated_ontologies_break_nothing():
    added = refused = 0
    for seed in range(40):
        axioms = Ontologies(seed, "SROIQ(D)").axioms()
        ontology = owl.Ontology(list(map(owl.Statement, axioms)), {})
        analysis = Draft(
            write_ontology(ontology, "functional"), **{"suggest.method": "lcns"}
        ).analysis
        suggestions = analysis.service(Advisor).suggestions(UNLIMITED).values()
        safe = [each.proposal.axiom() for each in suggestions if not each.objection]
        assert Reasoner([*axioms, *safe]).verdict() == Reasoner(axioms).verdict()
        added, refused = added + len(safe), refused + len(suggestions) - len(safe)
    assert added > refused > 0


def test_a_borrowed_property_gets_no_hint():
    capable = "<http://purl.obolibrary.org/obo/RO_0002215>"
    body = f"ObjectProperty: {capable}\nClass: Device SubClassOf: {capable} some Process"
    assert messages(Draft(manchester(body))) == []
    facts = f"Individual: a Types: Device Facts: {capable} b, {capable} c, {capable} d"
    assert messages(Draft(manchester(facts))) == []
    own = "Ontology: <urn:x:o> Class: <urn:x:Van> SubClassOf: <urn:x:carries> some owl:Thing"
    assert len(messages(Draft(own))) == 1


def test_thing_is_no_domain_and_gives_way():
    draft = Draft(manchester(GARAGE.replace("carries\n", "carries Domain: owl:Thing\n")))
    assert messages(draft)[0] == "carries has no domain; its use suggests Vehicle."
    draft.apply(offers(draft)["Add domain Vehicle to carries"])
    assert "ObjectProperty: carries Domain: Vehicle\n" in draft.text


KEEPERS = """
    Class: Owner EquivalentTo: owns some Pet
    Class: Pet SuperClassOf: Cat, Dog
    Class: CatKeeper SubClassOf: owns some Cat, buys some Thing
    Class: DogKeeper SubClassOf: owns some Dog, buys some Thing
"""


@pytest.mark.parametrize("method", ["auto", "lcns"])
def test_the_common_subsumer_may_be_inferred_but_not_from_the_property_itself(method):
    draft = Draft(manchester(KEEPERS), **{"suggest.method": method})
    assert "buys has no domain; its use suggests Owner." in messages(draft)
    assert "owns has no domain; its use suggests Owner." not in messages(draft)
    draft.replace("Cat, Dog", "Cat")
    assert "buys has no domain; its use suggests Owner." not in messages(draft)


def test_the_inferred_subsumer_is_less_than_the_told_one():
    told = "    Class: Person SuperClassOf: Owner, CatKeeper, DogKeeper"
    draft = Draft(manchester(KEEPERS + told), **{"suggest.method": "lcns"})
    assert "buys has no domain; its use suggests Owner." in messages(draft)


def test_a_label_is_the_name_where_the_iri_is_a_number():
    body = """
        ObjectProperty: P_001 Annotations: rdfs:label "has spare wheel"
        ObjectProperty: holds Annotations: rdfs:label "has spare wheel"
        Class: C_001 Annotations: rdfs:label "Spare wheel"
    """
    draft = Draft(manchester(body))
    assert messages(draft) == ["'has spare wheel' has no range; its name suggests 'Spare wheel'."]
    draft.replace('"Spare wheel"', '"tyre"')
    assert messages(draft) == []
    draft.replace("has spare wheel", "is tyre of")
    assert messages(draft) == ["'is tyre of' has no domain; its name suggests tyre."]


LEGS = """
    ObjectProperty: standsOn Domain: Dog
    ObjectProperty: bears InverseOf: standsOn
    Class: Dog SubClassOf: standsOn some Leg
    Class: Puppy SubClassOf: Dog, standsOn some Leg
    Class: Stray EquivalentTo: Dog and Homeless
    Class: Mutt SubClassOf: Stray, standsOn some Leg
    Class: Stool SubClassOf: Furniture, standsOn only Leg
    Individual: rex Facts: standsOn paw
"""


def test_a_domain_that_reclassifies_a_user_gets_a_hint():
    assert Draft(manchester(LEGS)).found("narrow-domain") == []
    text = manchester(LEGS + "    Class: Table SubClassOf: Furniture, standsOn some Leg")
    (finding,) = Draft(text).found("narrow-domain")
    assert finding.message.startswith("The domain of standsOn puts Table under Dog, which")
    assert finding.fixes == ["Widen the domain to Dog or Table", "Assert Table SubClassOf Dog"]
    for action in finding.actions:
        (draft := Draft(text)).apply(action)
        assert draft.found("narrow-domain") == []


def test_a_user_that_is_in_the_domain_anyway_gets_no_hint():
    barker = "    Class: Barker SubClassOf: standsOn some Leg, barks some Thing\n"
    defined = "    Class: Dog EquivalentTo: barks some Thing"
    assert Draft(manchester(LEGS + barker + defined)).found("narrow-domain") == []


def test_a_range_that_reclassifies_an_individual_gets_a_hint():
    body = "ObjectProperty: feeds Range: Dog\nIndividual: a Facts: feeds b Individual: b Types: Cat"
    assert Draft(manchester(body)).marked("narrow-range") == ["Dog"]


def test_a_default_domain_is_rebuilt_when_its_evidence_changes():
    baker = "Class: Baker SubClassOf: bakes some Thing"
    draft = Draft(
        manchester("""
            ObjectProperty: bakes Domain: Annotations: <urn:owl-ls:default> true Oven
            Class: Oven SubClassOf: bakes some Thing
            # Later.
        """)
    )
    assert messages(draft) == []
    for old, new, domain in (("# Later.", baker, "Baker or Oven"), (baker, "", "Oven")):
        draft.replace(old, new)
        assert draft.marked("outdated-domain") == ["bakes"]
        draft.apply(offers(draft, "|bakes")[f"Rebuild the default domain of bakes as {domain}"])
        (default,) = draft.closure.defaults()
        assert draft.analysis.names.show(default.axiom) == f"bakes Domain {domain}"
        assert messages(draft) == []


def test_an_unsatisfiable_class_is_not_suggested():
    draft = Draft(
        manchester("ObjectProperty: tows Class: Tug SubClassOf: Nothing, tows some Barge")
    )
    assert messages(draft) == ["tows has no range; its use suggests Barge."]
