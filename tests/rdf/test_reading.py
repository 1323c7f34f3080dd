import random

import pytest

from owl_ls import model as owl
from owl_ls.model.vocabulary import OWL, RDF, STANDARD_PREFIXES, SWRL
from owl_ls.rdf.reading import Unreadable, parse, read
from owl_ls.syntax.formats import parse as parse_document

NS = "http://example.org/zoo#"
PREFIXES = "".join(f"@prefix {n}: <{iri}> . " for n, iri in {**STANDARD_PREFIXES, "": NS}.items())
RDF_XML = (
    f'<rdf:RDF xmlns:rdf="{RDF}" xmlns:owl="{OWL}" xmlns="{NS}" xml:base="{NS}">{{}}</rdf:RDF>'
)
OWL_XML = (
    f'<Ontology xmlns="{OWL}" xml:base="{NS[:-1]}"><Prefix name="" IRI="{NS}"/>{{}}</Ontology>'
)


def statements(ontology):
    return {each for each in ontology.statements if not isinstance(each.axiom, owl.Declaration)}


def functional(body):
    return statements(parse_document(f"Prefix(:=<{NS}>) Ontology({body})", "functional").ontology())


@pytest.mark.parametrize(
    ("turtle", "axioms"),
    [
        (":A owl:unionOf (:B :C) .", "EquivalentClasses(:A ObjectUnionOf(:B :C))"),
        (":A rdfs:subClassOf [ owl:intersectionOf (:B) ] .", "SubClassOf(:A :B)"),
        ("[] a owl:AllDifferent ; owl:distinctMembers (:a :b) .", "DifferentIndividuals(:a :b)"),
        (
            ":A a owl:DeprecatedClass .",
            'AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean)',
        ),
        (
            ":p rdfs:range [ a owl:DataRange ; owl:oneOf (1.50 2e0) ] .",
            'DataPropertyRange(:p DataOneOf("1.50"^^xsd:decimal "2e0"^^xsd:double))',
        ),
        (
            "xsd:int a owl:Class . :A rdfs:subClassOf [ owl:onProperty :p ; "
            "owl:someValuesFrom xsd:int ] .",
            "SubClassOf(:A ObjectSomeValuesFrom(:p xsd:int))",
        ),
        (
            f"@prefix s: <{SWRL}> . [] a s:Imp ; s:body ([ a s:DatavaluedPropertyAtom ;"
            "s:propertyPredicate :d ; s:argument1 <urn:swrl#x> ; s:argument2 :v ]) ;"
            "s:head ([ a s:ClassAtom ; s:classPredicate :A ; s:argument1 :a ]) .",
            "DLSafeRule(Body(DataPropertyAtom(:d Variable(<urn:swrl#x>) Variable(:v)))"
            "Head(ClassAtom(:A :a)))",
        ),
        (":a :p :b .", "AnnotationAssertion(:p :a :b)"),
        (
            ":p rdfs:subPropertyOf :q . :q rdfs:range xsd:int . :a :p 1 .",
            "SubDataPropertyOf(:p :q) DataPropertyRange(:q xsd:int)"
            'DataPropertyAssertion(:p :a "1"^^xsd:integer)',
        ),
        (":p rdfs:subPropertyOf rdfs:label .", "SubAnnotationPropertyOf(:p rdfs:label)"),
        (
            ":A rdfs:subClassOf [ owl:onProperty :p ;"
            "owl:minCardinality 1 ; owl:maxCardinality 2 ] .",
            "SubClassOf(:A ObjectIntersectionOf(ObjectMinCardinality(1 :p)"
            "ObjectMaxCardinality(2 :p)))",
        ),
        (
            ":A rdfs:subClassOf [ owl:complementOf :B ] . [] owl:annotatedSource :A ; :by :ann ;"
            "owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget [ owl:complementOf :B ] .",
            "SubClassOf(Annotation(:by :ann) :A ObjectComplementOf(:B))",
        ),
    ],
)
def test_rdf_that_strays_from_the_mapping(turtle, axioms):
    ontology, problems = read(PREFIXES + turtle, "turtle", NS)
    assert (statements(ontology), problems) == (functional(axioms), [])


