"""Keeps a proposal for each end of each property, and redoes only those that an edit reaches."""

from collections import deque
from collections.abc import Callable, Iterable, Mapping

from owl_ls import model as owl
from owl_ls.model.vocabulary import is_reserved
from owl_ls.reasoner.budget import Budget
from owl_ls.suggest.ends import End
from owl_ls.suggest.facts import Key, Label
from owl_ls.suggest.proposals import Method, Proposal, propose
from owl_ls.suggest.usage import Usage, View

_AXIOMS_BETWEEN_POLLS = 32


class Proposer:
    """Work that is cancelled is taken up again by the next call."""

    def __init__(self, method: Method, beta: float) -> None:
        self.method: Method = method
        self.beta = beta
        self._usage = Usage()
        self._unread: deque[tuple[Iterable[owl.Axiom | Label], bool]] = deque()
        self._stale: dict[End, None] = {}
        self._proposals: dict[End, Proposal] = {}
        self._looked_up: dict[End, set[Key]] = {}

    def update(
        self, added: Iterable[owl.Axiom | Label], removed: Iterable[owl.Axiom | Label] = ()
    ) -> None:
        self._unread += ((iter(removed), False), (iter(added), True))

    def view(self, budget: Budget) -> View:
        self._read(budget)
        return View(self._usage, budget)

    def ends(self, budget: Budget) -> list[End]:
        """Of every property, in order."""
        self._read(budget)
        return sorted(filter(self._is_present, self._looked_up | self._stale), key=End.sort_key)

    def proposals(
        self, budget: Budget, is_wanted: Callable[[End], bool] = lambda _: True
    ) -> Mapping[End, Proposal]:
        self._read(budget)
        for end in [end for end in self._stale if not self._is_present(end) or is_wanted(end)]:
            view = View(self._usage, budget)
            proposal = propose(end, view, self.method, self.beta)
            del self._stale[end]
            self._proposals.pop(end, None)
            self._looked_up.pop(end, None)
            if self._is_present(end):
                self._looked_up[end] = view.looked_up
                if proposal is not None:
                    self._proposals[end] = proposal
        return {end: found for end, found in self._proposals.items() if is_wanted(end)}

    def _is_present(self, end: End) -> bool:
        keys: list[Key] = [("declared", end), ("use", end), ("narrower", end)]
        return any(map(self._usage.get, keys))

    def _read(self, budget: Budget) -> None:
        touched: set[Key] = set()
        try:
            while self._unread:
                axioms, is_added = self._unread[0]
                change = self._usage.add if is_added else self._usage.remove
                for count, axiom in enumerate(axioms, 1):
                    keys = change(axiom)
                    if self._looked_up:
                        touched.update(keys)
                    for _, subject in keys:
                        if type(subject) is End and not is_reserved(subject.property.iri):
                            self._stale[subject] = None
                    if not count % _AXIOMS_BETWEEN_POLLS:
                        budget.check()
                self._unread.popleft()
        finally:
            self._mark_readers_of(touched)

    def _mark_readers_of(self, touched: set[Key]) -> None:
        if touched:
            for end in [e for e, keys in self._looked_up.items() if not keys.isdisjoint(touched)]:
                del self._looked_up[end]
                self._stale[end] = None
