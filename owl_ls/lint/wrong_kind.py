"""A name that is used as another kind of thing than it is, such as a property as a class."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.issues import Issue, Replace
from owl_ls.lint.kinds import corrections, may_pun, namesake, with_article
from owl_ls.lint.lint import Change, Lint
from owl_ls.model.vocabulary import is_reserved

_FACTS = (owl.ClassAssertion, owl.ObjectPropertyAssertion, owl.DataPropertyAssertion)


class WrongKind(Lint):
    """A name that is declared as both is a pun, and is meant, but for `SameAs` between classes."""

    code = "wrong-kind"

    def affected(self, change: Change) -> Iterable[owl.Entity]:
        if change.is_first:
            same = [name for a in change.axioms(owl.SameIndividual) for name in owl.signature(a)]
            return [*change.undeclared, *same]
        kinds = self.names.kinds
        return [each for entity in change.entities for each in (entity, *kinds(entity.iri))]

    def is_outdated_by(self, change: Change) -> bool:
        return bool(change.net(owl.Declaration))  # The other names in an axiom shape its fix.

    def check(self, key: owl.Entity) -> Iterator[Issue]:
        is_declared = self.names.is_declared(key)
        if (is_declared and not isinstance(key, owl.NamedIndividual)) or is_reserved(key.iri):
            return
        actual = namesake(self.names, key)
        if actual is None or not may_pun(key, actual):
            return
        name = self.names.name(key.iri)
        message = f"{name} is {with_article(actual)}, but is used here as {with_article(key)}."
        pun = Replace(f"Declare {name} as {with_article(key)} too", (), (owl.Declaration(key),))
        has_fact = False
        for chunk in self.uses(key):
            for axiom in dict.fromkeys(chunk.axioms):
                if key not in owl.signature(axiom):
                    continue
                if is_declared and not self._equates_classes(key, axiom):
                    continue
                is_fact = isinstance(axiom, _FACTS) and isinstance(key, owl.NamedIndividual)
                if is_fact and has_fact:
                    continue
                has_fact |= is_fact
                fixes = corrections(self.names, axiom, key) + (() if is_declared else (pun,))
                issue = Issue(self.code, message, chunk, axiom, key, fixes=fixes, related=(actual,))
                # A fact about a class may well be meant, so that is said once, and softly.
                yield issue._replace(severity="information") if is_fact else issue

    def _equates_classes(self, key: owl.Entity, axiom: owl.Axiom) -> bool:
        """It is said once, on the last."""
        if not isinstance(axiom, owl.SameIndividual):
            return False
        self.watched.add(key)
        names = owl.signature(axiom)
        are_puns = all(map(self.names.is_declared, names)) and key is names[-1]
        return are_puns and all(self.names.is_declared(owl.Class(name.iri)) for name in names)
