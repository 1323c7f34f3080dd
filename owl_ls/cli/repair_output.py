"""What `owl-ls repair` prints."""

from collections.abc import Iterator, Sequence
from typing import Any

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.prose import place_of, printable, some_of
from owl_ls.analysis.repairs import json_forms, wording
from owl_ls.analysis.repairs.diffs import unified_diff
from owl_ls.analysis.repairs.planning import edits_for
from owl_ls.cli import common
from owl_ls.cli.terminal import Terminal
from owl_ls.repair.plan import Fault, Plan, added_by, removed_by
from owl_ls.repair.suspects import Suspect
from owl_ls.syntax.edits import CannotEdit
from owl_ls.workspace.location import shown_file
from owl_ls.workspace.source import Source

_MOST_NAMES = 6
_MOST_AXIOMS = 4
_DIFF_COLOURS = {"-": "31", "+": "32", "@": "36"}


class Output:
    """Text is printed as it comes, and JSON at the end."""

    def __init__(self, is_json: bool) -> None:
        self._is_json = is_json
        self._json: dict[str, list[Any]] = {"plans": [], "stuck": [], "written": []}
        self.stuck: Sequence[Fault] | None = None

    def plan(self, analysis: Analysis, heading: str, plan: Plan) -> None:
        if self._is_json:
            self._json["plans"].append(json_forms.plan_as_json(analysis, plan))
        else:
            print(*_plan_lines(analysis, heading, plan), "", sep="\n", flush=True)

    def suspects(self, analysis: Analysis, suspects: Sequence[Suspect]) -> None:
        if self._is_json:
            self._json["suspects"] = [json_forms.suspect_as_json(analysis, s) for s in suspects]
        elif suspects:
            print(*_table_lines(analysis, suspects), "", sep="\n", flush=True)

    def applied(self, analysis: Analysis, plan: Plan, sources: Sequence[Source]) -> None:
        self.plan(analysis, "Applied", plan)
        files = [shown_file(source.file) for source in sources]
        self._json["written"] += [file for file in files if file not in self._json["written"]]
        self.say(f"Wrote {', '.join(files)}.")

    def say(self, sentence: str) -> None:
        if not self._is_json:
            print(printable(sentence))

    def finish(self) -> None:
        if self._is_json and (self._json["plans"] or self.stuck is not None):
            self._json["stuck"] += map(json_forms.fault_as_json, self.stuck or ())
            common.print_json(self._json)


def faults_in_words(analysis: Analysis, faults: Sequence[Fault]) -> str:
    shown = [wording.fault_in_words(fault, analysis.names) for fault in faults[:_MOST_NAMES]]
    return some_of(shown, len(faults))


def _plan_lines(analysis: Analysis, heading: str, plan: Plan) -> Iterator[str]:
    closure, names, styled = analysis.closure, analysis.names, Terminal(analysis.closure).styled
    yield f"{styled(heading, '1')} (cost {plan.cost:.2f})"
    for change in plan.changes:
        place = place_of(closure.places(change.removed[0])[0].location)
        yield f"  {styled(place, '1')}: {printable(wording.change_in_words(change, names))}"
    mergers = [wording.merger_in_words(merger, names) for merger in plan.mergers[:_MOST_AXIOMS]]
    why = ", which followed before: check that it is meant" if plan.retained else ""
    for label, text in (
        ("adds", _axioms(analysis, plan.retained) + why),
        ("mends", faults_in_words(analysis, plan.mended)),
        ("leaves", faults_in_words(analysis, plan.remaining)),
        ("merges", some_of(mergers, len(plan.mergers))),
        ("loses", _losses(analysis, plan)),
        ("keeps", _axioms(analysis, plan.impact.kept)),
        ("breaks", _axioms(analysis, plan.broken)),
    ):
        if text:
            yield f"  {styled(label + ':', '2')} {printable(text)}"
    try:
        diff = [*unified_diff(closure, edits_for(closure, plan))]
    except CannotEdit:
        diff = [f"-{names.show(axiom)}" for axiom in removed_by(plan.changes)]
        diff += [f"+{names.show(axiom)}" for axiom in added_by(plan.changes)]
    yield ""
    for line in diff:
        text = "\t".join(map(printable, line.split("\t")))
        yield styled(text, _DIFF_COLOURS[line[0]]) if line[0] in _DIFF_COLOURS else text


def _losses(analysis: Analysis, plan: Plan) -> str:
    lost = _axioms(analysis, plan.impact.lost)
    if plan.impact.is_complete:
        return lost or "nothing"
    why = "not all that follows was checked" if plan.impact.is_decided else "the time ran out"
    return f"{lost or 'nothing known'} ({why})"


def _axioms(analysis: Analysis, axioms: Sequence[owl.LogicalAxiom]) -> str:
    shown = [wording.quoted(axiom, analysis.names) for axiom in axioms[:_MOST_AXIOMS]]
    return some_of(shown, len(axioms))


def _table_lines(analysis: Analysis, suspects: Sequence[Suspect]) -> Iterator[str]:
    yield Terminal(analysis.closure).styled("Errors  Impact  Usage    Cost  Axiom", "1")
    for suspect in suspects:
        cost = "kept" if suspect.is_fixed else f"{suspect.cost:.2f}"
        numbers = f"{len(suspect.errors):6}  {suspect.impact:6.1f}  {suspect.usage:5}  {cost:>6}"
        place = place_of(analysis.closure.places(suspect.axiom)[0].location)
        yield f"{numbers}  {printable(analysis.names.show(suspect.axiom))}  ({place})"
