"""`owl/hierarchy` and `owl/query`, for an editor's tree of classes and its query box."""

from typing import Any

from owl_ls.analysis.browsing import hierarchy
from owl_ls.analysis.navigation.entries import Entry
from owl_ls.analysis.prose import printable
from owl_ls.analysis.querying import class_query
from owl_ls.errors import InputError
from owl_ls.server.document import OpenDocument
from owl_ls.server.server import OwlServer


def register(server: OwlServer) -> None:
    @server.on_document("owl/hierarchy")
    async def level(document: OpenDocument, params: object) -> list[dict[str, Any]]:
        parent = getattr(params, "parent", None)
        if not isinstance(parent, str | None):
            raise InputError("`parent` must be the IRI of a class.")
        return [
            {
                **name(branch.entry),
                "hasChildren": branch.has_children,
                "inferred": branch.is_inferred,
                "equivalents": list(map(name, branch.equivalents)),
                **({"unsatisfiable": branch.unsatisfiable} if branch.unsatisfiable else {}),
            }
            for branch in await server.ask(document, hierarchy.level, parent)
        ]

    @server.on_document("owl/query")
    async def query(document: OpenDocument, params: object) -> dict[str, Any]:
        expression = getattr(params, "expression", None)
        if not isinstance(expression, str):
            raise InputError("`expression` must be a class expression, as a string.")
        answer = await server.ask(document, class_query.answer, expression)

        def listed(matches: list[class_query.Match]) -> list[dict[str, Any]]:
            return [
                {**name(entry), "direct": is_direct, "byDefault": by_default}
                for entry, is_direct, by_default in matches
            ]

        return {
            "satisfiable": answer.satisfiable,
            "equivalents": listed(answer.equivalents),
            "superclasses": listed(answer.superclasses),
            "subclasses": listed(answer.subclasses),
            "instances": listed(answer.instances),
        }

    def name(entry: Entry) -> dict[str, Any]:
        found = {"iri": entry.iri, "label": printable(entry.title), "kind": entry.kind}
        if entry.location is None:
            return found
        return {**found, "location": server.translate.location(entry.location)}
