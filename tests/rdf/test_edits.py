"""Edits in Turtle and RDF/XML. A line that goes starts with -, and one that comes with +."""

from textwrap import dedent

import pytest

from owl_ls import model as owl
from owl_ls.model.vocabulary import LS_KEEP, XSD_BOOLEAN
from owl_ls.syntax.document import Options
from owl_ls.syntax.edits import CannotEdit, Edits
from owl_ls.syntax.formats import parse
from owl_ls.syntax.fragments import parse_axiom
from owl_ls.syntax.spans import apply_edits
from tests.support.graphs import NS, PREFIXES, RDF_XML, read

KEEP = owl.Annotation(LS_KEEP, owl.Literal("true", XSD_BOOLEAN, ""), ())


def axiom(text):
    return parse_axiom(text, {"": NS}).term


def whole(body):
    if not body.lstrip().startswith("<"):
        return PREFIXES + body
    return f'<!DOCTYPE rdf:RDF [<!ENTITY z "{NS}">]>\n' + RDF_XML.format(body)


def edited(text, old, new):
    document = read(text, "rdfxml" if text.startswith("<") else "turtle")
    edits = Edits(document)
    if old:
        chunk = next(chunk for chunk in document.chunks() if axiom(old) in chunk.axioms)
        edits.replace(chunk, axiom(old), list(map(axiom, new)))
    for added in () if old else new:
        edits.add(axiom(added))
    return apply_edits(text, edits.text_edits())


def check(diff, old, *new):
    lines = dedent(diff).split("\n")
    before, after = ["\n".join([n[2:] for n in lines if n[:1] != sign]) for sign in "+-"]
    for ending in ("\n", "\r\n"):
        texts = [whole(body).replace("\n", ending) for body in (before, after)]
        assert edited(texts[0], old, new) == texts[1]


def test_turtle_loses_an_axiom_with_its_annotations_and_its_orphans():
    diff = """
        - :A a owl:Class ;
        -   rdfs:subClassOf _:r .  # A remark.
        + :A a owl:Class .  # A remark.

        - _:r owl:onProperty :p ; owl:someValuesFrom :B .
        -
        - [] owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ;
        -   # Why?
        -   owl:annotatedTarget _:r ; rdfs:comment "So." .
        + # Why?
    """
    check(diff, "SubClassOf(:A ObjectSomeValuesFrom(:p :B))")


def test_a_node_that_another_axiom_uses_stays_as_it_is():
    diff = """
        - :A rdfs:subClassOf _:r .
        + :A rdfs:subClassOf [ a owl:Class ; owl:complementOf :D ] .
          :C rdfs:subClassOf _:r .
          _:r a owl:Class ; owl:complementOf :B .
    """
    check(diff, "SubClassOf(:A ObjectComplementOf(:B))", "SubClassOf(:A ObjectComplementOf(:D))")


def test_turtle_changes_only_the_part_that_differs():
    diff = """
          :A owl:equivalentClass [ owl:intersectionOf ( :B
        -                                               :C
                                                        [ rdf:type owl:Restriction ;
                                                          owl:onProperty :p ;
        -                                                 owl:someValuesFrom :D
        +                                                 owl:allValuesFrom :D
                                                        ]
                                                      ) ;
                                   rdf:type owl:Class
                                 ] .
    """
    old = "EquivalentClasses(:A ObjectIntersectionOf(:B :C ObjectSomeValuesFrom(:p :D)))"
    check(diff, old, "EquivalentClasses(:A ObjectIntersectionOf(:B ObjectAllValuesFrom(:p :D)))")


def test_turtle_is_added_to_as_the_owl_api_writes_it():
    diff = """
          :A rdf:type owl:Class ;
        -    rdfs:subClassOf :B ;
        +    rdfs:subClassOf :B ,
        +                    [ rdf:type owl:Restriction ;
        +                      owl:onProperty :p ;
        +                      owl:someValuesFrom :C
        +                    ] ;
        +    owl:disjointWith :C ;
             rdfs:label "a" .
    """
    check(diff, None, "SubClassOf(:A ObjectSomeValuesFrom(:p :C))", "DisjointClasses(:A :C)")


def test_the_alignment_of_a_header_is_not_taken_for_indentation():
    header = f"<urn:o> rdf:type owl:Ontology ;\n{' ' * 40}owl:imports <urn:i> .\n"
    text = edited(PREFIXES + header, None, ["Declaration(Class(:A))", "SubClassOf(:A :B)"])
    assert text.endswith(":A rdf:type owl:Class ;\n   rdfs:subClassOf :B .\n")


def test_a_comment_stays_on_its_line_when_turtle_is_added_to():
    diff = """
          :p a owl:ObjectProperty ;
        - \trdfs:domain :A . # Sure.
        + \trdfs:domain :A ; # Sure.
        + \trdfs:range :B ;
        + \trdfs:label "p" .

        + :q a owl:ObjectProperty .
        +
          :A a owl:Class .
    """
    label = 'AnnotationAssertion(rdfs:label :p "p")'
    check(diff, None, label, "ObjectPropertyRange(:p :B)", "Declaration(ObjectProperty(:q))")


