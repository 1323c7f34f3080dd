"""Seeded statements that use every construct of OWL 2, and seeded damage to text."""

import os
import random

from owl_ls import model as owl
from owl_ls.model import vocabulary as words
from owl_ls.syntax.formats import parse
from owl_ls.syntax.printing import write_ontology
from owl_ls.syntax.tokens import tokens
from tests.support.commands import NS

FIRST_SEED = int(os.environ.get("OWL_LS_FIRST_SEED", "0"))
SEEDS = range(FIRST_SEED, FIRST_SEED + int(os.environ.get("OWL_LS_SEEDS", "10")))
SYNTAXES = ("manchester", "functional")
PREFIXES = {"": NS, "ex": "http://example.org/other/"}

_TEXTS = [
    "cow",
    "",
    'a "b" \\',
    "# no comment",
    "two\nClass: lines",
    "x\r\nSubClassOf(",
    "é🐄\u2028",
]
_LITERALS = [
    *[owl.Literal(text, words.XSD_STRING, "") for text in _TEXTS],
    owl.Literal("vache", words.RDF_PLAIN_LITERAL, "fr-CA"),
    *[owl.Literal(text, words.XSD_INTEGER, "") for text in ("5", "-3", "007", "12345678901")],
    owl.Literal("1.50", words.XSD_DECIMAL, ""),
    owl.Literal("2", words.XSD_DECIMAL, ""),
    owl.Literal("1.5", words.XSD_FLOAT, ""),
    owl.Literal("true", words.XSD_BOOLEAN, ""),
]
_SCRAPS = [
    *"\"'()[]{}<>,#:\\@^?=  \n\n\r\t\u00a0“x5\0🐄",
    *["\r\n", " and ", " some ", "not ", " inverse ", "Not", "'cow'", "ex:", "no:A", ":A", "->"],
    *["\nClass: A\n", "\nDataProperty: p\n", "\nObjectProperty: d\n", " SubClassOf: ", "Range: "],
    *['\nClass: B Annotations: rdfs:label "cow"\n', "\nDisjointClasses: ", " Annotations: "],
    *["\nPrefix: no: <urn:no#>\n", "\nPrefix(no:=<urn:no#>)\n", "\nSubClassOf(:A :B)\n", "\n)"],
    *["\nIndividual: i\n", "\nDifferentIndividuals: i, j\n", "\nClass: B SubClassOf: u min 1\n"],
    *["\nClass: 'cow' SubClassOf: u value 1\n", "\nOntology(", "\nAnnotation("],
]


def _names(kind, names):
    return [kind(name if ":" in name else NS + name) for name in names.split()]


