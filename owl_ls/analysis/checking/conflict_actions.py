"""Settles a merge conflict."""

from collections.abc import Iterator

from owl_ls.analysis.findings import Action
from owl_ls.syntax.conflicts import conflict_at
from owl_ls.workspace.location import Edit, Location
from owl_ls.workspace.source import Source


def settling(source: Source, marker: Location) -> Iterator[Action]:
    if (conflict := conflict_at(source.document, marker.start)) is not None:
        whole, ours, theirs = conflict
        for kept, text in (("both", ours + theirs), ("the first", ours), ("the second", theirs)):
            yield Action(f"Keep {kept}", (Edit(source.file, *whole, text),))
