"""Properties of the parsers, printers, edits and formatter, on seeded texts.

For a longer run: OWL_LS_SEEDS=2000 pytest tests/syntax/test_properties.py
"""

import re
from collections import Counter
from functools import cache
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lark import Lark, LarkError, Token

from owl_ls import model as owl
from owl_ls.model.vocabulary import LS_KEEP, XSD_BOOLEAN
from owl_ls.syntax import chunk as chunks
from owl_ls.syntax.document import Options
from owl_ls.syntax.edits import Edits
from owl_ls.syntax.formats import parse as parse_document
from owl_ls.syntax.formatting import format_edits
from owl_ls.syntax.fragments import parse_axiom, parse_class_expression, parse_name
from owl_ls.syntax.grammar_context import context_at
from owl_ls.syntax.manchester.tree import TreeBuilder
from owl_ls.syntax.names import NameTable
from owl_ls.syntax.parser import Parser
from owl_ls.syntax.printing import canonical, display_with_spans, write_ontology, write_term
from owl_ls.syntax.spans import ParseError, apply_edits
from owl_ls.syntax.tables import grammar_folder
from owl_ls.syntax.tokens import comments, tokens
from tests.support.grammar import PREFIXES, SEEDS, SYNTAXES, Statements, sound

pytestmark = pytest.mark.parametrize("syntax", SYNTAXES)
KEEP = owl.Annotation(LS_KEEP, owl.Literal("true", XSD_BOOLEAN, ""), ())


def content(statements):
    """Declarations apart, since a frame makes one."""
    return Counter(
        (axiom, frozenset(annotations))
        for axiom, annotations in statements
        if not isinstance(axiom, owl.Declaration)
    )


def state(document):
    parts = [(c.text, c.axioms, c.annotations, c.problems, c.directives) for c in document.chunks()]
    problems = [(document.span_of(place), problem) for place, problem in document.problems()]
    return parts, problems, document.prefixes, document.ontology()


def test_printing_and_parsing_again_gives_the_same(syntax):
    for seed in SEEDS:
        ontology = Statements(seed).ontology(40)
        read = sound(write_ontology(ontology, syntax), syntax).ontology()
        assert content(read.statements) == content(ontology.statements), seed
        assert [*read[2:4], *map(list, read[4:])] == [*ontology[2:4], *map(list, ontology[4:])]


def test_a_lone_axiom_reads_back(syntax):
    for seed in SEEDS:
        axioms = [axiom for axiom, _ in Statements(seed).ontology(20).statements]
        names = NameTable(axioms)
        for axiom in axioms:
            text = write_term(axiom, syntax, PREFIXES)
            assert parse_axiom(text, PREFIXES, names).term is axiom, text
            assert parse_axiom(canonical(axiom), {}).term is axiom
            shown, root = display_with_spans(axiom)
            for node in root.walk():
                assert shown[node.start : node.end] == display_with_spans(node.term)[0]


def test_each_span_holds_its_term(syntax):
    for seed in SEEDS:
        generator = Statements(seed)
        document = sound(generator.scrambled(generator.text(syntax), syntax), syntax)
        for chunk in document.chunks():
            outline = document.outline(chunk)
            assert tuple(node.term for node in outline.statements) == chunk.axioms
            for node in [node for statement in outline.statements for node in statement.walk()]:
                text = chunk.text[node.start : node.end]
                if isinstance(node.term, owl.ClassExpression):
                    read = parse_class_expression(text, document.prefixes, document.symbols)
                    assert read.term is node.term, text
                if isinstance(node.term, owl.Entity):
                    assert node in outline.names
                    assert parse_name(text, document.prefixes) == node.term.iri


