"""Plans in the user's own names."""

from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.prose import counted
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
    changes: str
    outcome: str
    """How many errors it mends, and what is lost."""

    def __str__(self) -> str:
        return f"{self.changes} ({self.outcome})"


def title(plan: Plan, names: NameIndex) -> Title:
    full = Title(_changes_in_words(plan, names), _outcome_in_words(plan, names, name_a_loss=True))
    if len(str(full)) <= _LONGEST_TITLE_WITH_A_LOSS_NAMED:
        return full
    return full._replace(outcome=_outcome_in_words(plan, names, name_a_loss=False))


def told_apart(titles: Sequence[str]) -> list[str]:
    """For one menu. Words that several share are cut, until the rest can be seen."""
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
            cut = told_apart([f"{start} … {text[resume:]}" for text in group])
            for number, text in zip(numbers, cut, strict=True):
                shown[number] = text
    return shown


def change_in_words(change: Change, names: NameIndex, *, in_brief: bool = False) -> str:
    """In brief, what was there before is cut, so that what is new stands near the start."""

    def worded(term: owl.Term, following: object) -> str:
        if in_brief and change.added and term in change.removed:
            return quoted(term, names, _LONGEST_CONTEXT)
        if in_brief and following in (" to ", " under "):
            return quoted(term, names, _LONGEST_REPLACED)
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


def some_of(items: Sequence[str], total: int) -> str:
    """`items` are the first of `total`."""
    return ", ".join(items) + (f" and {total - len(items)} more" if total > len(items) else "")


def quoted(term: owl.Term, names: NameIndex, longest: int = _LONGEST_TERM) -> str:
    text = names.show(term)
    if len(text) > longest:
        text = text[: longest - 1].rsplit(" ", 1)[0] + " …"
    return f"“{text}”"


def _changes_in_words(plan: Plan, names: NameIndex) -> str:
    changes = plan.changes[: 1 if len(plan.changes) > _MOST_CHANGES_NAMED else None]
    clauses = [f"keep {quoted(axiom, names)} as an axiom" for axiom in plan.retained]
    clauses += [change_in_words(change, names, in_brief=True) for change in changes]
    if others := len(plan.changes) - len(changes):
        clauses.append(f"make {others} more changes")
    text = "; ".join(clauses)
    return text[0].upper() + text[1:]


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
