"""A literal whose text is no value of its datatype."""

from collections.abc import Iterator
from typing import TypeGuard

from owl_ls import model as owl
from owl_ls.lint.issues import Fix, Issue, Retype
from owl_ls.lint.lint import DataLint
from owl_ls.model.vocabulary import XSD, XSD_STRING
from owl_ls.reasoner.datatypes.names import short_name
from owl_ls.reasoner.datatypes.values import literal_problem
from owl_ls.syntax.chunk import Chunk

_LIKELY_TYPES = ("integer", "decimal", "double", "dateTime", "date", "time", "string")


class IllFormedLiteral(DataLint):
    """An error, but only a warning in an annotation, where it changes no conclusion."""

    code = "ill-formed-literal"

    def check_chunk(self, chunk: Chunk) -> Iterator[Issue]:
        for axiom in chunk.axioms:
            if type(axiom) is not owl.AnnotationAssertion or _is_typed(axiom.value):
                yield from self._within(axiom, chunk, axiom)
        for axiom, annotations in zip(chunk.axioms, chunk.annotations, strict=False):
            for annotation in annotations:
                yield from self._within(annotation, chunk, axiom)
        for directive in chunk.directives:
            if directive.annotation is not None:
                yield from self._within(directive.annotation, chunk, None)

    def _within(self, whole: owl.Term, chunk: Chunk, axiom: owl.Axiom | None) -> Iterator[Issue]:
        for term in dict.fromkeys(owl.subterms(whole)):
            if _is_typed(term) and (problem := literal_problem(term)) is not None:
                issue = Issue(self.code, problem + ".", chunk, axiom, term, fixes=_fixes(term))
                is_logical = isinstance(whole, owl.LogicalAxiom)
                yield issue._replace(severity="error") if is_logical else issue


def _is_typed(term: owl.Term) -> TypeGuard[owl.Literal]:
    return type(term) is owl.Literal and term.datatype is not XSD_STRING and not term.language


def _fixes(literal: owl.Literal) -> tuple[Fix, ...]:
    text, fixes = literal.lexical, []
    spellings = (text.lower(), text.replace(" ", "T"), text.replace("/", "-"))
    for mended in (*spellings, text + "T00:00:00", text + ":00", text + "Z"):
        if literal_problem(other := owl.Literal(mended, literal.datatype, "")) is None:
            fixes.append(Retype(f'Change to "{mended}"', other))
            break
    for datatype in [owl.Datatype(XSD + name) for name in _LIKELY_TYPES]:
        if literal_problem(other := owl.Literal(text, datatype, "")) is None:
            fixes.append(Retype(f"Change its datatype to {short_name(datatype.iri)}", other))
            break
    return tuple(fixes)
