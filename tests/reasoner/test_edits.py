"""What an edit costs: counted in the reasoner's own work, never in time."""

from random import Random

import pytest

from owl_ls import model as owl
from owl_ls.model.vocabulary import NOTHING, THING
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.reasoner.tableau.completion import GraphCompleter
from owl_ls.reasoner.tableau.matching import Matching
from tests.support.generated import NS, SEEDS, Ontologies
from tests.support.reasoning import Asking


def test_a_model_stays_until_a_new_rule_breaks_it():
    asking = Asking("Class: A SubClassOf: B or C, r some D, s value a")
    assert asking.verdict() == ""
    stored = asking.reasoner._engine.finder.models.labels
    before = stored.owners
    asking.reasoner.update([asking.axiom("A DisjointWith D")])
    assert (asking.verdict(), stored.owners) == ("", before)
    asking.reasoner.update([asking.axiom("D SubClassOf inverse r only not A")])
    assert asking.verdict() == "A"


def test_a_new_range_reaches_the_edges_that_are_there():
    asking = Asking("Class: A SubClassOf: r some B  Class: C SubClassOf: r some B, X or Y")
    assert asking.verdict() == ""
    closed = asking.axiom("r Range not B")
    asking.reasoner.update([closed])
    assert asking.verdict() == "A C"
    asking.reasoner.update(removed=[closed])
    assert asking.verdict() == ""


def test_memory_stays_bounded_over_many_edits():
    def typed(n):
        choice = owl.union_of([owl.Class(f"urn:t:B{n}"), owl.Class(f"urn:t:C{n}")])
        return owl.SubClassOf(owl.Class("urn:t:A"), choice)

    reasoner, footprints = Reasoner([typed(0)]), []
    for n in range(1, 4000):
        reasoner.update([typed(n)], [typed(n - 1)])
        assert reasoner.verdict().coherent
        footprints.append(reasoner._engine.footprint)
    assert max(footprints[2000:]) <= 1.05 * max(footprints[:2000])


def test_a_new_fact_mends_the_model_of_the_individuals_in_place():
    herd = "\n".join(f"Individual: cow{n} Types: Cow Facts: follows cow{n + 1}" for n in range(200))
    asking = Asking(f"Class: Cow DisjointWith: Plant\n{herd}")
    assert asking.verdict() == ""
    stored = asking.reasoner._engine.finder.models.labels
    before, mistake = stored.owners, asking.axiom("cow7 Type Plant")
    asking.reasoner.update([mistake])
    assert asking.verdict() == "inconsistent"
    asking.reasoner.update([asking.axiom("calf follows cow7")], [mistake])
    assert asking.verdict() == ""
    assert stored.owners == before + 2


def test_the_types_of_many_individuals_take_few_models(monkeypatch):
    crowd = "\n".join(f"Individual: p{n} Types: Awake or Asleep" for n in range(100))
    asking = Asking(f"Class: Alive SuperClassOf: Awake, Asleep\n{crowd}")
    starts, start = [], GraphCompleter.start
    monkeypatch.setattr(GraphCompleter, "start", lambda self: starts.append(self) or start(self))
    assert len(asking.reasoner.instances(asking.expression("Alive"))) == 100
    assert not asking.reasoner.instances(asking.expression("Awake"))
    assert len(starts) < 5


def test_a_graph_is_replaced_before_its_clock_runs_out():
    asking = Asking("Class: A SubClassOf: B or C  Individual: a Types: A")
    assert asking.verdict() == ""
    asking.reasoner._engine.finder.individuals.tableau.graph.clock = 2**31 - 2
    asking.reasoner.update([asking.axiom("D SubClassOf r some (B or C)")])
    assert asking.verdict() == ""


def searches_after(asking, text, monkeypatch):
    """The verdict after an edit, and how many searches it took."""
    searches, complete = [], GraphCompleter.complete
    monkeypatch.setattr(
        GraphCompleter, "complete", lambda *all: searches.append(1) or complete(*all)
    )
    asking.reasoner.update([asking.axiom(text)])
    return asking.verdict(), len(searches)


def test_a_new_fact_keeps_the_models_that_rest_on_other_individuals(monkeypatch):
    asking = Asking("".join(f"Class: A{n} SubClassOf: r value a{n}\n" for n in range(50)))
    assert asking.verdict() == ""
    assert searches_after(asking, "a7 Type inverse r only not A7", monkeypatch) == ("A7", 2)


def test_a_new_link_to_an_individual_keeps_the_models_that_only_link_to_it(monkeypatch):
    classes = "".join(f"Class: A{n} SubClassOf: r value hub\n" for n in range(50))
    asking = Asking(f"{classes} Individual: a Facts: r hub")
    assert asking.verdict() == ""
    assert searches_after(asking, "b r hub", monkeypatch) == ("", 1)


