"""Turtle, and so N-Triples. A chunk is a statement or a directive."""
