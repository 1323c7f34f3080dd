"""The lints' issues as findings, with places and edits."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.findings import Finding
from owl_ls.analysis.lints.placing import finding_of
from owl_ls.lint.issues import Issue
from owl_ls.lint.linter import Linter
from owl_ls.reasoner.budget import Budget
from owl_ls.syntax.chunk import Chunk
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Edit, Location
from owl_ls.workspace.settings import MAX_FINDINGS
from owl_ls.workspace.source import Source

_CHARACTERS_FOR_A_FIX = 2000


def findings(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    linter, placer = analysis.service(linter_of), analysis.service(_Placer)
    return placer.findings(linter.issues(budget, analysis.most_findings))


def linter_of(analysis: Analysis) -> Linter:
    return Linter(analysis.closure)


class _Anchor(NamedTuple):
    """An offset that moves with its chunk."""

    source: Source
    chunk: Chunk
    within: int


class _Placed(NamedTuple):
    issue: Issue
    finding: Finding
    anchors: dict[tuple[str, int], _Anchor]


class _Placer:
    """Finding spans and edits takes parsing, so those of an unchanged issue are only moved.

    A fix may search the text, so only as many findings get theirs as an editor shows, and fewer in
    very long chunks.
    """

    def __init__(self, analysis: Analysis) -> None:
        self._closure = analysis.closure
        self._placed: dict[int, _Placed] = {}

    def findings(self, issues: Iterable[Issue]) -> Iterator[Finding]:
        current, spent = {}, Counter[str]()
        for issue in issues:
            placed = self._placed.get(id(issue))
            finding = placed and self._moved(placed)
            if placed is None or finding is None:
                has_fixes = spent[issue.code] < self._closure.settings[MAX_FINDINGS]
                length = issue.chunk.length if isinstance(issue.chunk, Chunk) else 0
                spent[issue.code] += 1 + length // _CHARACTERS_FOR_A_FIX
                shown = issue if has_fixes else issue._replace(fixes=())
                if (finding := finding_of(self._closure, shown)) is None:
                    continue
                placed = _Placed(issue, finding, _anchors(self._closure, finding))
            current[id(issue)] = self._placed[id(issue)] = placed
            yield finding
        self._placed = current

    def _moved(self, placed: _Placed) -> Finding | None:
        """None if an edit has touched any of its places."""
        offsets, sources = {}, {}
        for key, (source, chunk, within) in placed.anchors.items():
            if source not in self._closure.sources or chunk not in source:
                return None
            offsets[key], sources[source.file] = source.offset_of(chunk) + within, source

        def moved(place: Location) -> Location:
            if place.file not in sources:
                return place
            span = offsets[place.file, place.start], offsets[place.file, place.end]
            return sources[place.file].location(*span)

        finding, actions = placed.finding, []
        for action in finding.actions:
            edits = [
                e._replace(start=offsets[e.file, e.start], end=offsets[e.file, e.end])
                for e in action.edits
            ]
            if any(
                new.end - new.start != old.end - old.start
                for new, old in zip(edits, action.edits, strict=True)
            ):
                return None
            actions.append(action._replace(edits=tuple(edits)))
        related = [each._replace(location=moved(each.location)) for each in finding.related]
        return finding._replace(
            location=moved(finding.location), related=tuple(related), actions=tuple(actions)
        )


def _anchors(closure: Closure, finding: Finding) -> dict[tuple[str, int], _Anchor]:
    places: list[Location | Edit] = [finding.location, *[each.location for each in finding.related]]
    places += [edit for action in finding.actions for edit in action.edits]
    anchors = {}
    for place in places:
        source = closure.source(place.file)
        if source is not None:
            for offset in (place.start, place.end):
                chunk = source.document.chunk_at(offset)
                within = offset - source.offset_of(chunk)
                anchors[place.file, offset] = _Anchor(source, chunk, within)
    return anchors
