"""Living projects as their maintainers keep them, beside ELK."""

import json
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import cache
from statistics import geometric_mean, median
from typing import Any, NamedTuple

from benchmarks import projects
from benchmarks.harness import Table, against, cell, checked, megabytes, timed, tools
from benchmarks.projects import Project
from owl_ls import model as owl

_VERDICT = ("explaining", "done")
_WITH_FIXES = ("cl", "nbo")


class Start(NamedTuple):
    """Whole processes."""

    verdict: float
    megabytes: float
    unsatisfiable: int
    elk: float
    elk_megabytes: float


@cache
def start(project: Project) -> Start:
    """It fails unless the verdict is whole, and has all the errors that ELK finds."""
    runs, (ours, *_) = zip(
        *[checked(project.main, "--verdict-only") for _ in range(3)], strict=True
    )
    elk = timed(*tools.java(), "verdict", project.listing, "elk")
    assert ours["consistent"] and not ours["undecided"], f"{project.name} has no whole verdict"
    assert set(ours["unsatisfiable"]) >= set(json.loads(elk.out)["unsatisfiable"]), project.name
    seconds, peak = median(run.seconds for run in runs), max(run.megabytes for run in runs)
    return Start(seconds, peak, len(ours["unsatisfiable"]), elk.seconds, elk.megabytes)


def logical_axioms(project: Project) -> int:
    axioms = projects.closure_of(project).axioms
    return sum(isinstance(axiom, owl.LogicalAxiom) for axiom in axioms)


def project_starts() -> Table:
    rows = []
    for project in projects.projects():
        cold = start(project)
        whole, _ = checked(project.main)
        times = [cold.verdict, whole.seconds, cold.elk]
        memory = [max(cold.megabytes, whole.megabytes), cold.elk_megabytes]
        rows.append([project.name, logical_axioms(project), cold.unsatisfiable, *times, *memory])
    header = ["Project", "Axioms", "Unsatisfiable", "Verdict (s)", "All of `check` (s)", "ELK (s)"]
    verdict = against(rows, 3, {"ELK": 5}, "The verdict")
    summary = f"{verdict} {against(rows, 4, {'ELK': 5}, 'All of `check`')}"
    return Table([*header, "Peak (MB)", "ELK's peak (MB)"], rows, summary)


def project_edits() -> Table:
    rows = []
    with closing(tools.Oracle()) as oracle:
        for project in projects.projects():
            siblings = projects.disjoint_siblings(project)
            with tools.Editor(project.main, limit=600) as editor:
                editor.wait()
                times = [
                    [_to_verdict(editor, project, axiom) for axiom in axioms]
                    for axioms in (siblings, projects.property_axioms(project))
                ]
                peak = megabytes(editor.server.pid, "VmHWM")
            pairs = [" ".join(named.iri for named in owl.signature(axiom)) for axiom in siblings]
            steps = oracle.ask("edits", project.listing, "elk", *pairs)[::2]
            elk = [step["seconds"] for step in steps]
            of_class, of_property = [1000 * median(each) if each else None for each in times]
            gain = of_property and 1000 * start(project).verdict / of_property
            rows.append([project.name, of_class, 1000 * median(elk), of_property, gain, peak])
    gains = [row[4] for row in rows if row[4]]
    summary = (
        f"{against(rows, 1, {'incremental ELK': 2}, 'A class axiom')} A property axiom has "
        f"**{cell(geometric_mean(gains))}×** the speed of a cold verdict "
        f"(on {len(gains)}; worst {cell(min(gains))}×)."
    )
    header = ["Project", "A class axiom (ms)", "ELK (ms)", "A property axiom (ms)"]
    return Table([*header, "Against a cold verdict (×)", "Editor's peak (MB)"], rows, summary)


def first_fixes() -> Table:
    rows = []
    for project in projects.projects():
        if project.name in _WITH_FIXES:
            with tools.Editor(project.main, limit=600) as editor:
                times = [_to_fix(editor, project, axiom) for axiom in projects.mistakes(project)]
            shown, fixed = [median(column) for column in zip(*times, strict=True)]
            elk = start(project).elk
            slowest = max(each for _, each in times)
            rows.append(
                [project.name, 1000 * shown, 1000 * fixed, 1000 * slowest, elk, elk / fixed]
            )
    header = ["Project", "To the error (ms)", "To its first fix (ms)", "The slowest fix (ms)"]
    return Table([*header, "ELK's verdict (s)", "Ratio"], rows)


@contextmanager
def _typed(editor: Any, project: Project, axiom: owl.Axiom) -> Iterator[float]:
    """Gives the moment at which the axiom was sent, and afterwards takes it back."""
    edits = projects.typing(project, axiom)
    old = [editor.text[edit.start : edit.end] for edit in edits]
    for edit in edits:
        editor.replace(edit.start, edit.end, edit.text)
    yield editor.sent_at
    for edit, text in reversed(list(zip(edits, old, strict=True))):
        editor.replace(edit.start, edit.start + len(edit.text), text)
    editor.wait(_VERDICT)


def _to_verdict(editor: Any, project: Project, axiom: owl.Axiom) -> float:
    with _typed(editor, project, axiom) as sent:
        editor.wait(_VERDICT)
        return time.perf_counter() - sent


def _to_fix(editor: Any, project: Project, mistake: owl.SubClassOf) -> tuple[float, float]:
    """Seconds until the editor marks the class, and until it has a quick fix for that mark."""
    subject = {"subject": owl.signature(mistake)[0].iri}
    editor.wait()
    with _typed(editor, project, mistake) as sent:
        while not (marks := [d for d in editor.found("unsatisfiable") if d.get("data") == subject]):
            editor._receive(time.monotonic() + editor.limit)
        shown = time.perf_counter() - sent
        context = {"diagnostics": marks[:1], "only": ["quickfix"]}
        assert editor.ask("codeAction", range=marks[0]["range"], context=context), mistake
        return shown, time.perf_counter() - sent
