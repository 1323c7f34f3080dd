"""What must hold of a document in any format, on seeded texts."""

import re
from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from owl_ls import model as owl
from owl_ls.syntax import chunk as chunks
from owl_ls.syntax.spans import apply_edits
from tests.support import graphs
from tests.support.grammar import SEEDS, SYNTAXES, Statements
from tests.support.graphs import read
from tests.support.tagged import GENERATORS

FORMATS = {**{format: format for format in (*SYNTAXES, *GENERATORS)}, **graphs.STYLES}
"""By the style of a text. RDF is written in several."""
in_every_style = pytest.mark.parametrize(("style", "format"), FORMATS.items(), ids=FORMATS)


def typing(style, seed, size, count):
    """A sound text, and edits to it, each with the text that it leaves."""
    generator = GENERATORS.get(style, Statements)(seed)
    damage = generator.damage
    if style in graphs.STYLES:
        first = graphs.written(generator, style, size)
        damage = partial(graphs.damage, generator.random, format=FORMATS[style])
    else:
        first = generator.text(size) if style in GENERATORS else generator.text(style, size)
    text, steps = first, []
    for _ in range(count):
        edit = damage(text)
        steps.append((edit, text := apply_edits(text, [edit])))
    return first, steps


def state(document):
    parts = [
        (c.text, c.axioms, c.annotations, c.problems, c.directives, c.other_names)
        for c in document.chunks()
    ]
    problems = [(document.span_of(place), problem) for place, problem in document.problems()]
    # OBO keeps as a prefix each ID space that it has ever seen.
    prefixes = {} if document.title == "OBO" else dict(document.prefixes)
    return parts, problems, prefixes, document.ontology()


@in_every_style
@pytest.mark.parametrize("block_size", [100, 24_000])
def test_an_incremental_parse_equals_a_full_one(style, format, block_size, monkeypatch):
    monkeypatch.setattr(chunks, "BLOCK_SIZE", block_size)
    for seed in SEEDS:
        first, steps = typing(style, f"{seed} {block_size}", 5, 8)
        document = read(first, format)
        known = set(document.chunks())
        for edit, text in steps:
            delta = document.edit(*edit) if seed % 4 else document.set_text(text)
            assert state(document) == state(read(text, format)), (seed, text)
            assert known >= set(delta.removed) and known.isdisjoint(delta.added)
            known = known.difference(delta.removed).union(delta.added)
            assert known == set(document.chunks())
            assert not any(chunk in document for chunk in delta.removed)
            check_positions(document, text, min(edit[0], len(text)))


def check_positions(document, text, offset):
    offset -= text[offset - 1 : offset + 1] == "\r\n"
    lines = re.split("\r\n|\r|\n", text[:offset])
    for encoding, codec, unit in (("utf-8", "utf-8", 1), ("utf-16", "utf-16-le", 2)):
        position = len(lines) - 1, len(lines[-1].encode(codec)) // unit
        assert document.position(offset, encoding) == position
        assert document.offset(*position, encoding) == offset
    assert document.line(len(lines) - 1) == re.split("\r\n|\r|\n", text)[len(lines) - 1]


@in_every_style
def test_undoing_damage_forgets_the_last_good_axioms(style, format):
    for seed in SEEDS:
        first, steps = typing(style, seed, 5, 8)
        document = read(first, format, keep_last_good=True)
        for edit, _ in steps:
            document.edit(*edit)
            document.outline(document.chunk_at(edit[0]))
            document.context_at(min(edit[0] + 3, document.length))
        for text in reversed([first, *[text for _, text in steps]]):
            document.set_text(text)
        assert state(document) == state(read(first, format)), seed


def check_every_place(text, format):
    document = read(text, format)
    assert document.text == text
    problems = document.problems()
    slips = filter(None, [document.likely_slip(*each) for each in problems])
    for place, problem in [*problems, *slips]:
        assert 0 <= place.start <= place.end <= place.chunk.length
        assert problem.message.isprintable()
    for chunk in document.chunks():
        outline = document.outline(chunk)
        for node in [*outline.names, *[n for top in outline.statements for n in top.walk()]]:
            assert 0 <= node.start <= node.end <= chunk.length
            is_literal = isinstance(node.term, owl.Literal)
            if is_literal and (found := document.string_at(chunk, node.span)):
                assert chunk.text[found.start : found.end] == found.written
        for offset in range(0, chunk.length, 17 + chunk.length // 10):
            document.context_at(document.offset_of(chunk) + offset)


@pytest.mark.parametrize("format", dict.fromkeys(FORMATS.values()))
@settings(max_examples=4 * len(SEEDS), derandomize=True, deadline=None, database=None)
@given(text=st.text())
def test_any_text_parses(format, text):
    check_every_place(text, format)


@in_every_style
def test_any_damaged_text_parses(style, format):
    for seed in SEEDS:
        check_every_place(typing(style, seed, 8, 15)[1][-1][1], format)
