"""DL-safe rules and keys, made ready to be matched against a graph."""

from collections import Counter
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.model.vocabulary import NOTHING, SWRLB, THING
from owl_ls.reasoner.normal.normal_form import NormalForm
from owl_ls.reasoner.normal.translation import SOMEBODY

_QUERY_NAMESPACES = (
    "http://sqwrl.stanford.edu/ontologies/built-ins/3.4/sqwrl.owl#",
    "http://swrl.stanford.edu/ontologies/built-ins/3.3/query.owl#",
)
"""In a head, SQWRL's built-ins say what a query shows, and nothing of the world."""


class PreparedRule(NamedTuple):
    body: tuple[owl.Atom, ...]
    head: tuple[owl.Atom, ...]
    source: int
    is_key: bool
    unused: frozenset[owl.Term]
    """The variables that occur once, and whose values therefore do not matter."""
    detectors: dict[owl.Atom, int]
    """For each class atom of the body, the concept to look for."""
    joins: dict[owl.Term | None, tuple[owl.Atom, ...]]
    """The body in the order in which it is joined, given one individual argument, or none."""


class GroundRules:
    """Those of a normal form, and the names that they range over."""

    def __init__(self, form: NormalForm) -> None:
        self._form = form
        self.rules: dict[owl.LogicalAxiom, PreparedRule] = {}
        self.named: set[int] = set()
        self.link_detectors: dict[int, dict[int, int]] = {}
        """For each role p of a body that chains imply: the detector of each ∃p.{a}, to {a}."""
        self.read: set[int] = set()
        """The detectors of both kinds."""
        self._names: list[owl.NamedIndividual] = []

    def update(self, names: list[owl.NamedIndividual]) -> tuple[set[int], set[int]]:
        """Adds the helper rules that are needed. Gives the nominals that came, and that went."""
        form, came, went = self._form, set[int](), set[int]()
        if names != self._names:
            named = set(map(form.translator.nominal, names))
            came, went = named - self.named, self.named - named
            self._names, self.named = names, named
        known, self.rules = self.rules, {}
        for axiom, source in form.grounded.items():
            rule = known.get(axiom)
            if rule is None or rule.source != source:
                rule = _prepare(form, axiom)
                self.read.update(rule.detectors.values())
            self.rules[axiom] = rule
            for atom in rule.body:
                if type(atom) is owl.ObjectPropertyAtom:
                    role = form.translator.role(atom.property)
                    if role not in self.link_detectors and not form.rules.roles.is_simple(role):
                        self.link_detectors[role] = {}
                        self._add_link_detectors(role, self.named)
        for role in self.link_detectors if came else ():
            self._add_link_detectors(role, came)
        return came, went

    def link_detector(self, role: int, nominal: int) -> int:
        return self._form.absorber.detector(self._form.concepts.some(role, nominal))

    def _add_link_detectors(self, role: int, nominals: set[int]) -> None:
        link_detectors = {
            self.link_detector(role, nominal): nominal for nominal in sorted(nominals)
        }
        self.link_detectors[role] |= link_detectors
        self.read.update(link_detectors)


def arguments_of(atom: owl.Atom) -> tuple[owl.Term, ...]:
    if isinstance(atom, owl.BuiltInAtom):
        return atom.arguments
    if isinstance(atom, owl.SameIndividualAtom | owl.DifferentIndividualsAtom):
        return atom.args
    return atom.args[1:]


