"""The states that the compiled loops keep in columns."""

# Of a context in the saturation
CLOSED = 0
OPEN = 1
CLASH = 2
