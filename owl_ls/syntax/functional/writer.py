"""Writes terms and ontologies in Functional syntax."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from owl_ls import model as owl
from owl_ls.model.vocabulary import RDFS_LITERAL, THING, XSD_STRING
from owl_ls.syntax.spelling import Speller, bracketed, in_quotes

NEED_TWO_OPERANDS = (
    owl.ObjectIntersectionOf,
    owl.ObjectUnionOf,
    owl.DataIntersectionOf,
    owl.DataUnionOf,
    owl.ObjectPropertyChain,
)


class FunctionalWriter:
    def __init__(self, name: Callable[[str], str], known: Mapping[owl.Term, str] = {}) -> None:
        """`name` spells an IRI. `known` has text to use for some terms."""
        self._name = name
        self._known = known

    def term(self, term: owl.Term, annotations: Sequence[owl.Annotation] = ()) -> str:
        if term in self._known:
            return self._known[term]
        if isinstance(term, owl.Entity | owl.IRI):
            return self._name(term.iri)
        if isinstance(term, owl.Literal):
            return self._literal(term)
        if isinstance(term, owl.AnonymousIndividual):
            return "_:" + term.node_id
        if isinstance(term, owl.FacetRestriction):
            return f"{self._name(term.facet)} {self.term(term.value)}"
        if isinstance(term, NEED_TWO_OPERANDS) and len(term.args[0]) == 1:
            return self.term(term.args[0][0])
        parts = [*map(self.term, annotations), *self._operands(term)]
        return f"{type(term).__name__}({' '.join(parts)})"

    def _operands(self, term: owl.Term) -> list[str]:
        if isinstance(term, owl.Declaration):
            return [f"{type(term.entity).__name__}({self.term(term.entity)})"]
        if isinstance(term, owl.Annotation):
            return [*map(self.term, (*term.annotations, term.property, term.value))]
        if isinstance(term, owl.HasKey):
            keys = [f"({self._field(properties)})" for properties in term.args[1:]]
            return [self.term(term.expression), *keys]
        if isinstance(term, owl.DLSafeRule):
            return [f"Body({self._field(term.body)})", f"Head({self._field(term.head)})"]
        fields = term.args
        if isinstance(fields[0], int) and fields[2] in (THING, RDFS_LITERAL):
            fields = fields[:2]
        return [self._field(field) for field in fields]

    def _field(self, field: Any) -> str:
        if isinstance(field, owl.Term):
            return self.term(field)
        if isinstance(field, tuple):
            return " ".join([self.term(member) for member in field])
        return self._name(field) if isinstance(field, str) else str(field)

    def _literal(self, literal: owl.Literal) -> str:
        text = in_quotes(literal.lexical)
        if literal.language:
            return f"{text}@{literal.language}"
        return text if literal.datatype is XSD_STRING else f"{text}^^{self.term(literal.datatype)}"


def write_functional(ontology: owl.Ontology) -> str:
    writer = FunctionalWriter(Speller(ontology.prefixes, "functional"))
    iris = [bracketed(iri) for iri in (ontology.iri, ontology.iri and ontology.version_iri) if iri]
    lines = [f"Prefix({name}:={bracketed(iri)})" for name, iri in ontology.prefixes.items()]
    lines += ["", f"Ontology({' '.join(iris)}"]
    lines += [f"Import({bracketed(iri)})" for iri in ontology.imports]
    lines += map(writer.term, ontology.annotations)
    lines += [""] if ontology.statements else []
    lines += [writer.term(*statement) for statement in ontology.statements]
    return "\n".join([*lines, ")", ""])
