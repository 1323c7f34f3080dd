"""OWL 2 DL lets a datatype of one's own have one definition, which must not lead back to it."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.issues import Issue
from owl_ls.lint.lint import Change, Lint
from owl_ls.lint.unsupported_datatype import defined_datatypes
from owl_ls.model.vocabulary import is_reserved
from owl_ls.walks import reachable


class DatatypeDefinitions(Lint):
    code = "not-owl2-dl"

    def affected(self, change: Change) -> Iterable[owl.Datatype]:
        changed = [axiom.datatype for axiom in change.axioms(owl.DatatypeDefinition)]
        return [*changed, *defined_datatypes(self.closure).keys()] if changed else ()

    def check(self, key: owl.Datatype) -> Iterator[Issue]:
        definitions = self._definitions(key)
        for axiom in definitions:
            if is_reserved(key.iri):
                fault = "is built in, and cannot be defined"
            elif len(definitions) > 1:
                fault = "has more than one definition"
            elif key in reachable(owl.signature(axiom.range), self._named_in):
                fault = "is defined in terms of itself"
            else:
                continue
            message = f"The datatype {self.names.name(key.iri)} {fault}, which is not OWL 2 DL."
            if is_reserved(key.iri):
                message += " Reasoning goes on without this axiom."
            others = tuple([other for other in definitions if other is not axiom])
            for chunk in self.own(defined_datatypes(self.closure).get(key)):
                if axiom in chunk.axioms:
                    yield Issue(self.code, message, chunk, axiom, related=others)

    def _definitions(self, datatype: owl.Entity) -> list[owl.DatatypeDefinition]:
        found = [
            axiom
            for chunk in defined_datatypes(self.closure).get(datatype)
            for axiom in chunk.axioms
            if isinstance(axiom, owl.DatatypeDefinition) and axiom.datatype is datatype
        ]
        return list(dict.fromkeys(found))

    def _named_in(self, datatype: owl.Entity) -> list[owl.Entity]:
        return [name for each in self._definitions(datatype) for name in owl.signature(each.range)]
