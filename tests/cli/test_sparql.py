import pytest
import rdflib

from tests.support.commands import NS, manchester, owl_ls, write

FARM = """
    ObjectProperty: eats SubPropertyOf: uses
    ObjectProperty: eatenBy InverseOf: eats
    ObjectProperty: hasMother Characteristics: Functional
    DataProperty: legs SubPropertyOf: limbs
    DataProperty: name
    Class: Grass SubClassOf: Plant
    Class: Grazer EquivalentTo: eats some Plant
    Class: Cow SubClassOf: eats some Grass, legs value 4
    Individual: daisy Types: Cow Facts: eats clover, hasMother bella, hasMother bel
    Individual: bella Facts: name "Bella\tB"@en
"""


@pytest.fixture
def ask(tmp_path):
    path = write(tmp_path / "farm.omn", manchester(FARM))
    return lambda query, *flags: owl_ls("query", path, "--sparql", query, *flags)


@pytest.mark.parametrize(
    ("pattern", "rows"),
    [
        (":Cow rdfs:subClassOf ?x FILTER isIRI(?x)", [":Grazer", "owl:Thing"]),
        ("?x a :Grazer", [":daisy"]),
        (":clover :eatenBy ?x", [":daisy"]),
        (":daisy ?x :clover", [":eats", ":uses"]),
        (":clover (^:uses|:none)+/:hasMother ?x", [":bel", ":bella"]),
        (":bel owl:sameAs ?x", [":bella"]),
        (":bel :name ?x", [r'"Bella\tB"@en']),
        (":daisy :limbs ?x", ['"4"^^xsd:integer']),
        ("?x rdfs:subPropertyOf :limbs", [":legs"]),
        ("?x a :Cow FILTER EXISTS { ?x :uses [] }", [":daisy"]),
        ("?x a :Cow FILTER NOT EXISTS { ?x :uses [] }", []),
    ],
)
def test_what_follows_is_matched(ask, pattern, rows):
    outcome = ask(f"SELECT ?x {{ {pattern} }} ORDER BY ?x")
    assert (outcome.code, outcome.out.splitlines()) == (0, ["?x", *rows])


def test_the_other_forms(ask):
    assert ask(f"PREFIX f: <{NS}> ASK {{ f:daisy a :Grazer }}").out == "true\n"
    graph = rdflib.Graph().parse(data=ask("CONSTRUCT WHERE { ?x :uses ?y }").out, format="turtle")
    assert [tuple(map(str, each)) for each in graph] == [(NS + "daisy", NS + "uses", NS + "clover")]
    assert ":daisy rdf:type :Grazer ." in ask("DESCRIBE :daisy").out
    bindings = ask("SELECT * { ?x a :Grazer }", "--format", "json").json["results"]["bindings"]
    assert bindings == [{"x": {"type": "uri", "value": NS + "daisy"}}]


@pytest.mark.parametrize(
    ("query", "reason"),
    [
        ("SELECT * { SERVICE <OTHER> { ?s ?p ?o } }", "cannot use SERVICE"),
        ("ASK { FILTER EXISTS { { SELECT * { SERVICE <OTHER> { ?s ?p ?o } } } } }", "use SERVICE"),
        ("SELECT * FROM <OTHER> { ?s ?p ?o }", "cannot use FROM"),
        ("SELECT * FROM NAMED <OTHER> { ?s ?p ?o }", "cannot use FROM"),
        ("LOAD <OTHER>", "SELECT, ASK, CONSTRUCT and DESCRIBE"),
        ("SELECT * { ?s ex:p ?o }", "the prefix ex: is not declared"),
        ("SELECT * {\n ?s ?p }", "line 2"),
    ],
)
def test_what_is_refused(ask, tmp_path, query, reason):
    other = write(tmp_path / "other.ttl", "<urn:x:a> <urn:x:b> <urn:x:c> .")
    outcome = ask(query.replace("OTHER", other.as_uri()))
    assert (outcome.code, outcome.out) == (2, "")
    assert reason in outcome.err


@pytest.mark.parametrize("form", ["SELECT ?x", "CONSTRUCT { :a :b ?x }"])
def test_json_holds_nothing_that_steers_a_terminal(ask, form):
    outcome = ask(form + ' { BIND("a\x9b\u202e" AS ?x) }', "--format", "json")
    assert outcome.out.isascii()
    assert r"a\x9b\u202e" in ascii(outcome.json)


POST = """
    Prefix: swrlb: <http://www.w3.org/2003/11/swrlb#>
    ObjectProperty: sentBy
    ObjectProperty: sent InverseOf: sentBy
    ObjectProperty: cites
    DataProperty: code
    DataProperty: words
    DataProperty: cost
    DataProperty: copies
    Class: Patrol SubClassOf: code value "P"
    Individual: scouts Types: Patrol
    Individual: m1 Facts: sentBy scouts, words "10"^^xsd:int, code "M", cites m2, cites m3
    Individual: m2 Types: sentBy some Patrol, copies some xsd:integer[> 2, < 4], Urgent or Stale
    Individual: m3 Types: sentBy value scouts or sentBy value guides
    Individual: guides Types: Patrol
    Rule: words(?m, ?n), swrlb:multiply(?c, ?n, 0.25) -> cost(?m, ?c)
"""


@pytest.mark.parametrize(
    ("query", "rows", "doubted"),
    [
        ("SELECT ?x { ?x :sentBy [ a :Patrol ] }", [":m1", ":m2", ":m3"], None),
        ("SELECT ?x { ?p :sent ?x ; :code 'P' }", [":m1", ":m2", ":m3"], None),
        ("SELECT ?x { ?x :cites/:sentBy/:code 'P' }", [":m1"], None),
        ("SELECT ?c { :m2 :sentBy/:code ?c }", ['"P"'], None),
        ("SELECT ?y { :m2 :sentBy ?p . ?y :sentBy ?p }", [":m2"], None),
        ("SELECT ?x ?y { ?x :sentBy/:sent ?y }", [":m1\t:m1", ":m2\t:m2", ":m3\t:m3"], None),
        ("SELECT ?x { :m1 :cites ?x FILTER NOT EXISTS { ?x :sentBy [] } }", [], None),
        ("SELECT ?x { ?x :cites [] }", [":m1", ":m1"], None),
        ("SELECT * { :m2 :sentBy ?p }", [], None),
        ("ASK { [] :copies 3 ; :sentBy [] }", [], None),
        ("SELECT ?x { ?x :words 10 }", [":m1"], None),
        ("SELECT ?x { ?x :code ?c FILTER (sameTerm(?c, 'M'^^xsd:string)) }", [":m1"], None),
        ("SELECT ?v { :m1 :cost ?v }", ['"2.5"^^xsd:decimal'], None),
        ("SELECT ?v { :m2 :copies ?v }", ['"3"^^xsd:integer'], None),
        ("SELECT ?x { ?x :sentBy ?p FILTER (?p != :m1) }", [":m1"], "?p"),
        ("SELECT ?x { ?x :sentBy ?p . ?p :sent ?q . ?q :sentBy ?p }", [":m1"], "?q"),
        ("SELECT ?x { :m2 :sentBy+ ?x }", [], "a path"),
    ],
)
def test_every_certain_answer_is_given_or_warned_of(tmp_path, query, rows, doubted):
    outcome = owl_ls("query", write(tmp_path / "post.omn", manchester(POST)), "--sparql", query)
    heading, *found = outcome.out.splitlines()
    assert heading != "false"
    assert sorted(found) == rows
    assert f"{doubted} stands for something" in outcome.err if doubted else outcome.err == ""