@pytest.mark.parametrize("block_size", [100, 24_000])
def test_an_incremental_parse_equals_a_full_one(syntax, block_size, monkeypatch):
    monkeypatch.setattr(chunks, "BLOCK_SIZE", block_size)
    for seed in SEEDS:
        generator = Statements(seed)
        text = generator.text(syntax, 6)
        document = parse_document(text, syntax)
        known = set(document.chunks())
        for _ in range(12):
            edit = generator.damage(text)
            text = apply_edits(text, [edit])
            delta = document.edit(*edit) if seed % 4 else document.set_text(text)
            assert state(document) == state(parse_document(text, syntax)), (seed, text)
            assert known >= set(delta.removed) and known.isdisjoint(delta.added)
            known = known.difference(delta.removed).union(delta.added)
            assert known == set(document.chunks())
            assert not any(chunk in document for chunk in delta.removed)
            check_positions(document, text, edit[0])


def check_positions(document, text, offset):
    offset -= text[offset - 1 : offset + 1] == "\r\n"
    lines = re.split("\r\n|\r|\n", text[:offset])
    for encoding, codec, unit in (("utf-8", "utf-8", 1), ("utf-16", "utf-16-le", 2)):
        position = len(lines) - 1, len(lines[-1].encode(codec)) // unit
        assert document.position(offset, encoding) == position
        assert document.offset(*position, encoding) == offset
    assert document.line(len(lines) - 1) == re.split("\r\n|\r|\n", text)[len(lines) - 1]


def test_undoing_damage_forgets_the_last_good_axioms(syntax):
    for seed in SEEDS:
        generator = Statements(seed)
        texts = [generator.text(syntax, 6)]
        document = parse_document(texts[0], syntax, Options(keep_last_good=True))
        for _ in range(8):
            edit = generator.damage(texts[-1])
            texts.append(apply_edits(texts[-1], [edit]))
            document.edit(*edit)
        for text in reversed(texts):
            document.set_text(text)
        assert state(document) == state(parse_document(texts[0], syntax)), seed


