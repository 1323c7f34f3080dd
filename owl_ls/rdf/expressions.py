"""Reads the nodes of a graph as expressions, using up the triples that describe them."""

from collections.abc import Callable
from typing import Any

from owl_ls import model as owl
from owl_ls.model import IRI, Class, ObjectProperty
from owl_ls.model.term import intern
from owl_ls.model.vocabulary import NOTHING, OWL, RDF, RDFS, RDFS_LITERAL, SWRL, THING
from owl_ls.rdf.evidence import telling_name
from owl_ls.rdf.kinds import DATATYPE, RESTRICTS_DATA, VARIABLE, Kinds
from owl_ls.rdf.triples import PastTheLimits, Resource, Triple, Unmappable
from owl_ls.rdf.vocabulary import (
    ATOMS,
    CARDINALITIES,
    CONNECTIVES,
    FIRST,
    NIL,
    REST,
    RESTRICTIONS,
    Kind,
)

_VARIABLE_NAMESPACES = ("urn:swrl#", "urn:swrl:var#")
_STRUCTURAL_TYPES = frozenset(
    [
        *[OWL + name for name in ("Class", "Restriction", "DataRange", "ObjectProperty")],
        *[RDFS + name for name in ("Class", "Datatype")],
    ]
)
_RESTRICTION_TYPES = frozenset([OWL + "Restriction"])
_LIST_TYPES = frozenset([RDF + "List"])
_ON_PROPERTY, _HAS_VALUE, _HAS_SELF = OWL + "onProperty", OWL + "hasValue", OWL + "hasSelf"
_COMPLEMENT, _ONE_OF, _UNION = OWL + "complementOf", OWL + "oneOf", OWL + "unionOf"
_CLASS_CONNECTIVES = (*CONNECTIVES, _COMPLEMENT)


