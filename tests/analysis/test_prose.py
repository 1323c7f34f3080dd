from hypothesis import given, settings
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from owl_ls.analysis.prose import (
    Command,
    Items,
    Listing,
    Run,
    as_markdown,
    as_text,
    code,
    link_to,
    paragraph,
    printable,
)
from owl_ls.workspace.location import Location

hostile = st.lists(
    st.sampled_from([*"`*_[]()<>~#-+=!&;\\|1.a \n", "```", "&amp;", "<img src=z>", "http://a.b"])
).map("".join)


def tokens(prose):
    blocks = MarkdownIt().enable("strikethrough").parse(as_markdown(prose))
    return [token for block in blocks for token in block.children or [block]]


@settings(derandomize=True, max_examples=400)
@given(hostile, hostile)
def test_any_text_stays_text_in_markdown(first, second):
    found = tokens([paragraph(first, " ", code(second))])
    assert {t.type for t in found} <= {"paragraph_open", "paragraph_close", "text", "code_inline"}
    assert "".join(t.content for t in found).split() == f"{first} {second}".split()


@settings(derandomize=True)
@given(hostile)
def test_a_listing_cannot_be_closed_from_inside(text):
    assert [token.type for token in tokens([Listing(text)])] == ["fence"]


def test_escapes_do_not_reach_a_terminal():
    assert printable("a\x1b[2J\x9b\u202e\nb") == r"a\x1b[2J\x9b\u202e b"
    assert "\x1b]" not in as_text([paragraph(code("\x1b]0;x")), Listing("\x1b]0;x")], colour=True)


def test_one_argument_in_each_form(tmp_path):
    place = Location(str(tmp_path / "up (1).ofn"), 5, 9, 7, 2, 7, 6)
    line = (code("A SubClassOf B "), Run("and C", code=True, struck=True), " ", link_to(place))
    prose = [Items([(*line, Run(" why?", link=Command("owl.why", ("A",))))], numbered=True)]
    assert as_text(prose) == "1. A SubClassOf B [~and C~] up (1).ofn:7"
    link = f"[up (1).ofn:7]({tmp_path.as_uri()}/up%20%281%29.ofn#L7,2)"
    assert as_markdown(prose) == f"1. `A SubClassOf B` ~~`and C`~~ {link}"
    assert as_markdown(prose, commands=True).endswith(" [why?](command:owl.why?%5B%22A%22%5D)")


def test_no_address_in_a_text_becomes_a_link():
    text = as_markdown([paragraph('www.a.org, WWW.b.org and ann@c.org say "x"@en')])
    assert text == r'www\.a.org, WWW\.b.org and ann\@c.org say "x"@en'
