"""The hovers on a name and on the ontology's header."""