def test_rules_are_matched_only_around_what_has_changed(monkeypatch):
    herd = "\n".join(f"Individual: cow{n} Facts: follows cow{n + 1}" for n in range(200))
    asking = Asking(f"Class: Led {herd} Rule: follows(?x, ?y), follows(?y, ?z) -> Led(?x)")
    assert asking.verdict() == ""
    rows, rows_of = [], Matching._rows
    monkeypatch.setattr(Matching, "_rows", lambda *all: rows.append(1) or rows_of(*all))
    asking.reasoner.update([asking.axiom("calf follows cow7")])
    assert asking.entails("calf Type Led")
    assert 0 < len(rows) < 40


def test_a_rule_reads_both_a_new_fact_and_what_a_class_asks_of_an_individual():
    asking = Asking("""
        Class: A SubClassOf: r some ({a} and X)  Class: X  Class: Y
        Individual: a Facts: s b  Individual: b Facts: s c  Individual: c
        Rule: X(?x), s(?x, ?y), s(?y, ?z), Y(?z) -> owl:Nothing(?y)
    """)
    assert asking.verdict() == ""
    asking.reasoner.update([asking.axiom("c Type Y")])
    assert asking.verdict() == "A"


@pytest.mark.parametrize("logic", ["SROIQ", "SROIQ(D)"])
def test_with_rules_and_keys_edits_give_the_verdict_of_a_fresh_run(logic):
    for seed in SEEDS:
        random, ontologies = Random(seed), Ontologies(seed, logic)
        pick, individuals = random.choice, ontologies.individuals
        individuals += [owl.NamedIndividual(f"{NS}more{n}") for n in range(9)]
        anchored = [
            owl.SubClassOf(named, owl.ObjectSomeValuesFrom(pick(ontologies.simple), filler))
            for named in ontologies.classes[:3]
            for one in [owl.ObjectOneOf((pick(individuals),))]
            for filler in [owl.intersection_of([one, ontologies.expression(1)])]
        ]
        rules = [ontologies.rule() for _ in range(seed % 3)]
        facts = [fact for _ in range(3) for fact in ontologies.facts()]
        reasoner = Reasoner([*ontologies.axioms()[:8], *anchored, *rules, *facts])
        for edit in range(12):
            member = owl.ClassAssertion(ontologies.expression(1), pick(individuals))
            added = [pick([member, member, ontologies.axiom(), *ontologies.facts()[:2]])]
            facts += added
            reasoner.update(added, random.sample(facts[:-1], edit % 2))
            verdict = reasoner.verdict(Budget(20))
            assert verdict == Reasoner(reasoner.axioms).verdict(Budget(20)), (seed, edit)
            if not verdict.consistent:
                reasoner.update(removed=added)


def test_a_new_value_must_agree_with_a_class_on_an_unknown_datatype():
    asking = Asking("""
        Datatype: D  DataProperty: p  Individual: a  Individual: b Types: p some ({1} and D)
        Class: A SubClassOf: p some ({5} and D)  Class: B SubClassOf: p some ({5} and not D)
    """)
    assert asking.verdict() == ""
    asking.reasoner.update([asking.axiom("a Type B")])
    assert asking.verdict() == "A"


def test_a_rule_ceases_to_range_over_an_individual_whose_declaration_goes():
    x, empty = owl.Variable(f"{NS}x"), owl.Class(f"{NS}Empty")
    rule = owl.DLSafeRule((owl.ClassAtom(THING, x),), (owl.ClassAtom(empty, x),))
    declaration = owl.Declaration(owl.NamedIndividual(f"{NS}a"))
    reasoner = Reasoner([rule, owl.SubClassOf(empty, NOTHING), declaration])
    assert reasoner.verdict().consistent is False
    reasoner.update(removed=[declaration])
    assert reasoner.verdict().consistent is True


def test_a_horn_ontology_needs_no_tableau_until_an_individual_comes():
    asking = Asking("Class: A SubClassOf: r some B  Class: B SubClassOf: C, not C")
    assert (asking.verdict(), asking.reasoner._engine._finder) == ("A B", None)
    asking.reasoner.update([asking.axiom("a Type A")])
    assert asking.verdict() == "inconsistent"


def test_only_a_count_on_a_chain_gets_an_individual_to_stand_in():
    for restriction, made in [("not (t Self)", 0), ("t max 1", 1)]:
        asking = Asking(
            f"ObjectProperty: t Characteristics: Transitive  Class: A SubClassOf: {restriction}"
        )
        assert asking.verdict() == ""
        assert len(asking.reasoner._engine.form.translator.individuals) == 1 + made
