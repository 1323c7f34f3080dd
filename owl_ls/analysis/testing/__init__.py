"""The tests that an ontology states about itself."""
