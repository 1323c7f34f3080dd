"""Maps the classes and properties of one ontology to those of another.

Merged with both ontologies, the mappings make nothing unsatisfiable that was not. Those that were
accepted or rejected in an existing BRIDGE stay so.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from owl_ls.analysis.matching import exchange
from owl_ls.analysis.matching.alignment import Alignment, Curation, align
from owl_ls.analysis.matching.bridge import Bridge
from owl_ls.analysis.prose import counted, printable
from owl_ls.cli.common import Exit, add_format, add_timeout, complain, print_json
from owl_ls.cli.loading import budget_for, load, require_readable
from owl_ls.cli.progress import ProgressBar
from owl_ls.errors import InputError
from owl_ls.match.mapping import Mapping


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("source", type=Path, metavar="SOURCE", help="an ontology, in any syntax")
    parser.add_argument("target", type=Path, metavar="TARGET", help="the one to map it to")
    parser.add_argument(
        "-o", "--output", type=Path, metavar="BRIDGE", help="also write the mappings as an ontology"
    )
    parser.add_argument(
        "--imports",
        action="store_true",
        help="let BRIDGE import both ontologies, so that the editor reasons with all three",
    )
    parser.add_argument(
        "--dropped", action="store_true", help="list the mappings that were dropped, with why"
    )
    add_format(parser, "text", "json", "sssom", "alignment")
    add_timeout(parser)


def run(arguments: Namespace) -> Exit:
    if arguments.imports and not arguments.output:
        raise InputError("--imports is about the bridge, so it needs -o BRIDGE")
    if arguments.dropped and arguments.format not in ("text", "json"):
        raise InputError("--dropped needs --format text or json")
    bridge = Bridge(arguments.output) if arguments.output else None
    source, target = load(arguments.source), load(arguments.target)
    for analysis in (source, target):
        require_readable(analysis.source)
    if source.source.file == target.source.file:
        raise InputError("SOURCE and TARGET are the same file")
    decisions = bridge.decisions() if bridge else Curation()
    with ProgressBar("Matching"):
        alignment = align(source.closure, target.closure, decisions, budget_for(source, arguments))
    for warning in bridge.write(alignment, with_imports=arguments.imports) if bridge else ():
        complain(warning, kind="warning")
    match arguments.format:
        case "json":
            print_json(exchange.as_json(alignment))
        case "sssom":
            print(exchange.as_sssom(alignment), end="")
        case "alignment":
            print(exchange.as_alignment(alignment), end="")
        case _:
            _print_text(alignment, with_dropped=arguments.dropped)
    for entity in alignment.broken:
        complain(f"the accepted mappings make {alignment.name(entity.iri)} unsatisfiable")
    for reason in dict.fromkeys(alignment.undecided.values()):
        complain(f"whether the mappings leave every class satisfiable: {reason}", kind="undecided")
    return Exit.FOUND if alignment.broken else Exit.UNDECIDED if alignment.undecided else Exit.DONE


def _print_text(alignment: Alignment, *, with_dropped: bool) -> None:
    def line(mapping: Mapping) -> str:
        ours = alignment.source.names.name(mapping.source.iri)
        theirs = alignment.target.names.name(mapping.target.iri)
        return f"{mapping.confidence:.2f}  {ours} {exchange.SIGNS[mapping.relation]} {theirs}"

    lines = [f"{line(m)}: {exchange.evidence_of(m)}" for m in alignment.mappings]
    for dropped in alignment.dropped if with_dropped else ():
        reason, others = alignment.why(dropped)
        lines += ["", f"{line(dropped.mapping)} is dropped: {reason}, together with"]
        lines += [f"        {alignment.show(axiom)}" for axiom in others]
    summary = counted(len(alignment.mappings), "mapping")
    if alignment.dropped:
        summary += f"; {len(alignment.dropped):,} more dropped to keep the result coherent"
        summary += "" if with_dropped else " (--dropped says why)"
    print("\n".join(map(printable, [*lines, "", f"{summary}."])).lstrip())
