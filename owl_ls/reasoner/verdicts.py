"""Which named classes are unsatisfiable, kept up across edits.

Saturation reports the contexts whose status has changed, and the store of models the classes that
have lost their last witness. Only those are looked at again.
"""

import os
from collections import Counter
from collections.abc import Container
from operator import attrgetter
from typing import TYPE_CHECKING, cast

from owl_ls import model as owl
from owl_ls.reasoner.answers import Pause, Progress, Trace, Verdict
from owl_ls.reasoner.budget import Budget, OutOfTime, Undecided
from owl_ls.reasoner.engine import Engine
from owl_ls.reasoner.saturation.states import CLASH, OPEN
from owl_ls.reasoner.signs import is_complement

if TYPE_CHECKING:
    from owl_ls.reasoner.second_core import SecondCore


_CLASSES_BETWEEN_REPORTS = 2000
_GROWTH = 4
_FIRST_SLICE = 0.25
"""Seconds. Each round gives a class four times more, so that a hard one starves no other."""
_LEAST_SLICE = 0.02
_SECONDS_OF_SATURATION = 2.0
_STILL_AT_WORK = "the reasoner is still at work"


class _TimeToPause(Exception):
    pass


class Verdicts:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._seeded = self._removals = 0
        self._progress: Progress | None = None
        self._clashed: dict[int, owl.Class] = {}
        self._open: dict[int, owl.Class] = {}
        self._refuted: dict[int, Trace] = {}
        self._unknown: dict[int, str] = {}
        """Open classes with no model and no refutation. Each says why, unless it lacked time."""
        self._timeouts: Counter[int] = Counter()
        """How often each has run out of its slice, while the axioms are those of `_edition`."""
        self._saturated = 0
        """How many of the seeded classes the saturation has finished with, for those axioms."""
        self._edition = (0, 0)

    def verdict(
        self,
        budget: Budget,
        progress: Progress | None,
        pause: Pause | None,
        skip: Container[owl.Class],
    ) -> Verdict:
        self._progress = progress
        try:
            self._engine.load(budget)
        except OutOfTime as error:
            return Verdict(None, (), {}, str(error))
        if self._edition != (edition := (self._engine.removals, len(self._engine.axioms))):
            self._edition, self._timeouts, self._saturated = edition, Counter(), 0
        # The saturation is seldom long, and only errors are worth interrupting it for.
        rare = pause and Pause(max(pause.seconds, _SECONDS_OF_SATURATION), max(pause.errors, 1))
        saturating, budget = self._until(rare, budget), self._until(pause, budget)
        try:
            self._saturate(saturating)
        except (OutOfTime, _TimeToPause) as stop:
            return self._unsaturated(is_final=isinstance(stop, OutOfTime))
        consistent, reason = None, _STILL_AT_WORK
        try:
            try:
                if self._engine.inconsistency(budget) is not None:
                    return Verdict(False, (), {})
                consistent, reason = True, ""
            except Undecided as error:
                reason = str(error)
            finally:
                self._reopen()
            self._search(budget, skip)
        except _TimeToPause:
            return self._so_far(consistent, reason, is_final=False)
        return self._so_far(consistent, reason, is_final=True)

    def _so_far(self, consistent: bool | None, reason: str, *, is_final: bool) -> Verdict:
        classes = [*self._clashed.values(), *(self._open[concept] for concept in self._refuted)]
        unsatisfiable = tuple(sorted(classes, key=attrgetter("iri")))
        waiting = str(OutOfTime()) if is_final else _STILL_AT_WORK
        undecided = {self._open[concept]: why or waiting for concept, why in self._unknown.items()}
        return Verdict(consistent, unsatisfiable, undecided, reason, is_final)

    def _unsaturated(self, *, is_final: bool) -> Verdict:
        """A clash is certain even in a saturation that has not ended."""
        self._note_changes()
        self._reopen()
        reason = str(OutOfTime()) if is_final else _STILL_AT_WORK
        verdict, form = self._so_far(None, reason, is_final=is_final), self._engine.form
        rest = [
            cast(owl.Class, form.concepts.meaning(concept))
            for concept in form.translator.classes[self._saturated :]
            if concept not in self._clashed and concept not in self._refuted
        ]
        return verdict._replace(undecided={**dict.fromkeys(rest, reason), **verdict.undecided})

    def _until(self, pause: Pause | None, budget: Budget) -> Budget:
        if pause is None:
            return budget
        patience = Budget(pause.seconds)

        def look() -> None:
            if patience.seconds_left < 0 < budget.seconds_left:
                if self._saturated < len(self._engine.form.translator.classes):
                    self._note_changes()
                if len(self._clashed) + len(self._refuted) >= pause.errors:
                    raise _TimeToPause

        return budget.watched(look)

    def _report(self) -> None:
        if self._progress:
            total = len(self._engine.form.translator.classes)
            self._progress(max(0, self._seeded - len(self._unknown)), total)

    def _saturate(self, budget: Budget) -> None:
        engine = self._engine
        engine.catch_up(budget)
        saturation, classes = engine.saturation, engine.form.translator.classes
        saturation.run(budget)
        self._note_changes()
        self._saturated = self._seeded
        while self._seeded < len(classes):
            batch = classes[self._seeded : self._seeded + _CLASSES_BETWEEN_REPORTS]
            saturation.saturate(batch, budget)
            self._saturated = self._seeded = self._seeded + len(batch)
            self._note_changes()
            self._report()

    def _note_changes(self) -> None:
        contexts, meaning = self._engine.contexts, self._engine.form.concepts.meaning
        core, status = contexts.core, contexts.status
        for context in contexts.changed.drain():
            concept = core[context]
            if not is_complement(concept) and isinstance(named := meaning(concept), owl.Class):
                self._note_status(concept, named, status[context])

    def _note_status(self, concept: int, named: owl.Class, status: int) -> None:
        if status == CLASH:
            self._clashed[concept] = named
        else:
            self._clashed.pop(concept, None)
        if status != OPEN:
            for table in (self._open, self._refuted, self._unknown):
                table.pop(concept, None)
        elif concept not in self._open:
            self._open[concept] = named
            self._unknown[concept] = ""

    def _reopen(self) -> None:
        self._unknown |= {
            concept: ""
            for concept in self._engine.take_unwitnessed()
            if concept in self._open and concept not in self._refuted
        }
        if self._removals != self._engine.removals:
            self._removals = self._engine.removals
            for concept, trace in list(self._refuted.items()):
                if not self._engine.is_current(trace):
                    del self._refuted[concept]
                    self._unknown[concept] = ""

    def _search(self, budget: Budget, skip: Container[owl.Class]) -> None:
        """In rounds, each for the classes that have run out of time least often."""
        self._drop_witnessed()
        todo = [concept for concept in self._unknown if self._open[concept] not in skip]
        self._unknown |= dict.fromkeys(todo, "")
        # A model of a specific class holds its ancestors too, so the leaves go first.
        todo.sort(key=self._has_subclass)
        helper = None
        try:
            while todo and budget.seconds_left > 0:
                number = min(self._timeouts[concept] for concept in todo)
                if number and helper is None:
                    helper = self._start_second_core(todo)
                due = [concept for concept in todo if self._timeouts[concept] == number]
                self._round(due, number, budget, helper, is_alone=len(todo) == 1)
                todo = [concept for concept in todo if self._unknown.get(concept) == ""]
        finally:
            if helper is not None:
                helper.stop()
            self._drop_witnessed()

    def _drop_witnessed(self) -> None:
        """The model of one class often has members of others."""
        if self._unknown:
            is_witnessed = self._engine.finder.is_witnessed
            self._unknown = {c: why for c, why in self._unknown.items() if not is_witnessed(c)}

    def _round(
        self,
        due: list[int],
        number: int,
        budget: Budget,
        helper: "SecondCore | None",
        *,
        is_alone: bool,
    ) -> None:
        """Gives each class a slice of time.

        One model may settle them all, so now and then a class gets as long as has been lost. The
        first round's slices shrink as they run out, so that it soon gets to every easy class.
        """
        unfinished, lost, long_turn = 0, 0.0, _GROWTH
        for concept in due:
            if helper is not None:
                self._take_results(helper)
            if unfinished == long_turn:
                seconds = lost
            elif number:
                seconds = _FIRST_SLICE * _GROWTH**number
            else:
                seconds = max(_FIRST_SLICE / (1 + unfinished), _LEAST_SLICE)
            self._report()
            try:
                self._decide(concept, budget if is_alone else budget.within(seconds))
            except OutOfTime:
                if budget.seconds_left <= 0:
                    return
                self._timeouts[concept] += 1
                if unfinished == long_turn:
                    long_turn *= _GROWTH
                unfinished, lost = unfinished + 1, lost + seconds
            except Undecided as error:
                self._unknown[concept] = str(error)

    def _has_subclass(self, concept: int) -> bool:
        return self._engine.contexts.labels.count_with(concept) > 1

    def _decide(self, concept: int, budget: Budget) -> None:
        if concept in self._unknown and not self._engine.finder.is_witnessed(concept):
            budget.check()
            if (trace := self._engine.refute_by_search(concept, budget)) is not None:
                self._refuted[concept] = trace
        self._unknown.pop(concept, None)

    def _start_second_core(self, todo: list[int]) -> "SecondCore | None":
        # Keys and rules depend on which individuals are declared, which the axioms do not tell.
        if len(todo) < 2 or (os.cpu_count() or 1) < 2 or self._engine.form.grounded:
            return None
        from owl_ls.reasoner.second_core import SecondCore

        return SecondCore(list(self._engine.axioms), [self._open[concept] for concept in todo])

    def _take_results(self, helper: "SecondCore") -> None:
        for named, trace in helper.results():
            concept = self._engine.form.translator.concept(named)
            if self._unknown.pop(concept, None) is None:
                continue
            if trace is None:
                # Its model is not here to be checked against edits, so the next verdict reopens it.
                self._engine.finder.models.unwitnessed.append(concept)
            else:
                self._refuted[concept] = trace
                self._engine.remember_refutation(concept, trace)
