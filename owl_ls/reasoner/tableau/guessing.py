"""A value to try, for a rule that reads a data value which the ontology leaves open."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.model.vocabulary import SWRLB, XSD, XSD_INTEGER
from owl_ls.reasoner.datatypes.builtins import evaluate
from owl_ls.reasoner.datatypes.names import TIME_FAMILIES
from owl_ls.reasoner.datatypes.solver import ValueSet
from owl_ls.reasoner.datatypes.values import Value, value_of

_PLAIN = (
    *(("0", "integer"), ("0.5", "decimal"), ("2000-01-01T00:00:00Z", "dateTime")),
    *(("2000-01-01", "date"), ("12:00:00", "time"), ("2000", "gYear")),
)


def guess(values: ValueSet, near: Iterable[owl.Term]) -> Value | None:
    """One of `values`. Those beside the literals in `near` come first: tests turn on them."""
    literals = [
        part for term in near for part in owl.subterms(term) if isinstance(part, owl.Literal)
    ]
    literals += [owl.Literal(text, owl.Datatype(XSD + kind), "") for text, kind in _PLAIN]
    for literal in literals:
        for value in _beside(value_of(literal)):
            if not value.is_opaque and value in values:
                return value
    return next(iter(values.values(1)), None)


def _beside(value: Value) -> Iterator[Value]:
    yield value
    if value.family in TIME_FAMILIES:
        family, key = value
        for change in (-1, 1):  # Days and years are numbered, and times are seconds with a zone.
            yield Value(family, key + change if isinstance(key, int) else (key[0] + change, key[1]))
    for step in () if value.is_opaque else ("-1", "1"):
        offset = value_of(owl.Literal(step, XSD_INTEGER, ""))
        yield from (row[0] for row in evaluate(SWRLB + "add", [None, value, offset]) or ())