def test_imports_come_first_and_decide_kinds():
    source = parse(
        PREFIXES + "<urn:x:o> a owl:Ontology ; owl:imports <up> . :a :p :b .", "turtle", NS
    )
    assert (source.iri, list(source.imports)) == ("urn:x:o", ["http://example.org/up"])
    assert statements(source.read(lambda _: False).ontology) == functional(
        "AnnotationAssertion(:p :a :b)"
    )
    ontology = source.read(lambda entity: entity is owl.ObjectProperty(NS + "p")).ontology
    assert statements(ontology) == functional("ObjectPropertyAssertion(:p :a :b)")


@pytest.mark.parametrize(
    ("turtle", "reason"),
    [
        (":A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ] .", "restricts nothing"),
        (":A rdfs:subClassOf _:x . _:x owl:complementOf _:x .", "contains itself"),
        (":A owl:unionOf _:x . _:x rdf:first :B ; rdf:rest _:x .", "does not end"),
        ('[] owl:onProperty :p ; owl:hasValue "x" .', "part of no axiom"),
        (':A rdfs:subClassOf "B" .', "where a name must"),
        (":A owl:subClassOf :B .", "has no meaning"),
    ],
)
def test_a_triple_that_maps_to_nothing_is_reported_once(turtle, reason):
    ontology, problems = read(PREFIXES + turtle + ":C rdfs:subClassOf :D .", "turtle", NS)
    assert statements(ontology) == functional("SubClassOf(:C :D)")
    assert [reason in problem for problem in problems] == [True]


def test_the_shapes_of_rdf_xml():
    body = """<owl:Thing rdf:ID="a" note="attribute" xml:lang="en">
        <note>inherited</note> <note xml:lang="">none</note> <note rdf:resource="#b"/>
        <note rdf:datatype="&xsd;int">007</note> <note rdf:datatype="#T">relative</note>
        <note> <rdf:Description rdf:about="#c"/> </note>
        <note rdf:parseType="Literal">x <b xmlns="">y</b></note>
    </owl:Thing>""".replace('note="', f'xmlns:z="{NS}" z:note="')
    doctype = f'<!DOCTYPE rdf:RDF [<!ENTITY xsd "{STANDARD_PREFIXES["xsd"]}">]>'
    values = [
        '"attribute"@en',
        '"inherited"@en',
        '"none"',
        ":b",
        '"007"^^xsd:int',
        '"relative"^^:T',
        ":c",
    ]
    values.append('"x <b>y</b>"^^rdf:XMLLiteral')
    notes = " ".join(f"AnnotationAssertion(:note :a {value})" for value in values)
    ontology = read(doctype + RDF_XML.format(body), "rdfxml", NS).ontology
    assert statements(ontology) == functional(notes + " ClassAssertion(owl:Thing :a)")


def test_owl_xml():
    body = """<Import>urn:x:up</Import>
    <SubClassOf>
      <Annotation><AnnotationProperty abbreviatedIRI="rdfs:label"/>
        <Literal xml:lang="en">x</Literal></Annotation>
      <Class IRI="#A"/>
      <ObjectMinCardinality cardinality="2">
        <ObjectInverseOf><ObjectProperty abbreviatedIRI=":p"/></ObjectInverseOf>
      </ObjectMinCardinality>
    </SubClassOf>
    <HasKey><Class IRI="#A"/><DataProperty IRI="#d"/></HasKey>
    <DataPropertyRange><DataProperty IRI="#d"/>
      <DatatypeRestriction><Datatype abbreviatedIRI="xsd:string"/>
        <FacetRestriction facet="http://www.w3.org/2001/XMLSchema#pattern">
          <Literal>a+</Literal></FacetRestriction>
      </DatatypeRestriction>
    </DataPropertyRange>
    <AnnotationAssertion><AnnotationProperty IRI="#n"/>
      <IRI>#A</IRI><AbbreviatedIRI>:B</AbbreviatedIRI></AnnotationAssertion>
    <DLSafeRule><Body/>
      <Head><ClassAtom><Class IRI="#A"/><Variable IRI="#x"/></ClassAtom></Head></DLSafeRule>"""
    ontology = read(OWL_XML.format(body), "owlxml", "file:///zoo").ontology
    assert list(ontology.imports) == ["urn:x:up"]
    assert statements(ontology) == functional("""
        SubClassOf(Annotation(rdfs:label "x"@en) :A ObjectMinCardinality(2 ObjectInverseOf(:p)))
        HasKey(:A () (:d))
        DataPropertyRange(:d DatatypeRestriction(xsd:string xsd:pattern "a+"))
        AnnotationAssertion(:n :A :B)
        DLSafeRule(Body() Head(ClassAtom(:A Variable(:x))))""")


