"""Concepts, roles and edges are numbered in pairs: an even number, and its opposite one higher.

`inline.pxd` repeats each body, so that a compiled module which cimports it pays for no call.
"""


def complement(concept: int) -> int:
    """¬C for C, and C for ¬C."""
    return concept ^ 1


def is_complement(concept: int) -> bool:
    """Whether it was made as the complement of another: ¬A, ⊔, ∀ and ≤ are, A, ⊓ and ≥ are not."""
    return concept & 1 == 1


def inverse(role: int) -> int:
    """r⁻ for r, and r for r⁻."""
    return role ^ 1


def is_inverse(role: int) -> bool:
    return role & 1 == 1


def reverse(edge: int) -> int:
    """The same edge, seen from its other end."""
    return edge ^ 1


def is_reverse(edge: int) -> bool:
    return edge & 1 == 1


def is_tag(concept: int) -> bool:
    """A tag takes a concept's place in a fact. Nodes that bear the same one are different."""
    return concept < 0


def pair_of(number: int) -> int:
    """The index that a concept shares with its complement, or a role with its inverse."""
    return number >> 1
