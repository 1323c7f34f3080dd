"""A class or a property that is said to be beneath itself, where another name was meant."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.issues import Fix, Issue, Replace
from owl_ls.lint.lint import Change, ChunkLint
from owl_ls.model.vocabulary import is_reserved
from owl_ls.syntax.chunk import Chunk

_INCLUSIONS = (owl.SubClassOf, owl.SubObjectPropertyOf, owl.SubDataPropertyOf)


class OwnParent(ChunkLint):
    code = "own-parent"

    def affected(self, change: Change) -> Iterable[Chunk]:
        axioms = change.own(*_INCLUSIONS, owl.EquivalentClasses)
        return [chunk for chunk, axiom in axioms if _beneath_itself(axiom)]

    def check_chunk(self, chunk: Chunk) -> Iterator[Issue]:
        for axiom in dict.fromkeys(chunk.axioms):
            if (entity := _beneath_itself(axiom)) and not is_reserved(entity.iri):
                name = self.names.name(entity.iri)
                message = f"{name} is said to be beneath itself. Was another parent meant?"
                yield Issue(self.code, message, chunk, axiom, fixes=_fixes(axiom, entity, name))


def _beneath_itself(axiom: owl.Axiom) -> owl.Entity | None:
    if type(axiom) in _INCLUSIONS:
        lower, upper = axiom.args
    elif isinstance(axiom, owl.EquivalentClasses) and len(axiom.operands) == 2:
        lower, upper = axiom.operands  # Names come first.
    else:
        return None
    if lower is upper or (type(upper) is owl.ObjectIntersectionOf and lower in upper.operands):
        return lower if isinstance(lower, owl.Entity) else None
    return None


def _fixes(axiom: owl.Axiom, entity: owl.Entity, name: str) -> tuple[Fix, ...]:
    upper = owl.children(axiom)[1]
    if not isinstance(upper, owl.ObjectIntersectionOf) or not isinstance(entity, owl.Class):
        return (Replace("Remove it", (axiom,), ()),)
    rest = owl.intersection_of(operand for operand in upper.operands if operand is not entity)
    return (Replace(f"Leave {name} out", (axiom,), (owl.SubClassOf(entity, rest),)),)
