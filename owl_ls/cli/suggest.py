"""Suggests domains and ranges from the way that properties are used.

Each suggestion is compared with what the author stated. Those that --write adds leave the ontology
consistent, and make no class or property unsatisfiable.
"""

import math
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections import Counter
from textwrap import indent
from typing import Any

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.prose import counted, place_of, printable
from owl_ls.analysis.suggestions import actions, hover, wording
from owl_ls.analysis.suggestions.advisor import Advisor, Suggestion
from owl_ls.analysis.suggestions.survey import Row, survey
from owl_ls.cli import common, loading
from owl_ls.cli.common import Exit
from owl_ls.cli.progress import ProgressBar
from owl_ls.cli.terminal import Terminal
from owl_ls.errors import InputError
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.suggest.proposals import METHODS
from owl_ls.syntax.edits import CannotEdit
from owl_ls.syntax.printing import canonical
from owl_ls.workspace.location import shown_file
from owl_ls.workspace.rewriting import require_writable, write_edits
from owl_ls.workspace.settings import DETAIL_TIMEOUT, SUGGEST_BETA, SUGGEST_METHOD

_COMPARISONS = {
    "equal": "as stated",
    "narrower": "narrower than stated",
    "wider": "wider than stated",
    "unrelated": "unrelated to what is stated",
}


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_file(parser)
    parser.add_argument("--method", choices=METHODS, help="how uses are summed up (default: auto)")
    parser.add_argument(
        "--beta",
        type=_share,
        metavar="B",
        help="the share of its children for which a parent stands in (default: 0.5)",
    )
    parser.add_argument("--write", action="store_true", help="add what is missing to the file")
    parser.add_argument(
        "--as-default",
        action="store_true",
        help="with --write: write defaults, and rebuild old ones",
    )
    parser.add_argument(
        "--imported", action="store_true", help="also for imported and borrowed properties"
    )
    parser.add_argument(
        "--evidence", action="store_true", help="show the evidence, and what would newly follow"
    )
    common.add_format(parser)
    common.add_timeout(parser)


def run(arguments: Namespace) -> Exit:
    if arguments.as_default and not arguments.write:
        raise InputError("--as-default needs --write")
    settings = {SUGGEST_METHOD.name: arguments.method, SUGGEST_BETA.name: arguments.beta}
    analysis = loading.load(arguments.file, settings | loading.time_settings(arguments))
    if arguments.write:
        require_writable(analysis.source)
    budget = loading.budget_for(analysis, arguments)
    loading.require_consistent(analysis, budget)
    if (verdict := loading.verdict_with_progress(analysis, budget)).consistent is None:
        raise Undecided(verdict.reason)
    analysis.service(Advisor).includes_imported = arguments.imported
    with ProgressBar("Checking suggestions"):
        rows = list(survey(analysis, budget))
    if arguments.format == "json":
        common.print_json({"suggestions": [_as_json(analysis, row) for row in rows]})
    else:
        _print(analysis, rows, budget if arguments.evidence else None)
    if arguments.write:
        _write(analysis, rows, arguments.as_default)
    is_undecided = any(isinstance(row.suggestion.objection, str) for row in rows)
    return Exit.UNDECIDED if is_undecided else Exit.DONE


def _share(word: str) -> float:
    try:
        share = float(word)
    except ValueError:
        share = math.nan
    if not 0 <= share <= 1:
        raise ArgumentTypeError(f"{word!r} is not a number from 0 to 1")
    return share


def _as_json(analysis: Analysis, row: Row) -> dict[str, Any]:
    proposal, objection = row.suggestion
    is_tried = row.is_offered and not proposal.rebuilds
    return {
        "property": proposal.end.property.iri,
        "kind": proposal.end.kind,
        "disjuncts": [name.iri for name in proposal.disjuncts],
        "stated": row.comparison,
        "axiom": canonical(proposal.axiom()),
        "basis": proposal.basis,
        "follows": row.follows,
        "strict": row.follows or (objection is None if is_tried else None),
        "rebuilds": proposal.rebuilds and canonical(proposal.rebuilds),
        "objection": objection and wording.objection(analysis, row.suggestion),
    }


def _print(analysis: Analysis, rows: list[Row], evidence_budget: Budget | None) -> None:
    terminal = Terminal(analysis.closure)
    located = [(analysis.locate(row.suggestion.proposal.end.property), row) for row in rows]
    for location, row in sorted(located, key=lambda pair: pair[0]):
        proposal = row.suggestion.proposal
        name = analysis.names.name(proposal.end.property.iri)
        axiom = f"{name} {proposal.end.kind.title()} {analysis.names.show(proposal.constraint())}"
        remark = terminal.styled(printable(f"({_remark(analysis, row)})"), "2")
        print(f"{terminal.styled(place_of(location), '1')}: {printable(axiom)} {remark}")
        if evidence_budget is not None and row.is_offered:
            seconds = analysis.settings[DETAIL_TIMEOUT]
            details = hover.details(analysis, row.suggestion, seconds, evidence_budget)
            print("", indent(terminal.prose(details), "  "), "", sep="\n")
    counts = Counter(map(_status, rows))
    summary = ", ".join([f"{count} {status}" for status, count in counts.most_common()])
    total = counted(len(rows), "suggestion")
    print(f"{total}: {summary}." if rows else "No property's use suggests a domain or a range.")


def _status(row: Row) -> str:
    if row.suggestion.proposal.rebuilds:
        return "in place of an outdated default"
    if row.stated:
        return _COMPARISONS[row.comparison]
    if row.follows:
        return "already implied"
    return "missing" if row.suggestion.objection is None else "only as a default"


def _remark(analysis: Analysis, row: Row) -> str:
    remark = _status(row)
    if row.stated and row.comparison != "equal":
        remark += ": " + ", ".join(map(analysis.names.show, row.stated))
    if row.suggestion.objection is not None:
        remark += f"{';' if row.stated else ':'} {wording.objection(analysis, row.suggestion)}"
    return remark


def _write(analysis: Analysis, rows: list[Row], as_default: bool) -> None:
    offered = [row.suggestion for row in rows if row.is_offered]
    added = actions.missing(offered, as_default=as_default)
    if not analysis.source.document.holds_any_axiom:
        added = [suggestion for suggestion in added if _fits(analysis, suggestion, as_default)]
    try:
        write_edits(analysis.closure, actions.additions(analysis, added, as_default=as_default))
    except CannotEdit as reason:
        raise InputError(f"{reason}; nothing was written") from None
    rebuilt = sum(1 for suggestion in added if suggestion.proposal.rebuilds)
    done = f"Added {counted(len(added) - rebuilt, 'axiom')} to {shown_file(analysis.source.file)}"
    sys.stdout.flush()
    done += f", and rebuilt {counted(rebuilt, 'default')}." if rebuilt else "."
    print(printable(done), file=sys.stderr)


def _fits(analysis: Analysis, suggestion: Suggestion, as_default: bool) -> bool:
    try:
        actions.additions(analysis, [suggestion], as_default=as_default)
    except CannotEdit as reason:
        common.complain(f"one suggestion is left out: {reason}", kind="warning")
        return False
    return True
