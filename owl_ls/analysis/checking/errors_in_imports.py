"""Points from an import to the errors that stand behind it, which an editor may not be showing."""

from collections.abc import Iterator

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.findings import Finding, Related
from owl_ls.reasoner.budget import Budget
from owl_ls.workspace.location import shown_file

_MOST_RELATED = 5


def findings(analysis: Analysis, _: Budget) -> Iterator[Finding]:
    by_file: dict[str, list[Related]] = {}
    for slot in analysis.findings.values():
        for found in slot:
            if found.severity == "error" and found.location.file != analysis.source.file:
                errors = by_file.setdefault(found.location.file, [])
                errors.append(Related(found.location, found.message))
    for source, link in analysis.closure.ways_in().items() if by_file else ():
        if errors := by_file.get(source.file, []):
            count = "An error stands" if len(errors) == 1 else f"{len(errors)} errors stand"
            message = f"{count} in {shown_file(source.file)}. {errors[0].message}"
            related = tuple(errors[:_MOST_RELATED])
            yield Finding("error-in-import", "information", message, link.location, None, related)
