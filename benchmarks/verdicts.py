"""From a start, or from an edit, to the verdict."""

import shutil
import tempfile
from functools import cache
from pathlib import Path
from random import Random
from statistics import median
from typing import Any

from benchmarks.harness import (
    Ontology,
    Table,
    against,
    checked,
    generate,
    ontologies,
    peer_seconds,
    time_edit,
    timed,
    tools,
)

_EDITS = 5
_LARGE = 4000
_PATIENCE_WITH_KONCLUDE = 10


def _verdict_run(path: Path, unsatisfiable: list[str]) -> Any:
    run, report = checked(path, "--verdict-only")
    assert set(report["unsatisfiable"]) == set(unsatisfiable) and not report["undecided"], path
    return run


@cache
def _cold_seconds(path: Path, *unsatisfiable: str) -> float:
    return float(median(_verdict_run(path, list(unsatisfiable)).seconds for _ in range(3)))


def cold() -> Table:
    rows = []
    for name, path, expected in ontologies():
        ours = _cold_seconds(path, *expected["unsatisfiable"])
        times = [
            peer_seconds([*tools.java(), "verdict", path, peer])
            if peer in expected["answered_by"]
            else None
            for peer in ("hermit", "elk")
        ]
        rows.append([name, expected["logical_axioms"], ours, *times])
    header = ["Ontology", "Axioms", "owl-ls (s)", "HermiT (s)", "ELK (s)"]
    return Table(header, rows, against(rows, 2, {"HermiT": 3, "ELK": 4}))


def konclude() -> Table:
    header = ["Ontology", "Axioms", "owl-ls (s)", "Konclude (s)"]
    if not shutil.which("Konclude"):
        return Table(header, [], "Konclude is not installed.")
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for name, path, expected in ontologies():
            command = ["Konclude", "classification", "-w", 2, "-i", path, "-o", Path(folder, "out")]
            ours = _cold_seconds(path, *expected["unsatisfiable"])
            theirs = peer_seconds(command, _PATIENCE_WITH_KONCLUDE)
            rows.append([name, expected["logical_axioms"], ours, theirs])
    peers = {"Konclude": 3}
    summary = against(rows, 2, peers)
    if large := [row for row in rows if row[1] >= _LARGE]:
        summary += f" From {_LARGE:,} axioms up, {against(large, 2, peers, 'it')}"
    return Table(header, rows, summary)


def sibling_pairs(ontology: Ontology, oracle: Any) -> list[tuple[str, str]]:
    """Classes with a parent in common, which are not yet said to be disjoint."""
    children: dict[str, list[str]] = {}
    for line in ontology.path.with_name("hierarchy.tsv").read_text("utf-8").splitlines():
        child, parent = line.split("\t")
        children.setdefault(parent, []).append(child)
    random, told = Random(ontology.name), set(oracle.ask("axioms", ontology.path))
    families = [family for family in children.values() if len(family) > 1]
    drawn = [sorted(random.sample(random.choice(families), 2)) for _ in range(200)]
    pairs = dict.fromkeys((first, second) for first, second in drawn)
    return [pair for pair in pairs if disjoint(pair) not in told][:_EDITS]


def disjoint(pair: tuple[str, str]) -> str:
    return "DisjointClasses(<{}> <{}>)".format(*pair)


def latency() -> Table:
    rows, oracle = [], tools.Oracle()
    for ontology in ontologies():
        name, path, expected = ontology
        if expected["logical_axioms"] < 500 or not path.with_name("hierarchy.tsv").exists():
            continue
        pairs = sibling_pairs(ontology, oracle)
        with tools.Editor(path, limit=300) as editor:
            ours = [time_edit(editor, disjoint(pair)) for pair in pairs]
        row = [name, expected["logical_axioms"], 1000 * median(taken for taken, _ in ours)]
        for peer in ("hermit", "elk"):
            if peer not in expected["answered_by"]:
                row.append(None)
                continue
            steps = oracle.ask("edits", path, peer, *map(" ".join, pairs), limit=600)[::2]
            for (_, status), step in zip(ours, steps, strict=True):
                assert peer == "elk" or set(status["unsatisfiable"]) == set(step["unsatisfiable"])
            row.append(1000 * median(step["seconds"] for step in steps))
        rows.append(row)
    oracle.close()
    header = ["Ontology", "Axioms", "owl-ls (ms)", "HermiT (ms)", "ELK (ms)"]
    return Table(header, rows, against(rows, 2, {"HermiT": 3, "ELK": 4}))


def scale() -> Table:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for parts in (30_000, 300_000):
            path = Path(folder, "anatomy.ofn")
            path.write_text(generate.anatomy(parts, Random(1)), "utf-8")
            run = _verdict_run(path, [])
            with tools.Editor(path, limit=900) as editor:
                mistakes = [f"SubClassOf(:Part{parts - n} :Disorder)" for n in range(1, _EDITS + 1)]
                editor.wait()
                edits = [time_edit(editor, line, ("explaining", "done")) for line in mistakes]
            assert all(status["unsatisfiable"] for _, status in edits)
            elk = timed(*tools.java(), "verdict", path, "elk")
            edit = 1000 * median(taken for taken, _ in edits)
            rows.append(
                [parts * 6 // 5, run.seconds, run.megabytes, edit, elk.seconds, elk.megabytes]
            )
    time, memory, edit = (rows[1][column] / rows[0][column] for column in (1, 2, 3))
    summary = (
        f"Ten times the classes: **{time:.1f}×** the time, **{memory:.1f}×** the memory, "
        f"**{edit:.1f}×** for an edit."
    )
    header = ["Classes", "owl-ls (s)", "owl-ls (MB)", "An edit (ms)", "ELK (s)", "ELK (MB)"]
    return Table(header, rows, summary)
