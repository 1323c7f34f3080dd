import csv
import io
import random
from pathlib import Path
from xml.etree import ElementTree

import pytest
import rdflib

from owl_ls import model as owl
from owl_ls.analysis.cursor import Cursor
from owl_ls.analysis.matching import decisions
from owl_ls.match.words import Name
from owl_ls.reasoner.budget import UNLIMITED
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.workspace.workspace import Workspace
from tests.support.analyses import Draft
from tests.support.commands import owl_ls, write

EXAMPLES = Path(__file__).parents[2] / "examples"
SHOPS = (EXAMPLES / "orchard.omn", EXAMPLES / "grocer.omn")
ALL_BUT_TOMATO = {
    "Apple=Apples",
    "Aubergine=Eggplants",
    "CitrusFruit=Citrus",
    "Fruit=Fruits",
    "Grower=Growers",
    "Lemon=Lemons",
    "grownBy=is_grown_by",
}


@pytest.fixture
def files(tmp_path):
    def written(*bodies):
        header = "Prefix: : <http://{0}#>\nPrefix: x: <http://x#>\nOntology: <http://{0}>\n"
        return [
            write(tmp_path / f"{name}.omn", header.format(name) + body)
            for name, body in zip("st", bodies, strict=True)
        ]

    return written


def pairs(mappings):
    return {f"{m['source'].split('#')[1]}={m['target'].split('#')[1]}" for m in mappings}


def matched(*words):
    outcome = owl_ls("match", *words, "--format", "json")
    assert (outcome.code, outcome.err) == (0, "")
    return outcome.json


def decide(bridge, verb, name):
    """Runs the editor's action on the mapping of a name."""
    draft = Draft(bridge.read_text("utf-8"))
    for offset in range(0, len(draft.text), 5):
        cursor = Cursor(draft.closure, offset)
        for action in decisions.actions(draft.analysis, cursor, UNLIMITED):
            if action.title.startswith(verb) and name in action.title.split():
                draft.apply(action)
                return write(bridge, draft.text)
    raise AssertionError(f"no action to {verb} {name}")


@pytest.mark.parametrize(
    ("first", "second", "same"),
    [
        ("hasHairColour", "color_of_the_hair", True),
        ("Second Floor", "floor II", True),
        ("Tea pot", "teapots", True),
        ("café's Organisation", "CafeOrganization", True),
        ("vitamin A", "vitamin", False),
        ("row 1 2", "row 12", False),
    ],
)
def test_names_are_the_same_whatever_their_spelling(first, second, same):
    assert bool(Name.of(first).keys & Name.of(second).keys) is same


def test_the_example_is_matched_and_the_tomato_dropped_with_why():
    found = matched(*SHOPS)
    assert pairs(found["mappings"]) == ALL_BUT_TOMATO
    assert pairs(found["dropped"]) == {"Tomato=Tomatoes"}
    assert "unsatisfiable" in found["dropped"][0]["reason"]
    assert len(found["dropped"][0]["with"]) == 4


def test_shared_individuals_match_classes_whose_names_differ(files):
    facts = "".join(f"Individual: x:i{n} Types: {{0}}\n" for n in range(4))
    both = files(*[f"Class: {name}\n" + facts.format(name) for name in ("Hound", "Chien")])
    (mapping,) = matched(*both)["mappings"]
    assert mapping["evidence"] == ["they share 4 of their 4 individuals"]


def test_structure_chooses_between_equal_labels(files):
    def body(first, second):
        banks = [(first, "Shore"), (second, "Firm")]
        return "Class: Shore Class: Firm\n" + "".join(
            f'Class: {n} Annotations: rdfs:label "bank" SubClassOf: {up}\n' for n, up in banks
        )

    found = pairs(matched(*files(body("Q1", "Q2"), body("Q4", "Q3")))["mappings"])
    assert found == {"Q1=Q4", "Q2=Q3", "Shore=Shore", "Firm=Firm"}


def test_a_property_is_not_taken_for_its_inverse(files):
    ours = "ObjectProperty: hasPart ObjectProperty: partOf ObjectProperty: isOwnerOf"
    theirs = "ObjectProperty: part ObjectProperty: is_part_of ObjectProperty: hasOwner"
    assert pairs(matched(*files(ours, theirs))["mappings"]) == {"hasPart=part", "partOf=is_part_of"}


