"""The inferred hierarchy, as a tree and in hovers."""
