"""Findings as SARIF 2.1.0, which code scanning services and many editors read."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count
from pathlib import Path
from typing import Any
from urllib.parse import quote

from owl_ls.analysis.checking.codes import DESCRIPTIONS
from owl_ls.analysis.findings import SEVERITIES, Action, Finding
from owl_ls.analysis.prose import printable
from owl_ls.cli.github import full_message
from owl_ls.version import VERSION
from owl_ls.workspace.location import Location, is_path, shown_file, uri_of

_LEVELS = {"error": "error", "warning": "warning", "information": "note", "hint": "note"}
MOST_RESULTS = 25_000
"""GitHub refuses a whole report that has more."""
_MOST_RELATED = 100
_Json = dict[str, Any]


def render(findings: Sequence[Finding]) -> str:
    refusals = [finding for finding in findings if finding.code == "refused-file"]
    findings = _within_limit(findings)
    codes = sorted({finding.code for finding in findings})
    run = {
        "tool": {"driver": {"name": "owl-ls", "version": VERSION, "rules": [*map(_rule, codes)]}},
        "invocations": [
            {
                "executionSuccessful": not refusals,
                "toolExecutionNotifications": [*map(_notification, refusals)],
            }
        ],
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],  # By default a lone CR ends no line.
        "results": [_result(finding, codes) for finding in findings],
    }
    schema = "https://json.schemastore.org/sarif-2.1.0.json"
    return json.dumps({"$schema": schema, "version": "2.1.0", "runs": [run]}, indent=2) + "\n"


def _within_limit(findings: Sequence[Finding]) -> Sequence[Finding]:
    """The least severe give way, and of those the most common, so that every code still shows."""
    if len(findings) <= MOST_RESULTS:
        return findings
    turns: defaultdict[str, Iterator[int]] = defaultdict(count)
    ranked = sorted(findings, key=lambda f: (SEVERITIES.index(f.severity), next(turns[f.code])))
    kept, left_out = ranked[: MOST_RESULTS - 1], ranked[MOST_RESULTS - 1 :]
    message = (
        f"{len(left_out):,} more findings are left out, since GitHub takes at most "
        f"{MOST_RESULTS:,}. `owl-ls check` lists them all in its other formats."
    )
    return [*kept, Finding("too-many-findings", "warning", message, left_out[0].location)]


def _rule(code: str) -> _Json:
    about = {"text": DESCRIPTIONS.get(code, code)}
    advice = f"The message says more. `[severity]` in owl-ls.toml sets how much {code} weighs."
    return {
        "id": code,
        "name": code.title().replace("-", ""),
        "shortDescription": about,
        "fullDescription": about,
        "help": {"text": f"{about['text']} {advice}"},
    }


def _notification(refusal: Finding) -> _Json:
    message, place = _message(printable(refusal.message)), _location(refusal.location)
    return {"level": "error", "message": message, "locations": [place]}


def _result(finding: Finding, codes: list[str]) -> _Json:
    return {
        "ruleId": finding.code,
        "ruleIndex": codes.index(finding.code),
        "level": _LEVELS[finding.severity],
        "message": _message(full_message(finding)),
        "locations": [_location(finding.location)],
        "relatedLocations": [
            {"id": number, "message": _message(related.message), **_location(related.location)}
            for number, related in enumerate(finding.related[:_MOST_RELATED], 1)
        ],
        "fixes": [_fix(action) for action in finding.actions if action.edits],
    }


def _message(text: str) -> _Json:
    """Even plain text in SARIF has links, `[text](target)`, and placeholders, `{0}`."""
    text = re.sub(r"[\\\[\]]", r"\\\g<0>", text)
    return {"text": re.sub("[{}]", r"\g<0>\g<0>", text)}


def _location(location: Location) -> _Json:
    region = {"startLine": 1}  # GitHub drops a result that has no region.
    if not location.is_whole_file:
        region = {
            "startLine": location.line,
            "startColumn": location.column,
            "endLine": location.end_line,
            "endColumn": location.end_column,
        }
    return {"physicalLocation": {"artifactLocation": _artifact(location.file), "region": region}}


def _fix(action: Action) -> _Json:
    replacements: dict[str, list[_Json]] = {}
    for file, start, end, text in action.edits:
        region = {"charOffset": start, "charLength": end - start}
        replacement = {"deletedRegion": region, "insertedContent": {"text": text}}
        replacements.setdefault(file, []).append(replacement)
    changes = [
        {"artifactLocation": _artifact(file), "replacements": replacements[file]}
        for file in replacements
    ]
    return {"description": _message(action.title), "artifactChanges": changes}


def _artifact(file: str) -> _Json:
    shown = Path(shown_file(file))
    is_relative = is_path(file) and not shown.is_absolute()
    return {"uri": quote(shown.as_posix()) if is_relative else uri_of(file)}
