"""Tests hard classes in a second process, from the other end of the list.

Starting it costs more than deciding a whole ordinary ontology, so it is used only once several
classes have each outlasted a first slice of time.
"""

import json
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue

from owl_ls import model as owl
from owl_ls.reasoner.answers import Trace
from owl_ls.reasoner.budget import UNLIMITED, Budget, OutOfTime, Undecided
from owl_ls.reasoner.engine import Engine

_FIRST_SLICE = 4.0


class SecondCore:
    """It is only ever a help: if it cannot start, or dies, the caller does the work itself."""

    def __init__(self, axioms: Sequence[owl.LogicalAxiom], classes: Sequence[owl.Class]) -> None:
        self._axioms, self._classes = axioms, classes
        self._lines: SimpleQueue[bytes] = SimpleQueue()
        self._process: subprocess.Popen[bytes] | None = None
        with suppress(OSError):
            self._process = subprocess.Popen(
                [sys.executable, "-m", __name__],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                cwd=Path(__file__).parents[2],  # So that it imports this very package.
            )
            job = pickle.dumps((axioms, classes))
            threading.Thread(target=self._converse, args=(self._process, job), daemon=True).start()

    def _converse(self, process: subprocess.Popen[bytes], job: bytes) -> None:
        assert process.stdin and process.stdout
        with suppress(OSError), process:
            process.stdin.write(job)
            process.stdin.flush()
            for line in process.stdout:
                if line.endswith(b"\n"):
                    self._lines.put(line)

    def results(self) -> Iterator[tuple[owl.Class, Trace | None]]:
        """Those that have come since the last call: why each class is unsatisfiable, if it is."""
        while not self._lines.empty():
            place, trace = json.loads(self._lines.get())
            yield (
                self._classes[place],
                None if trace is None else frozenset(self._axioms[n] for n in trace),
            )

    def stop(self) -> None:
        if self._process is not None:
            self._process.kill()


def _serve() -> None:
    axioms, classes = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    places = {axiom: place for place, axiom in enumerate(axioms)}
    engine = Engine(places.keys(), tuple)
    engine.load(UNLIMITED)
    todo, seconds = list(enumerate(classes))[::-1], _FIRST_SLICE
    while todo:
        unfinished = []
        for place, named in todo:
            try:
                trace = engine.refute(engine.form.translator.concept(named), Budget(seconds))
            except OutOfTime:
                unfinished.append((place, named))
            except Undecided:
                continue
            else:
                print(
                    json.dumps([place, None if trace is None else [places[a] for a in trace]]),
                    flush=True,
                )
        todo, seconds = unfinished, 4 * seconds


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


if __name__ == "__main__":
    _serve()
