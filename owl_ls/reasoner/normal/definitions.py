"""Datatype definitions, which are substituted into the data ranges that use them."""

from collections.abc import Iterable
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.model.vocabulary import is_reserved
from owl_ls.reasoner.gaps import caused_by
from owl_ls.reasoner.normal.hierarchy import Support


class Expansion(NamedTuple):
    """A data range without defined datatypes, and the definitions that went into it."""

    range: owl.DataRange
    support: Support
    is_in_doubt: bool


class Definitions:
    def __init__(self, axioms: Iterable[owl.DatatypeDefinition]) -> None:
        self._definitions: dict[owl.Term, owl.DatatypeDefinition] = {}
        self._doubts: dict[owl.Term, str] = {}
        """The datatypes of which a definition is left out, as OWL 2 DL does not allow it."""
        for axiom in axioms:
            datatype = axiom.datatype
            if is_reserved(datatype.iri):
                continue  # Its meaning is fixed, so the axiom can have no effect.
            if (first := self._definitions.get(datatype)) is not None:
                clause = f"the datatype <{datatype.iri}> has two definitions"
                self._doubts[datatype] = caused_by(clause, (first, axiom))
            elif datatype in owl.signature(self.expand(axiom.range).range):
                clause = f"the datatype <{datatype.iri}> is defined by itself"
                self._doubts[datatype] = caused_by(clause, (axiom,))
            else:
                self._definitions[datatype] = axiom

    def doubt(self, term: owl.Term) -> str:
        """Why the meaning of a term is not known, if it rests on a definition that is left out."""
        for name in owl.signature(term) if self._doubts else ():
            definition = self._definitions.get(name)
            if reason := self._doubts.get(name) or (definition and self.doubt(definition.range)):
                return reason
        return ""

    def expand(self, data_range: owl.DataRange) -> Expansion:
        if not self._definitions:
            return Expansion(data_range, (), bool(self.doubt(data_range)))
        used: dict[owl.LogicalAxiom, None] = {}

        def replacement(term: owl.Term) -> owl.Term | None:
            if isinstance(term, owl.Literal):
                return term
            if isinstance(term, owl.DatatypeRestriction):
                return restricted(term)
            if (definition := self._definitions.get(term)) is None:
                return None
            used[definition] = None
            return owl.substitute(definition.range, replacement)

        def restricted(term: owl.DatatypeRestriction) -> owl.DataRange:
            # OWL 2 gives a defined datatype no facets, but people write them and mean this.
            base = owl.substitute(term.datatype, replacement)
            bases = [part for part in owl.signature(base) if isinstance(part, owl.Datatype)]
            if base is term.datatype or not bases:
                return term
            return owl.DataIntersectionOf(
                (base, owl.DatatypeRestriction(bases[0], term.restrictions))
            )

        expanded = owl.substitute(data_range, replacement)
        return Expansion(expanded, tuple(used), bool(self.doubt(data_range)))
