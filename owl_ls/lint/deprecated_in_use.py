"""A deprecated entity in a logical axiom about one that is not."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.deprecation import REPLACED_BY, deprecated_names, live_replacements
from owl_ls.lint.issues import Issue, Retype
from owl_ls.lint.lint import Change, Lint, logical_axioms
from owl_ls.model.vocabulary import OWL_DEPRECATED
from owl_ls.syntax.chunk import Chunk

_MAPPINGS = (
    owl.EquivalentClasses,
    owl.EquivalentObjectProperties,
    owl.EquivalentDataProperties,
    owl.SameIndividual,
)


class DeprecatedInUse(Lint):
    code = "deprecated-in-use"

    def affected(self, change: Change) -> Iterable[str]:
        deprecated = deprecated_names(self.closure)
        annotated = [
            axiom
            for axiom in change.annotations(OWL_DEPRECATED, *REPLACED_BY)
            if isinstance(axiom.subject, owl.IRI)
        ]
        if annotated:  # An axiom about a name that is no longer deprecated may use any other.
            return [*[axiom.subject.iri for axiom in annotated], *deprecated.keys()]
        return [entity.iri for entity in change.entities if entity.iri in deprecated]

    def check(self, key: str) -> Iterator[Issue]:
        if key not in deprecated_names(self.closure):
            return
        for entity in self.names.kinds(key):
            for chunk in self.uses(entity):
                for axiom in dict.fromkeys(logical_axioms(chunk)):
                    if entity in owl.signature(axiom) and not self._is_about_the_past(axiom):
                        yield self._issue(entity, chunk, axiom)

    def _is_about_the_past(self, axiom: owl.Axiom) -> bool:
        deprecated = deprecated_names(self.closure)
        parts = owl.children(axiom)
        if isinstance(axiom, _MAPPINGS):
            subjects = parts
        elif isinstance(
            axiom, owl.ClassAssertion | owl.ObjectPropertyAssertion | owl.DataPropertyAssertion
        ):
            subjects = parts[1:2]
        else:
            subjects = parts[:1] if isinstance(axiom.args[0], owl.Entity) else []
        if any(isinstance(each, owl.Entity) and each.iri in deprecated for each in subjects):
            return True
        return all(entity.iri in deprecated for entity in owl.signature(axiom))

    def _issue(self, entity: owl.Entity, chunk: Chunk, axiom: owl.Axiom) -> Issue:
        message = f"{self.names.name(entity.iri)} is deprecated."
        fixes = []
        for iri in live_replacements(self.closure, entity.iri):
            message += f" It is replaced by {self.names.name(iri)}."
            fixes.append(Retype(f"Change to {self.names.name(iri)}", type(entity)(iri)))
        return Issue(
            self.code, message, chunk, axiom, entity, fixes=tuple(fixes), tags=("deprecated",)
        )
