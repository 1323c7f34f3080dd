"""OWL/XML, whose elements are the terms of the model. A chunk is a child of `Ontology`."""
