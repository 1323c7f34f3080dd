"""The walk of a graph that every package needs."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

_Node = TypeVar("_Node", bound=Hashable)


def reachable(
    starts: Iterable[_Node], following: Callable[[_Node], Iterable[_Node]]
) -> list[_Node]:
    """`starts` and all that they lead to, each once, the nearest first."""
    seen = dict.fromkeys(starts)
    queue = list(seen)
    for node in queue:  # It grows on the way.
        for other in following(node):
            if other not in seen:
                seen[other] = None
                queue.append(other)
    return queue
