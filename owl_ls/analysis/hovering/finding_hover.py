"""The findings whose detail a hover shows."""

from collections.abc import Iterable, Sequence

from owl_ls.analysis.cursor import Cursor
from owl_ls.analysis.findings import Finding

_MOST_FINDINGS = 3


def explained_at(
    cursor: Cursor, own: Sequence[Finding], others: Iterable[Finding]
) -> list[Finding]:
    """Those that mark the place, errors first. On any mention of a faulty name, its own too.

    `others` are of other files. What an importer finds here counts, unless `own` says the same.
    """
    marking: dict[object, Finding] = {}
    for finding in [*own, *others]:
        file, start, end = finding.location[:3]
        if finding.detail and start <= cursor.start <= end and file == cursor.source.file:
            marking.setdefault((finding.code, start, end, finding.message), finding)
    iri = cursor.entity and cursor.entity.iri
    faults = [
        f for f in own if f.detail and f.subject == iri and f.code.startswith("unsatisfiable")
    ]
    distinct: list[Finding] = []
    for finding in sorted([*marking.values(), *faults], key=lambda f: f.severity != "error"):
        if len(distinct) < _MOST_FINDINGS and all(
            [*finding.detail] != [*f.detail] for f in distinct
        ):
            distinct.append(finding)
    return distinct
