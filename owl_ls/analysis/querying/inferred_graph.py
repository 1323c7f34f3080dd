"""An ontology's triples, with those that follow between its named entities."""

from collections.abc import Collection, Iterator
from functools import cached_property

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.model.vocabulary import LS, NOTHING, OWL, RDFS, THING, is_reserved
from owl_ls.rdf.graph import TYPE, Graph, Triple
from owl_ls.rdf.to_triples import graph_of
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner

_SUBCLASS, _SAME_CLASS = RDFS + "subClassOf", OWL + "equivalentClass"
_SUBPROPERTY, _SAME_PROPERTY = RDFS + "subPropertyOf", OWL + "equivalentProperty"
_SAME = OWL + "sameAs"
_PROBE = LS + "probe:"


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
        """Those that the ontology has a literal for."""
        for axiom in self._reasoner.axioms:
            match axiom:
                case owl.DataPropertyAssertion(lower, owl.NamedIndividual() as source, literal):
                    if lower is link or link in self._superproperties.get(lower, ()):
                        yield from ((each.iri, link.iri, literal) for each in self._same[source])
        for literal in self._implied_literals:
            holders = self._reasoner.instances(owl.DataHasValue(link, literal), self._budget)
            yield from ((holder.iri, link.iri, literal) for holder in holders)

    @cached_property
    def _implied_literals(self) -> list[owl.Literal]:
        """Those that something other than an assertion can give to an individual."""
        axioms = self._reasoner.axioms
        has_rules = any(
            isinstance(atom, owl.DataPropertyAtom)
            for axiom in axioms
            if isinstance(axiom, owl.DLSafeRule)
            for atom in axiom.head
        )
        literals = {
            term: None
            for axiom in axioms
            if has_rules or not isinstance(axiom, owl.DataPropertyAssertion)
            for term in owl.subterms(axiom)
            if isinstance(term, owl.Literal)
        }
        return list(literals)

    @cached_property
    def _same(self) -> dict[owl.NamedIndividual, list[owl.NamedIndividual]]:
        """If each is linked to itself by a new property, it is linked to just those it equals."""
        itself = owl.ObjectProperty(_PROBE + "itself")
        loops = [owl.ObjectPropertyAssertion(itself, each, each) for each in self._individuals]
        reasoner = Reasoner([*self._reasoner.axioms, *loops])
        return {each: reasoner.related(each, itself, self._budget) for each in self._individuals}

    @cached_property
    def _superproperties(self) -> dict[owl.Entity, list[owl.Entity]]:
        """p ⊑ q just if ∃p.X ⊑ ∃q.X for a new X. An empty property is given none."""
        uses: dict[owl.Entity, owl.ClassExpression] = {
            link: owl.ObjectSomeValuesFrom(link, owl.Class(_PROBE))
            if isinstance(link, owl.ObjectProperty)
            else owl.DataSomeValuesFrom(link, owl.Datatype(_PROBE))
            for link in self._properties
        }
        marks = {owl.Class(f"{_PROBE}{number}"): link for number, link in enumerate(uses)}
        probes = [owl.SubClassOf(uses[link], mark) for mark, link in marks.items()]
        reasoner = Reasoner([*self._reasoner.axioms, *probes])
        found = {}
        for link, use in uses.items():
            above = reasoner.superclasses(use, self._budget)
            others = {marks[mark] for mark in above if mark in marks and NOTHING not in above}
            found[link] = sorted(others - {link}, key=owl.order)
        return found
