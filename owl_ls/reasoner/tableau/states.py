"""The states that the tableau keeps in columns, and how a search ends."""

from enum import Enum, auto

GIVEN = 0
"""The reason for what is assumed from the start."""

# The sort of a node in the completion graph
BLOCKABLE = 0
INDIVIDUAL = 1
VALUE = 2

# A node's place on the agenda
DONE = 0
QUEUED = 1
WAITING = 2
"""An individual not yet looked at. It waits until the trees of those before it are complete."""

# A node's blocker, where that is not a node of the same graph
INDIRECTLY_BLOCKED = -1
"""An ancestor is blocked."""
STORED = -2
"""It is node `STORED - blocker` of a stored model."""

# What a decision assumes
HOLDS = 0
SAME = 1
DIFFERENT = 2
PARTITION = 3


class SearchOutcome(Enum):
    SATISFIABLE = auto()
    UNSATISFIABLE = auto()
    FAILED_ASSUMPTIONS = auto()
    """There is no model with the decisions that were made before the search began."""


class GlobalRule(Enum):
    """A kind of rule whose premises may be on nodes that are not neighbours."""

    GROUND_RULES = auto()
    AGREEMENT = auto()
