"""Ontologies in the shape of an OBO project: their answers, and what these cost."""

import subprocess

import pytest

import owl_ls
from owl_ls import model as owl
from owl_ls.analysis.checking import hermit
from owl_ls.model.vocabulary import NOTHING, THING
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.reasoner.saturation.states import OPEN
from owl_ls.syntax.printing import canonical
from tests.support.corpus import CORPUS, needs_corpus
from tests.support.generated import NS, SEEDS, apart
from tests.support.java import needs_hermit
from tests.support.nearly_horn import NearlyHorn
from tests.support.reasoning import Asking


def hierarchy(reasoner):
    """Each class with its other superclasses, or with None if it is unsatisfiable."""
    taxonomy = reasoner.taxonomy(Budget(60))
    found = {named: taxonomy.ancestors(named) - {named} for named in taxonomy.classes}
    return found | dict.fromkeys(taxonomy.unsatisfiable)


def hermits_hierarchy(axioms, path):
    names = {name for axiom in axioms for name in owl.signature(axiom) if name.iri.startswith(NS)}
    lines = map(canonical, [*map(owl.Declaration, names), *axioms])
    path.write_text("\n".join(["Ontology(<urn:t>", *lines, ")"]), encoding="utf-8")
    command = [*hermit.command(), "--classify", "-N", path.as_uri()]
    said = subprocess.run(command, capture_output=True, text=True, check=True, timeout=300).stdout
    parents = {name: set() for name in names if isinstance(name, owl.Class)}
    for line in filter(None, said.splitlines()):
        kind, *members, _ = line.split()
        classes = [owl.Class(member.strip("<>")) for member in members]
        for named in classes if kind.startswith("Equivalent") else classes[:1]:
            parents.setdefault(named, set()).update(classes)

    def above(named):
        found = [named]
        for each in found:
            found += parents.get(each, set()) - set(found)
        return None if NOTHING in found else set(found) - {named, THING}

    return {named: above(named) for named in parents.keys() - {THING, NOTHING}}


@needs_hermit
def test_the_whole_hierarchy_is_hermits(tmp_path):
    joined = []
    for seed in SEEDS[: len(SEEDS) // 2]:
        axioms = apart(NearlyHorn(seed, classes=7).axioms(), seed)
        # Without individuals, ontologies that stand side by side leave each other alone.
        joined += [
            axiom
            for axiom in axioms
            if not any(isinstance(name, owl.Individual) for name in owl.signature(axiom))
        ]
    assert hierarchy(Reasoner(joined)) == hermits_hierarchy(joined, tmp_path / "joined.ofn")


def test_the_tableau_finds_the_same_with_borrowed_models_and_without():
    for seed in SEEDS:
        ontologies = NearlyHorn(seed, classes=8)
        reasoner = Reasoner(ontologies.axioms())
        borrowing, alone = (Reasoner(reasoner.axioms)._loaded(Budget()) for _ in range(2))
        alone.finder.models.lender = None
        for _ in range(10):
            sub, sup = ontologies.random.sample(ontologies.classes, 2)
            follows = reasoner.entails(owl.SubClassOf(sub, sup))
            counter = owl.ObjectIntersectionOf((sub, owl.ObjectComplementOf(sup)))
            for engine in (borrowing, alone):
                trace = engine.refute_by_search(engine.form.translator.concept(counter), Budget(60))
                assert (trace is not None) == follows, seed
                assert trace is None or Reasoner(trace).refute(counter) is not None, seed


def test_after_edits_the_hierarchy_and_its_changes_are_those_of_a_fresh_run():
    for seed in SEEDS:
        ontologies = NearlyHorn(seed, classes=8)
        reasoner, told = Reasoner(ontologies.axioms()), {}
        for edit in range(6):
            removed = ontologies.random.sample(list(reasoner.axioms), edit % 3)
            reasoner.update([ontologies.axiom()], removed)
            fresh = Reasoner(reasoner.axioms)
            assert reasoner.verdict().consistent == fresh.verdict().consistent, (seed, edit)
            if fresh.verdict().consistent:
                for named in reasoner.reclassified("a reader"):
                    above = reasoner.superclasses(named)
                    told[named] = None if NOTHING in above else above
                for named, wanted in hierarchy(fresh).items():
                    assert (told[named] and told[named] - {named}) == wanted, (seed, edit)
                    for parent in wanted or ():
                        trace = reasoner.prove(owl.SubClassOf(named, parent))
                        assert trace <= reasoner.axioms, (seed, edit)


@pytest.mark.parametrize(
    ("text", "unsatisfiable"),
    [
        ("Class: A SubClassOf: B or C, not B  Class: C SubClassOf: r some (D or E)", ""),
        ("Class: A SubClassOf: r only X, (r some not X) or (s some B)", ""),
        ("Class: A SubClassOf: (r some B) or (r some C), r only (not B and not C)", "A"),
        ("Class: A SubClassOf: r Self, r only B  Class: B DisjointWith: A", "A"),
        ("Class: A SubClassOf: r exactly 1 B, r some C, r some D  Class: C SubClassOf: B", ""),
        ("Class: A SubClassOf: r some B  Class: B SubClassOf: inverse r exactly 1 A", ""),
    ],
)
def test_these_need_no_tableau(text, unsatisfiable):
    asking = Asking(text)
    assert asking.verdict() == unsatisfiable
    engine = asking.reasoner._engine
    contexts = map(engine.contexts.context, engine.form.translator.classes)
    assert OPEN not in [engine.contexts.status[context] for context in contexts]


def test_an_edit_to_a_property_restarts_only_what_uses_it():
    asking = Asking(
        "Class: A SubClassOf: r some (r some B), r only not B  Class: C SubClassOf: s some B"
    )
    assert asking.verdict() == ""
    engine, transitive = asking.reasoner._engine, asking.axiom("Transitive: r")
    other = engine.contexts.context(
        engine.form.translator.concept(asking.axiom("C SubClassOf B").sub)
    )
    before = engine.contexts.edition(other)
    asking.reasoner.update([transitive])
    assert asking.verdict() == "A"
    asking.reasoner.update(removed=[transitive])
    assert asking.verdict() == ""
    assert asking.reasoner._engine is engine
    assert engine.contexts.edition(other) == before


@needs_corpus
def test_nbo_gets_a_whole_verdict():
    report = owl_ls.check(CORPUS / "projects/nbo/src/ontology/nbo-edit.owl", {"timeout": 120})
    assert (report.consistent, len(report.unsatisfiable), len(report.undecided)) == (True, 3, 0)
