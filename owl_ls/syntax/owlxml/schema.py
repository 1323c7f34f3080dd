"""What each element holds, read off the fields of the term that it is named for."""

from typing import Any, NamedTuple, get_args, get_origin

from owl_ls import model as owl


class Field(NamedTuple):
    name: str
    sort: Any
    """`str` or `int` for an attribute."""
    is_many: bool


def _fields(kind: Any) -> tuple[Field, ...]:
    fields = []
    for name, sort in kind.__annotations__.items():
        if name in kind.__match_args__ and name != "annotations":
            is_many = get_origin(sort) is tuple
            fields.append(Field(name, get_args(sort)[0] if is_many else sort, is_many))
    return tuple(fields)


KINDS: dict[str, Any] = {
    name: kind
    for name, kind in vars(owl).items()
    if isinstance(kind, type) and issubclass(kind, owl.Term) and kind.__match_args__
}
FIELDS: dict[Any, tuple[Field, ...]] = {kind: _fields(kind) for kind in KINDS.values()}
HEADER_ELEMENTS = ("Prefix", "Import")
OTHER_ELEMENTS = ("AbbreviatedIRI", "Body", "Head")


def elements_in(parent: str) -> list[str]:
    """The names of those that may stand somewhere in an element."""
    if parent == "Ontology":
        axioms = [name for name, kind in KINDS.items() if issubclass(kind, owl.Axiom)]
        return [*axioms, "Annotation", *HEADER_ELEMENTS]
    if parent == "DLSafeRule":
        return ["Body", "Head", "Annotation"]
    kind = owl.DLSafeRule if parent in ("Body", "Head") else KINDS.get(parent)
    if kind is None or kind is owl.Literal:
        return []
    sorts = tuple([field.sort for field in FIELDS[kind]])
    names = [name for name, other in KINDS.items() if issubclass(other, sorts)]
    if "IRI" in names:
        names.append("AbbreviatedIRI")
    if parent in KINDS and issubclass(kind, owl.Axiom | owl.Annotation):
        names.append("Annotation")
    return names
