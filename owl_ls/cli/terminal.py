"""Findings as a compiler prints them: the place, the source with its fault marked, why, the fix."""

import sys
import unicodedata
from textwrap import indent

from owl_ls.analysis.findings import Finding
from owl_ls.analysis.prose import Block, Items, Prose, Run, as_text, place_of, printable
from owl_ls.cli.common import wants_colour
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Location

_COLOURS = {"error": "1;31", "warning": "1;33", "information": "1;34", "hint": "1;36"}
_WIDEST_LINE = 160
_MOST_LINES = 4
_MOST_RELATED = 12


class Terminal:
    """Renders for standard output. Nothing in a user's text reaches it as an escape sequence."""

    def __init__(self, closure: Closure, colour: bool | None = None) -> None:
        self._closure = closure
        self._colour = wants_colour(sys.stdout) if colour is None else colour

    def finding(self, finding: Finding, *, brief: bool = False) -> str:
        colour = _COLOURS[finding.severity]
        lines = [
            f"{self.styled(place_of(finding.location), '1')}: "
            f"{self.styled(finding.severity, colour)}: {printable(finding.message)} "
            f"{self.styled(f'[{finding.code}]', '2')}"
        ]
        if brief:
            return lines[0]
        lines += self.excerpt(finding.location, colour)
        unshown = {related.location: related.message for related in finding.related}
        for block in finding.detail:
            if text := self._block(block, unshown):
                lines += ["", *text]
        if unshown and finding.detail:
            lines.append("")
        for location, message in list(unshown.items())[:_MOST_RELATED]:
            lines.append(f"  {self.styled(place_of(location), '1')}: {printable(message)}")
            lines += self.excerpt(location)
        if len(unshown) > _MOST_RELATED:
            lines.append(f"  and {len(unshown) - _MOST_RELATED} more places")
        fixes = [action for action in finding.actions if action.edits]
        if best := max(fixes, key=lambda action: action.preferred, default=None):
            lines += [""] if finding.detail else []
            lines.append(f"  {self.styled('fix', '1;32')}: {printable(best.title)}")
        return "\n".join(lines).rstrip() + "\n"

    def _block(self, block: Block, unshown: dict[Location, str]) -> list[str]:
        """An item that links to a related place has the source beneath it, which says it once."""
        lines = indent(self.prose([block]), "  ").splitlines()
        if not isinstance(block, Items):
            return lines
        with_source = []
        for text, item in zip(lines, block.lines, strict=True):
            with_source.append(text)
            for place in [run.link for run in item if isinstance(run, Run)]:
                if isinstance(place, Location) and unshown.pop(place, None) is not None:
                    with_source += self.excerpt(place)
        return with_source

    def prose(self, prose: Prose) -> str:
        return as_text(prose, colour=self._colour)

    def excerpt(self, location: Location, colour: str = _COLOURS["warning"]) -> list[str]:
        """The lines of `location`, each with marks beneath its part."""
        source = self._closure.source(location.file)
        if source is None or location.is_whole_file:
            return []
        lines = []
        last = min(location.end_line, location.line + _MOST_LINES - 1)
        for number in range(location.line, last + 1):
            text = source.line(number - 1)
            is_first = number == location.line
            start = location.column - 1 if is_first else len(text) - len(text.lstrip())
            end = location.end_column - 1 if number == location.end_line else len(text)
            if not is_first and end <= start:
                continue
            before, marked, after = _window(text, start, end)
            marks = " " * _width(before) + self.styled("^" * max(1, _width(marked)), colour)
            gutter = f"{number:>6} |"
            lines.append(f"{self.styled(gutter, '2')} {before}{marked}{after}".rstrip())
            lines.append(f"{self.styled('|'.rjust(len(gutter)), '2')} {marks}")
        return lines

    def styled(self, text: str, style: str) -> str:
        """`style` is the number part of an ANSI escape. `text` must be `printable`."""
        return f"\x1b[{style}m{text}\x1b[0m" if self._colour else text


def _window(text: str, start: int, end: int) -> list[str]:
    """What stands before, in and after a span, cut to a width that can be read."""
    left, right = 0, len(text)
    if right > _WIDEST_LINE:
        left = max(0, start - _WIDEST_LINE // 4)
        right = min(right, left + _WIDEST_LINE)
    end = min(end, right)
    before, after = "…" if left > 0 else "", "…" if right < len(text) else ""
    parts = before + text[left:start], text[start:end], text[end:right] + after
    return [printable(part.replace("\t", "    ")) for part in parts]


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    visible = [c for c in text if not unicodedata.combining(c)]
    return sum([2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in visible])
