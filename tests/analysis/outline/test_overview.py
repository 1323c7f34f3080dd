"""Tokens, folds, symbols and hints, and that what is kept across edits never goes stale."""

import random

import pytest

from owl_ls.analysis.outline import tokens
from owl_ls.analysis.outline.folding import folds
from owl_ls.analysis.outline.hints import hints
from owl_ls.analysis.outline.overview import Overview
from owl_ls.analysis.outline.symbols import document_symbols, search
from tests.support.analyses import FILE, Draft
from tests.support.commands import functional, manchester


def overview(text, encoding="utf-32", **settings):
    return Overview(Draft(text, **settings).closure, encoding)


def coloured(view, *span, codec="utf-32-le", unit=4):
    numbers = tokens.tokens_within(view, *span) if span else tokens.flattened(tokens.tokens(view))
    found, line, column = [], 0, 0
    for at in range(0, len(numbers), 5):
        down, right, length, kind, bits = numbers[at : at + 5]
        line, column = line + down, right if down else column + right
        text = view.closure.root.line(line).encode(codec)[column * unit : (column + length) * unit]
        modifiers = [name for bit, name in enumerate(tokens.MODIFIERS) if bits >> bit & 1]
        found.append(" ".join([text.decode(codec), list(tokens.TYPES.values())[kind], *modifiers]))
    return found


def hinted(view):
    text = view.closure.root.document.text
    for position, label in reversed(hints(view, 0, len(text))):
        offset = view.closure.root.offset(*position, view.encoding)
        text = f"{text[:offset]}‹{label}›{text[offset:]}"
    return text


def check_hints(text, **settings):
    plain = "".join(piece.partition("‹")[0] for piece in text.split("›"))
    assert hinted(overview(plain, **settings)) == text


@pytest.mark.parametrize(
    ("encoding", "codec", "unit"), [("utf-8", "utf-8", 1), ("utf-16", "utf-16-le", 2)]
)
def test_each_kind_of_name_has_its_token(encoding, codec, unit):
    text = manchester("""
        DataProperty: âge  Class: Old Annotations: rdfs:label "🐄", owl:deprecated true
        Individual: a Types: eats some Old, âge some xsd:int Annotations: rdfs:seeAlso Old
    """)
    assert coloured(overview(text, encoding), codec=codec, unit=unit) == [
        "âge method declaration",
        "Old class declaration deprecated",
        "rdfs:label decorator defaultLibrary",
        "owl:deprecated decorator defaultLibrary",
        "a enumMember declaration",
        "eats property",
        "Old class deprecated",
        "âge method",
        "xsd:int type defaultLibrary",
        "rdfs:seeAlso decorator defaultLibrary",
        "Old class deprecated",
    ]


def test_a_range_has_the_tokens_that_overlap_it():
    text = manchester("Class: Ant SubClassOf: Bee,\n Cow, Dog")
    found = coloured(overview(text), text.index("ee,"), text.index("Dog"))
    assert found == ["Bee class", "Cow class"]


def folded(view, most=None):
    line = view.closure.root.line
    return [(line(a).strip(), line(b).strip(), kind) for a, b, kind in folds(view, most)]


def test_frames_sections_prefixes_and_comments_fold():
    view = overview(
        "# Licence\n# text\nPrefix: : <urn:a:>\nPrefix: b: <urn:b:>\nOntology:\n"
        'Class: A\n Annotations: rdfs:comment "x\n# y\n# z"\n SubClassOf:\n  B,\n  C\n\n'
        "# One\n# two\nClass: B"
    )
    assert folded(view) == [
        ("# Licence", "# text", "comment"),
        ("Prefix: : <urn:a:>", "Prefix: b: <urn:b:>", "imports"),
        ("Class: A", "C", ""),
        ('Annotations: rdfs:comment "x', '# z"', ""),
        ("SubClassOf:", "C", ""),
        ("# One", "# two", "comment"),
    ]
    assert folded(view, 1) == [("Class: A", "C", "")]


GROUPED = functional("""
    Declaration(Class(:A))
    Declaration(Class(:C_001))
    Declaration(NamedIndividual(:i))
    AnnotationAssertion(rdfs:label :C_001 "cow")
    DisjointClasses(:A :C_001)
    SubClassOf(:C_001 :B)
    ClassAssertion(:A :i)
""")


def test_functional_axioms_about_one_name_fold_together():
    assert folded(overview(GROUPED)) == [
        ("Declaration(Class(:A))", "Declaration(NamedIndividual(:i))", ""),
        ('AnnotationAssertion(rdfs:label :C_001 "cow")', "SubClassOf(:C_001 :B)", ""),
    ]


