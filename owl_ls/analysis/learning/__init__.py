"""Definitions that are learned from the members of a class, or from examples."""