class Expressions:
    """Every method raises `Unmappable` if the node is not what it asks for."""

    def __init__(self, kinds: Kinds, document: str) -> None:
        """`document` tells its labelled blank nodes from those of others."""
        self._kinds, self._document = kinds, document
        self._open: set[str] = set()
        self.begin([])

    def begin(self, triples: list[Triple]) -> None:
        """These are all that the nodes to come can reach."""
        self._triples = triples
        self.recover()
        self._steps_left = 10_000 + 20 * len(triples)
        self._numbers: dict[Resource, int] | None = None
        self._fingerprint = ""

    def members(self, node: Resource) -> list[Resource]:
        items: list[Resource] = []
        while node.iri != NIL:
            if node.lexical is not None or len(items) > len(self._triples):
                raise Unmappable("a list does not end in rdf:nil")
            items.append(node.take(FIRST))
            node.take_types(_LIST_TYPES)
            node = node.take(REST)
        self._steps_left -= len(items)
        return items

    def classes(self, list_node: Resource) -> tuple[Any, ...]:
        return tuple([self.class_expression(item) for item in self.members(list_node)])

    def individual(self, node: Resource) -> Any:
        return self._anonymous(node) if node.is_blank() else owl.NamedIndividual(node.name())

    def annotation_value(self, node: Resource) -> Any:
        if node.iri is not None:
            return intern(IRI, (node.iri,))
        return self._anonymous(node) if node.lexical is None else node.literal()

    def property(self, kind: Kind, node: Resource) -> Any:
        return self.object_property(node) if kind is ObjectProperty else kind(node.name())

    def object_property(self, node: Resource) -> Any:
        if not node.is_blank():
            return intern(ObjectProperty, (node.name(),))
        self._enter(node)
        return self._leave(node, owl.inverse_of(self.object_property(node.take(OWL + "inverseOf"))))

    def class_expression(self, node: Resource) -> Any:
        if not node.is_blank():
            return intern(Class, (node.name(),))
        self._enter(node)
        return self._leave(node, self._class(node))

    def data_range(self, node: Resource) -> Any:
        if not node.is_blank():
            return owl.Datatype(node.name())
        self._enter(node)
        return self._leave(node, self._range(node))

    def is_data_range(self, node: Resource) -> bool:
        return self._kinds.ask(telling_name(node), DATATYPE) != 0

    def definition(self, triple: Triple) -> owl.Axiom:
        """OWL 1 lets a name carry the description that OWL 2 gives to a blank node."""
        node = triple.subject
        if self.is_data_range(node):
            return owl.DatatypeDefinition(owl.Datatype(node.name()), self._defining_range(triple))
        if triple.predicate == _ON_PROPERTY:
            defined = self._restriction(node)
            node.take_types(_RESTRICTION_TYPES)
        else:
            defined = self._connective(triple.predicate, triple.value)
        return owl.EquivalentClasses((Class(node.name()), defined))

    def recover(self) -> None:
        """After `Unmappable`."""
        self._open.clear()
        self._depth = 0

    def _enter(self, node: Resource) -> None:
        if node.label is not None:
            if node.label in self._open:
                raise Unmappable("an expression contains itself")
            self._open.add(node.label)
        self._depth += 1
        if self._depth > owl.MAX_NESTING:
            raise PastTheLimits(f"an expression nests more than {owl.MAX_NESTING} deep")
        self._steps_left -= 1
        if self._steps_left < 0:
            raise PastTheLimits("shared blank nodes expand to far more than the file holds")

    def _leave(self, node: Resource, term: Any) -> Any:
        if node.label is not None:
            self._open.remove(node.label)
        self._depth -= 1
        node.take_types(_STRUCTURAL_TYPES)
        node.term = term
        return term

    def _anonymous(self, node: Resource) -> owl.AnonymousIndividual:
        found = owl.AnonymousIndividual(self._identity(node))
        node.term = node.term or found  # An expression may have annotations of its own.
        return found

    def _identity(self, node: Resource) -> str:
        """The same on every run and wherever its chunk stands, and unlike any in other files."""
        if node.label is not None:
            return f"n{_digest(self._document + node.label)}"
        if self._numbers is None:
            numbers: dict[Resource, int] = {}
            written = [
                (self._key(each.subject, numbers), each.predicate, self._key(each.value, numbers))
                for each in self._triples
            ]
            self._numbers, self._fingerprint = numbers, _digest(repr(written))
        return f"n{self._fingerprint}x{self._numbers[node]}"

    def _key(self, node: Resource, numbers: dict[Resource, int]) -> object:
        if node.lexical is not None:
            return node.literal()
        if node.label is not None:
            return self._document + node.label
        return node.iri or numbers.setdefault(node, len(numbers))

    def _class(self, node: Resource) -> Any:
        if node.find(_ON_PROPERTY) is not None:
            return self._restriction(node)
        for predicate in _CLASS_CONNECTIVES:
            if node.find(predicate) is not None:
                return self._connective(predicate, node.take(predicate))
        raise Unmappable("a blank node stands for a class, but describes none")

    def _connective(self, predicate: str, value: Resource) -> Any:
        if predicate == _COMPLEMENT:
            return owl.ObjectComplementOf(self.class_expression(value))
        if predicate == _ONE_OF:
            individuals = tuple([self.individual(item) for item in self.members(value)])
            return owl.ObjectOneOf(individuals) if individuals else NOTHING
        if predicate not in CONNECTIVES:
            raise Unmappable("a class is described as only a datatype can be")
        join = owl.union_of if predicate == _UNION else owl.intersection_of
        return join(self.classes(value))

    def _restriction(self, node: Resource) -> Any:
        name = node.take(_ON_PROPERTY)
        for predicate, kinds in RESTRICTIONS.items():
            if node.find(predicate) is None:
                continue
            filler = node.take(predicate)
            if predicate == _HAS_VALUE:
                if filler.lexical is not None:
                    return kinds[1](owl.DataProperty(name.name()), filler.literal())
                return kinds[0](self.object_property(name), self.individual(filler))
            if self.is_data_range(filler) or self.restricts_data(name):
                return kinds[1](owl.DataProperty(name.name()), self.data_range(filler))
            return intern(kinds[0], (self.object_property(name), self.class_expression(filler)))
        if node.find(_HAS_SELF) is not None:
            if node.take(_HAS_SELF).literal().lexical not in ("true", "1"):
                raise Unmappable("owl:hasSelf can only be true")
            return owl.ObjectHasSelf(self.object_property(name))
        bounds = [
            self._cardinality(node, name, predicate, kinds)
            for predicates, kinds in CARDINALITIES.items()
            for predicate in predicates
            if node.find(predicate) is not None
        ]
        if not bounds:
            raise Unmappable(f"a restriction on {name.shown()} restricts nothing")
        return owl.intersection_of(bounds)

    def restricts_data(self, name: Resource) -> bool:
        return name.iri is not None and self._kinds.ask(name.iri, RESTRICTS_DATA) != 0

    def _cardinality(
        self, node: Resource, name: Resource, predicate: str, kinds: tuple[Kind, Kind]
    ) -> Any:
        digits = node.take(predicate).literal().lexical.strip().removeprefix("+")
        if not (digits.isascii() and digits.isdigit() and len(digits) < 100):
            raise Unmappable(f"a cardinality on {name.shown()} is not a whole number")
        on = node.find(OWL + "onClass") or node.find(OWL + "onDataRange")
        filler = None if on is None else node.take(on.predicate)
        is_data = on is not None and (
            on.predicate != OWL + "onClass" or self.is_data_range(on.value)
        )
        if is_data or self.restricts_data(name):
            data = RDFS_LITERAL if filler is None else self.data_range(filler)
            return kinds[1](int(digits), owl.DataProperty(name.name()), data)
        members = THING if filler is None else self.class_expression(filler)
        return kinds[0](int(digits), self.object_property(name), members)

    def _range(self, node: Resource) -> Any:
        for predicate in (*CONNECTIVES, OWL + "datatypeComplementOf", _COMPLEMENT):
            if (triple := node.find(predicate)) is not None:
                node.take(predicate)
                return self._defining_range(triple)
        return self._restricted_datatype(node)

    def _defining_range(self, triple: Triple) -> Any:
        if triple.predicate in (OWL + "datatypeComplementOf", _COMPLEMENT):
            return owl.DataComplementOf(self.data_range(triple.value))
        if triple.predicate not in CONNECTIVES:
            return self._restricted_datatype(triple.subject)
        kind, items = CONNECTIVES[triple.predicate][1], self.members(triple.value)
        if not items:
            return (
                RDFS_LITERAL
                if kind is owl.DataIntersectionOf
                else owl.DataComplementOf(RDFS_LITERAL)
            )
        if kind is owl.DataOneOf:
            return kind(tuple([item.literal() for item in items]))
        operands = tuple([self.data_range(item) for item in items])
        return kind(operands) if len(operands) > 1 else operands[0]

    def _restricted_datatype(self, node: Resource) -> Any:
        datatype = owl.Datatype(node.take(OWL + "onDatatype").name())
        facets = []
        for item in self.members(node.take(OWL + "withRestrictions")):
            for triple in item.triples:
                item.term = owl.FacetRestriction(
                    triple.predicate, item.take(triple.predicate).literal()
                )
                facets.append(item.term)
        return owl.DatatypeRestriction(datatype, tuple(facets)) if facets else datatype

    def atom(self, node: Resource) -> Any:
        name = next((each for each in ATOMS if node.has_type(each)), None)
        if name is None:
            raise Unmappable("a rule holds something that is not an atom")
        node.take_types(frozenset([name]))
        kind, predicates = ATOMS[name]
        thing, datum = self._individual_argument, self._data_argument
        readers: dict[Kind, tuple[Callable[[Resource], Any], ...]] = {
            owl.ClassAtom: (self.class_expression, thing),
            owl.DataRangeAtom: (self.data_range, datum),
            owl.ObjectPropertyAtom: (self.object_property, thing, thing),
            owl.DataPropertyAtom: (lambda name: owl.DataProperty(name.name()), thing, datum),
            owl.BuiltInAtom: (Resource.name, lambda items: tuple(map(datum, self.members(items)))),
        }
        fields = zip(readers.get(kind, (thing, thing)), predicates, strict=True)
        node.term = kind(*[read(node.take(predicate)) for read, predicate in fields])
        return node.term

    def _individual_argument(self, node: Resource) -> Any:
        """The OWL API may leave a variable untyped. Its namespaces then give it away."""
        if node.iri is None:
            is_variable = node.has_type(SWRL + "Variable")
        else:
            is_typed = self._kinds.ask(node.iri, VARIABLE) != 0
            is_variable = is_typed or node.iri.startswith(_VARIABLE_NAMESPACES)
        return self._variable(node) if is_variable else self.individual(node)

    def _data_argument(self, node: Resource) -> Any:
        """Typed or not, what is no literal can only be a variable."""
        return self._variable(node) if node.lexical is None else node.literal()

    def _variable(self, node: Resource) -> Any:
        node.term = owl.Variable(node.iri or f"urn:swrl:var#{self._identity(node)}")
        return node.term


def _digest(text: str) -> str:
    from hashlib import blake2b

    return blake2b(text.encode("utf-8", "surrogatepass"), digest_size=6).hexdigest()
