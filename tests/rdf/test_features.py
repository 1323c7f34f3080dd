"""What an author gets in Turtle and RDF/XML: findings, fixes, completion and rename."""

import re

import pytest

from owl_ls.analysis.completing.completion import Completer
from owl_ls.analysis.renaming.rename import renamable_at, rename
from owl_ls.errors import InputError
from owl_ls.syntax.spans import apply_edits
from owl_ls.workspace.workspace import Workspace
from tests.support.analyses import Draft
from tests.support.graphs import PREFIXES, RDF_XML

FARM = {
    "turtle": PREFIXES
    + """
:eats a owl:ObjectProperty .
:Plant a owl:Class ; rdfs:label "green thing" .
:Cow a owl:Class ;
  «rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :eats ; owl:allValuesFrom :Plant ]» .
:MadCow a owl:Class ;
  «rdfs:subClassOf :Cow» ,
    «[ owl:onProperty :eats ; owl:someValuesFrom [ owl:complementOf :Plant ] ]» .
:ann a :Cow ; :eats :grass .
""",
    "rdfxml": RDF_XML.format("""
<owl:ObjectProperty rdf:ID="eats"/>
<owl:Class rdf:about="#Plant"><rdfs:label>green thing</rdfs:label></owl:Class>
<owl:Class rdf:ID="Cow">
  «<rdfs:subClassOf><owl:Restriction>
    <owl:onProperty rdf:resource="#eats"/><owl:allValuesFrom rdf:resource="#Plant"/>
  </owl:Restriction></rdfs:subClassOf>»
</owl:Class>
<owl:Class rdf:about="#MadCow">
  «<rdfs:subClassOf rdf:resource="#Cow"/>»
  «<rdfs:subClassOf><owl:Restriction><owl:onProperty rdf:resource="#eats"/>
    <owl:someValuesFrom><owl:Class><owl:complementOf rdf:resource="#Plant"/></owl:Class>
    </owl:someValuesFrom>
  </owl:Restriction></rdfs:subClassOf>»
</owl:Class>
<Cow rdf:about="#ann"><eats rdf:resource="#grass"/></Cow>
"""),
}
each_format = pytest.mark.parametrize("format", FARM)


def farm(format):
    return re.sub("[«»]", "", FARM[format])


def opened(text):
    return Workspace().open("untitled:farm", text)


def renamed(text, old, new):
    closure = opened(text)
    edits = rename(closure, renamable_at(closure, text.index(old) + 1), new)
    return apply_edits(text, sorted([edit[1:] for edit in edits]))


@each_format
def test_culprits_are_marked_and_the_first_fix_mends_them(format):
    draft = Draft(farm(format))
    culprits = {draft.text[f.location.start : f.location.end] for f in draft.found("culprit")}
    assert culprits == set(re.findall("«(.*?)»", FARM[format], re.DOTALL))
    (error,) = draft.found("unsatisfiable")
    draft.apply(error.actions[0])
    assert [f.code for f in draft.report().findings if f.severity == "error"] == []


@each_format
def test_rename_reaches_every_spelling(format):
    text = farm(format)
    assert renamed(text, "Cow", "Ox") == re.sub(r"\bCow\b", "Ox", text)
    escaped = "a &amp; b" if format == "rdfxml" else "a & b"
    assert renamed(text, "green", "a & b") == text.replace("green thing", escaped)


def test_a_rename_that_xml_cannot_spell_is_refused():
    with pytest.raises(InputError, match="rdf:ID can only be"):
        renamed(farm("rdfxml"), "Cow", "<urn:other>")


@pytest.mark.parametrize(
    ("format", "typed", "first"),
    [
        ("turtle", ":Calf rdfs:subClassOf green|", ":Plant"),
        ("turtle", ":Calf rdfs:subClassOf [ owl:onProperty :| ] .", ":eats"),
        ("turtle", ":Calf a owl:Class ; rdfs:subC|", "rdfs:subClassOf"),
        ("turtle", ':Calf rdfs:label "gre|" .', None),
        ("turtle", ":Calf a # gre|", None),
        ("rdfxml", '<owl:Class><rdfs:subClassOf rdf:resource="green th|"/></owl:Class>', "#Plant"),
        ("rdfxml", '<owl:Restriction><owl:onProperty rdf:resource="#|', "#eats"),
        ("rdfxml", "<owl:Class>\n<owl:disjointW|\n</owl:Class>", "owl:disjointWith"),
        ("rdfxml", "<!-- <owl:| -->", None),
    ],
)
def test_completion_knows_what_can_stand_there(format, typed, first):
    text = farm(format).replace("</rdf:RDF>", "") + typed + ("\n</rdf:RDF>" if "<" in typed else "")
    closure = opened(text.replace("|", ""))
    found = Completer(closure).complete(closure, text.index("|"))
    offered = [item.text for item in found or ()]
    assert offered[0].endswith(first) if first else not offered


@pytest.mark.parametrize(
    ("text", "title"),
    [
        (PREFIXES + ':a skos:note "x" .', "Declare skos:"),
        ("<urn:a> a owl:Class .", "Declare owl:"),
        (RDF_XML.format('<owl:Thing rdf:ID="a" skos:note="x"/>'), "Declare skos:"),
        (farm("turtle").replace("a :Cow", "a :Coww"), "Change to Cow"),
        (farm("rdfxml").replace("<Cow", "<Coww").replace("</Cow", "</Coww"), "Change to Cow"),
        (farm("rdfxml").replace('ID="Cow"', 'ID="Ox"'), "Declare the class Cow"),
        (PREFIXES + "@prefix z: <urn:z> .\n:A a owl:Class .", "Remove the prefix z:"),
    ],
    ids=range(7),
)
def test_a_quick_fix_mends_its_finding(text, title):
    draft = Draft(text)
    found = draft.report().findings
    ((code, action),) = [(f.code, a) for f in found for a in f.actions if a.title.startswith(title)]
    draft.apply(action)
    assert len(draft.found(code)) < len([f for f in found if f.code == code])
    assert draft.found("syntax-error") == []


def test_plain_data_gets_only_its_errors():
    data = ':ann a :Person ; :likes ( :tea :jam ) ; rdfs:label "Ann ", "A" ; :age "x"^^xsd:int .'
    draft = Draft(PREFIXES + data)
    assert [finding.code for finding in draft.report().findings] == ["ill-formed-literal"]
    draft.replace(":ann a", "[] a owl:Ontology .\n:ann a")
    assert {"undeclared-entity", "unmapped-triple"} <= {f.code for f in draft.report().findings}


def test_rdf_property_is_a_declaration():
    draft = Draft(
        PREFIXES + ":A a rdfs:Class ; :note 'x' .\n:p rdfs:domain :A .\n:p a rdf:Property ."
    )
    assert [finding.subject[-4:] for finding in draft.found("undeclared-entity")] == ["note"]
    draft.replace(":p a", ":note a")
    assert [finding.subject[-2:] for finding in draft.found("undeclared-entity")] == ["#p"]
