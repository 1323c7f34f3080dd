"""An ontology's triples, with those that follow between its named entities."""

from collections.abc import Collection, Iterator
from functools import cached_property

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.ancestry import EMPTY, ancestry
from owl_ls.model.vocabulary import LS, NOTHING, OWL, RDFS, THING, is_reserved
from owl_ls.rdf.graph import Graph, Triple
from owl_ls.rdf.to_triples import graph_of
from owl_ls.rdf.vocabulary import TYPE
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.datatypes.solver import value_set
from owl_ls.reasoner.datatypes.values import literal_of, value_of
from owl_ls.reasoner.reasoner import Reasoner

_SUBCLASS, _SAME_CLASS = RDFS + "subClassOf", OWL + "equivalentClass"
_SUBPROPERTY, _SAME_PROPERTY = RDFS + "subPropertyOf", OWL + "equivalentProperty"
_SAME = OWL + "sameAs"
_PROBE = LS + "probe:"
_FEW_VALUES = 16
"""A range may have no more for a count, such as `min 2 xsd:boolean`, to force each of them."""
_GIVING_VALUES = (
    owl.DataPropertyAtom,
    owl.DataHasValue,
    owl.DataSomeValuesFrom,
    owl.DataAllValuesFrom,
    owl.DataMinCardinality,
    owl.DataMaxCardinality,
    owl.DataExactCardinality,
)


def inferred_graph(analysis: Analysis, predicates: Collection[str] | None, budget: Budget) -> Graph:
    """With `predicates`, nothing is inferred for any other. Raises `Undecided`."""
    ontologies = [source.ontology() for source in analysis.closure.sources]
    graph = graph_of(*ontologies)
    graph.prefixes.update(analysis.source.prefixes)
    for triple in _Inferences(analysis, predicates, budget).triples():
        graph.add(*triple)
    return graph


class _Inferences:
    def __init__(
        self, analysis: Analysis, predicates: Collection[str] | None, budget: Budget
    ) -> None:
        self._reasoner, self._predicates, self._budget = analysis.reasoner, predicates, budget
        self._analysis = analysis
        self._individuals = self._reasoner.individuals()
        self._properties = [
            entity
            for entity in analysis.names.entities()
            if isinstance(entity, owl.ObjectProperty | owl.DataProperty)
            and not is_reserved(entity.iri)
        ]

    def triples(self) -> Iterator[Triple]:
        for predicates, infer in (
            ((_SUBCLASS, _SAME_CLASS), self._class_hierarchy),
            ((_SUBPROPERTY, _SAME_PROPERTY), self._property_hierarchy),
            ((TYPE,), self._types),
            ((_SAME,), self._identities),
        ):
            if any(map(self._is_wanted, predicates)):
                yield from infer()
        for link in self._properties:
            if self._is_wanted(link.iri):
                yield from (
                    self._links(link)
                    if isinstance(link, owl.ObjectProperty)
                    else self._values(link)
                )

    def _is_wanted(self, predicate: str) -> bool:
        return self._predicates is None or predicate in self._predicates

    def _class_hierarchy(self) -> Iterator[Triple]:
        taxonomy = self._reasoner.taxonomy(self._budget)
        for named in taxonomy.classes:
            above = sorted(taxonomy.ancestors(named) - {named}, key=owl.order)
            yield from ((named.iri, _SUBCLASS, other.iri) for other in (*above, THING))
            yield from ((named.iri, _SAME_CLASS, each.iri) for each in taxonomy.equivalents(named))
        for named in taxonomy.unsatisfiable:
            yield from ((named.iri, link, NOTHING.iri) for link in (_SUBCLASS, _SAME_CLASS))

    def _property_hierarchy(self) -> Iterator[Triple]:
        for lower, uppers in self._superproperties.items():
            for upper in uppers:
                yield lower.iri, _SUBPROPERTY, upper.iri
                if lower in self._superproperties[upper]:
                    yield lower.iri, _SAME_PROPERTY, upper.iri

    def _types(self) -> Iterator[Triple]:
        for individual in self._individuals:
            types = sorted(self._reasoner.types(individual, self._budget), key=owl.order)
            yield from ((individual.iri, TYPE, named.iri) for named in (*types, THING))

    def _identities(self) -> Iterator[Triple]:
        for one, same in self._same.items():
            yield from ((one.iri, _SAME, other.iri) for other in same if other is not one)

    def _links(self, link: owl.ObjectProperty) -> Iterator[Triple]:
        for source in self._individuals:
            targets = self._reasoner.related(source, link, self._budget)
            yield from ((source.iri, link.iri, target.iri) for target in targets)

    def _values(self, link: owl.DataProperty) -> Iterator[Triple]:
        found: dict[owl.NamedIndividual, list[owl.Literal]] = {}
        for axiom in self._reasoner.axioms:
            match axiom:
                case owl.DataPropertyAssertion(lower, owl.NamedIndividual() as source, literal):
                    if self._implies(lower, link):
                        for each in self._same[source]:
                            found.setdefault(each, []).append(literal)
        for individual, candidates in self._possible_values.items():
            literals = found.setdefault(individual, [])
            for lower, literal in candidates:
                if self._implies(lower, link) and value_of(literal) not in map(value_of, literals):
                    fact = owl.DataPropertyAssertion(link, individual, literal)
                    if self._reasoner.entails(fact, self._budget):
                        literals.append(literal)
        for individual, literals in found.items():
            yield from ((individual.iri, link.iri, literal) for literal in literals)

    def _implies(self, lower: owl.DataProperty, link: owl.DataProperty) -> bool:
        return lower is link or link in self._superproperties.get(lower, ())

    @cached_property
    def _possible_values(
        self,
    ) -> dict[owl.NamedIndividual, list[tuple[owl.DataProperty, owl.Literal]]]:
        """What an individual has in every model, it has in the first that is found."""
        terms = [
            term
            for axiom in self._reasoner.axioms
            if not isinstance(axiom, owl.DataPropertyAssertion)
            for term in owl.subterms(axiom)
        ]
        if not any(isinstance(term, _GIVING_VALUES) for term in terms):
            return {}
        written = {value_of(term): term for term in terms if isinstance(term, owl.Literal)}
        found = {}
        for individual in self._individuals:
            claim = owl.ClassAssertion(NOTHING, individual)
            model = self._reasoner.counter_example(claim, self._budget)
            assert model is not None
            found[individual] = [
                (link, written.get(value) or literal_of(value))
                for link, data_range in model[0].values
                if (values := value_set([data_range])).size(_FEW_VALUES + 1) <= _FEW_VALUES
                for value in values.values(_FEW_VALUES)
            ]
        return found

    @cached_property
    def _same(self) -> dict[owl.NamedIndividual, list[owl.NamedIndividual]]:
        """If each is linked to itself by a new property, it is linked to just those it equals."""
        itself = owl.ObjectProperty(_PROBE + "itself")
        loops = [owl.ObjectPropertyAssertion(itself, each, each) for each in self._individuals]
        reasoner = Reasoner([*self._reasoner.axioms, *loops])
        return {each: reasoner.related(each, itself, self._budget) for each in self._individuals}

    @cached_property
    def _superproperties(self) -> dict[owl.Entity, list[owl.Entity]]:
        """Without the property itself. One that can relate nothing is given none."""
        known = ancestry(self._analysis, self._budget)
        return {
            link: sorted(known.above(link, self._budget) - EMPTY - {link}, key=owl.order)
            for link in self._properties
        }
