"""Large counts, by arithmetic on groups of successors (Haarslev, Möller 2001).

    x : ≥n r.C  ⟹  #(r, C) ≥ n          x : ≤n r.C  ⟹  #(r, C) ≤ n

The roles and fillers divide the neighbours of x into types. If the inequations have no solution,
that is a clash. Otherwise one decision, a partition, gives x a proxy for each type in the solution.
When it fails, the literals behind the clash give one more inequation, and all are solved again.
Where no inequation can say what went wrong, the node is left to the ≤-rule.
"""

from collections import defaultdict
from typing import Any, NamedTuple

from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.normal.kinds import NO_AXIOM
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.tableau.counting import Counting
from owl_ls.reasoner.tableau.decisions import Decisions
from owl_ls.reasoner.tableau.expansion import ExpansionRules
from owl_ls.reasoner.tableau.graph import CompletionGraph
from owl_ls.reasoner.tableau.inequations import Clause, Inequations, none_with
from owl_ls.reasoner.tableau.neighbourhood import Atoms, Neighbourhood, negated
from owl_ls.reasoner.tableau.partition import Partition
from owl_ls.reasoner.tableau.pigeonhole import too_many_neighbours

_MOST_PARTITIONS = 16
"""At one node. Each prunes what the last one made, and that must come to an end."""
_MOST_ALTERNATIVES = 6
"""Learned clauses of several bounds, each of which may double the work of solving."""
_MOST_FIXED = 200
"""Each is a row for the simplex method, while the ≤-rule merges any number cheaply."""


class _Notes(NamedTuple):
    """Of one node's neighbours, or of its values. Each note goes when its level is undone."""

    atoms: Atoms
    learned: list[tuple[Clause, int]]
    tried: list[tuple[list[int], list[int]]]
    """The restrictions and fixed neighbours that were partitioned."""
    abandoned: list[int]
    """The restrictions that are left to the ≤-rule."""


class Arithmetic:
    def __init__(
        self,
        graph: CompletionGraph,
        rules: RuleBase,
        decisions: Decisions,
        counting: Counting,
        expansion: ExpansionRules,
    ) -> None:
        self._graph, self._rules, self._decisions = graph, rules, decisions
        self._counting, self._expansion = counting, expansion
        self._notes: dict[tuple[int, bool], _Notes] = defaultdict(
            lambda: _Notes(Atoms(), [], [], [])
        )
        self._trail: list[tuple[int, list[Any]]] = []
        self._partitions: dict[int, Partition] = {}
        """By the level of the decision."""

    def forget_undone(self) -> None:
        while self._trail and self._trail[-1][0] > self._graph.depth():
            self._trail.pop()[1].pop()

    def apply(self, fact: int, budget: Budget) -> bool:
        """Sees to an at-most that has too many neighbours. False if it is left to the ≤-rule."""
        graph = self._graph
        is_data = self._rules.is_data(graph.concepts.role[graph.concept[fact]])
        notes = self._notes[graph.node[fact], is_data]
        if fact in notes.abandoned:
            return False
        around = Neighbourhood(graph, self._rules, fact, notes.atoms)
        if too_many_neighbours(graph, self._rules, fact, budget):
            return True
        if (
            _outline(around) in notes.tried
            or len(notes.tried) == _MOST_PARTITIONS
            or len(around.fixed) > _MOST_FIXED
            or sum(len(clause) > 1 for clause, _ in notes.learned) > _MOST_ALTERNATIVES
        ):
            self._abandon(around, notes)
            return False
        self._solve(around, notes, budget)
        return True

    def _solve(self, around: Neighbourhood, notes: _Notes, budget: Budget) -> None:
        graph, atoms, evidence = self._graph, around.all_atoms(), around.clauses()
        literals = atoms | negated(atoms)
        for clause, reason in notes.learned:
            if not any(bound.pattern & ~literals for bound in clause):
                evidence.setdefault(clause, [(reason, NO_AXIOM)])

        def refute(kind: int) -> int:
            """Tries one neighbour of a type, as far as the rules go that need no choice."""
            trial = self._open(around)
            trial.add_groups({kind: 1})
            self._expansion.propagate(budget)
            if not graph.clash:
                graph.undo(trial.level)
                self._expansion.resume()
                return 0
            clause, reason = trial.take_back()
            self._expansion.resume()
            pattern = (clause[0].pattern if clause else 0) or kind
            evidence[none_with(pattern)] = [(reason, NO_AXIOM)]
            self._note(notes.learned, (none_with(pattern), reason))
            return pattern

        inequations = Inequations(atoms, list(evidence), refute, budget)
        if (solution := inequations.solve()) is None:
            used = [clause for clause in evidence if clause in inequations.core]
            graph.fail(graph.join_all([part for clause in used for part in evidence[clause]]))
            return
        partition = self._open(around)
        self._partitions[partition.level] = partition
        self._note(notes.tried, _outline(around))
        partition.prune_successors()
        partition.add_groups(solution)

    def take_back(self, level: int) -> None:
        """Undoes a partition that has failed, and keeps what the clash shows."""
        partition = self._partitions.pop(level)
        around = partition.around
        notes = self._notes[around.node, around.is_data]
        clause, reason = partition.take_back()
        self.forget_undone()
        if clause is None:
            self._abandon(around, notes)
        else:
            self._note(notes.learned, (clause, reason))

    def _abandon(self, around: Neighbourhood, notes: _Notes) -> None:
        for fact in around.restrictions:
            self._note(notes.abandoned, fact)

    def _open(self, around: Neighbourhood) -> Partition:
        return Partition(self._graph, self._decisions, self._counting, around)

    def _note(self, notes: list[Any], note: object) -> None:
        notes.append(note)
        self._trail.append((self._graph.depth(), notes))


def _outline(around: Neighbourhood) -> tuple[list[int], list[int]]:
    return around.restrictions, sorted(around.fixed)
