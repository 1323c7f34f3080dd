"""Two entities of one kind with the same label, which readers and tools cannot tell apart."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import filterfalse

from owl_ls import model as owl
from owl_ls.lint.deprecation import deprecated_names
from owl_ls.lint.issues import Issue, listed
from owl_ls.lint.lint import Change, Lint
from owl_ls.model.vocabulary import OWL_DEPRECATED, RDFS_LABEL
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.printing import short_name
from owl_ls.workspace import indexes

_MOST_NAMED = 3


class DuplicateLabel(Lint):
    """A term of another project or branch often has the label on purpose, and gives only a hint."""

    code = "duplicate-label"

    def affected(self, change: Change) -> Iterable[str]:
        if change.is_first:
            labels = [axiom.value for axiom in change.annotations(RDFS_LABEL)]
            counts = Counter([label.lexical for label in labels if type(label) is owl.Literal])
            return [text for text, count in counts.items() if count > 1]
        annotations = change.annotations(RDFS_LABEL, OWL_DEPRECATED)
        retyped = [axiom.entity for axiom in change.net(owl.Declaration)]
        retyped += filterfalse(self.names.is_declared, change.entities)  # A use gives their kind.
        retyped += [axiom.subject for axiom in annotations if axiom.property is OWL_DEPRECATED]
        for name in retyped:
            if isinstance(name, owl.Entity | owl.IRI):
                annotations += self.names.annotations(name.iri)
        return [axiom.value.lexical for axiom in annotations if _is_label(axiom)]

    def check(self, key: str) -> Iterator[Issue]:
        index = self.closure.index(indexes.labels)
        if index.count(key) < 2:
            return
        deprecated = deprecated_names(self.closure)
        groups: dict[object, dict[owl.Entity, tuple[Chunk, owl.AnnotationAssertion]]] = {}
        for _, chunk in self.closure.in_order(index.get(key)):
            for axiom in chunk.axioms:
                match axiom:
                    case owl.AnnotationAssertion(_, owl.IRI(iri), owl.Literal(text, _, language)):
                        if text == key and _is_label(axiom) and iri not in deprecated:
                            for entity in self.names.kinds(iri)[:1]:
                                group = groups.setdefault((type(entity), language.lower()), {})
                                group.setdefault(entity, (chunk, axiom))
        for group in groups.values():
            spaces = Counter([_id_space(entity.iri) for entity in group])
            some = list(group)[: _MOST_NAMED + 1]
            for entity, (chunk, axiom) in group.items():
                if len(group) > 1 and chunk in self.root:
                    others = [other for other in some if other is not entity][:_MOST_NAMED]
                    more = [f"{rest} more"] if (rest := len(group) - 1 - len(others)) else []
                    shown = listed([*[_name(other, entity) for other in others], *more], 4)
                    message = f'"{key}" is also the label of {shown}.'
                    issue = Issue(self.code, message, chunk, axiom, axiom.value)
                    if spaces[_id_space(entity.iri)] == 1:
                        issue = issue._replace(severity="hint")
                    yield issue._replace(related=tuple(others))


def _is_label(axiom: owl.AnnotationAssertion) -> bool:
    return axiom.property is RDFS_LABEL and isinstance(axiom.value, owl.Literal)


def _id_space(iri: str) -> str:
    """The namespace, with the letters of an ID such as CL_0000540."""
    name = short_name(iri)
    letters, _, number = name.rpartition("_")
    return iri.removesuffix(name) + (letters if number.isdigit() else "")


def _name(entity: owl.Entity, unlike: owl.Entity) -> str:
    name = short_name(entity.iri)
    return f"<{entity.iri}>" if name == short_name(unlike.iri) else name
