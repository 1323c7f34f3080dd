"""Editors that keep an author's layout, and the `saved_` ones that keep Protégé's."""
