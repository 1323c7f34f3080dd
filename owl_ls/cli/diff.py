"""Shows the axioms and the entailments that a new version of an ontology gains and loses.

Layout, order, prefixes and syntax make no difference.
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.comparing import differences, pairing
from owl_ls.analysis.comparing.naming import Naming
from owl_ls.analysis.comparing.versions import load_versions
from owl_ls.analysis.prose import printable
from owl_ls.cli import common, loading
from owl_ls.cli.common import Exit
from owl_ls.cli.progress import ProgressBar
from owl_ls.cli.terminal import Terminal
from owl_ls.reasoner.budget import Undecided
from owl_ls.syntax.printing import canonical

_INCONSISTENT = "the ontology is inconsistent"


class _Side(NamedTuple):
    """What only one of the versions has."""

    analysis: Analysis
    stated: differences.Difference
    follows_in_other: dict[owl.Axiom, bool | None]
    entailed: list[owl.LogicalAxiom] | None

    def terms(self) -> Iterator[owl.Term]:
        yield from (*self.stated.annotations, *(self.entailed or ()))
        for axiom, annotations in self.stated.statements:
            yield from (axiom, *annotations)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "old", metavar="OLD", help="an ontology, a git revision of NEW, or REVISION:FILE"
    )
    parser.add_argument("new", metavar="NEW", help="its new version: a file, or REVISION:FILE")
    parser.add_argument("--no-reasoning", action="store_true", help="compare only the axioms")
    parser.add_argument("--exit-code", action="store_true", help="exit with 1 if they differ")
    common.add_format(parser)
    common.add_timeout(parser)


def run(arguments: Namespace) -> Exit:
    with ProgressBar("Reading"):
        old, new = load_versions(arguments.old, arguments.new)
    for analysis in (old, new):
        loading.require_readable(analysis.source)
    loading.warn_of_gaps(old, new)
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
    before, after = sides
    pairs = pairing.changed(before.stated.statements, after.stated.statements)
    if arguments.format == "json":
        changed = [
            {"old": _statement_json(before, was), "new": _statement_json(after, now)}
            for was, now in pairs
        ]
        common.print_json(
            {
                "removed": _json(before),
                "added": _json(after),
                "changed": changed,
                "undecided": reason,
            }
        )
    elif differ:
        _print(before, after, pairs)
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
        "axioms": [_statement_json(side, statement) for statement in side.stated.statements],
        "entailments": None if side.entailed is None else list(map(canonical, side.entailed)),
    }


def _statement_json(side: _Side, statement: owl.Statement) -> dict[str, Any]:
    return {
        "axiom": canonical(statement.axiom),
        "annotations": list(map(canonical, statement.annotations)),
        "follows_in_other": side.follows_in_other.get(statement.axiom),
    }


def _print(old: _Side, new: _Side, pairs: list[pairing.Pair]) -> None:
    naming = Naming((side.analysis.names, term) for side in (old, new) for term in side.terms())
    terminal = Terminal(new.analysis.closure)
    lost = _Lines(old, naming, "still follows", lambda line: terminal.styled(f"- {line}", "31"))
    won = _Lines(new, naming, "already followed", lambda line: terminal.styled(f"+ {line}", "32"))
    paired = {statement for pair in pairs for statement in pair}
    sections = {
        "Axioms changed": [f"{lost.statement(was)}\n{won.statement(now)}" for was, now in pairs],
        "Axioms removed": lost.stated(paired),
        "Axioms added": won.stated(paired),
        "Entailments lost": lost.entailed(),
        "Entailments gained": won.entailed(),
    }
    blocks = [
        [terminal.styled(f"{title} ({len(lines)})", "1"), *lines]
        for title, lines in sections.items()
        if lines
    ]
    print("\n\n".join(map("\n".join, blocks)))


class _Lines(NamedTuple):
    side: _Side
    naming: Naming
    remark: str
    """For an axiom that follows in the other version."""
    marked: Callable[[str], str]

    def stated(self, left_out: set[owl.Statement]) -> list[str]:
        header, annotations, statements = self.side.stated
        lines = map(self.marked, [*map(printable, header), *map(self._show, annotations)])
        return [*lines, *[self.statement(each) for each in statements if each not in left_out]]

    def statement(self, statement: owl.Statement) -> str:
        line = self._show(statement.axiom)
        if statement.annotations:
            line += f" [{', '.join(map(self._show, statement.annotations))}]"
        if self.side.follows_in_other.get(statement.axiom):
            line += f"  ({self.remark})"
        return self.marked(line)

    def entailed(self) -> list[str]:
        return [
            self.marked(_INCONSISTENT if axiom is differences.INCONSISTENCY else self._show(axiom))
            for axiom in self.side.entailed or ()
        ]

    def _show(self, term: owl.Term) -> str:
        return printable(self.naming.show(self.side.analysis.names, term))
