"""Giving a name another IRI or label."""
