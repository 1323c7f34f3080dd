"""Imports that reasoning has to do without, in whole or in part, and those that cannot be meant."""

from collections.abc import Iterator

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.findings import Action, Finding, Related
from owl_ls.analysis.prose import Command
from owl_ls.reasoner.budget import Budget
from owl_ls.workspace.closure import Closure, Import
from owl_ls.workspace.location import shown_file
from owl_ls.workspace.source import Source

DOWNLOAD_COMMAND = "owl-ls.downloadImport"
_MOST_RELATED = 5


def findings(analysis: Analysis, _: Budget) -> Iterator[Finding]:
    """A fault deep in the closure is reported on the file's own import that leads to it."""
    closure = analysis.closure
    ways_in = closure.ways_in()
    missing: set[str] = set()
    for link in closure.imports:
        if link.target is None and link.iri not in missing:
            missing.add(link.iri)
            yield _missing(closure, link, ways_in.get(link.importer, link))
        elif link.importer is link.target is closure.root:
            message = (
                "This ontology imports itself, which adds nothing. "
                "If another file is meant, the two need IRIs of their own."
            )
            yield Finding("self-import", "warning", message, link.location)
    versions = {closure.root.header.iri: closure.root}
    for source, first in ways_in.items():
        yield from _broken(source, first)
        if (iri := source.header.iri) and (other := versions.setdefault(iri, source)) is not source:
            yield _two_versions(other, source, first)


def _two_versions(one: Source, other: Source, first: Import) -> Finding:
    named = [f"{s.header.version_iri or 'one'} in {shown_file(s.file)}" for s in (one, other)]
    message = (
        f"Two versions of <{one.header.iri}> are in use: {' and '.join(named)}. "
        "The axioms of both hold, even those that the newer one has withdrawn."
    )
    related = [Related(source.header_location, "One version.") for source in (one, other)]
    return Finding("two-versions", "warning", message, first.location, related=tuple(related))


def _missing(closure: Closure, link: Import, first: Import) -> Finding:
    path, url, remark = link.resolution
    is_own = link.importer is closure.root
    whose = "" if is_own else f", which {shown_file(link.importer.file)} imports"
    message = f"Cannot {'use' if path else 'find'} <{link.iri}>{whose}"
    message += f": {remark}." if remark else "."
    download = Action(f"Download {url}", command=Command(DOWNLOAD_COMMAND, (url,)))
    return Finding(
        "unresolved-import",
        "warning",
        f"{message} Reasoning goes on without it.",
        first.location,
        related=() if is_own else (Related(link.location, "It is imported here."),),
        actions=(download,) if link.resolution.can_be_downloaded else (),
    )


def _broken(source: Source, first: Import) -> Iterator[Finding]:
    problems = source.problems(_MOST_RELATED)
    errors = [Related(place, problem.message) for place, problem in problems if problem.is_error]
    if errors:
        count = "a syntax error" if len(errors) == 1 else "syntax errors"
        lost = "it" if source.is_unreadable else "what cannot be read"
        message = f"{shown_file(source.file)} has {count}. Reasoning goes on without {lost}."
        related = tuple(errors[:_MOST_RELATED])
        yield Finding("broken-import", "warning", message, first.location, None, related)
    for code in ("unmapped-clause", "unmapped-triple"):
        if left_out := [Related(place, p.message) for place, p in problems if p.code == code]:
            where = f"{shown_file(source.file)}:{left_out[0].location.line}"
            message = f"A part of an import maps to no axiom, at {where}. {left_out[0].message}"
            related = tuple(left_out[:_MOST_RELATED])
            yield Finding(code, "information", message, first.location, None, related)