@pytest.mark.parametrize(("ours", "theirs"), [("Ocean", "Oceanic"), ("Estuary", "Estaury")])
def test_names_that_are_only_alike_need_a_mapping_near_them(files, ours, theirs):
    assert matched(*files(f"Class: {ours}", f"Class: {theirs}"))["mappings"] == []
    placed = [f"Class: Water Class: {name} SubClassOf: Water" for name in (ours, theirs)]
    assert pairs(matched(*files(*placed))["mappings"]) == {"Water=Water", f"{ours}={theirs}"}


def test_shared_and_deprecated_names_are_not_mapped(files):
    ours = "Class: x:Cow Class: Ox Annotations: owl:deprecated true"
    assert matched(*files(ours, "Class: x:Cow Class: Cow Class: Ox"))["mappings"] == []


def test_a_transitive_property_is_not_mapped_to_one_that_is_counted(files):
    ours = "ObjectProperty: holds Characteristics: Transitive"
    theirs = "ObjectProperty: has Characteristics: Functional ObjectProperty: holds InverseOf: has"
    assert matched(*files(ours, theirs))["mappings"] == []


def test_a_mapping_that_would_be_inconsistent_is_dropped(files):
    ours = "Class: Bat Individual: x:i Types: Bat"
    found = matched(*files(ours, "Class: Bat Individual: x:i Types: not Bat"))
    assert found["dropped"][0]["reason"] == "it would make the merged ontology inconsistent"


@pytest.mark.parametrize("seed", range(15))
def test_the_result_is_coherent_and_nothing_is_dropped_in_vain(files, seed):
    rng = random.Random(seed)
    words = ["Ant", "Bee", "Cod", "Doe", "Eel", "Fox", "Gnu", "Hen"]

    def body():
        order = rng.sample(words, len(words))
        lines = [
            f"Class: {w} SubClassOf: {rng.choice(order[:n])}" for n, w in enumerate(order) if n
        ]
        return "\n".join(
            [*lines, f"Class: {order[0]}", "DisjointClasses: {}, {}".format(*order[-2:])]
        )

    both = files(body(), body())
    axioms = [axiom for path in both for axiom in Workspace().load(path).axioms]

    def errors(mappings):
        ends = [(owl.Class(m["source"]), owl.Class(m["target"])) for m in mappings]
        return Reasoner([*axioms, *map(owl.EquivalentClasses, ends)]).verdict().unsatisfiable

    found = matched(*both)
    assert found["mappings"]
    assert errors(found["mappings"]) == errors([])
    assert all(errors([*found["mappings"], each]) != errors([]) for each in found["dropped"])


@pytest.mark.parametrize("suffix", ["omn", "ofn", "ttl", "owl", "owx"])
def test_a_second_run_keeps_decisions(tmp_path, suffix):
    bridge = tmp_path / f"bridge.{suffix}"
    matched(*SHOPS, "-o", bridge)
    first = bridge.read_bytes()
    matched(*SHOPS, "-o", bridge)
    assert bridge.read_bytes() == first
    decide(bridge, "Accept", "Apples")
    decide(bridge, "Reject", "Fruits")
    for _ in range(2):
        found = matched(*SHOPS, "-o", bridge)["mappings"]
        assert pairs([m for m in found if m["accepted"]]) == {"Apple=Apples"}
        assert "Fruit=Fruits" not in pairs(found)
        assert "Tomato=Tomatoes" in pairs(found)
        assert len(Reasoner(Workspace().load(bridge).axioms).axioms) == len(found)
    assert owl_ls("check", bridge, "--fail-on", "warning").code == 0


def test_the_actions_are_also_on_the_name_that_heads_a_frame(tmp_path):
    matched(*SHOPS, "-o", tmp_path / "bridge.omn")
    draft = Draft((tmp_path / "bridge.omn").read_text("utf-8"))
    actions = decisions.actions(draft.analysis, draft.cursor("Class: grocer:App|les"), UNLIMITED)
    assert [action.title for action in actions] == [
        "Accept the mapping Apples EquivalentTo Apple",
        "Reject the mapping Apples EquivalentTo Apple",
    ]


