"""An ontology in another format."""
