"""Which axioms let what is said of one individual bear on another.

Without nominals and the top property, models of separate individuals can be laid side by side. A
link can then be drawn between two of them without harm, unless an axiom constrains what lies at the
far end of such a link (after Wandelt and Möller's splitting of assertions).
"""

from collections.abc import Iterable
from itertools import permutations
from typing import Any

from owl_ls import model as owl
from owl_ls.model.vocabulary import THING, TOP_OBJECT_PROPERTY
from owl_ls.walks import reachable

_Link = owl.ObjectPropertyExpression


class Coupling:
    def __init__(
        self, terminology: Iterable[owl.LogicalAxiom], facts: Iterable[owl.LogicalAxiom]
    ) -> None:
        self.is_total = False
        """Whether any individual may bear on any other, linked or not."""
        self._supers: dict[Any, set[Any]] = {}
        self._fillers: dict[_Link, dict[owl.ClassExpression, None]] = {}
        self._transitive: set[_Link] = set()
        self._binding: set[owl.Term] = set()
        """Properties whose links or values matter one by one: they are counted, say."""
        self._conditions: dict[_Link, tuple[owl.ClassExpression, ...] | None] = {}
        self._scanned: set[tuple[owl.Term, bool]] = set()
        for axiom in terminology:
            self._read(axiom)
        for axiom in facts:
            self._read_fact(axiom)

    def conditions(self, link: _Link) -> tuple[owl.ClassExpression, ...] | None:
        """A link to a strict member of all these carries nothing new. None if it always may."""
        if link not in self._conditions:
            supers = self._supers_of(link)
            both_ways = supers | {owl.inverse_of(each) for each in supers}
            is_long = not self._transitive.isdisjoint(both_ways)
            if not self._binding.isdisjoint(both_ways) or (
                is_long and not self._fillers.keys().isdisjoint(both_ways)
            ):
                self._conditions[link] = None
            else:
                fillers = {filler for each in supers for filler in self._fillers.get(each, ())}
                self._conditions[link] = tuple(sorted(fillers, key=owl.order))
        return self._conditions[link]

    def values_matter(self, attribute: owl.DataProperty) -> bool:
        """Otherwise it only matters that an individual has one."""
        return not self._binding.isdisjoint(self._supers_of(attribute))

    def _supers_of(self, start: Any) -> set[Any]:
        return set(reachable([start], lambda lower: self._supers.get(lower, ())))

    def _include(self, sub: Any, sup: Any) -> None:
        self._supers.setdefault(sub, set()).add(sup)
        if isinstance(sub, _Link):
            self._supers.setdefault(owl.inverse_of(sub), set()).add(owl.inverse_of(sup))

    def _read_fact(self, axiom: owl.LogicalAxiom) -> None:
        match axiom:
            case owl.ClassAssertion(expression):
                self._scan(expression, True)
            case owl.NegativeObjectPropertyAssertion() | owl.NegativeDataPropertyAssertion():
                self._binding.add(axiom.property)
        if not self.is_total and TOP_OBJECT_PROPERTY in owl.signature(axiom):
            self.is_total = True

    def _read(self, axiom: owl.LogicalAxiom) -> None:
        if isinstance(axiom, owl.SubObjectPropertyOf) and axiom.sup is TOP_OBJECT_PROPERTY:
            return
        if individuals_in(axiom) or TOP_OBJECT_PROPERTY in owl.signature(axiom):
            self.is_total = True
        match axiom:
            case owl.SubClassOf(sub, sup):
                self._scan(sub, False)
                self._scan(sup, True)
            case owl.EquivalentClasses() | owl.DisjointUnion() | owl.DisjointClasses():
                for operand in axiom.operands:
                    self._scan(operand, False)
                    if not isinstance(axiom, owl.DisjointClasses):
                        self._scan(operand, True)
            case owl.ObjectPropertyDomain() | owl.ObjectPropertyRange() | owl.DataPropertyDomain():
                self._scan(axiom.args[1], True)
            case owl.SubObjectPropertyOf(_Link()) | owl.SubDataPropertyOf():
                self._include(*axiom.args)
            case owl.EquivalentObjectProperties() | owl.EquivalentDataProperties():
                for pair in permutations(axiom.operands, 2):
                    self._include(*pair)
            case owl.InverseObjectProperties((first, second)):
                self._include(first, owl.inverse_of(second))
                self._include(second, owl.inverse_of(first))
            case owl.SymmetricObjectProperty(link):
                self._include(link, owl.inverse_of(link))
            case owl.TransitiveObjectProperty(link):
                self._transitive.add(link)
            case owl.HasKey(expression, links):
                self._scan(expression, False)
                self._bind(axiom)
                self.is_total |= not links
            case owl.DLSafeRule():
                self._read_rule(axiom)
            case owl.DataPropertyRange() | owl.FunctionalDataProperty():
                pass  # No rule can give a value to a property that no expression mentions.
            case _:
                self._bind(axiom)

    def _read_rule(self, rule: owl.DLSafeRule) -> None:
        self._bind(rule)
        for atoms, is_positive in ((rule.body, False), (rule.head, True)):
            for atom in atoms:
                if isinstance(atom, owl.ClassAtom):
                    self._scan(atom.expression, is_positive)
        self.is_total |= not _follows_links(rule)

    def _bind(self, term: owl.Term) -> None:
        names = owl.signature(term)
        self._binding.update(
            name for name in names if isinstance(name, owl.ObjectProperty | owl.DataProperty)
        )

    def _scan(self, expression: owl.ClassExpression, is_positive: bool) -> None:
        """`is_positive` where something may be required to be in it, rather than outside it."""
        if (expression, is_positive) in self._scanned:
            return
        self._scanned.add((expression, is_positive))
        match expression:
            case owl.Class() | owl.ObjectOneOf():
                pass
            case owl.ObjectComplementOf(operand):
                self._scan(operand, not is_positive)
            case owl.ObjectIntersectionOf(operands) | owl.ObjectUnionOf(operands):
                for operand in operands:
                    self._scan(operand, is_positive)
            case owl.ObjectSomeValuesFrom(link, filler) | owl.ObjectAllValuesFrom(link, filler):
                self._scan(filler, is_positive)
                is_universal = is_positive == isinstance(expression, owl.ObjectAllValuesFrom)
                if is_universal and individuals_in(filler):
                    self._binding.add(link)
                elif is_universal and filler is not THING:
                    self._fillers.setdefault(link, {})[filler] = None
            case owl.ObjectMinCardinality(_, _, filler) if is_positive:
                self._scan(filler, True)
            case owl.ObjectHasValue() if is_positive:
                pass
            case _:
                for part in owl.children(expression):
                    if isinstance(part, owl.ClassExpression):
                        self._scan(part, True)
                        self._scan(part, False)
                    elif isinstance(part, _Link | owl.DataProperty):
                        self._binding.add(part)


def individuals_in(term: owl.Term) -> list[owl.Individual]:
    return [part for part in owl.subterms(term) if isinstance(part, owl.Individual)]


def _follows_links(rule: owl.DLSafeRule) -> bool:
    """Whether all the individuals of a match are linked to one another by its body."""
    everyone: set[owl.Term] = set()
    for atom in (*rule.body, *rule.head):
        if isinstance(atom, owl.ClassAtom | owl.DataPropertyAtom):
            everyone.add(atom.args[1])
        elif not isinstance(atom, owl.BuiltInAtom | owl.DataRangeAtom):
            everyone.update(atom.args[-2:])
    links = [set(atom.args[1:]) for atom in rule.body if isinstance(atom, owl.ObjectPropertyAtom)]
    reached = set(list(everyone)[:1])
    for _ in links:
        reached = reached.union(*[pair for pair in links if pair & reached])
    return reached == everyone
