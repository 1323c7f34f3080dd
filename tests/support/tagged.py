"""Seeded texts in OBO and in OWL/XML, and the damage that typing does to them."""

import re
from pathlib import Path

from owl_ls import model as owl
from owl_ls.model.vocabulary import RDFS_COMMENT, RDFS_LABEL, XSD_STRING
from owl_ls.syntax.obo.vocabulary import OBO, TRUE, property_of
from owl_ls.syntax.obo.writer import write_obo
from owl_ls.syntax.owlxml.writer import write_owlxml
from tests.support.grammar import Statements

EVERY_TAG = Path(__file__).parents[1] / "syntax" / "samples" / "every_tag.obo"
_TEXTS = ("cow", "YY:1", "RO:1", "a, b", 'a "b" \\', "{x} ! [y]", "two\nlines", "é🐄\t", " ", "")


class _Typed(Statements):
    scraps = ()

    def damage(self, text):
        start, end, new = super().damage(text)
        return start, end, self.pick(new, self.pick(*self.scraps))


class OwlXmlStatements(_Typed):
    scraps = (
        *["<!--", "-->", "&", "&amp;", "/>", "</", ' IRI="#A"', "</Ontology>", "<![CDATA[", "x"],
        *['<Class IRI="#A"/>', '\n<Prefix name="no" IRI="urn:no#"/>\n', '<Prefix IRI="urn:x#"/>'],
        '\n<Declaration><DataProperty abbreviatedIRI=":n"/></Declaration>\n',
    )

    def text(self, size=12):
        """Some are on one line, some have comments, and some have other line ends."""
        text = write_owlxml(self.ontology(size))
        pieces = re.split(r"(?<=>)(\n *)(?=<)", text)
        is_dense = self.random.random() < 0.2
        for at in range(3, len(pieces), 2):
            remark = f" <!-- c{at} -->" if self.random.random() < 0.05 else ""
            pieces[at] = remark + ("" if is_dense else pieces[at])
        return "".join(pieces).replace("\n", self.pick("\n", "\n", "\r\n"))


class OboStatements(_Typed):
    """Most are of the kinds that OBO's tags hold."""

    scraps = (
        *["!", "{", "}", "\n[Term]\n", "\n[Typedef]\nid: part_of\n", "\n[Instance]\n", "\nid: p\n"],
        *["\nxref: RO:1\n", "\nis_metadata_tag: true\n", "\nis_class_level: true\n", "\nis_a: "],
        *["\nontology: yy\n", "\nidspace: XX urn:x:\n", ' {cardinality="2"}', "\nunion_of: XX:1\n"],
        *["\ndefault-namespace: n\n", "\nproperty_value: part_of XX:1\n", "\nalt_id: XX:9\n"],
    )

    def __init__(self, seed):
        super().__init__(seed)
        names = [*[f"{OBO}XX_{n}" for n in range(1, 6)], f"{OBO}YY#_a_b", "https://example.org/a!b"]
        self.classes = [owl.Class(iri) for iri in names]
        self.objects = [owl.ObjectProperty(OBO + name) for name in ("xx#part_of", "RO_2", "XX_r")]
        self.notes = [RDFS_LABEL, RDFS_COMMENT, owl.AnnotationProperty(OBO + "IAO_1")]
        self.notes += map(property_of, ("def", "xref", "EXACT", "namespace", "is_obsolete"))

    def ontology(self, size=12):
        return super().ontology(size)._replace(iri=OBO + "xx.owl", version_iri=None, annotations=())

    def text(self, size=12):
        text = self.pick(write_obo(self.ontology(size)).text, EVERY_TAG.read_text(encoding="utf-8"))
        lines = [
            f"{line}\n! c{number}" if self.random.random() < 0.05 else line
            for number, line in enumerate(text.splitlines())
        ]
        text = "\n".join(lines) + self.pick("\n", "")
        return text.replace("\n", self.pick("\n", "\n", "\r\n"))

    def literal(self):
        return self.pick(TRUE, *[owl.Literal(text, XSD_STRING, "") for text in _TEXTS])

    def annotations(self, chance=0.25):
        if self.random.random() > chance:
            return ()
        properties = [property_of(tag) for tag in ("source", "xref", "name")]
        return self.several(lambda: owl.Annotation(self.pick(*properties), self.literal(), ()), 1)

    def role(self):
        return self.pick(*self.objects)

    def expression(self, depth=2):
        named = self.pick(*self.classes)
        some = owl.ObjectSomeValuesFrom(self.role(), named)
        return self.pick(named, named, some, some, super().expression(min(depth, 1)))

    def axiom(self):
        def defined():
            build = self.random.choice([owl.intersection_of, owl.intersection_of, owl.union_of])
            return owl.EquivalentClasses((self.pick(*self.classes), build(self.several(operand))))

        def operand():
            return self.expression(0)

        def note():
            return owl.AnnotationAssertion(self.pick(*self.notes), self.iri(), self.value())

        def general():
            condition = owl.ObjectSomeValuesFrom(self.role(), self.pick(*self.classes))
            return owl.SubClassOf(owl.intersection_of([operand(), condition]), operand())

        return self.pick(defined, note, note, general, *[super().axiom] * 4)


GENERATORS = {"obo": OboStatements, "owlxml": OwlXmlStatements}
