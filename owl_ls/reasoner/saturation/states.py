"""The states that the saturation keeps in columns."""

# Of a context. Only one that is CLOSED takes new facts.
CLOSED = 0
OPEN = 1
CLASH = 2
CONFLICT = 3
"""It has ⊥, but only as things were supposed. It will choose again."""
DORMANT = 4
"""An overlay that was emptied with its base."""

# Of a fact
ENTAILED = 0
SUPPOSED = 1
"""It rests on a choice."""
CHOSEN = 2
"""It is a choice."""