def test_rdf_xml_is_added_to_with_its_entities_and_indentation():
    diff = """
            <owl:ObjectProperty rdf:about="&z;p">
              <rdfs:label>p</rdfs:label>
            </owl:ObjectProperty>
        -   <owl:Class rdf:about="&z;A"/>
        +   <owl:Class rdf:about="&z;A">
        +     <rdfs:subClassOf>
        +       <owl:Restriction>
        +         <owl:onProperty rdf:resource="&z;p"/>
        +         <owl:someValuesFrom rdf:resource="&z;B"/>
        +       </owl:Restriction>
        +     </rdfs:subClassOf>
        +   </owl:Class>
    """
    check(diff, None, "SubClassOf(:A ObjectSomeValuesFrom(:p :B))")


def test_an_owl_axiom_follows_the_change_to_its_triple():
    diff = """
          <owl:Class rdf:about="#A">
        -     <rdfs:subClassOf rdf:resource="#B"/>
        +     <rdfs:subClassOf rdf:resource="#C"/>
          </owl:Class>
          <owl:Axiom>
              <owl:annotatedSource rdf:resource="#A"/>
              <owl:annotatedProperty rdf:resource="http://www.w3.org/2000/01/rdf-schema#subClassOf"/>
        -     <owl:annotatedTarget rdf:resource="#B"/>
        +     <owl:annotatedTarget rdf:resource="#C"/>
              <rdfs:comment>So.</rdfs:comment>
          </owl:Axiom>
    """
    check(diff, "SubClassOf(:A :B)", "SubClassOf(:A :C)")


def test_a_class_described_inside_what_goes_moves_out():
    diff = """
        - <owl:Class rdf:ID="A">
        -   <rdfs:subClassOf>
        -     <owl:Class rdf:ID="B">
        -       <rdfs:label>b</rdfs:label>
        -     </owl:Class>
        -   </rdfs:subClassOf>
        + <owl:Class rdf:ID="A"/>
        + <owl:Class rdf:ID="B">
        +   <rdfs:label>b</rdfs:label>
          </owl:Class>
    """
    check(diff, "SubClassOf(:A :B)")


def test_a_new_name_is_sorted_and_headed_as_protege_would():
    diff = f"""
          ###  {NS}B
          :B rdf:type owl:Class ;
        -    rdfs:subClassOf :D ;
        +    rdfs:subClassOf :C ,
        +                    :D ;
        +    rdfs:comment "c" ;
             rdfs:label "b" .


        + ###  {NS}C
        + :C rdf:type owl:Class ;
        +    rdfs:subClassOf :D .
        +
        +
          ###  {NS}D
          :D rdf:type owl:Class .
    """
    new = ["SubClassOf(:C :D)", "Declaration(Class(:C))", "SubClassOf(:B :C)"]
    check(diff, None, 'AnnotationAssertion(rdfs:comment :B "c")', *new)


def test_a_heading_comes_and_goes_with_its_name():
    first, second = [f'<!-- {NS}{n} -->\n\n    <owl:Class rdf:about="{NS}{n}"/>' for n in "AB"]
    gap = "\n    \n\n\n    "
    both = whole(f"{gap}{first}{gap}{second}\n")
    for name, other in (("A", second), ("B", first)):
        declaration, one = f"Declaration(Class(:{name}))", whole(f"{gap}{other}\n")
        assert (edited(one, None, [declaration]), edited(both, declaration, [])) == (both, one)


def test_a_name_may_refer_to_its_ontology():
    diff = """
          :o a owl:Ontology .
        - :A rdfs:isDefinedBy :o ; rdfs:subClassOf :B .
        + :A rdfs:isDefinedBy :o .
    """
    check(diff, "SubClassOf(:A :B)")


def test_a_typed_node_can_lose_its_type():
    diff = """
        - <A rdf:about="#a">
        + <rdf:Description rdf:about="#a">
            <rdfs:label>a</rdfs:label>
        - </A>
        + </rdf:Description>
    """
    check(diff, "ClassAssertion(:A :a)")


@pytest.mark.parametrize(
    "body",
    [
        ":A rdfs:subClassOf :B .",
        '<owl:Class rdf:ID="A"><rdfs:subClassOf rdf:resource="#B"/></owl:Class>',
    ],
)
def test_a_mark_brings_its_prefix_and_its_declaration(body):
    format, stated = "rdfxml" if body[0] == "<" else "turtle", axiom("SubClassOf(:A :B)")
    document = read(whole(body), format)
    edits = Edits(document)
    edits.annotate(next(chunk for chunk in document.chunks() if chunk.axioms), stated, KEEP)
    after = read(apply_edits(document.text, edits.text_edits()), format)
    assert {(stated, (KEEP,)), (owl.Declaration(LS_KEEP), ())} <= set(after.ontology().statements)
    assert "ls:keep" in after.text and "ls" in after.prefixes and not after.problems()


def test_what_would_read_as_something_else_is_refused():
    with pytest.raises(CannotEdit, match="would change other axioms"):
        edited(whole(":a a :A ."), None, ["ObjectPropertyAssertion(:undeclared :a :b)"])
    with pytest.raises(CannotEdit, match="ends in a syntax error"):
        edited(whole(":a a ["), None, ["SubClassOf(:B :C)"])


def test_n_triples_stay_n_triples():
    text = f"<{NS}A> <{NS}n> <{NS}B> .\n"
    document = parse(text, "turtle", Options("file:///zoo.nt"))
    edits = Edits(document)
    edits.add(axiom("SubClassOf(:A :C)"))
    added = f"<{NS}A> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <{NS}C> .\n"
    assert apply_edits(text, edits.text_edits()) == text + added
    edits.add(axiom("SubClassOf(:A ObjectComplementOf(:C))"))
    with pytest.raises(CannotEdit, match="N-Triples"):
        edits.text_edits()
