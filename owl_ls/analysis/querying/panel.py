"""A class expression or a SPARQL query, answered in tables that an editor can show as they are."""

import re
from collections.abc import Callable

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.arguments import parse_class_expression
from owl_ls.analysis.browsing.claims import claim
from owl_ls.analysis.querying import relatives
from owl_ls.analysis.querying.tables import MOST_ROWS, Answer, Row, Table
from owl_ls.model.vocabulary import NOTHING
from owl_ls.reasoner.budget import Budget

_SPARQL = re.compile(
    r"(?:\s|#.*\n)*+(?:(?:PREFIX\s+\S*:|BASE\s*<|SELECT\s*(?:[?$*(]|DISTINCT\b|REDUCED\b))"
    r"|(?:ASK|CONSTRUCT)\s*(?:WHERE\s*)?\{|DESCRIBE\s+(?:[?$<*]|\S*:))",
    re.IGNORECASE,
)


def is_sparql(text: str) -> bool:
    """By its first words, which may all be the names of classes too."""
    return _SPARQL.match(text) is not None


def answer(analysis: Analysis, budget: Budget, text: str) -> Answer:
    """Raises `InputError` or `Undecided`."""
    if is_sparql(text):
        from owl_ls.analysis.querying.sparql_table import answer as sparql_answer

        return sparql_answer(analysis, budget, text)
    found = relatives.answer(analysis, budget, text)
    asked = parse_class_expression(analysis.closure, text)
    if not found.satisfiable:
        why = [claim(analysis.closure, owl.SubClassOf(asked, NOTHING))]
        return Answer([Table("Unsatisfiable", 1, [Row(["It can have no members."], why=why)])])

    def table(
        title: str, matches: list[relatives.Relative], axiom: Callable[[str], owl.LogicalAxiom]
    ) -> Table:
        rows = []
        nearest_first = sorted(matches, key=lambda match: not match.is_direct)
        for entry, is_direct, by_default in nearest_first[:MOST_ROWS]:
            why = [] if by_default else [claim(analysis.closure, axiom(entry.iri))]
            note = "by default" if by_default else "direct" if is_direct else ""
            rows.append(Row([entry], note, why))
        return Table(title, len(matches), rows)

    named, individual = owl.Class, owl.NamedIndividual
    tables = [
        table(
            "Equivalent classes",
            found.equivalents,
            lambda i: owl.EquivalentClasses((named(i), asked)),
        ),
        table("Superclasses", found.superclasses, lambda i: owl.SubClassOf(asked, named(i))),
        table("Subclasses", found.subclasses, lambda i: owl.SubClassOf(named(i), asked)),
        table("Instances", found.instances, lambda i: owl.ClassAssertion(asked, individual(i))),
    ]
    tables = [each for each in tables if each.total]
    return Answer(tables, [] if tables else ["No named class or individual is related to it."])
