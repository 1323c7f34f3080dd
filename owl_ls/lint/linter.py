"""Runs the lints, each again only where an edit affects it. To add one, add a file and a line."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from owl_ls.lint.anonymous_trees import AnonymousTrees
from owl_ls.lint.chain_range import ChainRange
from owl_ls.lint.conflict_in_text import ConflictInText
from owl_ls.lint.datatype_definitions import DatatypeDefinitions
from owl_ls.lint.deprecated_in_use import DeprecatedInUse
from owl_ls.lint.deprecated_replacement import DeprecatedReplacement
from owl_ls.lint.deprecated_with_axioms import DeprecatedWithAxioms
from owl_ls.lint.duplicate_label import DuplicateLabel
from owl_ls.lint.faulty_rule import FaultyRule
from owl_ls.lint.ill_formed_literal import IllFormedLiteral
from owl_ls.lint.illegal_punning import IllegalPunning
from owl_ls.lint.invalid_facet import InvalidFacet
from owl_ls.lint.irregular_chains import IrregularChains
from owl_ls.lint.issues import Issue
from owl_ls.lint.label_spaces import LabelSpaces
from owl_ls.lint.lint import Change, Lint, is_wanted
from owl_ls.lint.misplaced_terms import MisplacedTerms
from owl_ls.lint.non_simple_property import NonSimpleProperty
from owl_ls.lint.outside_profile import OutsideProfile
from owl_ls.lint.own_parent import OwnParent
from owl_ls.lint.quoted_label import QuotedLabel
from owl_ls.lint.repeated_parent import RepeatedParent
from owl_ls.lint.reserved_iri import ReservedIri
from owl_ls.lint.several_labels import SeveralLabels
from owl_ls.lint.stray_annotation import StrayAnnotation
from owl_ls.lint.undeclared_entity import UndeclaredEntity
from owl_ls.lint.unsupported_datatype import UnsupportedDatatype
from owl_ls.lint.unused_name import UnusedName
from owl_ls.lint.unused_prefix import UnusedPrefix
from owl_ls.lint.wrong_kind import WrongKind
from owl_ls.lint.wrong_namespace import WrongNamespace
from owl_ls.reasoner.budget import Budget, OutOfTime
from owl_ls.workspace.closure import Closure

LINTS: tuple[type[Lint], ...] = (
    IllFormedLiteral,
    ConflictInText,
    FaultyRule,
    WrongNamespace,
    WrongKind,
    UndeclaredEntity,
    StrayAnnotation,
    QuotedLabel,
    NonSimpleProperty,
    IrregularChains,
    ReservedIri,
    IllegalPunning,
    DatatypeDefinitions,
    MisplacedTerms,
    AnonymousTrees,
    UnsupportedDatatype,
    InvalidFacet,
    DeprecatedInUse,
    DeprecatedWithAxioms,
    DeprecatedReplacement,
    DuplicateLabel,
    SeveralLabels,
    LabelSpaces,
    OwnParent,
    RepeatedParent,
    OutsideProfile,
    ChainRange,
    UnusedPrefix,
    UnusedName,
)
_FINDING_ERRORS = (IllFormedLiteral, ConflictInText, FaultyRule)
"""No setting switches an error off."""
_KEYS_BETWEEN_POLLS = 256


class _Running:
    def __init__(self, lint: Lint) -> None:
        self.lint = lint
        self.found: dict[Any, list[Issue]] = {}
        self.count = 0
        self.pending: dict[Any, list[Issue]] = {}
        """The keys yet to be checked, the next one last, with the issues that may still stand."""

    def note(self, change: Change, is_reworded: bool) -> None:
        affected = list(self.lint.affected(change))
        watched = self.lint.watched
        if watched and (change.touches_header or self.lint.is_outdated_by(change)):
            self.pending |= {key: [] for key in watched if key not in self.found}
            watched.clear()
        if self.found and (is_reworded or self.lint.is_outdated_by(change)):
            for key, issues in reversed(self.found.items()):
                is_unsure = change.touches_header or any(issue.related for issue in issues)
                self.pending[key] = [] if is_unsure else issues
            self.found, self.count = {}, 0
        for key in reversed(affected):
            self.count -= len(self.found.pop(key, ()))
            self.pending[key] = []
        for chunk in change.removed:
            self.pending.pop(chunk, None)
            watched.discard(chunk)

    def step(self) -> None:
        key, earlier = self.pending.popitem()
        if issues := list(self.lint.check(key)):
            self.found[key] = earlier if issues == earlier else issues
            self.count += len(issues)


class Linter:
    """An issue that no edit has affected is the same object from one run to the next."""

    def __init__(self, closure: Closure) -> None:
        self.wording = 0
        """Rises when a label or a prefix changes, and so messages and fixes may."""
        self._closure = closure
        self._start()

    def _start(self) -> None:
        closure = self._closure
        self._root, self._changes = closure.root, closure.watch_chunks(from_now=True)
        self._is_first = True
        self._is_for_data = closure.root.document.is_plain_data
        self._running = [_Running(lint(closure)) for lint in LINTS if self._wants(lint)]

    def _wants(self, lint: type[Lint]) -> bool:
        if lint in _FINDING_ERRORS or self._is_for_data:
            return lint in _FINDING_ERRORS
        return is_wanted(lint.code, lint.is_optional, self._closure.settings)

    def issues(self, budget: Budget, most: int | None = None) -> Iterator[Issue]:
        """With `most`, each lint stops once it has found more. They can be cancelled, not timed."""
        root = self._closure.root
        if self._root is not root or self._is_for_data != root.document.is_plain_data:
            self._start()
        if self._is_first or self._changes:
            change = Change(*self._changes.take(), self._closure, self._is_first)
            # Messages use labels, and fixes use prefixes.
            is_reworded = not self._is_first and (change.has_new_label or change.touches_header)
            self._is_first = False
            self.wording += is_reworded
            for running in self._running:
                running.note(change, is_reworded)
        for running in self._running:
            while running.pending and (most is None or running.count <= most):
                running.step()
                if len(running.pending) % _KEYS_BETWEEN_POLLS == 0:
                    _poll(budget)
            issues = [issue for issues in running.found.values() for issue in issues]
            if self._root.document.restates_annotated:
                issues = _once_for_each_axiom(issues)
            yield from issues[: None if most is None else most + 1]


def _once_for_each_axiom(issues: list[Issue]) -> list[Issue]:
    first: dict[object, Issue] = {}
    for issue in issues:
        first.setdefault((issue.message, issue.axiom or issue.chunk, issue.term), issue)
    return list(first.values())


def _poll(budget: Budget) -> None:
    """Raises `Cancelled` if the work is called off, but lets it outlast its time."""
    with suppress(OutOfTime):
        budget.check()
