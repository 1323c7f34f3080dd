"""Ends the worker when its server has gone, or when it has grown too large."""

import multiprocessing
import os
import signal
import sys
import threading
from contextlib import suppress
from pathlib import Path

from owl_ls.server.worker.messages import OUT_OF_MEMORY

_SECONDS_BETWEEN_LOOKS = 0.5


class Watchdog:
    def __init__(self) -> None:
        self.most_megabytes = float("inf")
        threading.Thread(target=self._watch, daemon=True).start()

    def _watch(self) -> None:
        parent = multiprocessing.parent_process()
        while parent is not None:
            parent.join(_SECONDS_BETWEEN_LOOKS)
            if not parent.is_alive():
                os._exit(0)
            if (spare := self.most_megabytes - _peak_megabytes()) < 0:
                os._exit(OUT_OF_MEMORY)
            end_children_over(spare)


def end_children_over(megabytes: float) -> None:
    """The reasoner's second process counts too. It is only a help, so it is the one to go."""
    with suppress(OSError):
        listings = Path("/proc/self/task").glob("*/children")
        children = [child for listing in listings for child in listing.read_text().split()]
        if sum(map(_linux_peak_megabytes, children)) > megabytes:
            for child in children:
                os.kill(int(child), signal.SIGTERM)


def _linux_peak_megabytes(process: str) -> float:
    with Path("/proc", process, "status").open("rb") as status:
        return next((int(line.split()[1]) for line in status if b"VmHWM" in line), 0) / 1024


def _peak_megabytes() -> float:
    if sys.platform == "win32":
        return 0
    import resource

    if sys.platform == "linux":  # There `ru_maxrss` starts at the parent's size.
        return _linux_peak_megabytes("self")
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 2**20
