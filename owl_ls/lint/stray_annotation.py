"""An annotation on a name that does not exist, which no tool shows."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.issues import Fix, Issue, Replace, replaced
from owl_ls.lint.lint import Change, Lint
from owl_ls.lint.spelling import likely_meant
from owl_ls.model.vocabulary import is_reserved
from owl_ls.syntax.printing import short_name
from owl_ls.workspace import indexes
from owl_ls.workspace.names import KINDS


class StrayAnnotation(Lint):
    """People, papers and other projects' terms are annotated on purpose, and are left alone."""

    code = "stray-annotation"

    def affected(self, change: Change) -> Iterable[str]:
        subjects: Iterable[owl.Term] = self.closure.index(indexes.annotated_subjects).keys()
        if not change.is_first:
            subjects = {axiom.subject for _, axiom in change.own_annotations()}
        iris = {subject.iri for subject in subjects if isinstance(subject, owl.IRI)}
        named = {entity.iri for entity in change.entities}
        return sorted(iris - named if change.is_first else iris | named)

    def is_outdated_by(self, change: Change) -> bool:
        return change.may_hide_declarations or bool(change.net(owl.Declaration))

    def check(self, key: str) -> Iterator[Issue]:
        subject = owl.IRI(key)
        if self.names.kinds(key) or is_reserved(key):
            return
        chunks = self.own(self.closure.index(indexes.annotated_subjects).get(subject))
        if not chunks or not self._is_stray(key):
            return
        axioms = tuple(
            axiom
            for axiom in dict.fromkeys(chunks[0].axioms)
            if isinstance(axiom, owl.AnnotationAssertion) and axiom.subject is subject
        )
        message = f"{short_name(key)} is annotated, but nothing declares or uses it."
        fixes: list[Fix] = [Replace("Remove the annotation", axioms[:1], ())]
        if meant := next(filter(None, (likely_meant(self.closure, k(key)) for k in KINDS)), None):
            name = short_name(meant.iri)
            name = f"<{meant.iri}>" if name == short_name(key) else name
            message += f" Did you mean {name}?"
            mended = tuple([replaced(axiom, subject, owl.IRI(meant.iri)) for axiom in axioms])
            fixes.insert(0, Replace(f"Change to {name}", axioms, mended))
        elif any(link.target is None for link in self.closure.imports):
            return
        yield Issue(self.code, message, chunks[0], axioms[0], subject, fixes=tuple(fixes))

    def _is_stray(self, iri: str) -> bool:
        self.watched.add(iri)
        headers = [source.header for source in self.closure.sources]
        ontologies = [(i or "").rstrip("#/") for h in headers for i in (h.iri, h.version_iri)]
        if self.is_borrowed(iri) or iri.rstrip("#/") in ontologies:
            return False
        return not self.may_be_declared(owl.AnnotationProperty(iri))
