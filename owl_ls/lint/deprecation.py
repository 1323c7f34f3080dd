"""Which names are deprecated, and what takes their place."""

from collections.abc import Iterable

from owl_ls import model as owl
from owl_ls.model.vocabulary import OWL_DEPRECATED
from owl_ls.syntax.chunk import Chunk
from owl_ls.walks import reachable
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.indexes import ChunkIndex, is_true, names_used

_OBO = "http://purl.obolibrary.org/obo/"
REPLACED_BY = (
    owl.AnnotationProperty(_OBO + "IAO_0100001"),
    owl.AnnotationProperty("http://purl.org/dc/terms/isReplacedBy"),
)


def live_replacements(closure: Closure, iri: str) -> list[str]:
    """Past any replacement that is itself deprecated."""
    old_ones = deprecated_names(closure)

    def replacements(old: str) -> Iterable[str]:
        said = closure.names.annotations(old) if old in old_ones else ()
        return filter(None, [iri_in(each.value) for each in said if each.property in REPLACED_BY])

    return [each for each in reachable([iri], replacements) if each not in old_ones]


def deprecated_names(closure: Closure) -> ChunkIndex:
    """Its keys are their IRIs."""
    return closure.index(_deprecated_iris, lambda: closure.index(names_used).get(OWL_DEPRECATED))


def _deprecated_iris(chunk: Chunk) -> list[str]:
    return [
        axiom.subject.iri
        for axiom in chunk.axioms
        if type(axiom) is owl.AnnotationAssertion
        and axiom.property is OWL_DEPRECATED
        and isinstance(axiom.subject, owl.IRI)
        and is_true(axiom.value)
    ]


def iri_in(value: owl.Term) -> str | None:
    """OBO ontologies also give it as a string, in full or as in "GO:0008150"."""
    if not isinstance(value, owl.Literal):
        return value.iri if isinstance(value, owl.IRI) else None
    prefix, _, number = value.lexical.partition(":")
    if prefix.isalpha() and number.isdigit():
        return f"{_OBO}{prefix}_{number}"
    return value.lexical if number.startswith("//") and " " not in number else None
