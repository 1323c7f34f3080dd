"""Slips in Turtle, XML and OBO: each case spoils a sound text, and the fix must restore it."""

import pytest

from tests.support.analyses import Draft
from tests.support.graphs import PREFIXES, RDF_XML

TEXTS = {
    "ttl": PREFIXES
    + """
:Cow a owl:Class ;
    rdfs:label "cow"@en ;
    rdfs:subClassOf :Animal , [ a owl:Restriction ;
        owl:onProperty :eats ;
        owl:someValuesFrom [ a owl:Class ; owl:unionOf ( :Grass :Hay ) ] ] .
:Animal a owl:Class ; owl:disjointWith :Hay . # last
""",
    "rdf": RDF_XML.format("""
    <owl:Class rdf:about="#Cow">
        <rdfs:label>cow &amp; calf&#160;&lt; 2</rdfs:label>
        <rdfs:subClassOf rdf:resource="#Animal"/>
        <rdfs:subClassOf>
            <owl:Restriction>
                <owl:onProperty rdf:resource="#eats"/>
                <owl:someValuesFrom>
                    <owl:Class rdf:about="#Grass"/>
                </owl:someValuesFrom>
            </owl:Restriction>
        </rdfs:subClassOf>
    </owl:Class>
    <owl:Class rdf:about="#Animal"/>
"""),
    "owx": """<Ontology xmlns="http://www.w3.org/2002/07/owl#">
    <Declaration>
        <Class IRI="urn:Cow"/>
    </Declaration>
</Ontology>
""",
    "obo": """format-version: 1.4

[Term]
id: XX:1
def: "A beast." [XX:me]
synonym: "ox" EXACT []
is_a: XX:2 ! animal
is_obsolete: false
""",
}


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("suffix", "sound", "spoilt", "message"),
    [
        ("ttl", "] ] .", "] ]", "A '.' is missing after ']'"),
        ("ttl", "] ] .", "] ] ;", "Here a '.' must stand"),
        ("ttl", "] ] .", "] .", "A closing ']' is missing"),
        ("ttl", "] ] .", "] ] ].", "one too many"),
        ("ttl", "Class ;\n", "Class\n", "A ';' is missing after 'owl:Class'"),
        ("ttl", "@en ;", "@en .", "what follows has no subject"),
        ("ttl", "@en ;", "@en ,", "Here a ';' must stand"),
        ("ttl", ":Animal ,", ":Animal", "A ',' is missing"),
        ("ttl", ":Animal ,", ":Animal ;", "Here a ',' must stand"),
        ("ttl", ":Hay )", ":Hay", "A closing ')' is missing"),
        ("ttl", ":Grass", ":Grass,", "no commas"),
        ("ttl", '"cow"', "“cow”", "Curly quotes"),
        ("ttl", '"cow"', '"cow', "A closing quote is missing"),
        ("ttl", '"cow"', "cow", "stands in quotes"),
        ("ttl", "# last", "// last", "starts with '#'"),
        ("ttl", "zoo#> .", "zoo#>", "A '.' is missing"),
        ("ttl", "@prefix owl:", "@prefix owl", "A ':' is missing"),
        ("ttl", "@prefix owl:", "@Prefix owl:", "lower case"),
        ("ttl", "<http://example.org/zoo#>", "http://example.org/zoo#", "angle brackets"),
        ("ttl", "rdfs:subClassOf", "rdfs:subclassOf", "Did you mean rdfs:subClassOf?"),
        ("ttl", "owl:disjointWith", "owl:disjointwith", "Did you mean 'owl:disjointWith'?"),
        ("ttl", "someValuesFrom", "someValueFrom", "Did you mean 'owl:someValuesFrom'?"),
        ("rdf", "someValuesFrom", "someValueFrom", "Did you mean 'owl:someValuesFrom'?"),
        ("rdf", "rdfs:subClassOf rdf", "rdf:subClassOf rdf", "Did you mean rdfs:subClassOf?"),
        ("rdf", '#eats"/>', '#eats">', "ends in '/>'"),
        ("rdf", 'resource="#eats"', 'about="#eats"', "names its value by rdf:resource"),
        ("rdf", 'about="#Cow"', 'resource="#Cow"', "belongs on a property"),
        ("rdf", "&amp;", "&", "as &amp;"),
        ("rdf", "&lt;", "<", "as &lt;"),
        ("rdf", "&#160;", "&nbsp;", "an entity of HTML"),
        ("rdf", "</rdfs:label>", "</rdfs:lable>", "Expected </rdfs:label>"),
        ("rdf", "</rdfs:label>", "<rdfs:label>", "lacks its '/'"),
        ("rdf", "</rdfs:label>", "", "</rdfs:label> is missing after '2'"),
        ("rdf", "            </owl:Restriction>\n", "", "</owl:Restriction> is missing"),
        ("rdf", "    </owl:Class>\n", "", "</owl:Class> is missing"),
        ("rdf", "<owl:Restriction>", "<owl:Restriction", "A '>' is missing"),
        ("rdf", '"#eats"', "#eats", "stands in quotes"),
        ("rdf", '"#eats"', '"#eats', "A closing quote is missing"),
        ("rdf", '"#eats"', "“#eats”", "Curly quotes"),
        ("owx", '"/>', '">', "ends in '/>'"),
        ("obo", '"A beast."', "A beast.", "needs quotes"),
        ("obo", '"ox"', "ox", "needs quotes"),
        ("obo", '"ox"', "“ox”", "Curly quotes"),
        ("obo", 'beast."', "beast.", "A closing quote is missing"),
        ("obo", "me]", "me", "A closing ']' is missing"),
        ("obo", "! animal", "animal", "must follow a '!'"),
        ("obo", "! animal", "# animal", "must follow a '!'"),
        ("obo", "XX:2", "XX: 2", "holds no space"),
        ("obo", "false", "False", "lower case"),
    ],
)
def test_a_slip_is_named_and_mended(suffix, sound, spoilt, message, newline):
    draft = Draft(TEXTS[suffix].replace(sound, spoilt).replace("\n", newline))
    findings = draft.report(reasoning=False).findings
    (finding,) = [finding for finding in findings if message in finding.message]
    assert all(other is finding or other.severity != "error" for other in findings)
    draft.apply(finding.actions[0])
    assert draft.text == TEXTS[suffix].replace("\n", newline)


@pytest.mark.parametrize("spoilt", ["XX:3", "\nwrapped words"])
def test_what_may_have_a_meaning_is_not_made_a_comment(spoilt):
    draft = Draft(TEXTS["obo"].replace("! animal", spoilt))
    (finding,) = draft.found("syntax-error", reasoning=False)
    assert not finding.actions


def test_a_line_break_in_an_iri_stays_out_of_a_message():
    draft = Draft(TEXTS["ttl"] + r":Cow <http://www.w3.org/2002/07/owl#a\u000Ab> :Hay .")
    (finding,) = draft.found("unmapped-triple", reasoning=False)
    assert "owl:a b has no meaning" in finding.message
