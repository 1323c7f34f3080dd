"""Properties of OBO and OWL/XML, on seeded texts."""

import re
from itertools import pairwise

import pytest

from owl_ls import model as owl
from owl_ls.syntax.edits import CannotEdit, Edits
from owl_ls.syntax.obo.vocabulary import property_of
from owl_ls.syntax.obo.writer import write_obo
from owl_ls.syntax.owlxml.writer import write_owlxml
from owl_ls.syntax.spans import TextEdit, apply_edits
from tests.support.grammar import SEEDS, sound, varied
from tests.support.tagged import GENERATORS

pytestmark = pytest.mark.parametrize("format", GENERATORS)

SOURCE = owl.Annotation(
    property_of("source"), owl.Literal("a b", owl.vocabulary.XSD_STRING, ""), ()
)
IMPLIED = [property_of(tag) for tag in ("id", "is_metadata_tag")]


def content(statements):
    """Without what each stanza of OBO implies."""
    return {
        (axiom, frozenset(annotations))
        for axiom, annotations in statements
        if not isinstance(axiom, owl.Declaration) and axiom.args[0] not in IMPLIED
        if getattr(axiom.args[-1], "lexical", None) != "garden"
    }


def stated(document):
    return [statement for chunk in document.chunks() for statement in chunk.statements]


def test_what_is_written_reads_back(format):
    for seed in SEEDS:
        ontology = GENERATORS[format](seed).ontology(40)
        text = write_obo(ontology).text if format == "obo" else write_owlxml(ontology)
        read = sound(text, format)
        assert content(stated(read)) == content(ontology.statements), seed
        assert (read.header.iri, read.ontology().imports) == (ontology.iri, list(ontology.imports))


def test_each_name_has_its_span_and_can_be_respelt(format):
    old = {"obo": "http://purl.obolibrary.org/obo/XX_", "owlxml": "http://example.org/other/"}

    def renamed(term):
        is_ours = isinstance(term, owl.Entity | owl.IRI) and term.iri.startswith(old[format])
        return type(term)(term.iri + "0") if is_ours else None

    for seed in SEEDS:
        document, edits = sound(GENERATORS[format](seed).text(), format), []
        for chunk in document.chunks():
            outline, offset = document.outline(chunk), document.offset_of(chunk)
            assert {node.term for node in outline.statements} == set(chunk.axioms)
            for node in outline.names:
                if new := renamed(node.term):
                    text = document.respelt(chunk, node.span, new.iri)
                    edits.append(TextEdit(offset + node.start, offset + node.end, text))
        after = sound(apply_edits(document.text, edits), format)
        logical = [
            [a for a, _ in stated(d) if isinstance(a, owl.LogicalAxiom)] for d in (document, after)
        ]
        assert [owl.substitute(axiom, renamed) for axiom in logical[0]] == logical[1], seed


def test_edits_parse_and_do_what_they_say_or_are_refused(format):
    outcomes = []
    for seed in SEEDS:
        generator = GENERATORS[format](seed)
        document = sound(generator.text(), format)
        for _ in range(10):
            try:
                changes, wanted = random_edits(generator, document)
            except CannotEdit:
                outcomes.append(False)
                continue
            outcomes.append(True)
            assert all(first.end < second.start for first, second in pairwise(changes))
            after = sound(apply_edits(document.text, changes), format)
            assert content(stated(after)) == content(wanted), seed
            assert remarks(after.text) == remarks(document.text)
            assert set(re.findall(r"\r?\n", after.text)) == {document.newline}
    assert all(outcomes) if format == "owlxml" else sum(outcomes) > len(outcomes) / 5


def remarks(text):
    return sorted(re.findall(r"(?:<!--|!) c\d+", text))


def random_edits(generator, document):
    edits, wanted = Edits(document), stated(document)
    axioms = [axiom for axiom, _ in wanted]
    options = [
        (chunk, statement)
        for chunk in document.chunks()
        for statement in chunk.statements
        if content([statement]) and axioms.count(statement.axiom) == 1
        if statement.axiom.args[0] is not property_of("alt_id")
    ]
    for chunk, statement in generator.random.sample(
        options, min(len(options), generator.pick(1, 2))
    ):
        axiom, annotations = statement
        action = generator.pick("remove", "replace", "vary", "vary", "annotate", "add")
        if action == "add":
            wanted.append(new := (generator.axiom(), generator.annotations()))
            edits.add(*new, near=generator.pick(chunk, None))
            continue
        wanted.remove(statement)
        if action == "annotate":
            edits.annotate(chunk, axiom, SOURCE)
            wanted.append((axiom, (*annotations, SOURCE)))
        else:
            by = {"remove": (), "replace": generator.several(generator.axiom, 1)}.get(action)
            by = [varied(generator, axiom)] if by is None else by
            edits.replace(chunk, axiom, by)
            wanted += [(new, annotations) for new in by]
    return edits.text_edits(), wanted
