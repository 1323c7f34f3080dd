"""Properties of Manchester and Functional syntax, on seeded texts."""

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
from owl_ls.syntax.edits import Edits
from owl_ls.syntax.formats import parse as parse_document
from owl_ls.syntax.fragments import parse_axiom, parse_class_expression, parse_name
from owl_ls.syntax.grammar.formatting import format_edits
from owl_ls.syntax.manchester.tree import TreeBuilder
from owl_ls.syntax.names import NameTable
from owl_ls.syntax.parser import Parser
from owl_ls.syntax.printing import canonical, display_with_spans, write_ontology, write_term
from owl_ls.syntax.spans import ParseError, apply_edits
from owl_ls.syntax.tables import grammar_folder
from owl_ls.syntax.tokens import comments, tokens
from tests.support.grammar import PREFIXES, SEEDS, SYNTAXES, Statements, sound, varied

pytestmark = pytest.mark.parametrize("syntax", SYNTAXES)
KEEP = owl.Annotation(LS_KEEP, owl.Literal("true", XSD_BOOLEAN, ""), ())


def content(statements):
    """Declarations apart, since a frame makes one."""
    return Counter(
        (axiom, frozenset(annotations))
        for axiom, annotations in statements
        if not isinstance(axiom, owl.Declaration)
    )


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


def check_formatter_and_fragments(text, syntax):
    document = parse_document(text, syntax)
    formatted = parse_document(apply_edits(text, format_edits(document)), syntax)
    assert formatted.ontology() == document.ontology()
    for parse in (parse_axiom, parse_class_expression, parse_name):
        try:
            parse(text[-80:], PREFIXES)
        except ParseError as error:
            assert 0 <= error.problem.start <= error.problem.end <= len(text[-80:])


@settings(max_examples=4 * len(SEEDS), derandomize=True, deadline=None, database=None)
@given(text=st.text())
def test_any_text_can_be_formatted_or_read_as_a_fragment(syntax, text):
    check_formatter_and_fragments(text, syntax)


def test_damaged_text_can_be_formatted_or_read_as_a_fragment(syntax):
    for seed in SEEDS:
        generator = Statements(seed)
        text = generator.text(syntax)
        for _ in range(10):
            text = apply_edits(text, [generator.damage(text)])
        check_formatter_and_fragments(text, syntax)
        for line in generator.random.sample(text.split("\n"), 5):
            check_formatter_and_fragments(line, syntax)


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