def test_the_authors_axioms_and_comments_stay_and_outrank_proposals(tmp_path):
    bridge = tmp_path / "bridge.ofn"
    matched(*SHOPS, "-o", bridge)
    own = "# Mine.\nSubClassOf(grocer:Tomatoes orchard:Tomato)\n"
    write(bridge, bridge.read_text("utf-8").rstrip()[:-1] + own + ")\n")
    found = matched(*SHOPS, "-o", bridge)
    assert own in bridge.read_text("utf-8")
    assert found["mappings"][0]["relation"] == "broader"
    assert "Fruit=Fruits" in pairs(found["dropped"])


def test_a_bridge_with_imports_gets_findings_of_the_merged_ontology(tmp_path):
    bridge = tmp_path / "bridge.ofn"
    matched(*SHOPS, "-o", bridge)
    decide(bridge, "Accept", "Fruits")
    assert "written anew" in owl_ls("match", *SHOPS, "-o", bridge, "--imports").err
    assert owl_ls("check", bridge).code == 0
    wrong = "EquivalentClasses(grocer:Tomatoes orchard:Tomato))"
    write(bridge, bridge.read_text("utf-8").rstrip()[:-1] + wrong)
    assert len(owl_ls("check", bridge, "--format", "json").json["files"][0]["unsatisfiable"]) == 2
    again = owl_ls("match", *SHOPS, "-o", bridge, "--imports")
    assert again.code == 1
    assert "the accepted mappings make source:Tomato unsatisfiable" in again.err


def test_a_label_stays_text_in_sssom(files):
    body = 'Class: Q1 Annotations: rdfs:label "=sum(\\"a\\")\t#b\nc"'
    lines = owl_ls("match", *files(body, body), "--format", "sssom").out.splitlines()
    assert lines[:3] == ["#curie_map:", '#  "s": "http://s#"', '#  "t": "http://t#"']
    table = "\n".join(line for line in lines if not line.startswith("#"))
    (row,) = csv.DictReader(io.StringIO(table), delimiter="\t")
    assert (row["subject_id"], row["object_id"]) == ("s:Q1", "t:Q1")
    assert row["predicate_id"] == "owl:equivalentClass"
    assert row["subject_label"] == '\'=sum("a") #b c'


def test_a_namespace_that_sssom_knows_keeps_its_prefix(files):
    both = files("Class: <http://www.w3.org/2004/02/skos/core#Concept>", "Class: Concept")
    assert "\nskos:Concept\t" in owl_ls("match", *both, "--format", "sssom").out


def test_the_alignment_format_has_a_cell_for_each_mapping():
    root = ElementTree.fromstring(owl_ls("match", *SHOPS, "--format", "alignment").out)
    cells = root.findall("{*}Alignment/{*}map/{*}Cell")
    ends = [[next(iter(end.attrib.values())) for end in cell[:2]] for cell in cells]
    assert pairs([{"source": a, "target": b} for a, b in ends]) == ALL_BUT_TOMATO
    assert {cell.findtext("{*}relation") for cell in cells} == {"="}


def test_the_alignment_format_is_rdf_that_says_where_each_ontology_is():
    text = owl_ls("match", *SHOPS, "--format", "alignment").out
    graph = rdflib.Graph().parse(data=text, format="xml")
    align = rdflib.Namespace("http://knowledgeweb.semanticweb.org/heterogeneity/alignment#")
    root = graph.value(predicate=rdflib.RDF.type, object=align.Alignment)
    for link, path in zip((align.onto1, align.onto2), SHOPS, strict=True):
        ontology = graph.value(root, link)
        assert str(ontology) == f"http://example.org/{path.stem}"
        assert str(graph.value(ontology, align.location)) == path.resolve().as_uri()
        assert str(graph.value(graph.value(ontology, align.formalism), align.name)) == "OWL2.0"


@pytest.mark.parametrize(
    ("target", "bridge", "message"),
    [
        ("Individual: i Types: owl:Nothing", "b.ofn", "t.omn is inconsistent"),
        ("Class: A Individual: x:i Types: not x:B", "b.ofn", "inconsistent together"),
        ("Class: A SubClassOf: (", "b.ofn", "t.omn:4:"),
        ("Class: A", "s.omn", "no bridge that owl-ls wrote"),
        ("Class: A", "b.tsv", "must end in one of"),
    ],
)
def test_bad_input_is_refused_and_nothing_written(files, tmp_path, target, bridge, message):
    both = files("Class: x:B Individual: x:i Types: x:B", target)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    outcome = owl_ls("match", *both, "-o", tmp_path / bridge)
    assert outcome.code == 2
    assert message in outcome.err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