def test_a_functional_symbol_spans_the_axioms_about_its_name():
    assert [
        (caption.title, caption.detail, kind.__name__, group.end.line - group.start.line + 1)
        for group, kind, caption in document_symbols(overview(GROUPED))
    ] == [("A", "", "Class", 1), ("cow", "C_001", "Class", 3), ("i", "", "NamedIndividual", 1)]


def test_a_blank_label_is_no_title():
    (symbol,) = document_symbols(overview(manchester('Class: C_001 Annotations: rdfs:label " "')))
    assert symbol.caption.title == "C_001"


def test_hints_show_the_labels_that_say_more_than_the_name():
    check_hints(
        manchester("""
            ObjectProperty: hasPart Annotations: rdfs:label "has part"
            Class: C_001‹dairy cow› Annotations: rdfs:label "dairy
                cow"@en, rdfs:label "Kuh"@de
            Class: B SubClassOf: hasPart some C_001‹dairy cow›, 'Kuh'‹dairy cow›
        """)
    )


def test_hints_are_in_the_language_of_the_user():
    text = manchester('Class: Cow‹Kuh› Annotations: rdfs:label "cow"@en, rdfs:label "Kuh"@de')
    check_hints(text, language="de-AT")


def test_a_run_of_annotations_shows_the_label_of_its_subject_once():
    check_hints(
        functional("""
            AnnotationAssertion(rdfs:comment :C_1‹cow› "one")
            AnnotationAssertion(rdfs:comment :C_1 "two")
            AnnotationAssertion(rdfs:label :C_1 "cow")
            SubClassOf(:C_1‹cow› :B)
        """)
    )


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ("COW", ["cow", "Cowboy", "MadCow"]),
        ("kine", ["cow (kine)"]),
        ("t:C_001", ["cow (C_001)"]),
        ("C:001", ["cow (C_001)"]),
        ("mdcw", ["MadCow"]),
        ("cw", ["cow", "Cowboy", "MadCow"]),
        ("[", []),
    ],
)
def test_search(query, names):
    closure = Draft(
        manchester("""
            Class: MadCow  Class: Cowboy  Class: B_001
            Class: C_001
                Annotations: rdfs:label "cow", <http://www.w3.org/2004/02/skos/core#altLabel> "kine"
        """)
    ).closure
    assert [found.name for found in search([closure], query)] == names


def long_text(syntax):
    """Of several blocks, which begin in the middle of a line."""
    filler = "é🐄 " * 250
    if syntax == "manchester":
        frame = ' Class: C_{0:03}\n Annotations: rdfs:label "n{0}", rdfs:seeAlso C_{1:03}, '
        frame += 'rdfs:comment "{2}"'
        return manchester("".join(frame.format(n, (n * 7) % 90, filler) for n in range(90)))
    axioms = ' Declaration(Class(:C_{0:03}))\nAnnotationAssertion(rdfs:comment :C_{1:03} "{2}")'
    return functional("".join(axioms.format(n, (n * 7) % 90, filler) for n in range(90)))


@pytest.mark.parametrize("syntax", ["manchester", "functional"])
def test_after_any_edit_the_answers_are_those_of_a_fresh_overview(syntax):
    draft, chance = Draft(long_text(syntax)), random.Random(7)
    view = Overview(draft.closure, "utf-16")
    assert len(list(view.digests())) > 2
    assert all(" class" in t or "decorator" in t for t in coloured(view, codec="utf-16-le", unit=2))
    pieces = tokens.tokens(view)
    for _ in range(15):
        start = draft.text.find("C_", chance.randrange(len(draft.text) - 2000)) + chance.randint(
            0, 5
        )
        text = chance.choice(["", "1", "\n", "(", " ", '"', "\r\n"])
        draft.workspace.edit(FILE, start, start + chance.choice([0, 1, 900]), text)
        fresh, old, pieces = Overview(draft.closure, "utf-16"), pieces, tokens.tokens(view)
        numbers, (at, gone, come) = tokens.flattened(old), tokens.difference(old, pieces)
        numbers[at : at + gone] = come
        assert numbers == tokens.flattened(tokens.tokens(fresh))
        assert at % 5 == gone % 5 == len(come) % 5 == 0
        assert folds(view) == folds(fresh)
        assert document_symbols(view) == document_symbols(fresh)
        assert hinted(view) == hinted(fresh)


def test_an_edit_reads_only_its_own_chunks_again(monkeypatch):
    draft = Draft(long_text("manchester"))
    view, document, read = Overview(draft.closure, "utf-16"), draft.closure.root.document, set()
    tokens.tokens(view)
    draft.replace('"n45"', '"renamed"')
    outline = document.outline
    monkeypatch.setattr(document, "outline", lambda chunk: read.add(chunk) or outline(chunk))
    assert "renamed" in [symbol.caption.title for symbol in document_symbols(view)]
    assert "‹renamed›" in hinted(view)
    assert len(read) == 1