def survives(text, syntax):
    document = parse_document(text, syntax)
    assert document.text == text
    for place, problem in document.problems():
        assert 0 <= place.start <= place.end <= place.chunk.length
        assert problem.message.isprintable() or "<" in problem.message
    for chunk in document.chunks():
        assert all(node.end <= chunk.length for node in document.outline(chunk).names)
        context_at(document, document.offset_of(chunk) + chunk.length // 2)
    formatted = parse_document(apply_edits(text, format_edits(document)), syntax)
    assert formatted.ontology() == document.ontology()
    for parse in (parse_axiom, parse_class_expression, parse_name):
        try:
            parse(text[-80:], PREFIXES)
        except ParseError as error:
            assert 0 <= error.problem.start <= error.problem.end <= len(text[-80:])


@settings(max_examples=4 * len(SEEDS), derandomize=True, deadline=None, database=None)
@given(text=st.text())
def test_any_text_parses(syntax, text):
    survives(text, syntax)


def test_any_damaged_text_parses(syntax):
    for seed in SEEDS:
        generator = Statements(seed)
        text = generator.text(syntax)
        for _ in range(10):
            text = apply_edits(text, [generator.damage(text)])
        survives(text, syntax)
        for line in generator.random.sample(text.split("\n"), 5):
            survives(line, syntax)


@cache
def lark(syntax):
    path = str(grammar_folder() / f"{syntax}.lark")
    return Lark.open(path, parser="lalr", start="chunk", maybe_placeholders=False)


def test_our_loop_agrees_with_lark(syntax):
    def theirs(tree):
        if isinstance(tree, Token):
            return str(tree)
        return tree.data, [theirs(child) for child in tree.children]

    def ours(tree):
        return tree.text or (tree.rule, [ours(child) for child in tree.children])

    parser = Parser(syntax)
    outcomes = Counter()
    for seed in SEEDS:
        generator = Statements(seed)
        for chunk in parse_document(generator.text(syntax), syntax).chunks():
            words = [chunk.text[start:end] for _, start, end in tokens(chunk.text, syntax)]
            if generator.random.random() < 0.4:
                del words[generator.random.randrange(len(words))]
            text = " ".join(words) + " "
            # Whether these are keywords or names lies outside the grammar.
            if re.search(r"(?i)inverse (?!\()|Rule: ->|^Prefix: (?!\w*: )", text):
                continue
            try:
                expected = theirs(lark(syntax).parse(text))
            except LarkError:
                expected = None
            parsed = parser.parse(TreeBuilder(parser.tables), text)
            if expected is not None or not parsed or not has_keyword_as_name(parser.result):
                assert (ours(parser.result) if parsed else None) == expected, text
                outcomes[parsed] += 1
    assert outcomes[True] and outcomes[False]


def has_keyword_as_name(tree):
    is_one = tree.rule == "NAME" and tokens(tree.text + " x", "manchester")[0].kind != "NAME"
    return is_one or any(map(has_keyword_as_name, tree.children))


def test_formatting_keeps_meaning_and_comments_and_is_stable(syntax):
    for seed in SEEDS:
        generator = Statements(seed)
        tidy = generator.text(syntax)
        assert format_edits(sound(tidy, syntax)) == [], seed
        before = sound(generator.scrambled(tidy, syntax), syntax)
        after = sound(apply_edits(before.text, format_edits(before)), syntax)
        assert after.ontology() == before.ontology(), seed
        assert comments(after.text, syntax) == comments(before.text, syntax)
        assert format_edits(after) == [], seed


def test_edits_parse_and_do_what_they_say(syntax):
    for seed in SEEDS:
        for round in range(4):
            generator = Statements(f"{seed} {round}")
            text = generator.text(syntax)
            document = sound(generator.scrambled(text, syntax) if round % 2 else text, syntax)
            edits, wanted = random_edits(generator, document)
            changes = edits.text_edits()
            assert all(a.end < b.start for a, b in pairwise(changes))
            after = sound(apply_edits(document.text, changes), syntax)
            assert content(after.ontology().statements) == content(wanted), (seed, round)
            assert sorted(comments(after.text, syntax)) == sorted(comments(document.text, syntax))
            assert after.ontology()[2:] == document.ontology()[2:]


def random_edits(generator, document):
    edits, wanted, touched = Edits(document), [], set()
    for chunk in document.chunks():
        for axiom, annotations in chunk.statements:
            action = generator.pick("keep", "remove", "replace", "vary", "vary", "annotate", "add")
            is_alone = chunk.axioms.count(axiom) == 1 and axiom not in touched
            if isinstance(axiom, owl.Declaration) or not is_alone or action in ("keep", "add"):
                wanted.append((axiom, annotations))
                if action == "add":
                    wanted.append(new := (generator.axiom(), generator.annotations()))
                    edits.add(*new, near=generator.pick(chunk, None))
                    touched.add(new[0])
            elif action == "annotate":
                edits.annotate(chunk, axiom, KEEP)
                wanted.append((axiom, (*annotations, KEEP)))
            else:
                by = {"remove": (), "replace": generator.several(generator.axiom, 1)}.get(action)
                by = list(dict.fromkeys([varied(generator, axiom)] if by is None else by))
                edits.replace(chunk, axiom, by)
                wanted += [(new, annotations) for new in by]
                touched.update(by)
    return edits, wanted


def varied(generator, axiom):
    """With one expression changed as a repair would, or with one operand fewer."""
    if axiom.__match_args__ == ("operands",) and len(axiom.operands) > 2:
        return type(axiom)(tuple(generator.random.sample(axiom.operands, 2)))
    parts = [t for t in owl.subterms(axiom) if isinstance(t, owl.ClassExpression)]
    if not parts or isinstance(axiom, owl.DisjointUnion):
        return axiom
    old = generator.pick(*parts)
    options = [t for t in owl.subterms(old) if isinstance(t, owl.ClassExpression)]
    if isinstance(old, owl.ObjectIntersectionOf | owl.ObjectUnionOf):
        options += [type(old)((*old.operands, generator.expression()))] * 2
        options += [type(old)(tuple(generator.random.sample(old.operands, 2)))] * 4
    new = generator.pick(generator.expression(), *options)
    return owl.substitute(axiom, lambda term: new if term is old else None)
