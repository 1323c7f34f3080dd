"""Shows what holds by default, and which default axioms are retracted.

A conclusion is skeptical if it holds in every extension of the default rules, and credulous if it
holds in at least one. What follows strictly is left out.
"""

import sys
from argparse import ArgumentParser, Namespace
from textwrap import indent
from typing import Any

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.defaults import actions, findings, stated_rules
from owl_ls.analysis.defaults.beliefs import Beliefs
from owl_ls.analysis.defaults.hover import Grounds
from owl_ls.analysis.defaults.values import DefaultValue, default_values
from owl_ls.analysis.defaults.wording import harm
from owl_ls.analysis.prose import Items, counted, place_of, printable
from owl_ls.cli import common, loading
from owl_ls.cli.common import Exit
from owl_ls.cli.progress import ProgressBar
from owl_ls.cli.terminal import Terminal
from owl_ls.defaults.theory import Conclusion, Outcome
from owl_ls.errors import InputError
from owl_ls.reasoner.budget import Budget
from owl_ls.syntax.edits import CannotEdit
from owl_ls.syntax.printing import canonical
from owl_ls.workspace.location import shown_file
from owl_ls.workspace.rewriting import require_writable, write_edits

_LARGEST_IN_FULL = 10**15


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_file(parser)
    parser.add_argument(
        "--why", action="store_true", help="name the rule or axiom behind each, and those blocked"
    )
    parser.add_argument(
        "--write", action="store_true", help="state in the file what holds in every extension"
    )
    common.add_format(parser)
    common.add_timeout(parser)


def run(arguments: Namespace) -> Exit:
    analysis = loading.load(arguments.file, loading.time_settings(arguments))
    if arguments.write:
        require_writable(analysis.source)
    budget = loading.budget_for(analysis, arguments)
    for found in stated_rules.findings(analysis, budget):
        message = printable(found.message)
        print(f"{place_of(found.location)}: {found.severity}: {message}", file=sys.stderr)
    loading.require_consistent(analysis, budget)
    with ProgressBar("Reasoning with defaults"):
        conclusions = list(analysis.service(Beliefs).conclusions(budget))
        values = default_values(analysis, budget)
    conclusions.sort(key=lambda found: (found.individual.iri, found.named.iri))
    if arguments.format == "json":
        sys.set_int_max_str_digits(0)  # The count of extensions can be very long.
        common.print_json(_as_json(analysis, conclusions, values, budget))
    else:
        _print(analysis, [*conclusions, *values], arguments.why, budget)
    if arguments.write:
        facts = actions.skeptical_facts(analysis, budget)
        try:
            write_edits(analysis.closure, actions.stating(analysis, facts))
        except CannotEdit as reason:
            raise InputError(f"{reason}; nothing was written") from None
        sys.stdout.flush()
        done = f"Added {counted(len(facts), 'axiom')} to {shown_file(analysis.source.file)}."
        print(printable(done), file=sys.stderr)
    return Exit.DONE


def _as_json(
    analysis: Analysis, conclusions: list[Conclusion], values: list[DefaultValue], budget: Budget
) -> dict[str, Any]:
    beliefs = analysis.service(Beliefs)
    return {
        "extensions": beliefs.outcome(budget).extensions,
        "skeptical": [[c.individual.iri, c.named.iri] for c in conclusions if c.is_skeptical],
        "credulous": [[c.individual.iri, c.named.iri] for c in conclusions],
        "values": [*map(_value_as_json, values)],
        "retracted": [
            {
                "axiom": canonical(axiom),
                "path": shown_file(place.location.file),
                "line": place.location.line,
                "reason": f"it would {harm(analysis, clash)}",
            }
            for axiom, clash in beliefs.retracted(budget).items()
            for place in analysis.closure.places(axiom)[:1]
        ],
    }


def _value_as_json(value: DefaultValue) -> dict[str, Any]:
    member, subject, target = [
        term.iri if isinstance(term, owl.Entity) else canonical(term) for term in value.fact().args
    ]
    return {
        "individual": subject,
        "property": member,
        "value": target,
        "skeptical": value.is_skeptical,
    }


def _print(
    analysis: Analysis, conclusions: list[Conclusion | DefaultValue], why: bool, budget: Budget
) -> None:
    terminal, beliefs = Terminal(analysis.closure), analysis.service(Beliefs)
    print(terminal.styled(_count(beliefs.outcome(budget)), "1"))
    if why:
        grounds = Grounds(analysis, budget)
        for individual in beliefs.individuals():
            if lines := list(grounds.of_individual(individual)):
                print("", printable(analysis.names.name(individual.iri)), sep="\n")
                print(indent(terminal.prose([Items(lines)]), "  "))
    else:
        for title, is_skeptical in (("By default", True), ("In some extensions only", False)):
            chosen = [found for found in conclusions if found.is_skeptical == is_skeptical]
            if chosen:
                print(
                    f"\n{terminal.styled(title, '1')}",
                    *_by_individual(analysis, chosen),
                    sep="\n  ",
                )
    for stage in (findings.retractions, findings.missing_extensions):
        for finding in stage(analysis, budget):
            print(f"\n{terminal.finding(finding, brief=not why)}".rstrip("\n"))


def _by_individual(analysis: Analysis, conclusions: list[Conclusion | DefaultValue]) -> list[str]:
    name = analysis.names.name
    classes: dict[owl.NamedIndividual, list[str]] = {}
    for individual, expression, _ in sorted(conclusions, key=lambda found: found.individual.iri):
        classes.setdefault(individual, []).append(analysis.names.show(expression))
    return [printable(f"{name(each.iri)}: {', '.join(names)}") for each, names in classes.items()]


def _count(outcome: Outcome) -> str:
    count = outcome.extensions
    if count <= _LARGEST_IN_FULL:
        return {0: "No extension", 1: "1 extension"}.get(count, f"{count:,} extensions")
    powers = [f"{base}^{groups}" for base, groups in sorted(outcome.factors.items()) if base > 1]
    return f"{' * '.join(powers)} extensions"
