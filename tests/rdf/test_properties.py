"""Properties of Turtle and RDF/XML, on seeded texts."""

import re

import pytest
import rdflib
from rdflib.compare import isomorphic

from owl_ls import model as owl
from owl_ls.model.vocabulary import LS_KEEP, XSD_BOOLEAN
from owl_ls.rdf.sketches import as_triples_hold_it
from owl_ls.rdf.triples import join
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.edits import CannotEdit, Edits
from owl_ls.syntax.spans import apply_edits
from owl_ls.workspace.indexes import names_used
from tests.support.grammar import SEEDS, Statements, varied
from tests.support.graphs import BASE, STYLES, can_be_added, messages, read, written

pytestmark = pytest.mark.parametrize("style", STYLES)

KEEP = owl.Annotation(LS_KEEP, owl.Literal("true", XSD_BOOLEAN, ""), ())


def rdflib_triples(document):
    def term(node):
        if node.lexical is not None:
            datatype = None if node.language or not node.datatype else node.datatype.iri
            return rdflib.Literal(node.lexical, node.language or None, datatype)
        blank = node.label or f"_:{id(node)}"
        return rdflib.BNode(blank[2:]) if node.iri is None else rdflib.URIRef(node.iri)

    graph = rdflib.Graph()
    descriptions = [
        document.described(Chunk(c.block, c.start, c.end), c) for c in document.chunks()
    ]
    join(descriptions)
    for triple in [triple for each in descriptions for triple in each.triples]:
        graph.add((term(triple.subject), rdflib.URIRef(triple.predicate), term(triple.value)))
    return graph


def test_the_triples_are_those_that_rdflib_reads(style):
    for seed in SEEDS:
        text, format = written(Statements(seed), style, 6), STYLES[style]
        theirs = rdflib.Graph().parse(data=text, format=format.replace("rdf", ""), publicID=BASE)
        assert isomorphic(rdflib_triples(read(text, format)), theirs), seed


def test_each_name_has_its_span_and_is_in_the_index(style):
    for seed in SEEDS:
        document = read(written(Statements(seed), style), STYLES[style])
        assert not messages(document), seed
        for chunk in document.chunks():
            outline = document.outline(chunk)
            assert tuple(node.term for node in outline.statements) == chunk.axioms
            indexed = {name.iri for name in names_used(chunk)}
            for node in outline.names:
                if isinstance(node.term, owl.Entity | owl.IRI) and "w3.org" not in node.term.iri:
                    local = node.term.iri.rpartition("#")[2].rpartition("/")[2]
                    is_header = any(d.span == node.span for d in chunk.directives)
                    assert local in chunk.text[node.start : node.end], seed
                    assert node.term.iri in indexed or is_header or chunk.directives, seed
            if style == "turtle" and "_:" not in chunk.text:
                for statement in outline.statements:
                    placed = {node.term for node in statement.walk()}
                    parts = owl.subterms(statement.term)
                    missing = [t for t in parts if isinstance(t, owl.Class) and t not in placed]
                    assert all("w3.org" in name.iri for name in missing), seed


def content(statements):
    """Each axiom and each of its annotations, with all anonymous individuals made one."""
    found = set()
    for axiom, annotations in statements:
        for part in as_triples_hold_it(axiom):
            if not isinstance(axiom, owl.Declaration) or annotations:
                found.update([unlabelled((part,)), *[unlabelled((part, a)) for a in annotations]])
    return found


def unlabelled(field):
    if isinstance(field, owl.AnonymousIndividual):
        return owl.AnonymousIndividual("")
    if isinstance(field, tuple):
        return tuple(map(unlabelled, field))
    return type(field)(*unlabelled(field.args)) if isinstance(field, owl.Term) else field


def with_comments(rng, text, format):
    """After some of the lines that end outside any literal."""
    pattern = r"(?<=[ >][;,.])\n" if format == "turtle" else r"(?<=/>)\n"
    comment = " # c{}\n" if format == "turtle" else " <!-- c{} -->\n"
    return re.sub(
        pattern, lambda at: comment.format(at.start()) if rng.random() < 0.2 else "\n", text
    )


def random_edits(generator, document):
    edits, wanted = Edits(document), list(document.ontology().statements)
    places = {
        a: c for c in document.chunks() for a in c.axioms if not isinstance(a, owl.Declaration)
    }
    for axiom in generator.random.sample(list(places), min(len(places), 3)):
        action = generator.pick("remove", "replace", "vary", "vary", "vary", "annotate", "add")
        notes = tuple([a for s in wanted if s.axiom is axiom for a in s.annotations])
        new = varied(generator, axiom) if action == "vary" else generator.axiom()
        if action != "remove" and (new in places or not can_be_added((new, notes))):
            continue
        if action == "add":
            edits.add(new, near=generator.pick(places[axiom], None))
            wanted.append((new, ()))
        elif action == "annotate" and can_be_added((axiom, ())):
            edits.annotate(places[axiom], axiom, KEEP)
            wanted.append((axiom, (KEEP,)))
        elif action != "annotate":
            by = [] if action == "remove" else [new]
            edits.replace(places[axiom], axiom, by)
            wanted = [s for s in wanted if s[0] is not axiom] + [(each, notes) for each in by]
        wanted = [owl.Statement(*each) for each in wanted]
    return edits.text_edits(), wanted


def test_edits_parse_and_do_what_they_say(style):
    refusals = []
    for seed in SEEDS:
        generator, format = Statements(seed), STYLES[style]
        text = with_comments(generator.random, written(generator, style), format)
        document = read(text, format)
        for _ in range(3):
            try:
                changes, wanted = random_edits(generator, document)
            except CannotEdit as refusal:
                refusals.append((seed, str(refusal)))
                continue
            after = read(apply_edits(text, changes), format)
            assert not messages(after), seed
            assert content(after.ontology().statements) == content(wanted), seed
            assert sorted(re.findall(r" c\d+", after.text)) == sorted(re.findall(r" c\d+", text))
            assert after.ontology()[2:] == document.ontology()[2:]
    assert len(refusals) <= len(SEEDS) // 10, refusals
