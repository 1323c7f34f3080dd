"""Mappings between two ontologies: found by names, structure and members, then made coherent."""
