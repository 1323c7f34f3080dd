"""Plans in the user's own names."""

from collections import Counter
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.prose import counted, some_of
from owl_ls.model.vocabulary import THING
from owl_ls.repair.pieces import given_up
from owl_ls.repair.plan import INCONSISTENCY, Change, Fault, Plan, empty_entity, single_changes
from owl_ls.workspace.names import NameIndex

_LONGEST_TERM = 90
_LONGEST_CONTEXT = 40
_LONGEST_REPLACED = 28
_MOST_CHANGES_NAMED = 2
_LONGEST_TITLE_WITH_A_LOSS_NAMED = 130
_SEEN_IN_A_MENU = 60
_KEPT_AT_THE_START = 20


class Title(NamedTuple):
    """What a plan changes, how many errors it mends, and what is lost."""

    clauses: tuple[str, ...]
    outcome: str
    short_outcome: str
    """It counts the losses, and names none."""

    @property
    def changes(self) -> str:
        text = "; ".join(self.clauses)
        if len(self.clauses) > _MOST_CHANGES_NAMED:
            text = f"{self.clauses[0]}; make {len(self.clauses) - 1} more changes"
        return text[0].upper() + text[1:]

    def after(self, changes: str) -> str:
        is_short = len(changes + self.outcome) <= _LONGEST_TITLE_WITH_A_LOSS_NAMED
        return f"{changes} ({self.outcome if is_short else self.short_outcome})"

    def __str__(self) -> str:
        return self.after(self.changes)


def title(plan: Plan, names: NameIndex) -> Title:
    clauses = [f"keep {quoted(axiom, names)} as an axiom" for axiom in plan.retained]
    clauses += [change_in_words(change, names, in_brief=True) for change in plan.changes]
    outcomes = [_outcome_in_words(plan, names, name_a_loss=flag) for flag in (True, False)]
    return Title(tuple(clauses), *outcomes)


def in_one_menu(titles: Sequence[Title]) -> dict[int, str]:
    """By position, each with what sets it apart first. One that reads as another is left out."""
    uses = Counter([clause for title in titles for clause in title.clauses])
    distinct: dict[str, int] = {}
    for number, title in enumerate(titles):
        rarest_first = tuple(sorted(title.clauses, key=uses.__getitem__))
        distinct.setdefault(title._replace(clauses=rarest_first).changes, number)
    shown = zip(distinct.values(), _told_apart(list(distinct)), strict=True)
    return {number: titles[number].after(changes) for number, changes in shown}


def _told_apart(titles: Sequence[str]) -> list[str]:
    """Words that several share are cut, until the rest can be seen."""
    shown = list(titles)
    alike: dict[str, list[int]] = {}
    for number, text in enumerate(titles):
        alike.setdefault(text[:_SEEN_IN_A_MENU], []).append(number)
    for numbers in alike.values():
        group = [titles[number] for number in numbers]
        if len(set(group)) > 1:
            columns = takewhile(lambda letters: len(set(letters)) == 1, zip(*group, strict=False))
            shared = "".join([letters[0] for letters in columns])
            start = shared[:_KEPT_AT_THE_START].rsplit(" ", 1)[0]
            # The difference comes with the word before it, if there is room for that.
            nearest = len(shared) - _KEPT_AT_THE_START
            resume = max(shared.find(" ", nearest) + 1, nearest)
            cut = _told_apart([f"{start} … {text[resume:]}" for text in group])
            for number, text in zip(numbers, cut, strict=True):
                shown[number] = text
    return shown


def change_in_words(change: Change, names: NameIndex, *, in_brief: bool = False) -> str:
    """In brief, what was there before is cut, so that what is new stands near the start."""

    def worded(term: owl.Term, following: object) -> str:
        if in_brief and following in (" to ", " under "):
            return quoted(term, names, _LONGEST_REPLACED)
        if in_brief and (change.parts or (change.added and term in change.removed)):
            return quoted(term, names, _LONGEST_CONTEXT)
        return quoted(term, names)

    pairs = zip(change.wording, [*change.wording[1:], None], strict=True)
    return "".join([word if isinstance(word, str) else worded(word, then) for word, then in pairs])


def merger_in_words(merger: owl.EquivalentClasses, names: NameIndex) -> str:
    first, second = sorted(merger.operands, key=lambda operand: operand is THING)
    return f"{names.show(first)} equivalent to {names.show(second)}"


def fault_in_words(fault: Fault, names: NameIndex) -> str:
    if fault is INCONSISTENCY:
        return "the inconsistency"
    entity = empty_entity(fault)
    return names.name(entity.iri) if entity else f"the test against {quoted(fault, names)}"


def quoted(term: owl.Term, names: NameIndex, longest: int = _LONGEST_TERM) -> str:
    text = names.show(term)
    if len(text) > longest:
        text = text[: longest - 1].rsplit(" ", 1)[0] + " …"
    return f"“{text}”"


def _outcome_in_words(plan: Plan, names: NameIndex, *, name_a_loss: bool) -> str:
    clauses = []
    if plan.mergers:
        others = ", and others too" if len(plan.mergers) > 1 else ""
        clauses.append(f"leaves {merger_in_words(plan.mergers[0], names)}{others}")
    if INCONSISTENCY in plan.mended:
        clauses.append("mends the inconsistency")
        if plan.remaining:
            clauses.append(f"leaves {counted(len(plan.remaining), 'error')}")
    elif plan.mended and plan.remaining:
        clauses.append(f"mends {len(plan.mended)} of {len(plan.mended + plan.remaining)} errors")
    elif plan.mended:
        clauses.append(f"mends {counted(len(plan.mended), 'error')}")
    clauses.append(_loss_in_words(plan, names, name_a_loss))
    if plan.broken:
        clauses.append(f"breaks {counted(len(plan.broken), 'test')}")
    return "; ".join(clauses)


def _loss_in_words(plan: Plan, names: NameIndex, name_one: bool) -> str:
    """What the title already gives as removed or dropped is not named again."""
    stated = set(given_up(single_changes(plan.changes)))
    further = [axiom for axiom in plan.impact.lost if axiom not in stated]
    if not further:
        return "loses nothing else" if plan.impact.is_complete else "may lose more"
    if name_one:
        return f"also loses {some_of([quoted(further[0], names)], len(further))}"
    at_least = "" if plan.impact.is_complete else "at least "
    return f"also loses {at_least}{counted(len(further), 'entailment')}"
