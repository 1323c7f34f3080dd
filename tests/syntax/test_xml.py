"""The layer that RDF/XML and OWL/XML share, against expat's own reading."""

import random
from xml.etree import ElementTree

import pytest

from owl_ls import model as owl
from owl_ls.syntax.document import Options
from owl_ls.syntax.xml.document import XmlDocument
from tests.support.grammar import SEEDS

SAMPLE = """<?xml version="1.0"?>
<!DOCTYPE z:Zoo [ <!ENTITY z "urn:zoo#"> <!-- It's a remark. --> <!ENTITY cow "&z;Cow"> ]>
<z:Zoo xmlns:z="&z;" xmlns="urn:plain#">
    <!-- The first. -->
    <z:pen z:about="&cow;" size='1 &lt;\t2'>
        <name xml:lang="en">a &amp; b&#233;\r\n🐄</name>
        <z:gate/>
    </z:pen>
    <pen xmlns:y="urn:yard#"><y:note>x<![CDATA[<&]]><!-- no -->y</y:note></pen>
    <pen>
        <pen> <?keep it?> </pen>
    </pen>
</z:Zoo>
"""
PIECES = [
    *"<>/\"'&;:= \n\r-!?]#x\x01é\ufffe",
    "<!--",
    "-->",
    "]]>",
    "<a>",
    "</pen>",
    "&z;",
    ' a="1"',
]


def described(element):
    attributes = {attribute.name: attribute.value for attribute in element.attributes}
    return element.name, attributes, [*map(described, element.children)] or element.text


def judged(element):
    def name(tag):
        return tag.replace("{", "", 1).replace("}", "", 1)

    attributes = {name(k): v for k, v in element.attrib.items() if "/XML/1998/" not in k}
    return name(element.tag), attributes, [*map(judged, element)] or element.text or ""


class Zoo(XmlDocument):
    """Keeps each child of the root as the name of a class."""

    root_name = "Zoo"

    def _fill(self, chunk, element):
        chunk.axioms = (owl.Declaration(owl.Class(repr(described(element)))),)


def state(document):
    chunks = [(chunk.text, chunk.axioms, chunk.directives) for chunk in document.chunks()]
    return chunks, [(document.span_of(place), problem) for place, problem in document.problems()]


def marked(text):
    document = Zoo(text, Options())
    spans = [(document.span_of(place), problem) for place, problem in document.problems()]
    return [(text[slice(*span)], problem.message) for span, problem in spans]


def test_it_agrees_with_expat_and_with_a_fresh_parse_after_any_edits():
    sound = 0
    for seed in range(20 * SEEDS.start, 20 * SEEDS.stop):
        rng, text = random.Random(seed), SAMPLE
        document = Zoo(text, Options())
        for _ in range(rng.choice((1, 1, 4))):
            start = rng.randrange(22, len(text))  # The XML declaration is not checked.
            end, new = start + rng.choice((0, 0, 1, 3, 30)), rng.choice([*PIECES, "", ""])
            document.edit(start, end, new)
            text = text[:start] + new + text[end:]
            assert state(document) == state(Zoo(text, Options())), seed
        try:
            root = ElementTree.fromstring(text)
        except ElementTree.ParseError:
            assert document.problems(), seed
        else:
            if not document.problems():
                sound += 1
                got = [axiom.entity.iri for chunk in document.chunks() for axiom in chunk.axioms]
                assert got == [repr(judged(child)) for child in root], seed
    assert sound > len(SEEDS)


@pytest.mark.parametrize(
    ("old", "new", "token", "message"),
    [
        ("<z:gate/>", "<z:gate>", "z:pen", "Expected </z:gate> here."),
        ("<z:gate/>", '<z:gate a="1/>', '"1/>', "This value has no closing quote."),
        ("<z:gate/>", "<q:gate/>", "q:gate", "The prefix 'q:' is not declared."),
        ("<z:gate/>", '<z:gate a="b:c" q:d=""/>', "q:d", "The prefix 'q:' is not declared."),
        ("&amp;", "&nbsp;", "&nbsp;", "An entity here is not declared."),
        ("    </z:pen>\n", "", "z:Zoo", None),
    ],
)
def test_a_fault_stays_in_its_chunk(old, new, token, message):
    text = SAMPLE.replace(old, new)
    ((shown, said),) = marked(text)
    assert (shown, said) == (
        (token, message) if message else ("<z:pen", "<z:pen> is never closed.")
    )
    assert sum(len(chunk.axioms) for chunk in Zoo(text, Options()).chunks()) == 2


GROWING = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
REFUSED = {
    "web page": "<!DOCTYPE html><p>Not found",
    "Entities expand": f'<!DOCTYPE x [<!ENTITY e0 "ha">{GROWING}]><Zoo>&e9;</Zoo>',
    "10 times": f'<!DOCTYPE x [<!ENTITY e "{"ha" * 5000}">]><Zoo>{"<a>&e;</a>" * 500}</Zoo>',
    "never read": '<!DOCTYPE x [<!ENTITY other SYSTEM "other.txt">]><Zoo>&other;</Zoo>',
    "nest more than": f"<Zoo>{'<a>' * 6000}</Zoo>",
    "Expected </Zoo>": "<Zoo><a/>",
}


@pytest.mark.parametrize("reason", REFUSED)
def test_what_is_past_the_limits_is_refused(reason):
    assert reason in marked(REFUSED[reason])[0][1]


def test_a_root_that_is_being_typed_keeps_its_prefixes():
    document = Zoo(SAMPLE, Options(keep_last_good=True))
    at = SAMPLE.index(' xmlns="')
    delta = document.edit(at, at, " xmlns:new=")
    assert (len(delta.added), len(document.problems()), document.is_unreadable) == (1, 1, False)
