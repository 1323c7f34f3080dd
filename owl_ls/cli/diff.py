"""Shows the axioms and the entailments that a new version of an ontology gains and loses.

Layout, order, prefixes and syntax make no difference.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any, NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.comparing import differences
from owl_ls.analysis.prose import printable
from owl_ls.cli import common, loading
from owl_ls.cli.common import Exit
from owl_ls.cli.progress import ProgressBar
from owl_ls.cli.terminal import Terminal
from owl_ls.reasoner.budget import Undecided
from owl_ls.syntax.printing import canonical


class _Side(NamedTuple):
    """What only one of the versions has."""

    analysis: Analysis
    stated: differences.Difference
    follows_in_other: dict[owl.Axiom, bool | None]
    entailed: list[owl.LogicalAxiom] | None


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("old", type=Path, metavar="OLD", help="an ontology, in any syntax")
    parser.add_argument("new", type=Path, metavar="NEW", help="its new version")
    parser.add_argument("--no-reasoning", action="store_true", help="compare only the axioms")
    parser.add_argument("--exit-code", action="store_true", help="exit with 1 if they differ")
    common.add_format(parser)
    common.add_timeout(parser)


def run(arguments: Namespace) -> Exit:
    old, new = loading.load(arguments.old), loading.load(arguments.new)
    for analysis in (old, new):
        loading.require_readable(analysis.source)
    budget, reason = loading.budget_for(new, arguments), None
    sides = []
    with ProgressBar("Reasoning"):
        for one, other in ((old, new), (new, old)):
            side = _Side(one, differences.stated_only_in(one, other), {}, None)
            try:
                if not arguments.no_reasoning:
                    side = side._replace(entailed=differences.entailed_only_by(one, other, budget))
                    for axiom, _ in side.stated.statements:
                        side.follows_in_other[axiom] = differences.follows(other, axiom, budget)
            except Undecided as why:
                reason = str(why)
            sides.append(side)
    differ = any(any(side.stated) or side.entailed for side in sides)
    if arguments.format == "json":
        common.print_json(
            {"removed": _json(sides[0]), "added": _json(sides[1]), "undecided": reason}
        )
    elif differ:
        _print(*sides)
    elif reason is None:
        print("No differences.")
    if reason is not None:
        common.complain(f"entailments are not compared: {reason}", kind="undecided")
    if differ and arguments.exit_code:
        return Exit.FOUND
    return Exit.DONE if reason is None else Exit.UNDECIDED


def _json(side: _Side) -> dict[str, Any]:
    return {
        "header": side.stated.header,
        "annotations": list(map(canonical, side.stated.annotations)),
        "axioms": [
            {
                "axiom": canonical(axiom),
                "annotations": list(map(canonical, annotations)),
                "follows_in_other": side.follows_in_other.get(axiom),
            }
            for axiom, annotations in side.stated.statements
        ],
        "entailments": None if side.entailed is None else list(map(canonical, side.entailed)),
    }


def _print(old: _Side, new: _Side) -> None:
    terminal = Terminal(new.analysis.closure)
    sections = {
        "Axioms removed": ("-", "31", _axioms(old, "still follows")),
        "Axioms added": ("+", "32", _axioms(new, "already followed")),
        "Entailments lost": ("-", "31", _entailments(old)),
        "Entailments gained": ("+", "32", _entailments(new)),
    }
    blocks = [
        [terminal.styled(f"{title} ({len(lines)})", "1")]
        + [terminal.styled(f"{sign} {printable(line)}", colour) for line in lines]
        for title, (sign, colour, lines) in sections.items()
        if lines
    ]
    print("\n\n".join(map("\n".join, blocks)))


def _axioms(side: _Side, remark: str) -> list[str]:
    show = side.analysis.names.show
    lines = [*side.stated.header, *map(show, side.stated.annotations)]
    for axiom, annotations in side.stated.statements:
        notes = f" [{', '.join(map(show, annotations))}]" if annotations else ""
        lines.append(
            show(axiom) + notes + (f"  ({remark})" if side.follows_in_other.get(axiom) else "")
        )
    return lines


def _entailments(side: _Side) -> list[str]:
    show = side.analysis.names.show
    return [
        "the ontology is inconsistent" if axiom is differences.INCONSISTENCY else show(axiom)
        for axiom in side.entailed or ()
    ]
