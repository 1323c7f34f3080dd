"""Which roles include which, and which are disjoint."""

from owl_ls import model as owl
from owl_ls.reasoner.signs import inverse

Support = tuple[owl.LogicalAxiom, ...]


class RoleHierarchy:
    """It is filled before it is asked. What is said of two roles is said of their inverses too."""

    def __init__(self) -> None:
        self.parents: dict[int, list[tuple[int, Support]]] = {}
        self.disjoint: dict[int, list[tuple[int, Support]]] = {}
        self._supers: dict[int, dict[int, Support]] = {}
        self._representatives: dict[int, int] = {}

    def include(self, sub: int, sup: int, support: Support) -> None:
        self.parents.setdefault(sub, []).append((sup, support))
        self.parents.setdefault(inverse(sub), []).append((inverse(sup), support))

    def separate(self, first: int, second: int, support: Support) -> None:
        for one, other in ((first, second), (second, first)):
            self.disjoint.setdefault(one, []).append((other, support))
            self.disjoint.setdefault(inverse(one), []).append((inverse(other), support))

    def supers(self, role: int) -> dict[int, Support]:
        """Each role that includes `role`, itself too, with the fewest axioms that say so."""
        found = self._supers.get(role)
        if found is None:
            found = self._supers[role] = {role: ()}
            queue = [role]
            for current in queue:
                for parent, support in self.parents.get(current, ()):
                    if parent not in found:
                        found[parent] = found[current] + support
                        queue.append(parent)
        return found

    def representative(self, role: int) -> int:
        """The same role for all that are equivalent, such as 'part of' and inverse 'has part'."""
        if role not in self._representatives:
            equivalents = [other for other in self.supers(role) if role in self.supers(other)]
            self._representatives[role] = min(equivalents)
        return self._representatives[role]

    def disjointness(self, first: int, second: int) -> Support | None:
        """Why no two things can be linked by both roles, if that is so."""
        others = self.supers(second)
        for role, support in self.supers(first).items():
            for other, axioms in self.disjoint.get(role, ()):
                if other in others:
                    return support + axioms + others[other]
        return None

    def has_disjoint(self, role: int) -> bool:
        return any(parent in self.disjoint for parent in self.supers(role))

    def differs_at(self, role: int, other: "RoleHierarchy") -> bool:
        """Whether another hierarchy gives an edge of this role other parents or other rivals."""
        supers = self.supers(role)
        return supers != other.supers(role) or any(
            self.disjoint.get(parent) != other.disjoint.get(parent) for parent in supers
        )
