"""Class queries, entailment questions and SPARQL."""
