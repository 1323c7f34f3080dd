"""A file for each feature, with a `register(server)`. To add one, add it to `registry` too."""
