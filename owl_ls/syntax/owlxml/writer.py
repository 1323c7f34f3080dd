"""Writes terms and ontologies in OWL/XML."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from owl_ls import model as owl
from owl_ls.model.vocabulary import OWL, RDFS_LITERAL, THING, XSD_STRING
from owl_ls.syntax.functional.writer import NEED_TWO_OPERANDS
from owl_ls.syntax.saved_order import saved_order
from owl_ls.syntax.spelling import Speller, prefixes_to_write
from owl_ls.syntax.xml.writing import in_attribute, in_text, with_entity


@dataclass(frozen=True)
class OwlXmlWriter:
    prefixes: Mapping[str, str]
    base: str | None = None
    """Names that are fragments of it are written as relative IRIs."""
    entities: Mapping[str, str] = field(default_factory=dict)
    tag_prefix: str = ""
    indent: str = "    "
    newline: str = "\n"
    language: str = ""
    """That a literal would inherit."""
    known: Mapping[owl.Term, str] = field(default_factory=dict)
    """The text to use for some names and literals."""
    places: Mapping[owl.Term, int] = field(default_factory=dict)
    """Where operands stood, so that they keep their order."""

    def lines(self, term: owl.Term, annotations: Sequence[owl.Annotation] = ()) -> list[str]:
        """Raises `CannotEdit` for a character that XML cannot hold."""
        if term in self.known:
            return [self.known[term]]
        name = type(term).__name__
        match term:
            case owl.Entity() | owl.Variable():
                return self._element(name, ' {}="{}"'.format(*self._spelling(term.iri)), [])
            case owl.IRI(iri):
                attribute, value = self._spelling(iri)
                return [self.around("IRI" if attribute == "IRI" else "AbbreviatedIRI", value)]
            case owl.Literal():
                return [self._literal(term)]
            case owl.AnonymousIndividual(node_id):
                return self._element(name, f' nodeID="{in_attribute(node_id)}"', [])
            case _ if isinstance(term, NEED_TWO_OPERANDS) and len(term.args[0]) == 1:
                return self.lines(term.args[0][0])
            case owl.Annotation():
                annotations = term.annotations
        inner = [line for annotation in annotations for line in self.lines(annotation)]
        return self._element(name, self._attributes(term), [*inner, *self._content(term)])

    def full(self, iri: str, may_be_relative: bool = True) -> str:
        if may_be_relative and self.base and iri.startswith(self.base + "#"):
            return in_attribute(iri.removeprefix(self.base))
        return with_entity(iri, self.entities)

    def abbreviated(self, iri: str) -> str | None:
        name = self._speller(iri)
        return None if name.startswith("<") else name

    def prefix(self, name: str, namespace: str) -> str:
        attributes = f' name="{in_attribute(name)}" IRI="{self.full(namespace, False)}"'
        return self._element("Prefix", attributes, [])[0]

    def around(self, name: str, text: str, attributes: str = "") -> str:
        return f"<{self.tag_prefix}{name}{attributes}>{text}</{self.tag_prefix}{name}>"

    @cached_property
    def _speller(self) -> Speller:
        return Speller(self.prefixes, "functional")

    def _spelling(self, iri: str) -> tuple[str, str]:
        full, abbreviated = self.full(iri), self.abbreviated(iri)
        if abbreviated and not full.startswith("#"):
            return "abbreviatedIRI", abbreviated
        return "IRI", full

    def _literal(self, literal: owl.Literal) -> str:
        attributes = ""
        if literal.language:
            attributes = f' xml:lang="{in_attribute(literal.language)}"'
        elif literal.datatype is not XSD_STRING or self.language:
            attributes = f' datatypeIRI="{self.full(literal.datatype.iri, False)}"'
        text = in_text(literal.lexical).replace("\n", self.newline)
        return self.around("Literal", text, attributes)

    def _attributes(self, term: owl.Term) -> str:
        match term:
            case owl.FacetRestriction(facet):
                return f' facet="{self.full(facet, False)}"'
            case owl.BuiltInAtom(iri):
                return f' IRI="{self.full(iri, False)}"'
        return f' cardinality="{term.args[0]}"' if isinstance(term.args[0], int) else ""

    def _content(self, term: owl.Term) -> Iterator[str]:
        if isinstance(term, owl.DLSafeRule):
            for name, atoms in (("Body", term.body), ("Head", term.head)):
                yield from self._element(name, "", [t for atom in atoms for t in self.lines(atom)])
            return
        children = [child for child in owl.children(term) if not isinstance(child, owl.Annotation)]
        if isinstance(term.args[0], int) and children[-1] in (THING, RDFS_LITERAL):
            del children[-1]
        if term.__match_args__ in (("operands",), ("individuals",), ("literals",)):
            last = max(self.places.values(), default=0) + 1
            children.sort(key=lambda child: (self.places.get(child, last), saved_order(child)))
        for child in children:
            yield from self.lines(child)

    def _element(self, name: str, attributes: str, inner: list[str]) -> list[str]:
        tag = self.tag_prefix + name
        if not inner:
            return [f"<{tag}{attributes}/>"]
        return [f"<{tag}{attributes}>", *[self.indent + line for line in inner], f"</{tag}>"]


def write_owlxml(ontology: owl.Ontology) -> str:
    """Raises `CannotEdit` for a character that XML cannot hold."""
    writer = OwlXmlWriter(prefixes_to_write(ontology.prefixes))
    lines = [writer.prefix(name, namespace) for name, namespace in writer.prefixes.items()]
    lines += [writer.around("Import", in_text(iri)) for iri in ontology.imports]
    lines += [line for annotation in ontology.annotations for line in writer.lines(annotation)]
    statements = sorted(ontology.statements, key=lambda statement: saved_order(statement.axiom))
    lines += [line for statement in statements for line in writer.lines(*statement)]
    attributes = {
        "xmlns": OWL,
        "xml:base": ontology.iri,
        "ontologyIRI": ontology.iri,
        "versionIRI": ontology.iri and ontology.version_iri,
    }
    root = "\n     ".join([f'{name}="{in_attribute(v)}"' for name, v in attributes.items() if v])
    body = [writer.indent + line for line in lines]
    return "\n".join(['<?xml version="1.0"?>', f"<Ontology {root}>", *body, "</Ontology>", ""])
