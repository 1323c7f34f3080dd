"""An IRI from the namespaces of OWL, RDF, RDFS or XSD, used as a name of one's own."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.issues import Issue, Retype
from owl_ls.lint.lint import Change, Lint
from owl_ls.model import vocabulary
from owl_ls.reasoner.datatypes.names import short_name
from owl_ls.workspace.names import KIND_NAMES

_BUILT_IN: list[owl.Entity] = [
    vocabulary.THING,
    vocabulary.NOTHING,
    vocabulary.TOP_OBJECT_PROPERTY,
    vocabulary.BOTTOM_OBJECT_PROPERTY,
    vocabulary.TOP_DATA_PROPERTY,
    vocabulary.BOTTOM_DATA_PROPERTY,
    *vocabulary.BUILT_IN_ANNOTATION_PROPERTIES,
]


class ReservedIri(Lint):
    code = "not-owl2-dl"

    def affected(self, change: Change) -> Iterable[owl.Entity]:
        return [entity for entity in change.entities if vocabulary.is_reserved(entity.iri)]

    def check(self, key: owl.Entity) -> Iterator[Issue]:
        if key in _BUILT_IN or isinstance(key, owl.Datatype):
            return
        from difflib import get_close_matches

        name = short_name(key.iri)
        message = (
            f"{name} is reserved, and OWL 2 DL does not allow it to name any "
            f"{KIND_NAMES[type(key)]}. Reasoning goes on, with it as an ordinary name."
        )
        known = {short_name(e.iri).lower(): e for e in _BUILT_IN if type(e) is type(key)}
        alike = get_close_matches(name.lower(), known, 1, 0.85)
        fixes = tuple([Retype(f"Change to {short_name(known[n].iri)}", known[n]) for n in alike])
        uses = self.uses(key)[:1]
        if not alike and (meant := self.closure.root.document.word_meant(key.iri)):
            word, uses = short_name(meant), self.uses(key)
            message = f"There is no {name}, so it is read as a name. Did you mean {word}?"
            fixes = (Retype(f"Change to {word}", type(key)(meant)),)
        for chunk in uses:
            yield Issue(self.code, message, chunk, term=key, fixes=fixes)