def _prepare(form: NormalForm, axiom: owl.HasKey | owl.DLSafeRule) -> PreparedRule:
    rule = _as_rule(axiom) if isinstance(axiom, owl.HasKey) else axiom
    head = tuple(atom for atom in rule.head if not is_query(atom))
    if not rule.head:
        head = (owl.ClassAtom(NOTHING, SOMEBODY),)
    if not head or mixed_variables(rule):
        rule, head = owl.DLSafeRule((), ()), ()
    uses = Counter(argument for atom in rule.body + head for argument in arguments_of(atom))
    unused = frozenset(
        term for term, n in uses.items() if n == 1 and isinstance(term, owl.Variable)
    )
    body = rule.body + _head_only_individuals(rule)
    translator, detector = form.translator, form.absorber.detector
    detectors: dict[owl.Atom, int] = {}
    for atom in body + head:
        for argument in arguments_of(atom):
            if isinstance(argument, owl.Individual):
                translator.nominal(argument)
        if isinstance(atom, owl.ClassAtom):
            concept = translator.concept(atom.expression)
            if atom in body:
                detectors[atom] = detector(concept)
        elif isinstance(atom, owl.ObjectPropertyAtom | owl.DataPropertyAtom):
            translator.role(atom.property)
    starts = [None, *(term for atom in body for term in individual_arguments(atom))]
    joins = {start: _in_join_order(body, start) for start in dict.fromkeys(starts)}
    is_key = isinstance(axiom, owl.HasKey)
    return PreparedRule(body, head, form.grounded[axiom], is_key, unused, detectors, joins)


def is_query(atom: owl.Atom) -> bool:
    return isinstance(atom, owl.BuiltInAtom) and atom.iri.startswith(_QUERY_NAMESPACES)


def _as_rule(key: owl.HasKey) -> owl.DLSafeRule:
    x, y = owl.Variable("x"), owl.Variable("y")
    body: list[owl.Atom] = [owl.ClassAtom(key.expression, x)]
    for number, link in enumerate(key.object_properties):
        shared = owl.Variable(f"z{number}")
        body += [owl.ObjectPropertyAtom(link, subject, shared) for subject in (x, y)]
    for number, attribute in enumerate(key.data_properties):
        shared = owl.Variable(f"v{number}")
        body += [owl.DataPropertyAtom(attribute, subject, shared) for subject in (x, y)]
    body.append(owl.ClassAtom(key.expression, y))
    return owl.DLSafeRule(tuple(body), (owl.SameIndividualAtom(x, y),))


def _head_only_individuals(rule: owl.DLSafeRule) -> tuple[owl.Atom, ...]:
    """Such a variable ranges over every named individual."""
    bound = {argument for atom in rule.body for argument in arguments_of(atom)}
    return tuple(
        owl.ClassAtom(THING, argument)
        for atom in rule.head
        for argument in individual_arguments(atom)
        if isinstance(argument, owl.Variable) and argument not in bound
    )


def individual_arguments(atom: owl.Atom) -> tuple[owl.Term, ...]:
    if isinstance(atom, owl.BuiltInAtom | owl.DataRangeAtom):
        return ()
    return (atom.source,) if isinstance(atom, owl.DataPropertyAtom) else arguments_of(atom)


def mixed_variables(rule: owl.DLSafeRule) -> list[owl.Variable]:
    """Those that stand both for an individual and for a data value. Such a rule means nothing."""
    atoms = [atom for atom in rule.body + rule.head if not _is_untyped(atom)]
    individuals = {term for atom in atoms for term in individual_arguments(atom)}
    values = [t for atom in atoms for t in arguments_of(atom)[len(individual_arguments(atom)) :]]
    return [t for t in dict.fromkeys(values) if isinstance(t, owl.Variable) and t in individuals]


def _is_untyped(atom: owl.Atom) -> bool:
    """Built-ins beyond SWRL's own may take individuals."""
    return isinstance(atom, owl.BuiltInAtom) and not atom.iri.startswith(SWRLB)


def _in_join_order(atoms: tuple[owl.Atom, ...], start: owl.Term | None) -> tuple[owl.Atom, ...]:
    """Each next atom shares a variable with those before it where one does."""
    left, ordered = list(atoms), []
    bound: set[owl.Term] = set() if start is None else {start}

    def rank(atom: owl.Atom) -> tuple[bool, bool, int]:
        free = {term for term in arguments_of(atom) if isinstance(term, owl.Variable)} - bound
        is_test = isinstance(
            atom, owl.DifferentIndividualsAtom | owl.BuiltInAtom | owl.DataRangeAtom
        )
        return is_test and bool(free), bound.isdisjoint(arguments_of(atom)), len(free)

    while left:
        ordered.append(min(left, key=rank))
        left.remove(ordered[-1])
        bound.update(arguments_of(ordered[-1]))
    return tuple(ordered)
