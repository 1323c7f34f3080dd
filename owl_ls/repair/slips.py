"""One slip in many places: the same change to several axioms is one decision."""

from collections.abc import Callable, Iterable, Sequence

from owl_ls import model as owl
from owl_ls.repair.conflicts import Conflict
from owl_ls.repair.plan import Change, Wording, added_by, removed_by


def gathered(changes: Iterable[Change]) -> list[Change]:
    """With those that mend one slip made into one."""
    alike: dict[Wording | Change, list[Change]] = {}
    for change in sorted(changes, key=lambda change: owl.order(change.removed[0])):
        alike.setdefault(change.slip or change, []).append(change)
    return [_as_one(parts) if len(parts) > 1 else parts[0] for parts in alike.values()]


class Slips:
    """Lets a search choose a slip as it chooses a single change."""

    def __init__(self, cost: Callable[[Change], float]) -> None:
        self._cost = cost
        self._made: dict[tuple[Change, ...], Change] = {}

    def offer_to(self, conflicts: Sequence[Conflict]) -> None:
        slip_of = {part: slip for slip in self.among(conflicts) for part in slip.parts}
        for conflict in conflicts:
            conflict.slips = list({slip_of[c]: None for c in conflict.breakers if c in slip_of})

    def among(self, conflicts: Sequence[Conflict]) -> list[Change]:
        """Each part of a slip breaks a conflict that its other parts leave."""
        too_weak = {change for conflict in conflicts for change in conflict.given}
        alike: dict[Wording, dict[Change, set[Conflict]]] = {}
        for conflict in conflicts:
            for change in conflict.breakers:
                if change.slip and change not in too_weak:
                    alike.setdefault(change.slip, {}).setdefault(change, set()).add(conflict)
        slips = []
        for broken in alike.values():
            if len(broken) > 1 and len(parts := self._needed(broken)) > 1:
                if parts not in self._made:
                    (self._made[parts],) = gathered(parts)
                slips.append(self._made[parts])
        return slips

    def _needed(self, broken: dict[Change, set[Conflict]]) -> tuple[Change, ...]:
        parts: list[Change] = []
        covered: set[Conflict] = set()
        touched: set[owl.LogicalAxiom] = set()
        for change in sorted(broken, key=lambda c: self._cost(c) / len(broken[c])):
            if not broken[change] <= covered and touched.isdisjoint(change.removed):
                parts.append(change)
                covered |= broken[change]
                touched.update(change.removed)
        return tuple(parts)


def _as_one(parts: Sequence[Change]) -> Change:
    first, removed = parts[0], tuple(removed_by(parts))
    return Change(
        removed,
        tuple(added_by(parts)),
        first.rewrite,
        max([part.severity for part in parts]),
        (f"in {len(removed)} axioms, ", *first.slip),
        first.slip,
        tuple(parts),
        any(part.is_substitution for part in parts),
    )
