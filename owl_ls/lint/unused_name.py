"""A name that the file declares, and that no axiom but its own annotations mentions."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.deprecation import deprecated_names
from owl_ls.lint.issues import Issue
from owl_ls.lint.lint import Change, Lint
from owl_ls.model.vocabulary import OWL_DEPRECATED, is_reserved
from owl_ls.syntax.chunk import Chunk
from owl_ls.workspace.names import KIND_NAMES


class UnusedName(Lint):
    code = "unused-name"
    is_optional = True

    def affected(self, change: Change) -> Iterable[owl.Entity]:
        pointed_at = [iri for chunk in change.chunks for iri in _pointed_at(chunk)]
        marked = [axiom.subject for axiom in change.annotations(OWL_DEPRECATED)]
        iris = {each.iri for each in [*pointed_at, *marked] if isinstance(each, owl.IRI)}
        return [*change.entities, *[each for iri in sorted(iris) for each in self.names.kinds(iri)]]

    def check(self, key: owl.Entity) -> Iterator[Issue]:
        used = self.closure.index(_mentioned)
        if key in used or owl.IRI(key.iri) in used or is_reserved(key.iri):
            return
        if key.iri not in deprecated_names(self.closure):
            for chunk in self.uses(key)[:1]:
                message = f"The {KIND_NAMES[type(key)]} {self.names.name(key.iri)} is not used."
                yield Issue(self.code, message, chunk, None, key, "hint", tags=("unnecessary",))


def _mentioned(chunk: Chunk) -> list[owl.Term]:
    terms: list[owl.Term] = [a for a in chunk.axioms if not isinstance(a, owl.Declaration)]
    terms += _annotations(chunk)
    return [*[name for term in terms for name in owl.signature(term)], *_pointed_at(chunk)]


def _pointed_at(chunk: Chunk) -> list[owl.IRI]:
    values = [axiom.value for axiom in chunk.axioms if isinstance(axiom, owl.AnnotationAssertion)]
    values += [annotation.value for annotation in _annotations(chunk)]
    return [value for value in values if isinstance(value, owl.IRI)]


def _annotations(chunk: Chunk) -> list[owl.Annotation]:
    own = [directive.annotation for directive in chunk.directives if directive.annotation]
    return own + [annotation for group in chunk.annotations for annotation in group]
