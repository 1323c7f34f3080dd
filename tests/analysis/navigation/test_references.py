import pytest

from owl_ls import model as owl
from owl_ls.analysis.navigation.definitions import declarations_at, definition, definitions_at
from owl_ls.analysis.navigation.mentions import mention_at
from owl_ls.analysis.navigation.references import highlights, references
from owl_ls.analysis.outline.selection import selections
from owl_ls.model.vocabulary import OWL
from owl_ls.workspace.workspace import Workspace
from tests.support.analyses import Draft
from tests.support.commands import NS, functional, manchester, write
from tests.support.navigation import marked, unmarked


def check_references(text, with_declarations=True):
    plain, offset = unmarked(text)
    closure = Draft(plain).closure
    found = references(closure, mention_at(closure, offset), with_declarations)
    assert marked(plain, found) == text.replace("|", "")


def check_definition(text):
    plain, offset = unmarked(text)
    assert marked(plain, definitions_at(Draft(plain).closure, offset)) == text.replace("|", "")


def test_a_name_is_found_in_every_spelling_and_not_in_prose():
    check_references(
        manchester(f"""
            Prefix: t: <{NS}>
            Prefix: ls: <urn:owl-ls:>
            Class: «Co|w»
                Annotations: rdfs:label "dairy cow", rdfs:comment "Cow"  # Cow
            Class: Calf
                Annotations: rdfs:seeAlso «Cow», ls:entails "Calf SubClassOf «Cow»",
                    ls:defaultRule "if «t:Cow» assuming not Calf then «'dairy cow'»"
                SubClassOf: «t:Cow» and «<{NS}Cow>», mother some «'dairy cow'», Cowboy
            Individual: «Cow»
        """)
    )


def test_declarations_can_be_left_out():
    check_references(functional("Declaration(Class(:A))\nSubClassOf(«:A» «:|A»)"), False)


def test_a_variable_belongs_to_its_rule():
    check_references(manchester("Rule: A(«?|x»), p(«?x», ?y) -> B(«?x»)\nRule: B(?x) -> C(?x)"))


def test_an_anonymous_individual_belongs_to_its_file():
    check_references(functional("ClassAssertion(:A «_:|a»)\nSameIndividual(«_:a» _:ab)"))


def test_the_iri_of_the_ontology_is_no_use_of_a_class_with_that_iri():
    check_references(manchester("Class: «<http://example.org/|test>»"))


def test_highlights_tell_the_declaration_from_the_uses():
    draft = Draft(manchester("Class: B SubClassOf: A\nClass: A"))
    name = mention_at(draft.closure, draft.cursor("SubClassOf: A|").start)
    assert [use.declares for use in highlights(draft.closure, name)] == [False, True]


@pytest.mark.parametrize(
    "text",
    [
        manchester("Class: B SubClassOf: |A\nClass: «A»"),
        manchester("Individual: A\nClass: B SubClassOf: |A\nClass: «A»"),
        manchester('Class: «A» Annotations: <urn:owl-ls:entails> "B SubClassOf |A"'),
        manchester("Rule: A(«?x») -> B(?|x)"),
        manchester("Class: A Sub|ClassOf: B"),
        functional('Declaration(Class(«:A»))\nAnnotationAssertion(rdfs:label :|A "a")'),
        functional("SubClassOf(:B :|A)\nSubClassOf(«:A» :C)"),
    ],
)
def test_definition(text):
    check_definition(text)


def test_far_from_the_list_of_declarations_the_label_is_the_definition():
    listed = "".join(f"Declaration(Class(:C{n}))\n" for n in range(300))
    listed += 'AnnotationAssertion(rdfs:comment :C0 "b")\n'
    text = functional(listed + 'AnnotationAssertion(rdfs:label «:C0» "a")\nSubClassOf(:C1 :|C0)')
    check_definition(text)
    plain, offset = unmarked(text)
    assert "Declaration(Class(«:C0»))" in marked(
        plain, declarations_at(Draft(plain).closure, offset)
    )


RDF = """<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    xmlns:owl="http://www.w3.org/2002/07/owl#" xml:base="http://example.org/test">{}</rdf:RDF>"""


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.ttl", f"@prefix : <{NS}> .\n:B a <{OWL}Class> .\n«:A» a <{OWL}Class> ."),
        ("a.rdf", RDF.format('<owl:Class rdf:ID="«A»"/>')),
        (
            "a.rdf",
            RDF.format(
                '<owl:Class rdf:about="#A"/><owl:Class rdf:about="«#A»"><rdf:value/></owl:Class>'
            ),
        ),
    ],
)
def test_a_definition_in_rdf_has_a_line(tmp_path, name, text):
    plain = text.replace("«", "").replace("»", "")
    closure = Workspace().load(write(tmp_path / name, plain))
    assert marked(plain, [definition(closure, owl.Class(NS + "A"))]) == text


def test_the_selection_widens_through_expressions_to_the_frame():
    draft = Draft(manchester("Class: A\n  SubClassOf: B, p some (C or D)\n# Next.\nClass: B"))
    spans = selections(draft.closure, draft.cursor("or |D").start)
    assert [draft.covered(span) for span in spans] == [
        "D",
        "C or D",
        "(C or D)",
        "p some (C or D)",
        "B, p some (C or D)",
        "SubClassOf: B, p some (C or D)",
        "Class: A\n  SubClassOf: B, p some (C or D)",
    ]


def test_in_a_comment_the_selection_is_the_place_itself():
    draft = Draft(manchester("Class: A\n# Next.\nClass: B"))
    offset = draft.cursor("Ne|xt").start
    assert selections(draft.closure, offset) == [(offset, offset)]