class Statements:
    """Some of the names are keywords, or need their brackets."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.classes = _names(owl.Class, f"A B C Self not Thing 5 urn:a/b {PREFIXES['ex']}D")
        self.objects = _names(owl.ObjectProperty, "p q o inverse")
        self.data = _names(owl.DataProperty, "d e length")
        self.notes = [*_names(owl.AnnotationProperty, "n Domain"), words.RDFS_LABEL]
        self.named = _names(owl.NamedIndividual, "i j true A")
        self.datatypes = _names(owl.Datatype, "T integer")

    def ontology(self, size=12):
        entities = self.classes + self.objects + self.data + self.notes + self.named
        declarations = [owl.Statement(owl.Declaration(e)) for e in entities + self.datatypes]
        statements = [owl.Statement(self.axiom(), self.annotations()) for _ in range(size)]
        header = "urn:o", self.pick(None, "urn:v"), self.pick((), ("urn:i",)), self.annotations()
        return owl.Ontology(declarations + statements, PREFIXES, *header)

    def text(self, syntax, size=12):
        return write_ontology(self.ontology(size), syntax)

    def pick(self, *options):
        chosen = self.random.choice(options)
        return chosen() if callable(chosen) and not isinstance(chosen, type) else chosen

    def several(self, make, fewest=2):
        return tuple(make() for _ in range(self.random.randint(fewest, 3)))

    def annotations(self, chance=0.25):
        if self.random.random() > chance:
            return ()
        return self.several(
            lambda: owl.Annotation(self.pick(*self.notes), self.value(), self.annotations(0.1)), 1
        )

    def value(self):
        return self.pick(self.literal, self.literal, self.iri, owl.AnonymousIndividual("b"))

    def iri(self):
        return owl.IRI(self.pick(*self.classes, *self.objects).iri)

    def literal(self):
        return self.pick(*_LITERALS)

    def individual(self):
        return self.pick(*self.named, owl.AnonymousIndividual("b"))

    def role(self):
        return self.pick(*self.objects, owl.ObjectInverseOf(self.pick(*self.objects)))

    def attribute(self):
        return self.pick(*self.data)

    def range(self, depth=2):
        def inner():
            return self.range(depth - 1)

        def facet():
            name = self.pick("minInclusive", "maxExclusive", "length", "pattern", "other")
            return owl.FacetRestriction(words.XSD + name, self.literal())

        named = self.pick(*self.datatypes, words.XSD_INTEGER, words.XSD_DOUBLE, words.RDFS_LITERAL)
        if not depth:
            return named
        return self.pick(
            named,
            lambda: self.pick(owl.DataUnionOf, owl.DataIntersectionOf)(self.several(inner)),
            lambda: owl.DataComplementOf(inner()),
            lambda: owl.DataOneOf(self.several(self.literal, 1)),
            lambda: owl.DatatypeRestriction(named, self.several(facet, 1)),
        )

    def expression(self, depth=2):
        def inner():
            return self.expression(depth - 1)

        def kind(pattern, *middles):
            return getattr(owl, pattern.format(self.pick(*middles)))

        if not depth or self.random.random() < 0.3:
            return self.pick(*self.classes, words.THING)
        count, bounds = self.random.randrange(3), ("Min", "Max", "Exact")
        return self.pick(
            lambda: owl.ObjectUnionOf(self.several(inner)),
            lambda: owl.ObjectIntersectionOf(self.several(inner)),
            lambda: owl.ObjectComplementOf(inner()),
            lambda: owl.ObjectOneOf(self.several(self.individual, 1)),
            lambda: kind("Object{}ValuesFrom", "Some", "All")(self.role(), inner()),
            lambda: kind("Object{}Cardinality", *bounds)(count, self.role(), inner()),
            lambda: owl.ObjectHasValue(self.role(), self.individual()),
            lambda: owl.ObjectHasSelf(self.role()),
            lambda: kind("Data{}ValuesFrom", "Some", "All")(self.attribute(), self.range()),
            lambda: kind("Data{}Cardinality", *bounds)(count, self.attribute(), self.range()),
            lambda: owl.DataHasValue(self.attribute(), self.literal()),
        )

    def atom(self):
        def one():
            return self.pick(owl.Variable("urn:swrl:var#x"), *self.named)

        def datum():
            return self.pick(owl.Variable(NS + "y"), self.literal)

        return self.pick(
            lambda: owl.ClassAtom(self.expression(1), one()),
            lambda: owl.DataRangeAtom(self.range(1), datum()),
            lambda: owl.ObjectPropertyAtom(self.role(), one(), one()),
            lambda: owl.DataPropertyAtom(self.attribute(), one(), datum()),
            lambda: owl.BuiltInAtom(words.SWRLB + "add", self.several(datum, 1)),
            lambda: self.pick(owl.SameIndividualAtom, owl.DifferentIndividualsAtom)(one(), one()),
        )

    def axiom(self):
        pick, several, expression = self.pick, self.several, self.expression
        role, attribute, individual = self.role, self.attribute, self.individual

        def kind(pattern, *middles):
            return getattr(owl, pattern.format(pick(*middles)))

        def note():
            return pick(*self.notes)

        traits = (
            "Functional InverseFunctional Reflexive Irreflexive Symmetric Asymmetric Transitive"
        )
        alike, signs, ends = ("Equivalent", "Disjoint"), ("", "Negative"), ("Domain", "Range")
        return pick(
            *[lambda: owl.SubClassOf(pick(*self.classes[:3]), expression())] * 6,
            lambda: owl.SubClassOf(expression(), expression()),
            lambda: kind("{}Classes", *alike)(several(expression)),
            lambda: owl.DisjointUnion(pick(*self.classes), several(expression)),
            lambda: owl.SubObjectPropertyOf(role(), role()),
            lambda: owl.SubObjectPropertyOf(owl.ObjectPropertyChain(several(role)), role()),
            lambda: kind("{}ObjectProperties", *alike)(several(role)),
            lambda: owl.InverseObjectProperties((role(), role())),
            lambda: kind("ObjectProperty{}", *ends)(role(), expression()),
            lambda: kind("{}ObjectProperty", *traits.split())(role()),
            lambda: owl.SubDataPropertyOf(attribute(), attribute()),
            lambda: kind("{}DataProperties", *alike)(several(attribute)),
            lambda: owl.DataPropertyDomain(attribute(), expression()),
            lambda: owl.DataPropertyRange(attribute(), self.range()),
            lambda: owl.FunctionalDataProperty(attribute()),
            lambda: owl.DatatypeDefinition(pick(*self.datatypes), self.range()),
            lambda: owl.HasKey(expression(), several(role, 0), several(attribute, 1)),
            lambda: pick(owl.SameIndividual, owl.DifferentIndividuals)(several(individual)),
            lambda: owl.ClassAssertion(expression(), individual()),
            lambda: kind("{}ObjectPropertyAssertion", *signs)(role(), individual(), individual()),
            lambda: kind("{}DataPropertyAssertion", *signs)(
                attribute(), individual(), self.literal()
            ),
            lambda: owl.AnnotationAssertion(note(), self.iri(), self.value()),
            lambda: owl.SubAnnotationPropertyOf(note(), note()),
            lambda: kind("AnnotationProperty{}", *ends)(note(), self.iri()),
            lambda: owl.DLSafeRule(several(self.atom, 0), several(self.atom, 0)),
        )

    def damage(self, text):
        """An edit of the kind that typing, cutting and pasting make."""
        start = self.random.randint(0, len(text))
        end = min(len(text), start + self.pick(0, 0, 0, 1, 1, 5, 60))
        origin = self.random.randint(0, len(text))
        return start, end, self.pick("", text[origin : origin + 40], *[self.pick(*_SCRAPS)] * 4)

    def scrambled(self, text, syntax):
        """The same tokens with other white space, and comments among them."""
        pieces, done = [], 0
        for number, (_, start, end) in enumerate(tokens(text, syntax)):
            gap = text[done:start]
            if self.random.random() < 0.15:
                gap = self.pick("  ", "\n  ", "\n\n\n\t", f" # c{number}\n ", f"\n# c{number}\n ")
            pieces += [gap, text[start:end]]
            done = end
        return "".join([*pieces, self.pick("", "\n", " # last")])


def sound(text, syntax):
    """The document of a text that must have no error."""
    document = parse(text, syntax)
    assert [problem for _, problem in document.problems() if problem.is_error] == [], text
    return document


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
