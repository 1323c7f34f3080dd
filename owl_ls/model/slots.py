"""The two steps of building an object that refuses assignment.

`term.pxd` has each again as one call into C, which takes a fifth of the time.
"""

from typing import Any

assign = object.__setattr__


def allocate(base: Any, kind: type, _: tuple[Any, ...]) -> Any:
    """An empty object of `kind`, whatever its own `__new__` does. Only C needs the arguments."""
    return base.__new__(kind)
