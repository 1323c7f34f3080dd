"""A datatype that is neither in the OWL 2 datatype map nor defined, and is reasoned with."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.issues import Issue, Retype
from owl_ls.lint.lint import Change, Lint, logical_axioms
from owl_ls.model.vocabulary import is_reserved
from owl_ls.reasoner.datatypes.names import FAMILIES, in_datatype_map, is_known, short_name
from owl_ls.syntax.chunk import Chunk
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.indexes import ChunkIndex


class UnsupportedDatatype(Lint):
    code = "unsupported-datatype"

    def affected(self, change: Change) -> Iterable[owl.Datatype]:
        datatypes = [entity for entity in change.entities if isinstance(entity, owl.Datatype)]
        return [datatype for datatype in datatypes if not in_datatype_map(datatype)]

    def check(self, key: owl.Datatype) -> Iterator[Issue]:
        if key in defined_datatypes(self.closure):
            return
        for first in self.own(
            self.closure.index_of_terms(_unknown_datatypes, owl.Datatype).get(key)
        )[:1]:
            axiom = next(each for each in logical_axioms(first) if key in owl.signature(each))
            name = short_name(key.iri) if is_reserved(key.iri) else self.names.name(key.iri)
            message = (
                f"{name} is not in the OWL 2 datatype map and has no definition. "
                "Reasoning goes on, and assumes nothing of its values."
            )
            if is_known(key):
                message = (
                    f"{name} is not in the OWL 2 datatype map. owl-ls reasons with its values, "
                    "but other reasoners may refuse the file."
                )
            fixes = tuple(
                Retype(f"Change to {short_name(iri)}", owl.Datatype(iri))
                for iri in FAMILIES
                if iri.lower() == key.iri.lower() and iri != key.iri
            )
            yield Issue(self.code, message, first, axiom, key, fixes=fixes)


def defined_datatypes(closure: Closure) -> ChunkIndex:
    return closure.index_of_terms(_defined_datatypes, owl.DatatypeDefinition)


def _defined_datatypes(chunk: Chunk) -> list[owl.Datatype]:
    return [axiom.datatype for axiom in chunk.axioms if isinstance(axiom, owl.DatatypeDefinition)]


def _unknown_datatypes(chunk: Chunk) -> list[owl.Datatype]:
    return [
        entity
        for axiom in logical_axioms(chunk)
        for entity in owl.signature(axiom)
        if isinstance(entity, owl.Datatype) and not in_datatype_map(entity)
    ]
