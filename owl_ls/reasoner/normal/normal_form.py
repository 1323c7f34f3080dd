"""Axioms to rules, and back out again."""

from collections.abc import Collection

from owl_ls import model as owl
from owl_ls.model.vocabulary import TOP_DATA_PROPERTY
from owl_ls.reasoner.containers import Stack
from owl_ls.reasoner.normal.absorption import Absorber
from owl_ls.reasoner.normal.concepts import Concepts
from owl_ls.reasoner.normal.definitions import Definitions
from owl_ls.reasoner.normal.kinds import TOP
from owl_ls.reasoner.normal.roles import ROLE_AXIOMS, Roles
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.normal.translation import Translator
from owl_ls.reasoner.signs import complement, inverse

FOUNDATIONS = ROLE_AXIOMS | {owl.DatatypeDefinition}
"""The kinds of axiom that shape all other rules, and so are read first."""


class NormalForm:
    rules: RuleBase
    concepts: Concepts
    translator: Translator
    absorber: Absorber
    definitions: Definitions
    grounded: dict[owl.HasKey | owl.DLSafeRule, int]
    """The axioms that apply to named individuals only, each with its source."""
    _spans: Stack
    """For each axiom its source, and the rules before and after it was added."""
    _positions: dict[owl.LogicalAxiom, int]

    def __init__(self, foundations: Collection[owl.LogicalAxiom]) -> None:
        self.rules = RuleBase(Roles(foundations))
        self.concepts = self.rules.concepts
        datatypes = [axiom for axiom in foundations if isinstance(axiom, owl.DatatypeDefinition)]
        self.definitions = Definitions(datatypes)
        self.translator = Translator(self.rules, self.definitions)
        self.absorber = Absorber(self.rules)
        self.grounded = {}
        self._spans = Stack()
        self._positions = {}
        self.guard_disjoint_roles()

    def guard_disjoint_roles(self) -> None:
        """OWL 2 DL allows none that a chain implies."""
        for role in self.rules.roles.hierarchy.disjoint:
            if not self.rules.roles.is_simple(role):
                self.translator.require_simple(role, self.rules.paths.range_marker(inverse(role)))

    def has(self, axiom: owl.LogicalAxiom) -> bool:
        return axiom in self._positions

    def add_new(self, axioms: list[owl.LogicalAxiom]) -> None:
        for axiom in axioms:
            if axiom not in self._positions:
                self._add(axiom)

    def _add(self, axiom: owl.LogicalAxiom) -> None:
        source = self.rules.new_source((axiom,))
        before = self.rules.rules
        self._state(axiom, source)
        self._positions[axiom] = self._spans.size
        self._spans.push(source)
        self._spans.push(before)
        self._spans.push(self.rules.rules)

    def _state(self, axiom: owl.LogicalAxiom, source: int) -> None:
        if axiom.args[0] is TOP_DATA_PROPERTY:
            from owl_ls.reasoner.all_values import as_class_axiom

            axiom = as_class_axiom(axiom)
        if type(axiom) is owl.SubClassOf:
            sub = self.translator.concept(axiom.sub)
            self.absorber.absorb(sub, self.translator.concept(axiom.sup), source)
        elif isinstance(axiom, owl.HasKey | owl.DLSafeRule):
            self.grounded[axiom] = source
            if doubt := self.definitions.doubt(axiom):
                self.rules.add(TOP, self.concepts.gap(doubt), source)
        elif not (
            self._class_axiom(axiom, source)
            or self._assertion(axiom, source)
            or self._property_axiom(axiom, source)
        ):
            raise TypeError(f"no rule for {axiom}")

    def rules_of(self, axiom: owl.LogicalAxiom) -> list[int]:
        at: int = self._positions[axiom]
        source = self._spans.items[at]
        before, after = self._spans.items[at + 1], self._spans.items[at + 2]
        return [rule for rule in range(before + 1, after + 1) if self.rules.source[rule] == source]

    def remove(self, axiom: owl.LogicalAxiom) -> None:
        """The definitions of helper concepts stay, as they say nothing of anything else."""
        for rule in self.rules_of(axiom):
            self.rules.remove(rule)
        del self._positions[axiom]
        if isinstance(axiom, owl.HasKey | owl.DLSafeRule):
            del self.grounded[axiom]

    def _equate(self, members: list[int], source: int) -> None:
        for other in members[1:]:
            self.absorber.absorb(members[0], other, source)
            self.absorber.absorb(other, members[0], source)

    def _class_axiom(self, axiom: owl.LogicalAxiom, source: int) -> bool:
        if not isinstance(axiom, owl.EquivalentClasses | owl.DisjointClasses | owl.DisjointUnion):
            return False
        members = [self.translator.concept(operand) for operand in axiom.operands]
        if isinstance(axiom, owl.EquivalentClasses):
            self._equate(members, source)
        else:
            self.absorber.separate(members, source)
        if isinstance(axiom, owl.DisjointUnion):
            whole = self.translator.concept(axiom.whole)
            self._equate([whole, self.concepts.disjunction(members)], source)
        return True

    def _assertion(self, axiom: owl.LogicalAxiom, source: int) -> bool:
        translator = self.translator
        if isinstance(axiom, owl.ClassAssertion):
            subject = translator.nominal(axiom.individual)
            self.absorber.absorb(subject, translator.concept(axiom.expression), source)
        elif isinstance(axiom, owl.ObjectPropertyAssertion | owl.DataPropertyAssertion):
            link = translator.has_value(axiom.property, axiom.target)
            self.rules.add(translator.nominal(axiom.source), link, source)
        elif isinstance(
            axiom, owl.NegativeObjectPropertyAssertion | owl.NegativeDataPropertyAssertion
        ):
            link = translator.has_value(axiom.property, axiom.target)
            self.rules.add(translator.nominal(axiom.source), complement(link), source)
        elif isinstance(axiom, owl.SameIndividual):
            self._equate([translator.nominal(member) for member in axiom.operands], source)
        elif isinstance(axiom, owl.DifferentIndividuals):
            self.absorber.separate(
                [translator.nominal(member) for member in axiom.operands], source
            )
        else:
            return False
        return True

    def _property_axiom(self, axiom: owl.LogicalAxiom, source: int) -> bool:
        translator = self.translator
        role = translator.role(axiom.args[0])
        if isinstance(axiom, owl.ObjectPropertyDomain | owl.DataPropertyDomain):
            self._restrict_ends(inverse(role), translator.concept(axiom.domain), source)
        elif isinstance(axiom, owl.ObjectPropertyRange):
            self._restrict_ends(role, translator.concept(axiom.range), source)
        elif isinstance(axiom, owl.DataPropertyRange):
            self._restrict_ends(role, translator.data(axiom.range), source)
        elif isinstance(axiom, owl.FunctionalObjectProperty | owl.FunctionalDataProperty):
            self._restrict_ends(inverse(role), translator.at_most(1, role, TOP), source)
        elif isinstance(axiom, owl.InverseFunctionalObjectProperty):
            self._restrict_ends(role, translator.at_most(1, inverse(role), TOP), source)
        elif isinstance(axiom, owl.ReflexiveObjectProperty):
            self.rules.add(TOP, translator.loop(role), source)
        elif isinstance(axiom, owl.IrreflexiveObjectProperty):
            self._restrict_ends(role, complement(translator.loop(role)), source)
        else:
            return False
        return True

    def _restrict_ends(self, role: int, concept: int, source: int) -> None:
        if concept != TOP:
            self.absorber.absorb(self.rules.paths.range_marker(role), concept, source)
