"""Tells which format a text is in, or that it is no ontology."""

import re

from owl_ls.syntax.detect import Format, detect


class NoOntology(Exception):
    """The message says what the text is instead, as a predicate: "is a web page"."""


def format_of(text: str, file_name: str) -> Format:
    if not text or text.isspace():  # It would parse, but is what a failed export leaves.
        raise NoOntology("is empty")
    if found := detect(text, file_name):
        return found
    opening = text[:2000].lstrip()
    for pattern, what in (
        (r"(?is)<.*\bhtml\b", "a web page"),
        (r"version https://git-lfs", "a Git LFS pointer"),
        (r"[{\[]", "JSON"),
    ):
        if re.match(pattern, opening):
            raise NoOntology(f"is {what}, not an ontology in a syntax that owl-ls reads")
    raise NoOntology("is not in Manchester or Functional syntax, RDF/XML, Turtle, OWL/XML or OBO")
