"""Interning: equal terms are one object, so that comparing and hashing them costs nothing."""

import sys
from collections.abc import Callable
from typing import Any, ClassVar, Self, TypeVar, dataclass_transform

from owl_ls.model.slots import allocate, assign

MAX_NESTING = 500
"""How deep an expression may nest. Readers refuse more, so walks over terms may recurse."""

sys.setrecursionlimit(max(sys.getrecursionlimit(), 16 * MAX_NESTING))

_FEWEST_WORTH_A_SWEEP = 20_000
_tables: dict[type, "_Table"] = {}
_count_after_sweep = 0
_terms_made = 0


class Structure:
    """What all terms have, where compiled code reaches it directly.

    It hashes by when it was made, not by its address. Tables are mostly filled and read in that
    order, and so from one end to the other, which a processor's cache can follow.
    """

    __slots__ = ("_number", "_order", "args")
    _number: int
    _order: tuple[Any, ...] | None
    args: tuple[Any, ...]
    """The fields in order: terms, tuples of terms, strings and numbers."""

    def __hash__(self) -> int:
        return self._number


class Term(Structure):
    """An immutable node of the OWL 2 structural specification, built from positional fields."""

    __slots__ = ()
    __match_args__: ClassVar[tuple[str, ...]] = ()

    def __new__(cls, *args: Any) -> Self:
        term: Self = intern(cls, args)
        return term

    def __setattr__(self, name: str, value: object) -> None:
        if hasattr(self, name):
            raise AttributeError(f"{type(self).__name__} is immutable")
        assign(self, name, value)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.args

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join([repr(arg) for arg in self.args])})"


class _Table:
    """The terms of one kind."""

    def __init__(self, fields: tuple[str, ...], unordered: tuple[int, ...], rank: int) -> None:
        self.fields, self.unordered, self.rank = fields, unordered, rank
        self.terms: dict[Any, Any] = {}


def intern(kind: type[Term], args: tuple[Any, ...]) -> Any:
    """`kind(*args)` without the cost of calling a class, for the loops that read files."""
    global _terms_made
    table = _tables[kind]
    if len(args) != len(table.fields):
        raise TypeError(f"{kind.__name__} takes {table.fields}")
    for index in table.unordered:
        if len(args[index]) > 1 or type(args[index]) is not tuple:
            args = (*args[:index], tuple(sorted(args[index], key=order)), *args[index + 1 :])
    # A name is filed under its IRI, which hashes only once. A declaration is filed under its
    # entity, whose hash keeps it near its neighbours.
    key = args[0] if len(args) == 1 else args
    term = table.terms.get(key)
    if term is None:
        _terms_made += 1
        term = allocate(Structure, kind, args)
        term._number, term._order, term.args = _terms_made, None, args
        for position in range(len(args)):
            assign(term, table.fields[position], args[position])
        term = table.terms.setdefault(key, term)
    return term


def order(term: Structure) -> tuple[Any, ...]:
    """A sort key that depends on structure alone. Names come before compound expressions."""
    key = term._order
    if key is None:
        key = (_tables[type(term)].rank, *[_field_order(arg) for arg in term.args])
        assign(term, "_order", key)
    return key


def _field_order(field: Any) -> Any:
    if isinstance(field, tuple):
        return tuple([order(member) for member in field])
    return order(field) if isinstance(field, Structure) else field


_Kind = TypeVar("_Kind", bound=type[Term])


@dataclass_transform(eq_default=False)
def term(*unordered: str) -> Callable[[_Kind], _Kind]:
    """Makes a kind of term from annotated fields. Those named hold sets, and are kept sorted."""

    def define(draft: _Kind) -> _Kind:
        own = tuple(draft.__annotations__)
        fields = draft.__match_args__ + own
        namespace = {k: v for k, v in vars(draft).items() if k not in ("__dict__", "__weakref__")}
        namespace.update(__slots__=own, __match_args__=fields)
        kind: Any = type(draft.__name__, draft.__bases__, namespace)
        _tables[kind] = _Table(fields, tuple(map(fields.index, unordered)), len(_tables))
        return kind  # type: ignore[no-any-return]

    return define


def is_kind(candidate: object) -> bool:
    """Whether terms can be built from it, as they cannot from a sort such as `Axiom`."""
    return isinstance(candidate, type) and candidate in _tables


def term_count() -> int:
    """How many terms are interned."""
    return sum([len(table.terms) for table in _tables.values()])


def release_unused_terms() -> None:
    """Forgets the terms that nothing refers to. No other thread may be building terms.

    It sweeps only once their number has grown by half, so calling it after each edit is cheap.
    """
    global _count_after_sweep
    size = term_count()
    if size < _count_after_sweep * 3 // 2 + _FEWEST_WORTH_A_SWEEP:
        return
    # Weak references would do this job at twice the memory and time for every term read.
    only_in_table = _reference_counts({(): object()})[0]
    while True:
        for table in reversed(_tables.values()):
            _sweep(table.terms, only_in_table)
        before, size = size, term_count()
        if size == before:
            break
    _count_after_sweep = size


def _sweep(instances: dict[Any, Any], only_in_table: int) -> None:
    for key, references in zip(list(instances), _reference_counts(instances), strict=True):
        if references == only_in_table:
            del instances[key]


def _reference_counts(instances: dict[Any, Any]) -> list[int]:
    return list(map(sys.getrefcount, instances.values()))
