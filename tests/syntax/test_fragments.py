"""Axioms and names as people type them into a command or an annotation."""

import pytest

from owl_ls import model as owl
from owl_ls.syntax.formats import parse
from owl_ls.syntax.fragments import parse_axiom, parse_name
from owl_ls.syntax.names import NameTable
from owl_ls.syntax.printing import display, display_with_spans
from owl_ls.syntax.spans import ParseError, Span
from tests.support.commands import NS, manchester
from tests.support.grammar import sound

DOCUMENT = sound(
    manchester("""
        Prefix: ex: <urn:ex#>
        Class: Cow
        Class: ex:Plant
        Class: X_001 Annotations: rdfs:label "wing vein"
        ObjectProperty: eats
        DataProperty: age
    """),
    "manchester",
)
SCOPE = DOCUMENT.prefixes, NameTable(axiom for axiom, _ in DOCUMENT.ontology().statements)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Cow SubClassOf eats only Plant", "SubClassOf(:Cow ObjectAllValuesFrom(:eats ex:Plant))"),
        ("Class: Cow SubClassOf: 'wing vein'", "SubClassOf(:Cow :X_001)"),
        ("daisy type Cow", "ClassAssertion(:Cow :daisy)"),
        ("daisy eats hay", "ObjectPropertyAssertion(:eats :daisy :hay)"),
        ("age Domain: Cow", "DataPropertyDomain(:age :Cow)"),
        ("eats EquivalentTo chews", "EquivalentObjectProperties(:eats :chews)"),
        ("Functional: age", "FunctionalDataProperty(:age)"),
        ("eats Characteristics Transitive", "TransitiveObjectProperty(:eats)"),
    ],
)
def test_protege_forms(typed, meant):
    assert parse_axiom(typed, *SCOPE).term is parse_axiom(meant, *SCOPE).term


@pytest.mark.parametrize(
    ("marked", "message"),
    [
        ("Cow «SubClasOf» Plant", "Did you mean 'SubClassOf'?"),
        ("Cow «SubClasOf» eats only Plant", "Did you mean 'SubClassOf'?"),
        ("Cow SubClassOf eats «only»", "Expected a class expression"),
        ("Cow «Plant»", "Expected a keyword"),
        ("Cow SubClassOf A, «B»", "exactly one axiom"),
        ("SubClassOf(:Cow «no:B»)", "not declared"),
    ],
)
def test_errors_have_a_place(marked, message):
    with pytest.raises(ParseError) as caught:
        parse_axiom(marked.replace("«", "").replace("»", ""), *SCOPE)
    assert caught.value.problem[:2] == (marked.index("«"), marked.index("»") - 1)
    assert message in str(caught.value)


@pytest.mark.parametrize("name", ["X_001", ":X_001", f"{NS}X_001", "wing vein", "'wing vein'"])
def test_the_ways_to_name_an_entity(name):
    assert parse_name(name, *SCOPE) == NS + "X_001"


def test_offsets_in_a_literal_allow_for_escapes():
    source = r'"a \"b\" c"'
    document = parse(source, "functional")
    string = document.string_at(document.chunk_at(0), Span(0, len(source)))
    assert [source[string.offset(offset)] for offset in (0, 3, 6)] == ["a", "b", "c"]


def test_display_gives_the_span_of_each_part():
    axiom = parse_axiom("Cow SubClassOf Plant and eats only Plant", *SCOPE).term
    text, root = display_with_spans(axiom)
    assert text == display(axiom) == "Cow SubClassOf Plant and (eats only Plant)"
    (part,) = [node for node in root.walk() if isinstance(node.term, owl.ObjectAllValuesFrom)]
    assert text[slice(*part.outer)] == "(eats only Plant)"
