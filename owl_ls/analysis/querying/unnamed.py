"""Where individuals without a name can stand, told from the shape of the axioms alone."""

from collections.abc import Iterable

from owl_ls import model as owl

_LINKING_AXIOMS = (
    owl.EquivalentObjectProperties,
    owl.EquivalentDataProperties,
    owl.InverseObjectProperties,
)
_ASKING_FOR_VALUES = (owl.DataSomeValuesFrom, owl.DataMinCardinality, owl.DataExactCardinality)


class Unnamed:
    def __init__(self, axioms: Iterable[owl.LogicalAxiom]) -> None:
        self.properties: set[owl.Entity] = set()
        """Those that may relate such an individual, or give it a value."""
        self.open_values: set[owl.Entity] = set()
        """The data properties that may have a value which no axiom writes out."""
        self.literals: dict[owl.Literal, None] = {}
        """The values that it may be said to have."""
        implied: dict[owl.Entity, list[owl.Entity]] = {}
        for axiom in axioms:
            if isinstance(axiom, owl.SubObjectPropertyOf | owl.SubDataPropertyOf):
                for lower in owl.signature(axiom.sub):
                    implied.setdefault(lower, []).extend(owl.signature(axiom.sup))
            elif isinstance(axiom, _LINKING_AXIOMS):
                for member in owl.signature(axiom):
                    implied.setdefault(member, []).extend(owl.signature(axiom))
            else:
                self._note(axiom)
        for found in (self.properties, self.open_values):
            pending = list(found)
            while pending:
                new = set(implied.get(pending.pop(), ())) - found
                found |= new
                pending += new

    def _note(self, axiom: owl.Axiom) -> None:
        terms = list(owl.subterms(axiom))
        is_anonymous = any(isinstance(term, owl.AnonymousIndividual) for term in terms)
        if not is_anonymous and not isinstance(axiom, owl.ReflexiveObjectProperty):
            expressions = [term for term in terms if isinstance(term, owl.ClassExpression)]
            terms = [part for expression in expressions for part in owl.subterms(expression)]
        for term in terms:
            if isinstance(term, owl.ObjectProperty | owl.DataProperty):
                self.properties.add(term)
            elif isinstance(term, owl.Literal):
                self.literals[term] = None
            elif isinstance(term, _ASKING_FOR_VALUES):
                self.open_values.add(term.property)
