"""Seeded random ontologies in the shape of an OBO project: Horn, but for a few axioms."""

from random import Random

from owl_ls import model as owl
from owl_ls.model.vocabulary import THING, XSD, XSD_INTEGER
from tests.support.generated import NS

SIMPLE = ("touches", "made_of", "member_of", "has_member", "is_such")
COMPOSITE = ("part_of", "has_part", "overlaps", "grows_from")


class NearlyHorn:
    def __init__(self, seed, classes=14):
        self.random = Random(f"{seed} nearly Horn")
        self.classes = [owl.Class(f"{NS}C{n}") for n in range(classes)]
        self.individuals = [owl.NamedIndividual(f"{NS}i{n}") for n in range(3)]
        self.roles = {name: owl.ObjectProperty(NS + name) for name in SIMPLE + COMPOSITE}
        self.size = owl.DataProperty(NS + "size")

    def axioms(self):
        relations = [axiom for axiom in self.relations() if self.random.random() < 0.75]
        horn = [self.horn_axiom() for _ in range(2 * len(self.classes))]
        odd = [self.odd_axiom() for _ in range(self.random.randint(1, len(self.classes) // 2))]
        return list(dict.fromkeys(relations + horn + odd))

    def axiom(self):
        kinds = [self.horn_axiom, self.odd_axiom, lambda: self.random.choice(self.relations())]
        return self.random.choice(kinds)()

    def relations(self):
        """Any subset of them is regular."""
        touches, made_of, member_of, has_member, is_such, *composite = self.roles.values()
        part_of, has_part, overlaps, grows_from = composite

        def chain(*links):
            return owl.SubObjectPropertyOf(owl.ObjectPropertyChain(links[:-1]), links[-1])

        return [
            owl.InverseObjectProperties((part_of, has_part)),
            owl.InverseObjectProperties((member_of, has_member)),
            owl.TransitiveObjectProperty(part_of),
            owl.TransitiveObjectProperty(grows_from),
            owl.SymmetricObjectProperty(touches),
            owl.SubObjectPropertyOf(member_of, part_of),
            owl.SubObjectPropertyOf(made_of, has_part),
            owl.SubObjectPropertyOf(part_of, overlaps),
            chain(has_part, part_of, overlaps),
            chain(overlaps, part_of, overlaps),
            chain(part_of, grows_from, grows_from),
            chain(is_such, touches, grows_from),
        ]

    def horn_axiom(self):
        named, some, role = self._named, self._some, self._role
        sup, sub = sorted(self.random.sample(self.classes, 2), key=self.classes.index)
        forms = {
            lambda: owl.SubClassOf(sub, sup): 6,
            lambda: owl.SubClassOf(named(), some()): 14,
            lambda: owl.EquivalentClasses((sub, owl.intersection_of([sup, some()]))): 8,
            lambda: owl.SubClassOf(owl.intersection_of([named(), some()]), some()): 2,
            lambda: owl.SubClassOf(owl.intersection_of([some(), some()]), named()): 2,
            lambda: owl.SubClassOf(named(), owl.ObjectAllValuesFrom(role(), named())): 1,
            lambda: owl.DisjointClasses((named(), some())): 1,
            lambda: owl.DisjointClasses((sub, sup)): 1,
            lambda: owl.ObjectPropertyDomain(role(), named()): 1,
            lambda: owl.ObjectPropertyRange(role(), named()): 1,
        }
        return self.random.choices(list(forms), forms.values())[0]()

    def odd_axiom(self):
        pick, named, some, role = self.random.choice, self._named, self._some, self._role
        simple = role(SIMPLE[:-1])
        either = owl.union_of([named(), pick([named, some])()])
        count = pick([owl.ObjectExactCardinality] * 2 + [owl.ObjectMaxCardinality])
        only = owl.ObjectAllValuesFrom(role(), pick([either, named()]))
        value = owl.ObjectHasValue(role(), pick(self.individuals))
        size = owl.DataSomeValuesFrom(self.size, self._sizes())
        defined = owl.intersection_of([named(), pick([only, size, size, value])])
        return pick(
            [
                owl.SubClassOf(named(), either),
                owl.SubClassOf(named(), owl.ObjectSomeValuesFrom(role(), either)),
                owl.EquivalentClasses((named(), either)),
                owl.ObjectPropertyRange(role(), either),
                owl.SubClassOf(named(), count(pick([1, 1, 2]), simple, named())),
                owl.SubClassOf(named(), count(pick([1, 2]), simple, pick([THING, named()]))),
                owl.SubClassOf(named(), owl.ObjectHasSelf(self.roles["is_such"])),
                owl.SubClassOf(named(), pick([only, size, value])),
                owl.EquivalentClasses((named(), defined)),
                owl.ClassAssertion(named(), pick(self.individuals)),
                owl.ObjectPropertyAssertion(role(), *self.random.sample(self.individuals, 2)),
                pick([owl.FunctionalDataProperty(self.size), owl.FunctionalObjectProperty(simple)]),
            ]
        )

    def _named(self):
        return self.random.choice(self.classes)

    def _role(self, names=SIMPLE[:-1] + COMPOSITE + COMPOSITE[:2]):
        return self.roles[self.random.choice(names)]

    def _some(self):
        return owl.ObjectSomeValuesFrom(self._role(), self._named())

    def _sizes(self):
        low = self.random.randint(0, 4)
        bounds = {"minInclusive": low, "maxInclusive": low + self.random.randint(0, 4)}
        facets = [
            owl.FacetRestriction(XSD + facet, owl.Literal(str(bound), XSD_INTEGER, ""))
            for facet, bound in bounds.items()
        ]
        return owl.DatatypeRestriction(XSD_INTEGER, tuple(facets))
