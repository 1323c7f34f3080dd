"""Data ranges that define classes."""

from itertools import permutations

from owl_ls import model as owl
from owl_ls.model.vocabulary import NOTHING, XSD, XSD_INTEGER
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.normal.watches import Watches
from owl_ls.reasoner.reasoner import Reasoner
from tests.support.generated import SEEDS, Ontologies
from tests.support.reasoning import Asking, names


def test_a_value_needs_no_choice_for_the_ranges_that_it_is_not_in():
    codes = "".join(f'Class: C{n} EquivalentTo: code value "c{n}"\n' for n in range(300))
    asking = Asking(f'DataProperty: code {codes} Individual: a Facts: code "c7", code "other"')
    assert names(asking.reasoner.types(*asking.reasoner.individuals())) == "C7"
    assert asking.reasoner._engine.finder.individuals.tableau.graph.depth() == 0


def test_a_value_must_be_in_one_of_the_bands_that_cover_its_range():
    asking = Asking("""
        DataProperty: age
        Class: Young EquivalentTo: age some xsd:integer[< 40] SubClassOf: Counted
        Class: Old EquivalentTo: age some xsd:integer[>= 40] SubClassOf: Counted
        Class: Person SubClassOf: age some xsd:integer
        Class: Tree SubClassOf: age some xsd:decimal
    """)
    assert asking.entails("Person SubClassOf Counted")
    assert not asking.entails("Person SubClassOf Young")
    assert not asking.entails("Tree SubClassOf Counted")


def test_values_that_must_differ_cannot_all_avoid_a_range():
    asking = Asking("DataProperty: p Class: Lucky EquivalentTo: p value 7")
    assert asking.entails("p min 20 xsd:integer[>= 1, <= 20] SubClassOf Lucky")
    assert not asking.entails("p min 19 xsd:integer[>= 1, <= 20] SubClassOf Lucky")


def test_a_new_range_reaches_the_values_that_are_there():
    asking = Asking(
        "DataProperty: p Class: A SubClassOf: p value 3, B or C Class: D DisjointWith: A"
    )
    assert asking.verdict() == ""
    asking.reasoner.update([asking.axiom("p some xsd:integer[< 5] SubClassOf D")])
    assert asking.verdict() == "A"


class Valued(Ontologies):
    def axioms(self):
        pick, (d0, d1) = self.random.choice, self.attributes
        axioms = [self.axiom() for _ in range(2)]
        axioms += self.random.sample(
            [
                owl.SubDataPropertyOf(d0, d1),
                owl.FunctionalDataProperty(pick(self.attributes)),
                owl.DisjointDataProperties((d0, d1)),
                owl.HasKey(self.classes[0], (), (d0,)),
                owl.DifferentIndividuals(tuple(self.individuals)),
            ],
            2,
        )
        if self.random.random() < 0.4:
            axioms += [owl.ClassAssertion(self.classes[0], each) for each in self.individuals]
        for named in self.classes:
            link, values = pick(self.attributes), self._values()
            some = owl.DataSomeValuesFrom(link, values)
            several = owl.DataMinCardinality(pick([2, 3]), link, values)
            defining = [owl.SubClassOf(some, named), owl.EquivalentClasses((named, some))]
            using = [owl.SubClassOf(named, some), owl.SubClassOf(named, several)]
            axioms.append(pick(defining + using))
        return [*axioms, owl.DisjointClasses(self._two(self.classes))]

    def _values(self):
        high = owl.Literal("50", XSD_INTEGER, "")
        facets = (
            owl.FacetRestriction(XSD + "minInclusive", self._number()),
            owl.FacetRestriction(XSD + "maxInclusive", high),
        )
        wide = owl.DatatypeRestriction(XSD_INTEGER, facets)
        plain = [self._data_range() for _ in range(4)]
        return self.random.choice([*plain, wide, owl.DataComplementOf(plain[0])])


def test_watched_ranges_agree_with_disjunctions(monkeypatch):
    def answers(axioms, classes):
        reasoner = Reasoner(axioms)
        questions = [owl.SubClassOf(sub, sup) for sub, sup in permutations([NOTHING, *classes], 2)]
        return {question: reasoner.prove(question, Budget(20)) for question in questions}

    for seed in SEEDS:
        ontologies = Valued(seed, "SROIQ(D)")
        axioms = ontologies.axioms()
        found = answers(axioms, ontologies.classes)
        with monkeypatch.context() as patch:
            patch.setattr(Watches, "can_watch", lambda self, concept: False)
            declared = [owl.Declaration(individual) for individual in ontologies.individuals]
            for question, trace in answers(axioms, ontologies.classes).items():
                assert (trace is None) == (found[question] is None), (seed, question)
                if trace is not None:
                    assert Reasoner([*found[question], *declared]).entails(question), seed
