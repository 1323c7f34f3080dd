"""Class expressions to concepts."""

from owl_ls import model as owl
from owl_ls.model.vocabulary import (
    BOTTOM_DATA_PROPERTY,
    BOTTOM_OBJECT_PROPERTY,
    NOTHING,
    RDFS_LITERAL,
    THING,
    TOP_DATA_PROPERTY,
)
from owl_ls.reasoner import gaps
from owl_ls.reasoner.normal.concepts import Concepts
from owl_ls.reasoner.normal.definitions import Definitions
from owl_ls.reasoner.normal.kinds import AT_MOST, ATOM, BOTTOM, DATA, NO_AXIOM, NOMINAL, TOP
from owl_ls.reasoner.normal.roles import TO_HUB, Property
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.signs import complement, inverse

SOMEBODY = owl.AnonymousIndividual(" somebody")
"""An individual of which nothing is said. It is in every model, as no model may be empty."""
_HUB = owl.AnonymousIndividual(" hub")
_LARGEST_COUNT = 1_000_000_000


class Translator:
    rules: RuleBase
    concepts: Concepts
    classes: list[int]
    """The concepts of the named classes met so far."""
    class_set: set[int]
    individuals: list[int]
    _definitions: Definitions
    _known: dict[owl.Term, int]
    _roles: dict[Property, int]
    _safeguarded: set[int]

    def __init__(self, rules: RuleBase, definitions: Definitions) -> None:
        self.rules = rules
        self.concepts = rules.concepts
        self.classes = []
        self.class_set = set()
        self.individuals = []
        self._definitions = definitions
        self._known = {THING: TOP, NOTHING: BOTTOM, RDFS_LITERAL: TOP}
        self._roles = {}
        self._safeguarded = set()
        self.nominal(SOMEBODY)
        for member in list(rules.roles.properties[1:]):
            if member.iri != rules.roles.property_of(rules.roles.universal).iri:
                self.role(member)
        if rules.roles.universal_is_used:
            self._connect_everything()

    def concept(self, expression: owl.ClassExpression) -> int:
        concept: int = self._known.get(expression, 0)
        if not concept:
            if type(expression) is owl.Class:
                concept = self.concepts.atom(ATOM, expression)
                self.classes.append(concept)
                self.class_set.add(concept)
            else:
                concept = self._compound(expression)
            self._known[expression] = concept
        return concept

    def nominal(self, individual: owl.Individual) -> int:
        concept: int = self._known.get(individual, 0)
        if not concept:
            concept = self.concepts.atom(NOMINAL, individual)
            self._known[individual] = concept
            self.individuals.append(concept)
        return concept

    def data(self, data_range: owl.DataRange) -> int:
        concept: int = self._known.get(data_range, 0)
        if not concept:
            if isinstance(data_range, owl.DataComplementOf):
                concept = complement(self.data(data_range.operand))
            else:
                concept = self.concepts.atom(DATA, self._definitions.expand(data_range))
                if doubt := self._definitions.doubt(data_range):
                    self._leave_open(concept, doubt)
            self._known[data_range] = concept
        return concept

    def literal(self, literal: owl.Literal) -> int:
        return self.data(owl.DataOneOf((literal,)))

    def role(self, expression: Property) -> int:
        role: int = self._roles.get(expression, 0)
        if not role:
            if isinstance(expression, owl.ObjectInverseOf):
                return inverse(self.role(expression.property))
            role = self.rules.roles.role(expression)
            self._roles[expression] = role
            if role == self.rules.roles.universal:
                self._connect_everything()
            elif expression is BOTTOM_OBJECT_PROPERTY or expression is BOTTOM_DATA_PROPERTY:
                self.rules.add(self.rules.paths.range_marker(inverse(role)), BOTTOM, NO_AXIOM)
            elif expression is TOP_DATA_PROPERTY:
                self.rules.add(TOP, self.concepts.gap(gaps.top_data_property()), NO_AXIOM)
        return role

    def has_value(self, link: Property, value: owl.Individual | owl.Literal) -> int:
        role = self.role(link)
        filler = self.literal(value) if isinstance(value, owl.Literal) else self.nominal(value)
        return self.concepts.some(role, filler)

    def at_most(self, count: int, role: int, filler: int) -> int:
        return complement(self._at_least(count + 1, role, filler))

    def loop(self, role: int) -> int:
        concept: int = self.rules.paths.loop(role)
        self.require_simple(role, complement(concept))
        return concept

    def require_simple(self, role: int, concept: int) -> None:
        if concept not in self._safeguarded and not self.rules.roles.is_simple(role):
            from owl_ls.reasoner.normal.non_simple import safeguards

            self._safeguarded.add(concept)
            for safeguard in safeguards(self.rules, role, concept, self.nominal):
                self.rules.add(concept, safeguard, NO_AXIOM)

    def _leave_open(self, concept: int, reason: str) -> None:
        """No model counts that has anything in the concept, or in its complement."""
        gap = self.concepts.gap(reason)
        self.rules.add(concept, gap, NO_AXIOM)
        self.rules.add(complement(concept), gap, NO_AXIOM)

    def _connect_everything(self) -> None:
        edge = self.concepts.some(self.role(TO_HUB), self.nominal(_HUB))
        self.rules.add(TOP, edge, NO_AXIOM)

    def _at_least(self, count: int, role: int, filler: int) -> int:
        concept = self.concepts.at_least(count, role, filler)
        if self.concepts.kind[complement(concept)] == AT_MOST:
            self.require_simple(role, complement(concept))
        return concept

    def _compound(self, expression: owl.ClassExpression) -> int:
        concepts, kind, fields = self.concepts, type(expression), expression.args
        if TOP_DATA_PROPERTY in fields:
            from owl_ls.reasoner.all_values import holds_of_everything

            if (holds := holds_of_everything(expression)) is not None:
                return TOP if holds else BOTTOM
        if kind is owl.ObjectSomeValuesFrom or kind is owl.DataSomeValuesFrom:
            return concepts.some(self.role(fields[0]), self._filler(fields[1]))
        if kind is owl.ObjectIntersectionOf:
            return concepts.conjunction([self.concept(operand) for operand in fields[0]])
        if kind is owl.ObjectUnionOf:
            return concepts.disjunction([self.concept(operand) for operand in fields[0]])
        if kind is owl.ObjectComplementOf:
            return complement(self.concept(fields[0]))
        if kind is owl.ObjectAllValuesFrom or kind is owl.DataAllValuesFrom:
            return concepts.only(self.role(fields[0]), self._filler(fields[1]))
        if kind is owl.ObjectOneOf:
            return concepts.disjunction([self.nominal(member) for member in fields[0]])
        if kind is owl.ObjectHasValue or kind is owl.DataHasValue:
            return self.has_value(fields[0], fields[1])
        if kind is owl.ObjectHasSelf:
            return self.loop(self.role(fields[0]))
        return self._cardinality(expression)

    def _cardinality(self, expression: owl.ClassExpression) -> int:
        count, subject, filler_term = expression.args
        role, filler = self.role(subject), self._filler(filler_term)
        if count > _LARGEST_COUNT:
            clause = f"the cardinality {count} is over {_LARGEST_COUNT:,}"
            unknown = self.concepts.gap(reason := gaps.caused_by(clause, (expression,)))
            self.rules.add(complement(unknown), self.concepts.gap(reason), NO_AXIOM)
            many = self.concepts.conjunction([self.concepts.some(role, filler), unknown])
            is_bound = isinstance(expression, owl.ObjectMaxCardinality | owl.DataMaxCardinality)
            return complement(many) if is_bound else many
        bounds = []
        if not isinstance(expression, owl.ObjectMaxCardinality | owl.DataMaxCardinality):
            bounds.append(self._at_least(count, role, filler))
        if not isinstance(expression, owl.ObjectMinCardinality | owl.DataMinCardinality):
            bounds.append(self.at_most(count, role, filler))
        return self.concepts.conjunction(bounds)

    def _filler(self, filler: owl.ClassExpression | owl.DataRange) -> int:
        return self.data(filler) if isinstance(filler, owl.DataRange) else self.concept(filler)
