"""What the benchmarks share. The corpus and the peers' driver come from `../shared`."""

import json
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from importlib import import_module
from multiprocessing import get_context
from multiprocessing.pool import Pool
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any, NamedTuple

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"
CORPUS = SHARED / "corpus"
GENE_ONTOLOGY = Path("/usr/share/EMBOSS/data/OBO/go.obo")
"""From Debian's emboss-data."""
PATIENCE = 120
"""Seconds that a peer gets. One that needs more counts as having needed that."""
_LONGEST_RUN = 900
ONLY: set[str] = set()
"""The projects and ontologies that a run is limited to, if any."""

if absent := [str(folder) for folder in (CORPUS, SHARED / "acceptance") if not folder.is_dir()]:
    sys.exit(
        "The benchmarks cannot run. They need a corpus of other people's ontologies and a driver "
        f"for the other reasoners, which are not part of a clone. Missing: {', '.join(absent)}"
    )
sys.path.append(str(SHARED / "acceptance"))
tools = import_module("tools")
generate = import_module("generate")


class Table(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[Any]]
    summary: str = ""

    def markdown(self) -> str:
        lines = [self.header, ["---"] + ["---:"] * (len(self.header) - 1), *self.rows]
        table = "\n".join("| " + " | ".join(map(cell, line)) + " |" for line in lines)
        return f"{table}\n\n{self.summary}".strip()


def cell(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
    return "" if value is None else f"{value:,}" if isinstance(value, int) else str(value)


def is_wanted(name: str) -> bool:
    return not ONLY or name in ONLY


class Ontology(NamedTuple):
    name: str
    path: Path
    expected: dict[str, Any]


def ontologies() -> Iterator[Ontology]:
    for facts in sorted(CORPUS.glob("ontologies/*/expected.json")):
        name = facts.parent.name
        if is_wanted(name):
            expected = json.loads(facts.read_text("utf-8"))
            yield Ontology(name, facts.with_name(f"{name}.ofn"), expected)


def seconds(action: Callable[[], object], times: int = 1) -> float:
    """The median wall time."""
    taken = []
    for _ in range(times):
        start = time.perf_counter()
        action()
        taken.append(time.perf_counter() - start)
    return median(taken)


@cache
def _launcher() -> Pool:
    return get_context("spawn").Pool(1)


def timed(*command: Any) -> Any:
    """A whole run. A child inherits its parent's peak of memory, so a small process starts it."""
    return _launcher().apply(tools.timed, (list(command), _LONGEST_RUN))


def checked(path: Path, *flags: str) -> tuple[Any, dict[str, Any]]:
    """A run of `owl-ls check`, and its report."""
    run = timed(*tools.PRODUCT, "check", path, "--format", "json", *flags)
    assert run.out, run.err
    return run, json.loads(run.out)["files"][0]


def peer_seconds(command: Sequence[Any], patience: float = PATIENCE) -> float | None:
    """None if the peer refuses the input."""
    try:
        run = tools.timed(list(command), patience)
    except tools.Failure:
        return float(patience)
    return None if run.code else float(run.seconds)


def against(
    table_rows: Sequence[Sequence[Any]], ours: int, peers: dict[str, int], what: str = "owl-ls"
) -> str:
    """A sentence on how many times as fast `what` is, given the columns that hold the times."""
    parts = []
    for peer, column in peers.items():
        if ratios := [row[column] / row[ours] for row in table_rows if row[column]]:
            mean, worst = geometric_mean(ratios), min(ratios)
            parts.append(
                f"**{cell(mean)}×** {peer}'s speed (on {len(ratios)}; worst {cell(worst)}×)"
            )
    return f"{what} has {' and '.join(parts)} in geometric mean."


def megabytes(pid: int, field: str = "VmRSS") -> float:
    """Of a process and its children, on Linux. `VmHWM` adds up their peaks."""
    process = Path(f"/proc/{pid}")
    children = [
        int(word)
        for listing in process.glob("task/*/children")
        for word in listing.read_text().split()
    ]
    resident = int(process.joinpath("status").read_text().partition(f"{field}:")[2].split()[0])
    return resident / 1024 + sum(megabytes(child, field) for child in children)


def time_edit(
    editor: Any, line: str, after: tuple[str, ...] = ("done",)
) -> tuple[float, dict[str, Any]]:
    """Seconds from typing a line into a Functional file until its verdict. It is then undone."""
    editor.wait(after)
    place = editor.text.rindex(")")
    editor.replace(place, place, line + "\n")
    status = editor.wait(("explaining", "done"))
    taken = time.perf_counter() - editor.sent_at
    editor.replace(place, place + len(line) + 1, "")
    return taken, status
