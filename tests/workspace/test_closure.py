import random

from owl_ls import model as owl
from owl_ls.model.vocabulary import LS_ENTAILS
from owl_ls.workspace import indexes
from owl_ls.workspace.marks import marks
from owl_ls.workspace.workspace import Workspace
from tests.support.analyses import Draft
from tests.support.commands import NS, functional, manchester, write

A, B = owl.Class(NS + "A"), owl.Class(NS + "B")
LS = "Prefix: ls: <urn:owl-ls:>\n"


def test_an_axiom_stays_until_its_last_place_goes():
    draft = Draft(manchester("Class: A DisjointWith: B\nClass: B DisjointWith: A"))
    axiom, changes = owl.DisjointClasses((A, B)), draft.closure.watch_axioms(from_now=True)
    assert [draft.covered(place.location) for place in draft.closure.places(axiom)] == ["B", "A"]
    draft.replace(" DisjointWith: B", "")
    assert changes.take() == ([], [])
    draft.replace(" DisjointWith: A", "")
    assert changes.take() == ([], [axiom])


def test_an_edit_that_is_undone_is_no_change():
    draft = Draft(manchester("Class: A SubClassOf: B\nClass: B"))
    changes = draft.closure.watch_axioms(from_now=True)
    draft.replace("SubClassOf", "EquivalentTo")
    draft.replace("EquivalentTo", "SubClassOf")
    assert not changes


def test_a_default_is_not_among_the_strict_axioms():
    draft = Draft(LS + manchester("Class: A SubClassOf: Annotations: ls:default true B"))
    axiom = owl.SubClassOf(A, B)
    assert axiom not in draft.closure.axioms
    assert [place.axiom for place in draft.closure.defaults()] == [axiom]
    assert len(draft.closure.places(axiom)) == 1
    draft.replace("true", "false")
    assert axiom in draft.closure.axioms
    assert not draft.closure.defaults()


def test_marks_are_found_on_the_ontology_on_names_and_on_axioms():
    body = """
        Annotations: ls:entails "one"
        Class: A Annotations: ls:entails "two" SubClassOf: Annotations: ls:entails "three" B
    """
    draft = Draft(LS + manchester(body))
    found = [(draft.covered(m.location), m.on) for m in marks(draft.closure, LS_ENTAILS)]
    assert found == [('"one"', None), ('"two"', None), ('"three"', owl.SubClassOf(A, B))]


def test_names_are_shown_by_label_where_that_helps():
    text = manchester("""
        Class: X_0000150 Annotations: rdfs:label "Kuh"@de, rdfs:label "dairy cow"@en-GB
        Class: Sheep Annotations: rdfs:label "Schaf"@de, rdfs:label "a sheep"
    """)
    axiom = owl.SubClassOf(owl.Class(NS + "X_0000150"), owl.Class(NS + "Sheep"))
    assert Draft(text).closure.names.show(axiom) == "'dairy cow' SubClassOf Sheep"
    assert Draft(text, language="de").closure.names.show(axiom) == "Kuh SubClassOf Schaf"


def test_a_name_is_defined_where_it_is_described(tmp_path):
    write(tmp_path / "upper.omn", manchester("Class: A SubClassOf: B", "upper"))
    path = write(tmp_path / "lower.omn", manchester("Class: A", imports=["upper"]))
    assert Workspace().load(path).names.definition(A).file.endswith("upper.omn")


def test_a_module_that_only_tags_a_name_does_not_define_it(tmp_path):
    write(tmp_path / "subset.omn", manchester('Class: A Annotations: rdfs:comment "in"', "subset"))
    described = """Declaration(Class(:A))
        AnnotationAssertion(rdfs:label :A "a") AnnotationAssertion(rdfs:comment :A "An a.")"""
    path = write(tmp_path / "edit.ofn", functional(described, imports=["subset"]))
    assert Workspace().load(path).names.definition(A).file.endswith("edit.ofn")


def test_an_edit_to_an_import_makes_its_importer_read_again(tmp_path):
    workspace, upper = Workspace(), str(tmp_path / "upper.ofn")
    text = functional("Declaration(ObjectProperty(:p))", "upper")
    workspace.open(upper, text)
    lower = manchester("Class: A SubClassOf: p min 1", imports=["upper"])
    closure = workspace.open(str(tmp_path / "lower.omn"), lower)

    def restrictions():
        return [type(axiom.sup) for axiom in closure.axioms if isinstance(axiom, owl.SubClassOf)]

    assert restrictions() == [owl.ObjectMinCardinality]
    workspace.edit(upper, text.index("Object"), text.index("Property"), "Data")
    assert restrictions() == [owl.DataMinCardinality]
    workspace.close(upper)
    assert list(workspace.sources) == [closure.root.file]
    assert [link.target for link in closure.imports] == [None]


def test_a_text_that_becomes_another_syntax_is_read_as_that():
    draft = Draft("")
    assert not draft.closure.axioms
    draft.replace("", functional("SubClassOf(:A :B)"))
    assert list(draft.closure.axioms) == [owl.SubClassOf(A, B)]


def test_after_any_edits_the_indexes_equal_fresh_ones():
    rng = random.Random(1)
    kinds = (indexes.strict_axioms, indexes.names_used, indexes.labels, indexes.default_axioms)

    def line():
        a, b = rng.choices("ABCD", k=2)
        return rng.choice(
            [
                f"Class: {a} SubClassOf: {b}\n",
                f"Class: {a} DisjointWith: {b}, {b}\n",
                f'Class: {a} Annotations: rdfs:label "{b}"\n',
                f"Class: {a} SubClassOf: Annotations: ls:default true {b}\n",
            ]
        )

    def contents(closure):
        built = [closure.index(kind) for kind in kinds]
        return [{key: sorted(c.text for c in i.get(key)) for key in i.keys()} for i in built]  # noqa: SIM118

    draft = Draft(LS + manchester("") + "".join(line() for _ in range(6)))
    changes, followed = draft.closure.watch_axioms(), set()
    for _ in range(150):
        old = rng.choice([row for row in draft.text.splitlines(True) if row.startswith("Class")])
        draft.replace(old, rng.choice([line(), line() + old] + [""] * (len(draft.text) > 400)))
        assert contents(draft.closure) == contents(Draft(draft.text).closure)
        if rng.random() < 0.3:
            added, removed = changes.take()
            followed = (followed - set(removed)) | set(added)
            assert followed == set(draft.closure.axioms)
