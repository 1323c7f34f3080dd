"""OBO 1.2 and 1.4, by the mapping to OWL that the OWL API follows. A chunk is a stanza."""
