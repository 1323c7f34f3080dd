"""Findings as GitHub Actions' workflow commands, which it shows on the lines of a pull request."""

from collections.abc import Sequence

from owl_ls.analysis.findings import Finding
from owl_ls.analysis.prose import as_text, printable
from owl_ls.workspace.location import shown_file

_COMMANDS = {"error": "error", "warning": "warning", "information": "notice", "hint": "notice"}


def render(findings: Sequence[Finding]) -> str:
    return "".join([_command(finding) + "\n" for finding in findings])


def _command(finding: Finding) -> str:
    place = finding.location
    properties: dict[str, object] = {"file": shown_file(place.file).replace("\\", "/")}
    if not place.is_whole_file:
        properties |= {"line": place.line, "endLine": place.end_line}
        if place.line == place.end_line:  # GitHub refuses columns over several lines.
            properties |= {"col": place.column, "endColumn": place.end_column}
    properties["title"] = f"owl-ls {finding.code}"
    listed = ",".join([f"{name}={_property(str(value))}" for name, value in properties.items()])
    return f"::{_COMMANDS[finding.severity]} {listed}::{_escaped(full_message(finding))}"


def full_message(finding: Finding) -> str:
    """The message, why, and the best fix, as plain text. A culprit's why stands on its error."""
    why = "" if finding.code == "culprit" else as_text(finding.detail)
    fixes = [f"Fix: {printable(action.title)}" for action in finding.actions[:1] if action.edits]
    return "\n\n".join(filter(None, [printable(finding.message), why, *fixes]))


def _escaped(text: str) -> str:
    return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")


def _property(text: str) -> str:
    return _escaped(text).replace(":", "%3A").replace(",", "%2C")
