"""An imports closure as matching sees it."""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.lint.deprecation import deprecated_names
from owl_ls.match.mapping import AXIOMS
from owl_ls.match.side import Side
from owl_ls.match.words import Name
from owl_ls.model.vocabulary import is_reserved
from owl_ls.syntax.printing import short_name
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.names import LABEL_PROPERTIES, SYNONYM_PROPERTIES, NameIndex

_TRUST_IN_SYNONYMS = 0.9
_TRUST_IN_LOOSE_SYNONYMS = 0.6
_LOOSE = ("hasBroadSynonym", "hasNarrowSynonym")


def side_of(closure: Closure) -> Side:
    deprecated = deprecated_names(closure)
    names = {
        entity: [name for name in _names(closure.names, entity.iri) if name.words]
        for entity in closure.names.entities()
        if type(entity) in AXIOMS and not is_reserved(entity.iri) and entity.iri not in deprecated
    }
    return Side(names, closure.axioms)


def _names(index: NameIndex, iri: str) -> Iterator[Name]:
    for axiom in index.annotations(iri):
        if axiom.property in LABEL_PROPERTIES:
            trust = 1.0
        elif axiom.property in SYNONYM_PROPERTIES:
            is_loose = axiom.property.iri.endswith(_LOOSE)
            trust = _TRUST_IN_LOOSE_SYNONYMS if is_loose else _TRUST_IN_SYNONYMS
        else:
            continue
        value: object = axiom.value
        if isinstance(value, owl.IRI):  # Older exports of OBO make a synonym a node with a label.
            value = index.text(value.iri, *LABEL_PROPERTIES)
        if isinstance(value, owl.Literal):
            yield Name.of(value.lexical, trust)
    if not index.is_opaque(short := short_name(iri)):
        yield Name.of(short)
