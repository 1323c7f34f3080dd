"""Makes a term obsolete, or merges it into another, by the conventions of OBO projects.

Each function raises `InputError` with the reason why it cannot be done.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.stated import link_axiom, stated_parents
from owl_ls.analysis.cursor import Cursor
from owl_ls.analysis.findings import Action
from owl_ls.analysis.navigation.references import declared_at
from owl_ls.errors import InputError
from owl_ls.lint.deprecation import REPLACED_BY, deprecated_names
from owl_ls.model.vocabulary import OWL_DEPRECATED, WELL_KNOWN_PREFIXES, XSD_BOOLEAN, is_reserved
from owl_ls.reasoner.budget import Budget
from owl_ls.syntax.edits import CannotEdit
from owl_ls.syntax.manchester.placing import placings
from owl_ls.walks import reachable
from owl_ls.workspace.amending import Amendment
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Edit
from owl_ls.workspace.names import KIND_NAMES, LABEL_PROPERTIES, SYNONYM_PROPERTIES
from owl_ls.workspace.source import Source
from owl_ls.workspace.statements import about, is_stated, stated_in, subjects_of

_OBO, _OBO_IN_OWL, _SKOS = [WELL_KNOWN_PREFIXES[name] for name in ("obo", "oboInOwl", "skos")]
_CONSIDER = owl.AnnotationProperty(_OBO_IN_OWL + "consider")
_EXACT_SYNONYM = owl.AnnotationProperty(_OBO_IN_OWL + "hasExactSynonym")
_ALTERNATIVE_LABELS = (
    _EXACT_SYNONYM,
    owl.AnnotationProperty(_OBO + "IAO_0000118"),
    owl.AnnotationProperty(_SKOS + "altLabel"),
)
_SUBSUMPTIONS = (owl.SubClassOf, owl.SubObjectPropertyOf, owl.SubDataPropertyOf)
_MARK = "obsolete "


def made_obsolete(
    closure: Closure, entity: owl.Entity, consider: Sequence[owl.Entity] = ()
) -> tuple[Edit, ...]:
    """Its own axioms go, and what stood beneath it moves up to its parents.

    Other terms' restrictions on it stay, and are then reported: only their author can mend them.
    """
    retirement = _Retirement(closure, entity)
    parents = stated_parents(closure, entity)
    for statement in retirement.logical():
        axiom = statement.axiom
        subjects = subjects_of(axiom)
        if entity in subjects or not subjects:
            retirement.replace(statement, _without(axiom, entity))
        elif isinstance(child := subjects[0], owl.Entity) and _is_link(axiom, entity):
            retirement.replace(statement, [link_axiom(child, p) for p in parents if p is not child])
    for other in consider:
        retirement.say(_CONSIDER, owl.IRI(other.iri))
    return retirement.edits()


def merged(closure: Closure, entity: owl.Entity, heir: owl.Entity) -> tuple[Edit, ...]:
    """It becomes obsolete, and `heir` takes its axioms, its uses and its synonyms."""
    names = closure.names
    if heir is entity or type(heir) is not type(entity):
        raise InputError(
            f"{names.name(entity.iri)} needs another {KIND_NAMES[type(entity)]} to join."
        )
    if heir.iri in deprecated_names(closure):
        raise InputError(f"{names.name(heir.iri)} is obsolete itself.")
    retirement = _Retirement(closure, entity)
    old, new = owl.IRI(entity.iri), owl.IRI(heir.iri)
    swaps: dict[owl.Term, owl.Term] = {entity: heir, old: new}
    # A parent that lies beneath the heir would otherwise become its equal.
    below_heir = [p for p in stated_parents(closure, entity) if heir in _ancestors(closure, p)]
    dropped = {link_axiom(entity, parent) for parent in below_heir}
    for statement in retirement.logical():
        moved = _without_repeats(owl.substitute(statement.axiom, swaps.get))
        retirement.replace(statement, [] if statement.axiom in dropped else moved)
    synonym = next(filter(names.declares, _ALTERNATIVE_LABELS), None)
    synonym = synonym or _ALTERNATIVE_LABELS[0 if heir.iri.startswith(_OBO) else -1]
    home = retirement.amendment.home(about(closure, heir))
    for statement in retirement.amendment.stated:
        if not isinstance(axiom := statement.axiom, owl.AnnotationAssertion):
            continue
        if axiom.subject is not old or axiom.property in SYNONYM_PROPERTIES:
            retirement.replace(statement, [owl.substitute(axiom, swaps.get)])
        elif axiom.property in LABEL_PROPERTIES and axiom.value.args[0] != names.label(heir.iri):
            retirement.add(owl.AnnotationAssertion(synonym, new, axiom.value), home)
    retirement.say(REPLACED_BY[0], new)
    return retirement.edits()


def actions(analysis: Analysis, cursor: Cursor, _: Budget) -> Iterator[Action]:
    """Only where a name is declared: it is too rare a wish to offer at every use."""
    outline = cursor.source.document.outline(cursor.chunk)
    if cursor.entity and cursor.name and cursor.name.start in declared_at(outline):
        with suppress(InputError):
            edits = made_obsolete(analysis.closure, cursor.entity)
            title = f"Make {analysis.names.name(cursor.entity.iri)} obsolete"
            yield Action(title, edits, "refactor.rewrite")


class _Retirement:
    """What making a term obsolete and merging it share."""

    def __init__(self, closure: Closure, entity: owl.Entity) -> None:
        self._closure, self._entity = closure, entity
        self._name, subject = closure.names.name(entity.iri), owl.IRI(entity.iri)
        if is_reserved(entity.iri):
            raise InputError(f"{self._name} is built in.")

        def mentions_it(axiom: owl.Axiom) -> bool:
            is_annotation = isinstance(axiom, owl.AnnotationAssertion)
            return subject in axiom.args if is_annotation else entity in owl.signature(axiom)

        chunks = [chunk for _, chunk in closure.names.mentions(entity.iri)]
        self.amendment = Amendment(closure, stated_in(closure, chunks, mentions_it))
        self._own = about(closure, entity)
        self._home = self.amendment.home(self._own)
        self._added: set[owl.Axiom] = set()
        self.say(OWL_DEPRECATED, owl.Literal("true", XSD_BOOLEAN, ""))
        for statement in self._own:
            match statement.axiom:
                case owl.AnnotationAssertion(property, _, owl.Literal(label, datatype, language)):
                    if property in LABEL_PROPERTIES and not label.lower().startswith("obsolete"):
                        value = owl.Literal(_MARK + label, datatype, language)
                        self.replace(statement, [owl.AnnotationAssertion(property, subject, value)])

    def logical(self) -> list[owl.Statement]:
        return [s for s in self.amendment.stated if isinstance(s.axiom, owl.LogicalAxiom)]

    def say(self, property: owl.AnnotationProperty, value: owl.IRI | owl.Literal) -> None:
        self.add(owl.AnnotationAssertion(property, owl.IRI(self._entity.iri), value), self._home)

    def add(self, axiom: owl.AnnotationAssertion, home: Source) -> None:
        known = is_reserved(axiom.property.iri) or self._closure.names.declares(axiom.property)
        axioms = [axiom] if known else [owl.Declaration(axiom.property), axiom]
        self.amendment.additions += [(owl.Statement(new), home) for new in self._new(axioms)]

    def replace(self, old: owl.Statement, axioms: Sequence[owl.Axiom]) -> None:
        """A mere use in a file that cannot be changed stays, and is then reported."""
        sources = {place.source for place in self.amendment.stated[old]}
        is_own = old in self._own and subjects_of(old.axiom)
        if is_own or not any(map(self.amendment.why_fixed, sources)):
            news = [owl.Statement(axiom, old.annotations) for axiom in self._new(axioms)]
            self.amendment.successors[old] = news

    def edits(self) -> tuple[Edit, ...]:
        try:
            edits = self.amendment.edits()
        except CannotEdit as reason:
            raise InputError(f"{self._name} cannot be made obsolete: {reason}.") from None
        if not edits:
            raise InputError(f"{self._name} is obsolete already.")
        return edits

    def _new(self, axioms: Sequence[owl.Axiom]) -> list[owl.Axiom]:
        new = [a for a in axioms if a not in self._added and not is_stated(self._closure, a)]
        self._added.update(new)
        return new


def _is_link(axiom: owl.Axiom, parent: owl.Entity) -> bool:
    is_ranking = isinstance(axiom, (*_SUBSUMPTIONS, owl.ClassAssertion))
    return is_ranking and placings(axiom)[0].parts == (parent,)


def _without(axiom: owl.Axiom, entity: owl.Entity) -> list[owl.Axiom]:
    """What a list, such as one of disjoint classes, still says of its other members."""
    if axiom.__match_args__ != ("operands",):
        return []
    others = tuple([member for member in axiom.args[0] if entity not in owl.signature(member)])
    return [type(axiom)(others)] if len(others) > 1 else []


def _without_repeats(axiom: owl.Axiom) -> list[owl.Axiom]:
    """Where the two terms were related, one would now be related to itself."""
    if axiom.__match_args__ == ("operands",) and type(axiom) is not owl.InverseObjectProperties:
        members = tuple(dict.fromkeys(axiom.args[0]))
        return [type(axiom)(members)] if len(members) > 1 else []
    return [] if isinstance(axiom, _SUBSUMPTIONS) and axiom.sub is axiom.sup else [axiom]


def _ancestors(closure: Closure, entity: owl.Entity) -> list[owl.Entity]:
    return reachable([entity], lambda low: stated_parents(closure, low))
