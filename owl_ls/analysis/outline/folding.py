"""What can be folded: frames, sections, runs of axioms, prefixes, imports and comments."""

from itertools import groupby
from typing import NamedTuple

from owl_ls.analysis.navigation.captions import Captions
from owl_ls.analysis.outline.groups import groups
from owl_ls.analysis.outline.overview import Digest, Overview
from owl_ls.workspace.source import Source


class Fold(NamedTuple):
    first: int
    last: int
    """Lines, counted from 0."""
    kind: str = ""
    """`comment`, `imports` or nothing."""


def folds(overview: Overview, most: int | None = None) -> list[Fold]:
    """In order, at most one from each line. Beyond `most`, the shortest are left out."""
    source = overview.closure.root
    found = _in_header(source)
    for origin, digest in overview.digests():
        within = digest.derive(_in_block, overview.captions)
        found += [
            Fold(first + origin.line, last + origin.line, kind) for first, last, kind in within
        ]
    if not source.document.has_frames:
        for only_declare, members in groupby(groups(overview), lambda group: group.only_declares):
            runs = [Fold(group.start.line, group.end.line) for group in members]
            found += [Fold(runs[0].first, runs[-1].last)] if only_declare else runs
    longest = {fold.first: fold for fold in sorted(found) if fold.first < fold.last}
    kept = list(longest.values())
    if most is not None and len(kept) > most:
        kept = sorted(sorted(kept, key=lambda fold: fold.first - fold.last)[:most])
    return kept


def _in_block(digest: Digest, _: Captions) -> list[Fold]:
    return [
        Fold(origin.line + first, origin.line + last, kind)
        for origin, _, summary in digest.placed()
        for first, last, kind in [(summary.start.line, summary.end.line, ""), *summary.folds]
        if first < last
    ]


def _in_header(source: Source) -> list[Fold]:
    """Each run of prefixes, of imports and of the ontology's annotations."""
    header, found = source.header, list[Fold]()
    for kind, places in (
        ("imports", [prefix.place for prefix in header.prefixes]),
        ("imports", [imported.place for imported in header.imports]),
        ("", [] if source.document.has_frames else [place for _, place in header.annotations]),
    ):
        after = -1
        for place in places:
            offset, lines = source.offset_of(place.chunk), source.locate(place.chunk, place)
            first = found.pop().first if offset <= after else lines.line - 1
            found.append(Fold(first, lines.end_line - 1, kind))
            after = offset + place.chunk.length
    return found
