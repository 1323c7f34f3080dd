"""The life of a term: a new ID, making it obsolete, merging it, and moving its namespace."""
