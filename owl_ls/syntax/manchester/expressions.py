"""Reads neutral trees as class expressions, data ranges and properties.

A property is read by its declaration. If it has none, or both, it is read by its filler, and
failing that by its other uses.
"""

from typing import Any

from owl_ls import model as owl
from owl_ls.model.term import intern
from owl_ls.model.vocabulary import (
    INTEGER_BOUNDS,
    RDFS_LITERAL,
    THING,
    XSD,
    XSD_DECIMAL,
    XSD_INTEGER,
)
from owl_ls.syntax.manchester.scope import NAMES, Scope, fault, is_built_in_datatype, is_literal
from owl_ls.syntax.manchester.tree import Tree
from owl_ls.syntax.manchester.vocabulary import FACETS
from owl_ls.syntax.nodes import Node
from owl_ls.syntax.spans import Span
from owl_ls.syntax.words import BARE_CLASSES, BARE_DATATYPES, MOST_DIGITS, cite

# By grammar rule, the term for individuals and the term for data.
_CONNECTIVES = {
    "intersection": (owl.ObjectIntersectionOf, owl.DataIntersectionOf),
    "union": (owl.ObjectUnionOf, owl.DataUnionOf),
    "complement": (owl.ObjectComplementOf, owl.DataComplementOf),
}
_RESTRICTIONS = {
    "some": (owl.ObjectSomeValuesFrom, owl.DataSomeValuesFrom),
    "only": (owl.ObjectAllValuesFrom, owl.DataAllValuesFrom),
    "min": (owl.ObjectMinCardinality, owl.DataMinCardinality),
    "max": (owl.ObjectMaxCardinality, owl.DataMaxCardinality),
    "exactly": (owl.ObjectExactCardinality, owl.DataExactCardinality),
}
_FACETS = {keyword.lower(): iri for keyword, iri in FACETS.items()}


