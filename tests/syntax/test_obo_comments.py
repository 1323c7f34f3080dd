"""The comments of OBO that repeat a label follow it."""

import re

import pytest

from owl_ls import model as owl
from owl_ls.model.vocabulary import RDFS_LABEL, XSD_STRING
from owl_ls.syntax.edits import Edits
from owl_ls.syntax.formats import parse
from owl_ls.syntax.spans import apply_edits

OBO = "http://purl.obolibrary.org/obo/"
TEXT = """format-version: 1.4

[Term]
id: XX:1
name: {term}

[Term]
id: XX:2
is_a: XX:1 {{source="me"}} ! {term}
is_a: XX:3 ! sea cow
disjoint_from: XX:1 ! unlike a sea cow
relationship: XX:9 XX:1 ! {relation} {term}
intersection_of: XX:9 XX:1 ! {term}
intersection_of: XX:3

[Typedef]
id: XX:9
name: {relation}
"""
OLD = {"term": "sea cow", "relation": "eats"}
CHANGES = [("XX_1", "term"), ("XX_9", "relation")]


@pytest.mark.parametrize(("name", "which"), CHANGES)
def test_when_the_name_line_is_replaced(name, which):
    def labelling(text):
        value = owl.Literal(text, XSD_STRING, "")
        return owl.AnnotationAssertion(RDFS_LABEL, owl.IRI(OBO + name), value)

    document, old = parse(TEXT.format(**OLD), "obo"), labelling(OLD[which])
    edits = Edits(document)
    edits.replace(next(c for c in document.chunks() if old in c.axioms), old, [labelling("new")])
    assert apply_edits(document.text, edits.text_edits()) == TEXT.format(**OLD | {which: "new"})


@pytest.mark.parametrize(("name", "which"), CHANGES)
def test_when_the_label_stands_in_another_file(name, which):
    def without_names(labels):
        return re.sub("name: .*\n", "", TEXT.format(**labels))

    document = parse(without_names(OLD), "obo")
    edits = list(document.after_relabelling(OBO + name, OLD[which], "new"))
    assert apply_edits(document.text, edits) == without_names(OLD | {which: "new"})


def test_a_new_line_has_the_label_of_a_term_that_is_added_with_it():
    document, new = parse(TEXT.format(**OLD), "obo"), owl.Class(OBO + "XX_5")
    edits = Edits(document)
    edits.declare(new)
    edits.add(owl.SubClassOf(owl.Class(OBO + "XX_1"), new))
    label = owl.Literal("beast", XSD_STRING, "")
    edits.add(owl.AnnotationAssertion(RDFS_LABEL, owl.IRI(new.iri), label))
    assert "is_a: XX:5 ! beast\n" in apply_edits(document.text, edits.text_edits())
