"""An index of the facts that axioms tell, and a view of it that notes what was looked up."""

from collections.abc import Collection, Iterable
from typing import Any

from owl_ls import model as owl
from owl_ls.reasoner.budget import Budget
from owl_ls.suggest.digest import Digest
from owl_ls.suggest.ends import End
from owl_ls.suggest.facts import Entry, Key, Label, Relation, facts_of
from owl_ls.walks import reachable

MANY_USES = 100
"""An end with more has a `Digest`."""
_LONGEST_TUPLE = 8


class Usage:
    def __init__(self) -> None:
        # Most keys have an entry or two, for which a dict each would triple the memory.
        self._entries: dict[Key, tuple[Entry, ...] | dict[Entry, None]] = {}
        self._digests: dict[object, Digest] = {}

    def add(self, axiom: owl.Axiom | Label) -> list[Key]:
        """Returns the keys that it touches."""
        touched: list[Key] = []
        for relation, subject, value in facts_of(axiom):
            key, entry = (relation, subject), (value, axiom)
            held = self._entries.get(key, ())
            if isinstance(held, dict):
                held[entry] = None
            elif entry not in held:
                held += (entry,)
                self._entries[key] = held if len(held) <= _LONGEST_TUPLE else dict.fromkeys(held)
            touched += (key, *self._tell_digests(key, entry, is_added=True))
        return touched

    def remove(self, axiom: owl.Axiom | Label) -> list[Key]:
        touched: list[Key] = []
        for relation, subject, value in facts_of(axiom):
            key, entry = (relation, subject), (value, axiom)
            held = self._entries.get(key, ())
            if isinstance(held, dict):
                held.pop(entry, None)
            else:
                self._entries[key] = held = tuple([other for other in held if other != entry])
            if not held:
                self._entries.pop(key, None)
            if relation == "use" and len(held) <= MANY_USES:
                self._digests.pop(subject, None)
            touched += (key, *self._tell_digests(key, entry, is_added=False))
        return touched

    def get(self, key: Key) -> Collection[Entry]:
        return self._entries.get(key, ())

    def digest(self, end: End) -> Digest:
        return self._digests.setdefault(end, Digest())

    def _tell_digests(self, key: Key, entry: Entry, *, is_added: bool) -> list[Key]:
        """Returns the keys of the uses whose digests may have changed by another way."""
        relation, subject = key
        if relation == "use" and subject in self._digests:
            self._digests[subject].note_use(entry, is_added=is_added)
        if relation != "parent" or not isinstance(subject, owl.Term):
            return []
        return [("use", end) for end, digest in self._digests.items() if digest.note_move(subject)]


class View:
    """For one computation, whose result stands until an axiom touches a key in `looked_up`.

    The class hierarchy is the told one, since that is how an edit's reach can be known.
    """

    def __init__(self, usage: Usage, budget: Budget) -> None:
        self._usage = usage
        self._budget = budget
        self._ancestors: dict[owl.Term, frozenset[owl.Class]] = {}
        self.looked_up: set[Key] = set()

    def entries(self, relation: Relation, subject: object) -> Collection[Entry]:
        self._budget.check()
        self.looked_up.add(key := (relation, subject))
        return self._usage.get(key)

    def values(self, relation: Relation, subject: object) -> list[Any]:
        return list({value: None for value, _ in self.entries(relation, subject)})

    def is_much_used(self, end: End) -> bool:
        return len(self.entries("use", end)) > MANY_USES

    def telling_uses(self, end: End) -> Collection[Entry]:
        """All its uses or, of many, a few that have the same classes in common."""
        uses = self.entries("use", end)
        if not self.is_much_used(end):
            return uses
        return self._usage.digest(end).witnesses(uses, View(self._usage, self._budget))

    def reached(self, start: End, *relations: Relation) -> list[End]:
        """`start`, and every end that the relations lead to from there."""
        return reachable([start], lambda end: [o for r in relations for o in self.values(r, end)])

    def equivalents(self, end: End) -> list[End]:
        """Itself, and the ends of its equivalents and inverses that hold the same things."""
        wider = set(self.reached(end, "wider"))
        return [other for other in self.reached(end, "narrower") if other in wider]

    def ancestors(self, term: owl.Term) -> frozenset[owl.Class]:
        """The classes that an individual or a class is in, the class itself among them."""
        if term not in self._ancestors:
            found: set[Any] = {term}
            pending = [term]
            while pending:
                for parent in self.values("parent", pending.pop()):
                    if parent not in found:
                        known = self._ancestors.get(parent)
                        found.update(known or (parent,))
                        pending += () if known else (parent,)
            if not isinstance(term, owl.Class):
                found.discard(term)
            self._ancestors[term] = frozenset(found)
        return self._ancestors[term]

    def classes_of(self, terms: Iterable[owl.Term]) -> frozenset[owl.Class]:
        """Those of something that all the terms describe."""
        first, *others = map(self.ancestors, terms)
        return first.union(*others) if others else first

    def children(self, parent: owl.Class) -> list[owl.Class]:
        """Without its equivalents."""
        above = self.ancestors(parent)
        return [child for child in self.values("child", parent) if child not in above]

    def count_beneath(self, classes: Iterable[owl.Class], most: int) -> int:
        """How many classes are in these, themselves included, or `most` if that is less."""
        found = set(classes)
        pending = list(found)
        while pending and len(found) < most:
            fresh = set(self.values("child", pending.pop())) - found
            found |= fresh
            pending += fresh
        return min(len(found), most)

    def specific_first(self, named: owl.Class) -> tuple[int, str]:
        """A sort key that puts each class before its strict ancestors."""
        return -len(self.ancestors(named)), named.iri
