"""Trees and `newly-inferred`, in a living project and in a file of 20 lines."""

import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

from benchmarks import projects
from benchmarks.harness import Table, seconds, tools
from owl_ls import model as owl
from owl_ls.analysis.browsing.stated import stated_links
from owl_ls.workspace.workspace import Workspace

_PROJECTS = ("cl", "ecto")
_SAMPLES = 5
_TWENTY_LINES = "\n".join(
    [
        "Prefix(:=<http://example.org/small#>)",
        "Ontology(<http://example.org/small>",
        *[f"SubClassOf(:C{number} :C{(number - 1) // 4})" for number in range(1, 18)],
        ")",
    ]
)
_PROBE = "http://example.org/benchmark#"


def tree_levels() -> Table:
    """Levels of the same width, since each name in an answer takes time wherever it comes from."""
    rows = []
    for name, path in _files():
        with tools.Editor(path, limit=600) as editor:
            editor.wait()
            first = seconds(partial(_level, editor, None))
            parents = [p for p in _parents(path) if len(_level(editor, p.iri)) == 4][:_SAMPLES]
            warm = [seconds(partial(_level, editor, parent.iri), times=9) for parent in parents]
            edited = []
            for parent in parents:
                place = editor.text.rindex(")")
                editor.replace(
                    place, place, f"SubClassOf(<{_PROBE}{len(edited)}> <{parent.iri}>)\n"
                )
                editor.wait()
                edited.append(seconds(partial(_level, editor, parent.iri)))
        rows.append([name, 1000 * first, 1000 * median(warm), 1000 * median(edited)])
    rows = [[*row, row[2] / rows[0][2], row[3] / rows[0][3]] for row in rows]
    header = ["File", "The top, first (ms)", "A level of 4 (ms)", "After an edit (ms)"]
    return Table([*header, "A level (×)", "After an edit (×)"], rows)


def new_inferences() -> Table:
    """Each edit gives a class a twin, which newly gathers its subclasses."""
    rows = []
    for name, path in _files():
        times = []
        for settings in ({}, {"disable": ["newly-inferred"]}):
            with tools.Editor(path, limit=600) as editor:
                changed = {"settings": {"owl-ls": settings}}
                editor._send(method="workspace/didChangeConfiguration", params=changed)
                edits = [_define(editor, parent) for parent in _parents(path)[:_SAMPLES]]
            assert all(is_marked for *_, is_marked in edits) == (not settings)
            times.append([1000 * median(column) for column in list(zip(*edits, strict=True))[:2]])
        (verdict, done), (bare_verdict, bare_done) = times
        rows.append([name, verdict, bare_verdict, done, bare_done])
    header = ["File", "To the verdict (ms)", "Without it (ms)"]
    return Table([*header, "To all findings (ms)", "Without it (ms)"], rows)


def _files() -> Iterator[tuple[str, Path]]:
    """In Functional syntax, so that one line can be typed into each."""
    with tempfile.TemporaryDirectory() as folder:
        (small := Path(folder, "small.ofn")).write_text(_TWENTY_LINES, "utf-8")
        yield "20 lines", small
    for project in projects.projects():
        if project.name in _PROJECTS and project.main.read_text("utf-8").rstrip().endswith(")"):
            yield project.name, project.main


def _parents(path: Path) -> list[owl.Class]:
    """Those with four stated subclasses."""
    counts = Counter(parent for _, parent in stated_links(Workspace().load(path)))
    return sorted([p for p in counts if counts[p] == 4 and isinstance(p, owl.Class)], key=owl.order)


def _level(editor: Any, parent: str | None) -> Any:
    return editor.request("owl/hierarchy", textDocument={"uri": editor.uri}, parent=parent)


def _define(editor: Any, parent: owl.Class) -> tuple[float, float, bool]:
    """Seconds to the verdict and to the last finding, and whether something was newly inferred."""
    editor.wait()
    line = f"EquivalentClasses(<{_PROBE}Twin> <{parent.iri}>)\n"
    place = editor.text.rindex(")")
    editor.replace(place, place, line)
    editor.wait(("explaining", "done"))
    verdict = time.perf_counter() - editor.sent_at
    editor.wait()
    done, is_marked = time.perf_counter() - editor.sent_at, bool(editor.found("newly-inferred"))
    editor.replace(place, place + len(line), "")
    return verdict, done, is_marked
