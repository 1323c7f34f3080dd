"""RDF/XML. A chunk is a child of `rdf:RDF`."""
