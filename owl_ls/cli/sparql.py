"""`query --sparql`: runs the query, and prints a table, a truth value or a graph."""

import json
from argparse import Namespace

from rdflib.query import Result
from rdflib.term import Literal, Node, URIRef

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.prose import printable
from owl_ls.analysis.querying import sparql
from owl_ls.cli import loading
from owl_ls.cli.common import Exit, complain, print_json
from owl_ls.cli.progress import ProgressBar
from owl_ls.model.vocabulary import STANDARD_PREFIXES
from owl_ls.rdf.graph import Graph


def run_sparql(analysis: Analysis, arguments: Namespace) -> Exit:
    query = sparql.parse(arguments.sparql, analysis.source.prefixes)
    budget = loading.budget_for(analysis, arguments)
    loading.require_consistent(analysis, budget)
    with ProgressBar("Reasoning"):
        result, missing, *_ = sparql.answer(analysis, query, budget)
    for which in missing:
        complain(f"answers may be missing: {which}", kind="warning")
    if arguments.format == "json":
        # rdflib would leave in it the characters that steer a terminal.
        written = result.serialize(format="json" if result.graph is None else "json-ld")
        print_json(json.loads(written or b""))
        return Exit.DONE
    for line in _lines(result, analysis.source.prefixes):
        print("\t".join(map(printable, line)))
    return Exit.DONE


def _lines(result: Result, prefixes: dict[str, str]) -> list[list[str]]:
    if result.type == "ASK":
        return [["true" if result.askAnswer else "false"]]
    names = Graph()
    names.prefixes.update(prefixes)

    def shown(term: Node | None) -> str:
        if isinstance(term, Literal):
            text = json.dumps(str(term), ensure_ascii=False)
            suffix = f"^^{shown(term.datatype)}" if term.datatype else ""
            return f"{text}@{term.language}" if term.language else text + suffix
        return (
            "" if term is None else names.show(str(term)) if isinstance(term, URIRef) else term.n3()
        )

    if result.graph is not None:
        triples = sorted([[" ".join([*map(shown, triple), "."])] for triple in result.graph])
        used = "".join([line for (line,) in triples])
        declared = {**prefixes, **STANDARD_PREFIXES}
        return [[f"@prefix {p}: <{declared[p]}> ."] for p in declared if f"{p}:" in used] + triples
    variables = result.vars or []
    rows = [[shown(row.get(variable)) for variable in variables] for row in result.bindings]
    return [[f"?{variable}" for variable in variables], *rows]