GROWING = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
SHARING = "".join(f"_:n{n} owl:unionOf (_:n{n + 1} _:n{n + 1}) ." for n in range(40))
REFUSED = {
    "web page": ("rdfxml", "<!DOCTYPE html><p>Not found", 1),
    "opens with <project>": ("rdfxml", "<project><name>x</name></project>", 1),
    "mismatched tag": ("rdfxml", RDF_XML.format("\n<owl:Class>\n"), 3),
    "at most one of": ("rdfxml", RDF_XML.format('\n<owl:Class rdf:ID="a" rdf:about="b"/>'), 2),
    "entities expand": ("rdfxml", f'<!DOCTYPE x [<!ENTITY e0 "ha">{GROWING}]><x>&e9;</x>', 1),
    "elements nest": ("rdfxml", RDF_XML.format("<A><p>" * 3000), 1),
    "lacks its sup": ("owlxml", OWL_XML.format('\n<SubClassOf><Class IRI="#A"/></SubClassOf>'), 2),
    "no such <Klass>": ("owlxml", OWL_XML.format("<Klass/>"), 1),
    "not bound": ("turtle", PREFIXES + "\n:a :b ex:c .", 2),
    "nest too deep": ("turtle", PREFIXES + ":a :b " + "(" * 50_000, 1),
    "nests more than": (
        "turtle",
        PREFIXES + ":a a " + "[ owl:complementOf " * 501 + ":A" + "]" * 501 + ".",
        None,
    ),
    "shared blank nodes": ("turtle", f"{PREFIXES}:a a _:n0 . {SHARING} _:n40 owl:oneOf () .", None),
}


@pytest.mark.parametrize("reason", REFUSED)
def test_what_is_not_an_ontology_is_refused_with_its_line(reason):
    format, text, line = REFUSED[reason]
    with pytest.raises(Unreadable, match=reason) as refusal:
        read(text, format, NS)
    assert refusal.value.line == line


@pytest.mark.parametrize("format", ["rdfxml", "owlxml"])
def test_an_external_entity_is_never_read(tmp_path, format):
    (tmp_path / "other.txt").write_text("text")
    doctype = f'<!DOCTYPE x [<!ENTITY other SYSTEM "{(tmp_path / "other.txt").as_uri()}">]>'
    with pytest.raises(Unreadable, match="never read"):
        read(doctype + "<x>&other;</x>", format, NS)


def test_any_triples_are_read_or_reported():
    rng = random.Random(3)
    predicates = [
        "a",
        "rdfs:subClassOf",
        "rdfs:range",
        "rdfs:subPropertyOf",
        "rdf:first",
        "rdf:rest",
        "owl:onProperty",
        "owl:someValuesFrom",
        "owl:hasValue",
        "owl:cardinality",
        "owl:unionOf",
        "owl:oneOf",
        "owl:inverseOf",
        "owl:equivalentClass",
        "owl:members",
        "owl:hasKey",
        "owl:propertyChainAxiom",
        "owl:annotatedSource",
        "owl:annotatedProperty",
        "owl:annotatedTarget",
        "owl:onDatatype",
        "owl:withRestrictions",
        ":p",
    ]
    subjects = [":a", ":p", "_:x", "_:y"]
    values = [*subjects, "1", "()", "(:a _:x)", "xsd:int", "owl:AllDifferent", "rdfs:Datatype"]
    for _ in range(500):
        triples = [map(rng.choice, (subjects, predicates, values)) for _ in range(8)]
        text = PREFIXES + " ".join(" ".join(triple) + " ." for triple in triples)
        ontology, problems = read(text, "turtle", NS)
        assert ontology.statements or problems
