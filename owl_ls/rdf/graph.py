"""An RDF graph that is being written, in the order in which its triples were added."""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.model.vocabulary import STANDARD_PREFIXES

Node = str | owl.Literal
"""An IRI, a blank node's label with its `_:`, or a literal."""
Triple = tuple[str, str, Node]


def is_blank(node: Node) -> bool:
    return isinstance(node, str) and node.startswith("_:")


class Graph:
    def __init__(self) -> None:
        self.prefixes: dict[str, str] = {}
        self.subjects: dict[str, dict[str, dict[Node, owl.Axiom | None]]] = {}
        """By subject and predicate, the objects, each with the axiom that the triple is part of."""
        self.stating: owl.Axiom | None = None
        """The axiom whose triples are being added."""

    def add(self, subject: str, predicate: str, value: Node) -> None:
        values = self.subjects.setdefault(subject, {}).setdefault(predicate, {})
        # Each use of a name declares it too.
        if value not in values or type(self.stating) is owl.Declaration:
            values[value] = self.stating

    def triples(self) -> Iterator[Triple]:
        for subject, predicates in self.subjects.items():
            for predicate, values in predicates.items():
                for value in values:
                    yield subject, predicate, value

    def about(self, node: Node) -> dict[str, dict[Node, owl.Axiom | None]]:
        return self.subjects.get(node, {}) if isinstance(node, str) else {}

    def objects(self, subject: Node, predicate: str) -> list[Node]:
        return list(self.about(subject).get(predicate, ()))

    def show(self, node: Node) -> str:
        if isinstance(node, owl.Literal):
            text = " ".join(node.lexical[:60].split())
            return f'"{text}..."' if len(node.lexical) > 60 else f'"{text}"'
        if is_blank(node):
            return "[...]"
        for prefix, namespace in (*STANDARD_PREFIXES.items(), *self.prefixes.items()):
            local = node.removeprefix(namespace)
            if (
                local != node
                and local.replace("_", "a").replace("-", "a").isalnum()
                and local[0] != "-"
            ):
                return f"{prefix}:{local}"
        return f"<{node}>"
