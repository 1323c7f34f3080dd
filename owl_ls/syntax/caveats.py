"""What a format must change to hold an axiom, and what Protégé will not read in it."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.syntax.detect import Format
from owl_ls.syntax.manchester.placing import best_placing, is_name
from owl_ls.syntax.printing import display
from owl_ls.syntax.words import cite

_REFUSED = "Protégé will not read this file, because of {}: "
_ELSEWHERE = " Functional syntax can hold it."
_RDF: tuple[Format, ...] = ("turtle", "rdfxml")


class _Caveat(NamedTuple):
    formats: tuple[Format, ...]
    applies: Callable[[owl.Statement], bool]
    message: str
    """With a gap for the axioms."""


def _has_no_frame(statement: owl.Statement) -> bool:
    subject = best_placing(statement.axiom).subject
    return subject is not None and not is_name(subject)


def _is_annotated_oddly(statement: owl.Statement) -> bool:
    axiom, annotations = statement
    return bool(annotations) and isinstance(axiom, owl.Declaration | owl.DLSafeRule)


def _is_half_a_rule(statement: owl.Statement) -> bool:
    return isinstance(rule := statement.axiom, owl.DLSafeRule) and not (rule.body and rule.head)


def _is_long_equality(statement: owl.Statement) -> bool:
    kinds = (
        owl.EquivalentClasses
        | owl.EquivalentObjectProperties
        | owl.EquivalentDataProperties
        | owl.SameIndividual
    )
    return isinstance(statement.axiom, kinds) and len(statement.axiom.args[0]) > 2


def _is_turned(statement: owl.Statement) -> bool:
    axiom = statement.axiom
    return isinstance(axiom, owl.ObjectPropertyAssertion) and _has_an_inverse(axiom)


def _inverts_an_inverse(statement: owl.Statement) -> bool:
    axiom = statement.axiom
    return isinstance(axiom, owl.InverseObjectProperties) and _has_an_inverse(axiom)


def _has_an_inverse(axiom: owl.Axiom) -> bool:
    return any(isinstance(part, owl.ObjectInverseOf) for part in owl.children(axiom))


def _has_no_body(statement: owl.Statement) -> bool:
    return isinstance(statement.axiom, owl.DLSafeRule) and not statement.axiom.body


def _has_space_in_iri(statement: owl.Statement) -> bool:
    return any(re.search(r"\s", entity.iri) for entity in owl.signature(statement.axiom))


_CAVEATS = (
    _Caveat(
        ("manchester",),
        _has_no_frame,
        _REFUSED + "in Manchester syntax it needs a name to head the frame." + _ELSEWHERE,
    ),
    _Caveat(
        ("manchester",),
        _is_annotated_oddly,
        _REFUSED + "in Manchester syntax it takes no annotated declaration or rule." + _ELSEWHERE,
    ),
    _Caveat(
        ("manchester",),
        _is_half_a_rule,
        _REFUSED + "in Manchester syntax it needs a rule's body and head." + _ELSEWHERE,
    ),
    _Caveat(
        ("manchester", "rdfxml", "owlxml"),
        _has_space_in_iri,
        _REFUSED + "an IRI has a space in it.",
    ),
    _Caveat(_RDF, _is_long_equality, "RDF equates only two things at once: {} became pairs."),
    _Caveat(_RDF, _is_turned, "RDF has no facts about an inverse: {} became the converse."),
    _Caveat(_RDF, _inverts_an_inverse, "Protégé will misread {} in RDF." + _ELSEWHERE),
    _Caveat(("owlxml",), _has_no_body, "Protégé will misread {} in OWL/XML." + _ELSEWHERE),
)


def caveats(ontology: owl.Ontology, format: Format) -> Iterator[str]:
    for formats, applies, message in _CAVEATS:
        if format in formats and (found := list(filter(applies, ontology.statements))):
            which = cite(display(found[0].axiom))
            if others := len(found) - 1:
                which += f" and {others:,} other {'axioms' if others > 1 else 'axiom'}"
            yield message.format(which)
