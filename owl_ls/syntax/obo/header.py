"""What the clauses before the first stanza mean in OWL."""

from owl_ls import model as owl
from owl_ls.model.vocabulary import RDFS_COMMENT, RDFS_LABEL
from owl_ls.syntax.obo.clauses import Clause
from owl_ls.syntax.obo.mapping import Mapping
from owl_ls.syntax.obo.vocabulary import PROPERTIES, ontology_iri, property_of, version_iri
from owl_ls.syntax.spans import Directive, ParseError, Span

_WITHOUT_ANNOTATION = ("idspace", "owl-axioms")


def read_header(mapping: Mapping) -> list[Directive]:
    """Gives `mapping` the axioms of subsets and synonym types."""
    stanza, directives = mapping.stanza, list[Directive]()
    first = {clause.tag: clause for clause in reversed(stanza.clauses)}
    id = first["ontology"].values[0].text if "ontology" in first else ""
    for clause in stanza.clauses:
        tag, word = clause.tag, clause.values[0]
        span = Span(clause.start, clause.values_end)
        try:
            if tag == "import":
                directives.append(Directive("import", Span(word.start, word.end), iri=word.text))
            elif tag == "ontology" and id and clause is first[tag]:
                directives.append(Directive("ontology", span, iri=ontology_iri(id)))
            elif tag == "data-version" and id and clause is first[tag]:
                directives.append(Directive("version", span, iri=version_iri(id, word.text)))
            elif tag in ("subsetdef", "synonymtypedef"):
                _define_property(mapping, clause)
            elif tag not in ("ontology", "data-version", *_WITHOUT_ANNOTATION):
                clause.term = annotation = _annotation(mapping, clause)
                directives.append(Directive("annotation", span, annotation=annotation))
        except ParseError as error:
            stanza.problems.append(error.problem)
    return directives


def _annotation(mapping: Mapping, clause: Clause) -> owl.Annotation:
    word = clause.values[0]
    if clause.tag == "property_value":
        property = mapping.name(owl.AnnotationProperty, word)
        return owl.Annotation(property, mapping.property_value(clause), mapping.notes(clause))
    property = RDFS_COMMENT if clause.tag == "remark" else property_of(clause.tag)
    return owl.Annotation(property, mapping.text(word), mapping.notes(clause))


def _define_property(mapping: Mapping, clause: Clause) -> None:
    id, description, *scope = clause.values
    property = mapping.name(owl.AnnotationProperty, id)
    subject = owl.IRI(property.iri)
    axiom = owl.SubAnnotationPropertyOf(property, PROPERTIES[clause.tag])
    mapping.state(owl.Declaration(property), (), clause)
    mapping.state(axiom, mapping.notes(clause), clause)
    describing = RDFS_COMMENT if clause.tag == "subsetdef" else RDFS_LABEL
    values: list[tuple[owl.AnnotationProperty, owl.IRI | owl.Literal]]
    values = [(describing, mapping.text(description))]
    values += [(PROPERTIES["scope"], owl.IRI(property_of(word.text).iri)) for word in scope]
    for property, value in values:
        mapping.state(owl.AnnotationAssertion(property, subject, value), (), clause)
