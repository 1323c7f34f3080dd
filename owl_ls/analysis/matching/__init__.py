"""Matching two ontologies: the run, its formats, and the bridge with its decisions."""
