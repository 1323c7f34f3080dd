import random

import pytest

from owl_ls import model as owl
from owl_ls.model.vocabulary import LS, STANDARD_PREFIXES, SWRL
from owl_ls.syntax.names import NameTable
from owl_ls.workspace.indexes import default_axioms, strict_axioms
from tests.support.graphs import NS, PREFIXES, RDF_XML, messages, read

KEYS = (strict_axioms, default_axioms)


def statements(ontology):
    return {each for each in ontology.statements if not isinstance(each.axiom, owl.Declaration)}


def functional(body):
    return statements(read(f"Prefix(:=<{NS}>) Ontology({body})", "functional").ontology())


def reading(text, format="turtle"):
    """Its axioms and its messages."""
    document = read(PREFIXES + text if format == "turtle" else text, format)
    return statements(document.ontology()), messages(document)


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
    assert reading(turtle) == (functional(axioms), [])


def test_imports_decide_kinds():
    class Outside(NameTable):
        def learn(self, *axioms):
            self.__init__(axioms)

    text = PREFIXES + "<urn:x:o> a owl:Ontology ; owl:imports <up> .\n:a :p :b .\n:a :q :b ."
    document = read(text, "turtle", outside=(outside := Outside()))
    assert (document.header.iri, document.header.imports[0].iri) == ("urn:x:o", "file:///up")
    outside.learn(owl.Declaration(owl.ObjectProperty(NS + "p")))
    assert len(document.names_changed().added) == 1
    assert statements(document.ontology()) == functional(
        "ObjectPropertyAssertion(:p :a :b) AnnotationAssertion(:q :a :b)"
    )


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
    axioms, problems = reading(turtle + ":C rdfs:subClassOf :D .")
    assert axioms == functional("SubClassOf(:C :D)")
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
    expected = functional(notes + " ClassAssertion(owl:Thing :a)")
    assert reading(doctype + RDF_XML.format(body), "rdfxml") == (expected, [])


def test_an_id_that_is_repeated_or_no_name_is_a_warning():
    body = '<owl:Class rdf:ID="A"/><owl:Class rdf:ID="1.0"/><owl:Class rdf:ID="A"/>'
    document = read(RDF_XML.format(body), "rdfxml")
    assert len(document.ontology().statements) == 2
    assert [(problem.code, problem.message[:24]) for _, problem in document.problems()] == [
        ("syntax-warning", "The ID '1.0' is no XML n"),
        ("syntax-warning", "The ID 'A' is given twic"),
    ]


def test_an_operand_that_stands_alone_has_its_place():
    text = (
        PREFIXES
        + ":A rdfs:subClassOf [ owl:unionOf ([ owl:complementOf [ owl:unionOf (:B) ] ]) ] ."
    )
    document = read(text, "turtle")
    chunk = document.chunk_at(len(text))
    (node,) = document.outline(chunk).statements[0].find(owl.Class(NS + "B"))
    assert chunk.text[node.start : node.end] == ":B"


def test_a_prefix_holds_from_where_it_is_declared():
    document = read("@prefix : <urn:a#> .\n:x a :C .\n@prefix : <urn:b#> .\n:x a :C .", "turtle")
    names = [axiom.individual.iri for axiom, _ in document.ontology().statements]
    assert names == ["urn:a#x", "urn:b#x"]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_line_endings_do_not_change_a_string(ending):
    expected = functional('AnnotationAssertion(:n :a "one\ntwo")'), []
    assert reading(f':a :n """one{ending}two""" . # A remark.{ending}') == expected
    element = f'<rdf:Description rdf:ID="a"><n>one{ending}two</n></rdf:Description>'
    assert reading(RDF_XML.format(element), "rdfxml") == expected


def test_a_default_is_not_made_strict_by_its_triple():
    holder = (
        "[] owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ;"
        f" owl:annotatedTarget :B ; <{LS}default> true ."
    )
    document = read(f"{PREFIXES}:A rdfs:subClassOf :B .\n{holder}", "turtle")
    assert [len(list(filter(None, map(keys, document.chunks())))) for keys in KEYS] == [0, 1]
    document.edit(document.length - len(holder), document.length, "")
    assert [len(list(filter(None, map(keys, document.chunks())))) for keys in KEYS] == [1, 0]


SHARING = "".join(f"_:n{n} owl:unionOf (_:n{n + 1} _:n{n + 1}) ." for n in range(40))
DEEP = ":a a " + "[ owl:complementOf " * 501 + ":A" + "]" * 501 + "."


@pytest.mark.parametrize(
    ("marked", "message"),
    [
        (":a :b «ex:c» .", "The prefix 'ex:' is not declared."),
        (":a :b «:c»", "Expected ',', ';' or '.' after ':c'."),
        (":a :b :c «;»", "Expected a predicate after ';'."),
        (':a :b «"open .»', "This string is never closed."),
        (':a :b «"""open .»', "This string is never closed."),
        (':a :b "a «\\q»" .', "'\\q' is no escape."),
        (":a :b«\u00a0»:c .", "U+00A0, no-break space, cannot stand here."),
        (":a :b «Cow» .", "A name needs a prefix, as in ':Cow'."),
        (":a :b [ :c :d «.»", "Expected ',', ';' or ']', not '.'."),
        ('«"a"» :b :c .', "Expected a subject"),
        (":a :b " + "(" * 1500 + "«(»" + "(" * 50_000, "Brackets nest more than 1500 deep."),
        (DEEP.replace("a [", "«a [", 1).replace("].", "]»."), "nests more than 500 deep"),
        (f":a «a _:n0» . {SHARING} _:n40 owl:oneOf () .", "shared blank nodes expand"),
        ('<owl:Class rdf:ID="a" «rdf:about»="b"/>', "at most one of"),
        ('<owl:Class «rdf:resource»="b"/>', "it belongs on a property"),
        ("<owl:Class><p><A/>«<B»/></p></owl:Class>", "A property has one value."),
        ("«<owl:Class»>text</owl:Class>", "Text cannot stand inside"),
    ],
    ids=lambda value: value[:30],
)
def test_a_fault_has_its_place_and_the_rest_is_read(marked, message):
    if marked.lstrip("«").startswith("<owl"):
        rest = '<owl:Class rdf:ID="C"><rdfs:subClassOf rdf:resource="#D"/></owl:Class>'
        format, marked = "rdfxml", RDF_XML.format(marked + rest)
    else:
        format, marked = "turtle", f'{PREFIXES}{marked}\n:C rdfs:subClassOf :D .\n:C :n """x""" .'
    text = marked.replace("«", "").replace("»", "")
    document = read(text, format)
    ((place, problem),) = document.problems()
    assert document.span_of(place) == (marked.index("«"), marked.index("»") - 1)
    assert problem.is_error and message in problem.message
    assert statements(document.ontology()) >= functional("SubClassOf(:C :D)")


def test_other_xml_is_no_ontology():
    document = read("<project><name>x</name></project>", "rdfxml")
    assert document.is_unreadable
    assert messages(document) == ["This is not an ontology: it has <project>."]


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
    for _ in range(200):
        triples = [map(rng.choice, (subjects, predicates, values)) for _ in range(8)]
        document = read(PREFIXES + " ".join(" ".join(each) + " ." for each in triples), "turtle")
        assert document.ontology().statements or messages(document)
        for chunk in document.chunks():
            assert tuple(node.term for node in document.outline(chunk).statements) == chunk.axioms