class Expressions(Scope):
    def class_expression(self, tree: Tree) -> Any:
        rule = tree.rule
        if tree.text:
            iri = self.class_iri(tree)
            if is_built_in_datatype(iri) and not self.declares(owl.Class, iri):
                raise fault(tree, f"Expected a class, but {cite(tree.text)} is a datatype.")
            return self.name(owl.Class, iri, tree)
        if rule in _RESTRICTIONS:
            return self.made(self._restriction(tree), tree)
        if rule in _CONNECTIVES or rule == "group":
            return self._connective(tree, False)
        if rule == "value":
            property, value = tree.children
            if self.takes_literal(property, value):
                fields = (self.data_property(property), self.literal(value))
                return self.made(intern(owl.DataHasValue, fields), tree)
            fields = (self.object_property(property), self.individual(value))
            return self.made(intern(owl.ObjectHasValue, fields), tree)
        if rule == "one_of":
            members = tuple([self.individual(member) for member in tree.children])
            return self.made(owl.ObjectOneOf(members), tree)
        if rule == "self":
            return self.made(owl.ObjectHasSelf(self.object_property(tree.children[0])), tree)
        if rule == "only_some":
            return self._only_some(tree)
        raise fault(tree, f"Expected a class expression, not {cite(self.text_of(tree))}.")

    def data_range(self, tree: Tree) -> Any:
        rule = tree.rule
        if tree.text:
            if self.is_data(tree) is False:
                raise fault(tree, f"Expected a data range, but {cite(tree.text)} is a class.")
            return self.name(owl.Datatype, self.datatype_iri(tree), tree)
        if rule in _CONNECTIVES or rule == "group":
            return self._connective(tree, True)
        if rule == "one_of":
            members = tuple([self.literal(member) for member in tree.children])
            return self.made(owl.DataOneOf(members), tree)
        if rule == "facets":
            datatype = self.data_range(tree.children[0])
            facets = tuple([self._facet(datatype, facet) for facet in tree.children[1:]])
            return self.made(owl.DatatypeRestriction(datatype, facets), tree)
        raise fault(tree, f"Expected a data range, not {cite(self.text_of(tree))}.")

    def object_property(self, tree: Tree) -> Any:
        if tree.rule == "inverse":
            named = self.entity(owl.ObjectProperty, tree.children[0])
            return self.made(owl.ObjectInverseOf(named), tree)
        return self.entity(owl.ObjectProperty, tree)

    def data_property(self, tree: Tree) -> Any:
        return self.entity(owl.DataProperty, tree)

    def is_data(self, tree: Tree) -> bool | None:
        """Whether an expression is a data range. None if its own text does not tell."""
        rule = tree.rule
        if rule in NAMES:
            if tree.text in BARE_CLASSES:
                return False
            bare = tree.text in BARE_DATATYPES and "" not in self.prefixes
            iri = self.datatype_iri(tree) if bare else self.iri(tree)
            if is_built_in_datatype(iri) or self.declares(owl.Datatype, iri):
                return True
            if self.declares(owl.Class, iri) and tree.text not in ("integer", "string"):
                return False
            return tree.text in BARE_DATATYPES or None
        if rule in _CONNECTIVES or rule == "group":
            for operand in tree.children:
                answer = self.is_data(operand)
                if answer is not None:
                    return answer
            return None
        return is_literal(tree.children[0]) if rule == "one_of" else rule == "facets"

    def declared_for_data(self, property: Tree) -> bool | None:
        """None unless the property is declared with exactly one of the two kinds."""
        if property.rule == "inverse":
            return False
        iri = self.iri(property)
        for_data = self.declares(owl.DataProperty, iri)
        return None if for_data == self.declares(owl.ObjectProperty, iri) else for_data

    def is_data_property(self, property: Tree, filler: Tree | None) -> bool:
        declared = self.declared_for_data(property)
        if declared is not None:
            return declared
        shown = None if filler is None else self.is_data(filler)
        if shown is None:
            iri = self.iri(property)
            return self.symbols.is_used_for_data(iri) and not self.declares(owl.ObjectProperty, iri)
        return self._used_for_data(property) if shown else False

    def takes_literal(self, property: Tree, value: Tree) -> bool:
        declared = self.declared_for_data(property)
        if declared is not None:
            return declared
        return self._used_for_data(property) if is_literal(value) else False

    def _used_for_data(self, property: Tree) -> bool:
        iri = self.iri(property)
        if not self.declares(owl.ObjectProperty, iri):
            self.gives[iri] = None
        return True

    def _connective(self, tree: Tree, for_data: bool) -> Any:
        operands = []
        for child in tree.children:
            operands.append(self.data_range(child) if for_data else self.class_expression(child))
        if tree.rule == "group":
            if self.with_spans:
                self.nodes[-1].outer = Span(tree.start, tree.end)
            return operands[0]
        fields = (operands[0],) if tree.rule == "complement" else (tuple(operands),)
        return self.made(intern(_CONNECTIVES[tree.rule][for_data], fields), tree)

    def _restriction(self, tree: Tree) -> Any:
        property = tree.children[0]
        counts = tree.rule != "some" and tree.rule != "only"
        filler = None if counts and len(tree.children) == 2 else tree.children[-1]
        for_data = self.is_data_property(property, filler)
        if for_data:
            named = self.data_property(property)
            range = RDFS_LITERAL if filler is None else self.data_range(filler)
        else:
            named = self.object_property(property)
            if filler is not None and tree.rule == "some" and self._is_self(filler):
                return owl.ObjectHasSelf(named)
            range = THING if filler is None else self.class_expression(filler)
        kind = _RESTRICTIONS[tree.rule][for_data]
        if not counts:
            return intern(kind, (named, range))
        number = tree.children[1]
        if len(number.text) > MOST_DIGITS:
            raise fault(number, "This number is too large.")
        return intern(kind, (int(number.text), named, range))

    def _is_self(self, filler: Tree) -> bool:
        if len(filler.text) != 4 or filler.text.lower() != "self":
            return False
        return "" not in self.prefixes or not self.declares(owl.Class, self.iri(filler))

    def _only_some(self, tree: Tree) -> Any:
        """`p onlysome [A, B]` is `p some A and p some B and p only (A or B)`."""
        property = self.object_property(tree.children[0])
        fillers = [self.class_expression(filler) for filler in tree.children[1:]]
        parts: list[Any] = [owl.ObjectSomeValuesFrom(property, filler) for filler in fillers]
        parts.append(owl.ObjectAllValuesFrom(property, owl.union_of(fillers)))
        if self.with_spans:
            named, *nodes = self.take_nodes(tree.start)
            for index, node in enumerate(nodes):
                self.nodes.append(Node(parts[index], node.start, node.end, [named, node]))
            self.nodes.append(Node(parts[-1], tree.start, tree.end, [named, *nodes]))
        return self.made(owl.ObjectIntersectionOf(tuple(parts)), tree)

    def _facet(self, datatype: owl.Datatype, tree: Tree) -> Any:
        facet, value = tree.children
        keyword = self.text_of(facet).lower()
        iri = _FACETS.get(keyword) or self.entity(owl.IRI, facet.children[0]).iri
        literal = self.literal(value)
        if value.text and keyword[0] in "<>" and not facet.children and _fits(literal, datatype):
            literal = owl.Literal(literal.lexical, datatype, "")
            if self.with_spans:
                self.nodes[-1].term = literal
        return self.made(owl.FacetRestriction(iri, literal), tree)


def _fits(numeral: owl.Literal, datatype: owl.Datatype) -> bool:
    """Whether a bare numeral in a facet can take the restricted datatype, as in the OWL API."""
    name = datatype.iri.removeprefix(XSD)
    if name in ("float", "double"):
        return numeral.lexical not in ("true", "false")
    if name == "decimal":
        return numeral.datatype is XSD_INTEGER or numeral.datatype is XSD_DECIMAL
    if name not in INTEGER_BOUNDS or numeral.datatype is not XSD_INTEGER:
        return False
    lowest, highest = INTEGER_BOUNDS[name]
    return len(numeral.lexical) <= MOST_DIGITS and lowest <= int(numeral.lexical) <= highest
