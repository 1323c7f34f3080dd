"""A deprecated term that keeps its logical axioms, and so its place in the hierarchy."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.deprecation import deprecated_names
from owl_ls.lint.issues import Issue, Replace
from owl_ls.lint.lint import Change, Lint, logical_axioms
from owl_ls.model.vocabulary import OWL_DEPRECATED, is_reserved

_PARENTS = (owl.SubClassOf, owl.SubObjectPropertyOf, owl.SubDataPropertyOf)
_FACTS = (owl.ClassAssertion, owl.ObjectPropertyAssertion, owl.DataPropertyAssertion)
_WORDS_OF_A_BIN = ("obsolete", "deprecated", "retired")


class DeprecatedWithAxioms(Lint):
    """It may stand under a parent for obsolete terms, or be mapped to another name."""

    code = "deprecated-with-axioms"

    def affected(self, change: Change) -> Iterable[owl.Entity]:
        deprecated = deprecated_names(self.closure)
        marked = [axiom.subject for axiom in change.annotations(OWL_DEPRECATED)]
        iris = [] if change.is_first else [each.iri for each in marked if type(each) is owl.IRI]
        entities = [entity for entity in change.entities if entity.iri in deprecated]
        return [*entities, *[entity for iri in iris for entity in self.names.kinds(iri)]]

    def is_outdated_by(self, change: Change) -> bool:
        return any(
            axiom.property is OWL_DEPRECATED for axiom in change.net(owl.AnnotationAssertion)
        )

    def check(self, key: owl.Entity) -> Iterator[Issue]:
        if key.iri not in deprecated_names(self.closure):
            return
        kept = {
            axiom: chunk
            for chunk in self.uses(key)
            for axiom in logical_axioms(chunk)
            if self._describes(axiom, key)
        }
        for axiom, chunk in list(kept.items())[:1]:
            name = self.names.name(key.iri)
            what = "a logical axiom" if len(kept) == 1 else f"{len(kept)} logical axioms"
            message = f"{name} is deprecated, but keeps {what}, which the reasoner still uses."
            fix = Replace(f"Remove the logical axioms of {name}", tuple(kept), ())
            yield Issue(self.code, message, chunk, axiom, fixes=(fix,), related=tuple(kept)[1:6])

    def _describes(self, axiom: owl.Axiom, entity: owl.Entity) -> bool:
        if isinstance(axiom, owl.EquivalentClasses):
            is_mapping = all(isinstance(operand, owl.Class) for operand in axiom.operands)
            return entity in owl.children(axiom) and not is_mapping
        if isinstance(axiom, _PARENTS) and isinstance(axiom.sup, owl.Entity):
            return axiom.sub is entity and not self._is_bin(entity, axiom.sup)
        return axiom.args[0] is entity and not isinstance(axiom, _FACTS)

    def _is_bin(self, entity: owl.Entity, parent: owl.Entity) -> bool:
        name = self.names.name(parent.iri).lower()
        if is_reserved(parent.iri) or any(word in name for word in _WORDS_OF_A_BIN):
            return True
        self.watched.add(entity)
        return parent.iri in deprecated_names(self.closure)
