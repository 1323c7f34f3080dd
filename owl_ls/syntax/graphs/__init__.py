"""What Turtle and RDF/XML share: chunks of triples, read and edited as axioms.

document    keeps the axioms of the chunks in step with an edit
contents    gives chunks their axioms, and notes what each rests on
outline     the spans of axioms, from those of their triples
editor      changes to axioms as changes to triples, with `finder` and `plan`
pen         changes to triples as text
proof       reads that text back
layout      a whole ontology, in the order and under the headings that Protégé gives it
"""
