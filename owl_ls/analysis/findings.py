"""The plain values that analysis answers with. They hold no terms, and can be pickled."""

from typing import Any, Literal, NamedTuple

from owl_ls.analysis.prose import Command, Prose, as_text
from owl_ls.workspace.location import Edit, Location, shown_file

Severity = Literal["error", "warning", "information", "hint"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "information", "hint")


class Action(NamedTuple):
    """Something that the user may ask for: edits, in any files, or else a command."""

    title: str
    edits: tuple[Edit, ...] = ()
    """They do not overlap, and their offsets are all those of the text as it stands."""
    kind: str = "quickfix"
    """As in LSP. On a logical error, only a repair that mends it whole is a `quickfix`."""
    preferred: bool = False
    command: Command | None = None


class Related(NamedTuple):
    location: Location
    message: str


class Finding(NamedTuple):
    code: str
    severity: Severity
    message: str
    """One line of plain text."""
    location: Location
    subject: str | None = None
    """The IRI of the entity that it is about."""
    related: tuple[Related, ...] = ()
    detail: Prose = ()
    """Why: the hover over `location`, and what `check` prints below the source."""
    actions: tuple[Action, ...] = ()
    """Best first."""
    tags: tuple[Literal["unnecessary", "deprecated"], ...] = ()
    is_root: bool = False
    """Whether its subject is an unsatisfiable class with a fault of its own."""

    @property
    def explanation(self) -> str:
        """`detail` as plain text."""
        return as_text(self.detail)

    @property
    def fixes(self) -> list[str]:
        return [action.title for action in self.actions]


class Report(NamedTuple):
    """What `check` has to say of one file. Entities are full IRIs."""

    path: str
    consistent: bool | None
    """None where that is undecided, or was not asked."""
    unsatisfiable: tuple[str, ...]
    roots: tuple[str, ...]
    undecided: tuple[str, ...]
    findings: tuple[Finding, ...]
    """Those in the file itself in order of place, then those in its imports."""

    @property
    def has_errors(self) -> bool:
        return (
            self.consistent is False
            or bool(self.unsatisfiable)
            or any(finding.severity == "error" for finding in self.findings)
        )

    @property
    def is_undecided(self) -> bool:
        codes = {finding.code for finding in self.findings}
        return bool(self.undecided) or not codes.isdisjoint(["undecided", "internal-error"])

    def as_json(self) -> dict[str, Any]:
        return {
            "path": self.path,
            "consistent": self.consistent,
            "unsatisfiable": list(self.unsatisfiable),
            "roots": list(self.roots),
            "undecided": list(self.undecided),
            "diagnostics": [_finding_as_json(finding) for finding in self.findings],
        }


def _finding_as_json(finding: Finding) -> dict[str, Any]:
    return {
        "code": finding.code,
        "severity": finding.severity,
        "message": finding.message,
        **_location_as_json(finding.location),
        "subject": finding.subject,
        "related": [
            {"message": related.message, **_location_as_json(related.location)}
            for related in finding.related
        ],
        "explanation": finding.explanation,
        "fixes": finding.fixes,
    }


def _location_as_json(location: Location) -> dict[str, Any]:
    return {
        "path": shown_file(location.file),
        "line": location.line,
        "column": location.column,
        "end_line": location.end_line,
        "end_column": location.end_column,
    }
