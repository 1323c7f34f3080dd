"""A justification as an argument: its axioms in order of use, with conclusions on the way.

Chapters 7.1 and 8.1.2. The reasoner checks each conclusion against the steps before it.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.explain.clash import Clash, find_clash
from owl_ls.explain.goals import INCONSISTENCY, Goal
from owl_ls.explain.inclusions import Inclusion, inclusions, is_internal
from owl_ls.explain.justifications import Precise
from owl_ls.explain.parts import by_axiom, weakened
from owl_ls.explain.subsets import Subsets, in_order
from owl_ls.explain.walking import spots
from owl_ls.model.vocabulary import NOTHING, THING
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.modules import module
from owl_ls.reasoner.reasoner import Reasoner

_FEWEST_STEPS_WITH_CONCLUSIONS = 4
MOST_STEPS_WORKED_OUT = 60


class Step(NamedTuple):
    axiom: owl.LogicalAxiom
    kept: Precise
    pieces: tuple[owl.LogicalAxiom, ...]
    """What its kept parts say."""
    conclusion: owl.LogicalAxiom | None = None
    """Something that follows from the steps so far, and did not before this one."""


class Argument(NamedTuple):
    goal: Goal
    steps: tuple[Step, ...]
    clash: Clash | None = None


def argue(goal: Goal, precise: Precise, budget: Budget) -> Argument:
    steps = _steps(precise)
    if len(steps) > MOST_STEPS_WORKED_OUT:
        return Argument(goal, _outwards(goal, steps))
    starts = _starts(goal, steps)
    pieces = [piece for step in steps for piece in step.pieces]
    clash = find_clash(starts, pieces, budget) if goal.is_error else None
    if clash is not None and clash.spot is not None:
        starts = [clash.spot.start, *[start for start in starts if start is not clash.spot.start]]
    steps, ends = _in_order_of_use(starts, steps, clash)
    if len(steps) >= _FEWEST_STEPS_WITH_CONCLUSIONS:
        steps = list(_with_conclusions(goal, starts, steps, ends, clash, budget))
    return Argument(goal, tuple(steps), clash)


def bare_argument(goal: Goal, precise: Precise) -> Argument:
    """For when there is no time to reason: it has no clash and no conclusions."""
    return Argument(goal, _outwards(goal, _steps(precise)))


def _steps(precise: Precise) -> list[Step]:
    kept = by_axiom(precise)
    return [Step(a, kept[a], tuple(weakened(a, kept[a]))) for a in in_order(kept)]


def _outwards(goal: Goal, steps: list[Step]) -> tuple[Step, ...]:
    reached = module([step.axiom for step in steps], owl.signature(goal.axiom))
    rank = {axiom: number for number, axiom in enumerate(reached)}
    return tuple(sorted(steps, key=lambda step: rank.get(step.axiom, len(rank))))


def _starts(goal: Goal, steps: list[Step]) -> list[owl.ClassExpression]:
    """What the argument is about."""
    if goal != INCONSISTENCY:
        return list(dict.fromkeys([found.sub for found in inclusions(goal.axiom)]))[:2]
    terms = [term for step in steps for piece in step.pieces for term in owl.subterms(piece)]
    named = dict.fromkeys([term for term in terms if isinstance(term, owl.NamedIndividual)])
    return [owl.ObjectOneOf((individual,)) for individual in named] or [THING]


def _in_order_of_use(
    starts: Sequence[owl.ClassExpression], steps: list[Step], clash: Clash | None
) -> tuple[list[Step], set[int]]:
    """Follows each line of thought to its end, and the broken axiom last. Also gives those ends."""
    last = [step for step in steps if clash is not None and (clash.piece,) == step.pieces]
    todo = [step for step in steps if step not in last]
    names = {step: [name for p in step.pieces for name in owl.signature(p)] for step in todo}
    reached = dict.fromkeys(owl.signature(starts[0]) if starts else (), 0)
    ordered: list[Step] = []
    ends = set()

    def readiness(step: Step) -> tuple[bool, int, bool]:
        triggers = [name for piece in step.pieces for name in _triggers(piece)] or names[step]
        latest = max([reached.get(name, -1) for name in triggers if name is not THING], default=-1)
        is_ready = len(module(step.pieces, reached)) == len(step.pieces)
        # What calls for a thing is told before what constrains it.
        return is_ready, latest, any(map(_calls_for_something, step.pieces))

    while todo:
        step = max(todo, key=readiness)
        if readiness(step)[:2] != (True, len(ordered)):
            ends.add(len(ordered) - 1)
        todo.remove(step)
        ordered.append(step)
        reached = dict.fromkeys(names[step], len(ordered)) | reached
    return ordered + last, ends | {len(ordered) - 1}


def _triggers(piece: owl.LogicalAxiom) -> list[owl.Entity]:
    if isinstance(piece, owl.ClassAssertion):
        return owl.signature(piece.individual)
    if isinstance(
        piece, owl.ObjectPropertyDomain | owl.ObjectPropertyRange | owl.DataPropertyDomain
    ):
        return owl.signature(piece.property)
    if isinstance(piece, owl.SubClassOf) and piece.sub is not THING:
        return owl.signature(piece.sub)
    return []


def _calls_for_something(piece: owl.LogicalAxiom) -> bool:
    wanted = owl.ObjectSomeValuesFrom | owl.ObjectMinCardinality | owl.ObjectHasValue
    return any(isinstance(found.sup, wanted) for found in inclusions(piece))


def _with_conclusions(
    goal: Goal,
    starts: Sequence[owl.ClassExpression],
    steps: list[Step],
    ends: set[int],
    clash: Clash | None,
    budget: Budget,
) -> Iterator[Step]:
    now, earlier = Subsets(), Subsets()
    told: list[owl.LogicalAxiom] = []
    wanted = _wanted(goal, clash)
    for number, step in enumerate(steps):
        before, told = told, [*told, *step.pieces]
        if not number or number - 1 in ends:
            cases = [found.sub for piece in step.pieces for found in inclusions(piece)]
        if 0 < number < len(steps) - 1 and number in ends:
            reasoner, previous = now.over(set(told)), earlier.over(set(before))
            stated = {found for piece in told for found in inclusions(piece)}
            for found in _conclusions(starts, cases, step, wanted, reasoner, budget):
                if found not in stated and not previous.entails(owl.SubClassOf(*found), budget):
                    step = step._replace(conclusion=found.axiom)
                    break
        yield step


def _wanted(goal: Goal, clash: Clash | None) -> list[owl.ClassExpression]:
    """What the end of the argument needs to be shown."""
    if clash is not None and clash.broken is not None:
        sub = clash.broken.sub
        return list(sub.operands) if isinstance(sub, owl.ObjectIntersectionOf) else [sub]
    return [found.sup for found in inclusions(goal.axiom)]


def _conclusions(
    starts: Sequence[owl.ClassExpression],
    cases: Sequence[owl.ClassExpression],
    step: Step,
    wanted: list[owl.ClassExpression],
    reasoner: Reasoner,
    budget: Budget,
) -> Iterator[Inclusion]:
    """What follows now that a step is taken, the most telling first.

    `cases` are what this line of thought began with, for where it is not about the subject.
    """
    said = [expression for piece in step.pieces for expression in _said_by(piece)]
    candidates = [e for e in [*wanted, *said] if e not in (THING, NOTHING) and not is_internal(e)]
    for expression in candidates:
        # That a class holds everything is the step that readers miss most.
        everything = owl.SubClassOf(THING, expression)
        if isinstance(expression, owl.Class) and reasoner.entails(everything, budget):
            yield Inclusion(THING, expression)
    for spot in spots(starts, reasoner, budget):
        for expression in candidates:
            if spot.holds(expression, reasoner, budget):
                yield Inclusion(spot.start, spot.has(expression))
    for case, expression in product(cases, candidates):
        if reasoner.entails(owl.SubClassOf(case, expression), budget):
            yield Inclusion(case, expression)


def _said_by(piece: owl.LogicalAxiom) -> list[owl.ClassExpression]:
    """The classes that it puts something in. For a range, `p only R` would only restate it."""
    if isinstance(piece, owl.ObjectPropertyRange):
        return [piece.range]
    return [found.sup for found in inclusions(piece)]
