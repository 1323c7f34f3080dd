"""One ontology in each format: reading against the OWL API, and editing against Functional."""

import shutil
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.harness import (
    CORPUS,
    GENE_ONTOLOGY,
    Table,
    against,
    cell,
    checked,
    is_wanted,
    timed,
    tools,
)

_SOURCES = {
    "galen": CORPUS / "ontologies/galen/galen.ofn",
    "pato": CORPUS / "projects/pato/src/ontology/pato-edit.obo",
    "go": GENE_ONTOLOGY,
}
_TYPED_IN = {"galen": "Femur", "pato": "0001241"}
"""A part of a class's name, whose last use gets the keystrokes."""
_FORMATS = {".ofn": "Functional", ".ttl": "Turtle", ".rdf": "RDF/XML", ".owx": "OWL/XML"}
_LOAD = "import os, sys, owl_ls; ontology = owl_ls.load(sys.argv[1]); os._exit(0)"
"""Like the commands, and like Java, it does not free the ontology object by object."""


def _editions(name: str) -> Iterator[tuple[str, Path]]:
    """As the OWL API saves them, Functional syntax first."""
    source = _SOURCES[name]
    if not is_wanted(name) or not source.exists():
        return
    for suffix, title in _FORMATS.items():
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, name + suffix)
            run = timed(*tools.java(), "save", source, path)
            assert not run.code, run.err
            yield title, path
    if source.suffix == ".obo":
        with tempfile.TemporaryDirectory() as folder:
            yield "OBO", Path(shutil.copy(source, folder))


def reading() -> Table:
    rows = []
    for name in _SOURCES:
        peaks: list[float] = []
        for title, path in _editions(name):
            loaded = timed(sys.executable, "-P", "-c", _LOAD, path)
            assert not loaded.code, loaded.err
            linted, _ = checked(path, "--no-reasoning")
            theirs = timed(*tools.java(), "imports", path)
            peaks.append(linted.megabytes)
            times = loaded.seconds, linted.seconds, theirs.seconds
            rows.append([name, title, path.stat().st_size / 1e6, *times, peaks[-1] / peaks[0]])
    header = ["Ontology", "Format", "MB", "Reading (s)", "With the lints (s)", "OWL API (s)"]
    others = [row for row in rows if row[1] != "Functional"]
    alone = against(others, 3, {"the OWL API": 5}, "Outside Functional syntax, reading")
    summary = f"{alone} {against(others, 4, {'the OWL API': 5}, 'With the lints it')}"
    return Table([*header, "Memory over Functional's"], rows, summary)


def keystrokes() -> Table:
    rows = []
    for name, word in _TYPED_IN.items():
        times: list[float] = []
        for title, path in _editions(name):
            times.append(1000 * _keystroke(path, word))
            rows.append([name, title, times[-1], times[-1] / times[0]])
    worst = max([row[3] for row in rows], default=None)
    header = ["Ontology", "Format", "To the verdict (ms)", "Over Functional's"]
    return Table(header, rows, f"At worst **{cell(worst)}×** the time in Functional syntax.")


def _keystroke(path: Path, word: str) -> float:
    taken = []
    with tools.Editor(path) as editor:
        editor.wait()
        # Further down, a class is named only as the subject of its annotations.
        end = editor.text.find("<AnnotationAssertion>")
        place = editor.text.rindex(word, 0, end if end > 0 else None)
        for letter in "QX" * 5:
            editor.replace(place, place + 1, letter)
            editor.wait(("explaining", "done"))
            taken.append(time.perf_counter() - editor.sent_at)
            editor.wait()
    return median(taken)
