"""One ID with two labels or two definitions in a language, as when two new terms take one ID."""

from collections import Counter
from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.issues import Issue, Replace
from owl_ls.lint.lint import Change, Lint
from owl_ls.model.vocabulary import WELL_KNOWN_PREFIXES
from owl_ls.syntax.printing import short_name
from owl_ls.syntax.words import cite
from owl_ls.workspace import indexes
from owl_ls.workspace.names import LABEL_PROPERTIES

_SINGLE = {
    **dict.fromkeys(LABEL_PROPERTIES, "label"),
    owl.AnnotationProperty(WELL_KNOWN_PREFIXES["obo"] + "IAO_0000115"): "definition",
    owl.AnnotationProperty(WELL_KNOWN_PREFIXES["skos"] + "definition"): "definition",
}
_Key = tuple[owl.AnnotationProperty, owl.Term]


class SeveralLabels(Lint):
    """Only those in the file itself count: projects do give borrowed terms labels of their own."""

    code = "several-labels"

    def affected(self, change: Change) -> Iterable[_Key]:
        for annotated in _SINGLE:
            axioms = {axiom: None for _, axiom in change.own_annotations(annotated)}
            for subject, count in Counter([axiom.subject for axiom in axioms]).items():
                if count > 1 or not change.is_first:
                    yield annotated, subject

    def check(self, key: _Key) -> Iterator[Issue]:
        annotated, subject = key
        if not isinstance(subject, owl.IRI):
            return
        name, what = short_name(subject.iri), _SINGLE[annotated]
        first: dict[str, owl.Literal] = {}
        for chunk in self.own(self.closure.index(indexes.annotated_subjects).get(subject)):
            for axiom in dict.fromkeys(chunk.axioms):
                if axiom.args[:2] == key and isinstance(value := axiom.args[-1], owl.Literal):
                    other = first.setdefault(value.language.lower() or "en", value)
                    if other.lexical != value.lexical:
                        message = f"{name} already has the {what} {cite(other.lexical)}."
                        fix = Replace(f"Remove this {what}", (axiom,), ())
                        yield Issue(self.code, message, chunk, axiom, value, fixes=(fix,))
