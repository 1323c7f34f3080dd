"""The kinds of concept, and the numbers that have a fixed meaning."""

NO_CONCEPT = 0
TOP = 2
BOTTOM = 3

ATOM = 1
"""A named class, or a helper that the normal form made."""
NEGATED = 2
"""The complement of an ATOM, NOMINAL, SELF or GAP."""
NOMINAL = 3
SELF = 4
GAP = 5
"""Stands for something unsupported. A model that holds it proves nothing."""
DATA = 6
"""A whole data range, or its complement."""
AND = 7
OR = 8
SOME = 9
"""At least `count` neighbours by `role` are in `filler`."""
ALL = 10
AT_MOST = 11

NO_AXIOM = 1
"""The source of what holds by logic alone."""
NO_PREMISE = 0
"""Every inference has room for two premises. This stands for one that it does not need."""
