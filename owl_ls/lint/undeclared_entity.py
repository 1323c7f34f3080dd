"""A name that is used but not declared, which is most often a slip of the fingers."""

from collections.abc import Iterable, Iterator
from heapq import nsmallest
from itertools import filterfalse
from operator import attrgetter

from owl_ls import model as owl
from owl_ls.lint.faulty_rule import built_in_meant
from owl_ls.lint.issues import Fix, Issue, Replace, Retype
from owl_ls.lint.kinds import namesake
from owl_ls.lint.lint import Change, Lint
from owl_ls.lint.namespaces import Namespaces
from owl_ls.lint.spelling import as_labels, likely_meant
from owl_ls.model.vocabulary import LS, WELL_KNOWN_PREFIXES, is_reserved
from owl_ls.syntax.printing import short_name
from owl_ls.workspace import indexes
from owl_ls.workspace.closure import Closure, Import
from owl_ls.workspace.names import KIND_NAMES, KINDS
from owl_ls.workspace.ownership import project_of

_MOST_HINTS = 10
"""More names than this that a missing import may declare get one finding between them."""
_MOST_EXAMPLES = 5


class UndeclaredEntity(Lint):
    """OWL 2 lets individuals go undeclared, so they count only where some are declared.

    Its keys are entities. Those of other projects are judged together, under the key None, and so
    are all while an import is missing.
    """

    code = "undeclared-entity"

    def __init__(self, closure: Closure) -> None:
        super().__init__(closure)
        self._declared_individuals: set[owl.Entity] = set()
        self._undeclared: dict[owl.Entity, None] = {}
        self._missing: list[Import] = []
        self._likely: dict[owl.Entity, owl.Entity | None] = {}
        """What each may be a slip for."""
        self._explained: dict[owl.Entity, bool] = {}
        self._namespaces: Namespaces | None = None

    def affected(self, change: Change) -> Iterable[owl.Entity | None]:
        changed = [each for each in self._candidates(change) if self._note(each)]
        was_whole = not self._missing
        self._missing = [link for link in self.closure.imports if link.target is None]
        if was_whole != (not self._missing) or change.touches_header:
            changed += self._undeclared
            self._namespaces, self._explained = None, {}
        for entity in change.entities if self._explained else ():
            for kind in KINDS:
                self._explained.pop(kind(entity.iri), None)
        if self._likely and change.net(owl.Declaration):
            self._likely = {}
        elif self._likely and change.has_new_label:
            labels = {label.lower() for chunk in change.chunks for label in indexes.labels(chunk)}
            self._likely = {
                entity: meant
                for entity, meant in self._likely.items()
                if labels.isdisjoint(as_labels(entity.iri))
            }
        return (
            [*changed, None]
            if change.touches_header or any(map(self._is_pooled, changed))
            else changed
        )

    def _is_pooled(self, entity: owl.Entity) -> bool:
        return bool(self._missing) or self.is_borrowed(entity.iri)

    def _candidates(self, change: Change) -> list[owl.Entity]:
        had_individuals = bool(self._declared_individuals)
        for declaration in change.axioms(owl.Declaration):
            if isinstance(entity := declaration.entity, owl.NamedIndividual):
                self._declared_individuals.discard(entity)
                if self.names.is_declared(entity):
                    self._declared_individuals.add(entity)
        is_switched = had_individuals != bool(self._declared_individuals)
        if change.is_first:
            return change.undeclared
        loose = [e for c in change.chunks for n in c.other_names for e in self.names.kinds(n.iri)]
        return [*change.entities, *(self.names.entities() if is_switched else loose)]

    def _note(self, entity: owl.Entity) -> bool:
        """Whether the file uses it without a declaration, or did so until now."""
        was_undeclared = entity in self._undeclared
        if not self.names.is_declared(entity) and self._needs_declaring(entity):
            chunks = self.closure.index(indexes.names_used).get(entity)
            if any(chunk in self.root for chunk in chunks):
                self._undeclared[entity] = None
                return True
        self._undeclared.pop(entity, None)
        return was_undeclared

    def is_outdated_by(self, change: Change) -> bool:
        """What was meant, or what it is, may have changed."""
        kinds = (owl.Declaration, owl.ClassAssertion)
        return change.may_hide_declarations or any(change.net(kind) for kind in kinds)

    def check(self, key: owl.Entity | None) -> Iterator[Issue]:
        if key is None:
            yield from self._pooled()
        elif (
            key in self._undeclared and not self._is_pooled(key) and not self._has_other_cause(key)
        ):
            yield self._issue(key, likely_meant(self.closure, key))

    def _pooled(self) -> Iterator[Issue]:
        pooled = list(filterfalse(self._has_other_cause, filter(self._is_pooled, self._undeclared)))
        excused = []
        for entity in pooled:
            if entity not in self._likely:
                self._likely[entity] = likely_meant(self.closure, entity)
            meant = self._likely[entity]
            if meant and self._is_plausible(entity, meant, is_rare=len(pooled) <= _MOST_HINTS):
                yield self._issue(entity, meant)
            else:
                excused.append(entity)
        if len(excused) > _MOST_HINTS:
            # An import seldom declares the project's own terms, so a slip in one stays in sight.
            project = project_of(self.root.header.iri or "")
            own = [entity for entity in excused if project_of(entity.iri) == project]
            own = own if len(own) <= _MOST_HINTS else []
            yield self._summary([entity for entity in excused if entity not in own])
            excused = own
        for entity in excused:
            issue = self._issue(entity, None)
            if self._missing:
                message = f"{issue.message} An import that is missing may declare it."
                issue = issue._replace(message=message, severity="hint")
            yield issue

    def _is_plausible(self, entity: owl.Entity, meant: owl.Entity, *, is_rare: bool) -> bool:
        """Projects have like names for like things, so that between them is seldom a slip."""
        for namespace in WELL_KNOWN_PREFIXES.values():
            if entity.iri.startswith(namespace) and not meant.iri.startswith(namespace):
                return False
        if project_of(entity.iri) == project_of(meant.iri) or not self.is_borrowed(entity.iri):
            return True
        return is_rare and short_name(entity.iri) == short_name(meant.iri)

    def _summary(self, entities: list[owl.Entity]) -> Issue:
        """On the file's own import that is missing or leads to the missing one, if there is any."""
        place = self.root.header.place
        cause = "They belong to projects that it does not import."
        for link in self._missing[:1]:
            way_in = self.closure.ways_in().get(link.importer, link)
            place = next(line.place for line in self.root.header.imports if line.iri == way_in.iri)
            cause = "An import that is missing may declare them."
        examples = nsmallest(_MOST_EXAMPLES, entities, key=attrgetter("iri"))
        names = ", ".join([self.names.name(entity.iri) for entity in examples])
        message = (
            f"Of the names in this file, {len(entities):,} are not declared, such as {names}. "
            + cause
        )
        issue = Issue(self.code, message, place, related=tuple(examples))
        return issue._replace(severity="hint") if self._missing else issue

    def _issue(self, entity: owl.Entity, meant: owl.Entity | None) -> Issue:
        kind, name = KIND_NAMES[type(entity)], self.names.name(entity.iri)
        message = f"The {kind} {name} is not declared."
        fixes: list[Fix] = [Replace(f"Declare the {kind} {name}", (), (owl.Declaration(entity),))]
        if meant:
            other = self.names.name(meant.iri)
            other = f"<{meant.iri}>" if other == name else other
            message += f" Did you mean {other}?"
            fixes.insert(0, Retype(f"Change to {other}", meant))
        return Issue(self.code, message, self.uses(entity)[0], term=entity, fixes=tuple(fixes))

    def _needs_declaring(self, entity: owl.Entity) -> bool:
        if isinstance(entity, self.root.document.declares_by_use):
            return False
        if any(source.document.declares_loosely(entity) for source in self.closure.sources):
            return False
        if isinstance(entity, owl.NamedIndividual):
            return bool(self._declared_individuals)
        is_built_in = is_reserved(entity.iri) or entity.iri.startswith(LS)
        return not is_built_in and not isinstance(entity, owl.Datatype)

    def _has_other_cause(self, entity: owl.Entity) -> bool:
        """Whether another finding gives better advice than to declare it."""
        self.watched.add(None if self._is_pooled(entity) else entity)
        if entity not in self._explained:
            self._explained[entity] = self._is_explained(entity)
        return self._explained[entity] or self.may_be_declared(entity)

    def _is_explained(self, entity: owl.Entity) -> bool:
        if namesake(self.names, entity):
            return True
        self._namespaces = self._namespaces or Namespaces(self.closure)
        if self._namespaces.meant(entity):
            return True
        if not isinstance(entity, owl.ObjectProperty | owl.DataProperty):
            return False
        first = self.closure.index(indexes.names_used).get(entity)[0]
        rules = [axiom for axiom in first.axioms if isinstance(axiom, owl.DLSafeRule)]
        atoms = [atom for rule in rules for atom in rule.body + rule.head]
        return any(atom.args[0] is entity and built_in_meant(self.names, atom) for atom in atoms)
