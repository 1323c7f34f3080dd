"""What an edit costs and changes."""

import pytest

from owl_ls import model as owl
from owl_ls.syntax import tables
from owl_ls.syntax.chunk import Place
from owl_ls.syntax.document import Options
from owl_ls.syntax.formats import parse
from owl_ls.syntax.printing import display
from tests.support.commands import NS, functional, manchester

FARM = manchester("""
    Class: Plant
    Class: Cow
        Annotations: rdfs:label "cow"
        SubClassOf: eats min 1, Animal
    Class: Calf
        SubClassOf: 'cow'
""")


def change(document, old, new):
    start = document.text.index(old)
    return document.edit(start, start + len(old), new)


def shown(delta):
    return [list(map(display, axioms)) for axioms in delta.logical()]


def test_only_the_edited_chunk_is_new():
    document = parse(FARM, "manchester")
    delta = change(document, "Animal", "Beast")
    assert [chunk.text.split()[1] for chunk in delta.removed + delta.added] == ["Cow", "Cow"]
    assert shown(delta) == [["Cow SubClassOf Animal"], ["Cow SubClassOf Beast"]]


@pytest.mark.parametrize("new", [",\n  # Why.\n  Animal", ', Annotations: rdfs:comment "x" Animal'])
def test_layout_comments_and_annotations_change_no_logic(new):
    assert shown(change(parse(FARM, "manchester"), ", Animal", new)) == [[], []]


def test_a_label_a_kind_and_a_prefix_reach_what_rests_on_them():
    document = parse(FARM, "manchester")
    assert shown(change(document, '"cow"', '"ox"')) == [["Calf SubClassOf Cow"], []]
    _, (restriction,) = change(document, "Class: Plant", "DataProperty: eats").logical()
    assert isinstance(restriction.sup, owl.DataMinCardinality)
    delta = change(document, NS, "urn:new#")
    assert delta.header_changed
    assert {axiom.sub.iri for axiom in delta.logical()[1]} == {"urn:new#Cow"}


def test_names_of_imports_that_change_are_read_again():
    class Outside(set):
        declares = set.__contains__

        def labelled(self, _):
            return ()

    document = parse(FARM, "manchester", Options(outside=(outside := Outside())))
    outside.add(owl.DataProperty(NS + "eats"))
    _, (restriction,) = document.names_changed(outside).logical()
    assert isinstance(restriction.sup, owl.DataMinCardinality)


def test_a_broken_chunk_keeps_its_last_good_axioms():
    document = parse(FARM, "manchester", Options(keep_last_good=True))
    assert shown(change(document, "Animal", "(Animal")) == [[], []]
    assert shown(change(document, "(Animal", "(Animal or")) == [[], []]
    assert len(document.problems()) == 1
    assert shown(change(document, "Animal or", "Beast)"))[1] == ["Cow SubClassOf Beast"]


def test_a_place_moves_with_its_text():
    document = parse(FARM, "manchester")
    chunk = document.chunk_at(FARM.index("Animal"))
    place = Place(chunk, chunk.text.index("Animal"), chunk.text.index("Animal") + 6)
    place = change(document, "eats min 1,", "A\nClass: B SubClassOf:").moved(place)
    assert document.slice(*document.span_of(place)) == "Animal"
    assert change(document, " Animal", " X").moved(place) is None


def test_a_chunk_belongs_to_one_document():
    first, second = parse(FARM, "manchester"), parse(FARM, "manchester")
    assert first.chunk_at(0) in first
    assert first.chunk_at(0) not in second


def test_a_closing_quote_far_below_mends_an_open_one():
    lines = ['AnnotationAssertion(rdfs:label :A "a', *["SubClassOf(:A :B)"] * 3000, "END"]
    document = parse(functional("\n".join(lines)), "functional")
    assert len(change(document, "END", '")').logical()[0]) == 3000
    assert document.problems() == []


def test_only_lf_cr_and_crlf_end_a_line():
    document = parse("# \u2028\x0c\x85🐄é\r\n#b\r#c\n", "manchester")
    assert [document.line(n) for n in range(1, 5)] == ["#b", "#c", "", ""]
    assert [document.position(7, unit).character for unit in ("utf-8", "utf-16", "utf-32")] == [
        14,
        8,
        7,
    ]
    assert document.offset(0, 6, "utf-16") == 5
    assert document.offset(0, 99) == 7
    assert document.offset(99, 0) == document.length


def test_a_whole_file_may_be_one_line():
    text = "Ontology(" + "SubClassOf(<urn:🐄> <urn:b>) " * 5000 + ")"
    document = parse(text, "functional")
    assert document.position(len(text), "utf-16") == (0, len(text) + 5000)
    assert document.offset(0, len(text) + 4999, "utf-16") == len(text) - 1
    assert len(document.edit(9, 9, "SubClassOf(<urn:a> <urn:b>)").added) == 1


def test_a_damaged_or_unwritable_table_cache_only_costs_time(tmp_path, monkeypatch):
    for grammar in tables.grammar_folder().glob("*.lark"):
        (tmp_path / grammar.name).write_bytes(grammar.read_bytes())
    (tmp_path / "tables").write_text("A file in the way.")
    monkeypatch.setattr(tables, "grammar_folder", lambda: tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    made = tables.tables.__wrapped__("functional", "expression")
    (cached,) = tmp_path.glob("owl-ls/tables/*")
    cached.write_bytes(cached.read_bytes()[:-9])
    assert tables.tables.__wrapped__("functional", "expression").symbols == made.symbols
