"""The trees of classes, properties and individuals, and what has changed in them."""

from typing import Any

from owl_ls.analysis.browsing import hierarchy
from owl_ls.analysis.browsing.trees import KINDS_IN
from owl_ls.analysis.consequences import listing
from owl_ls.analysis.navigation.entries import entry
from owl_ls.analysis.navigation.mentions import entity_of, mention_at
from owl_ls.analysis.outline.symbols import search
from owl_ls.errors import InputError
from owl_ls.server.document import OpenDocument
from owl_ls.server.parameters import field_in, optional_text_in, position_in, text_in
from owl_ls.server.server import OwlServer

_IN_SOME_TREE = tuple([kind for kinds in KINDS_IN.values() for kind in kinds])


def register(server: OwlServer) -> None:
    translate = server.translate

    @server.on_document("owl/hierarchy")
    async def level(document: OpenDocument, params: object) -> list[dict[str, Any]]:
        if (name := text_in(params, "tree", "classes")) not in KINDS_IN:
            raise InputError("`tree` must be classes, properties or individuals.")
        parent = optional_text_in(params, "parent")
        asked = hierarchy.Spot(parent, name, field_in(params, "stated") is True)
        ask: Any = server.ask_about_errors if asked.is_stated else server.ask
        return [
            {
                **translate.name(branch.entry),
                "hasChildren": branch.has_children,
                "inferred": branch.why is not None,
                "defined": branch.is_defined,
                "equivalents": [translate.name(other) for other in branch.equivalents],
                **({"why": branch.why} if branch.why else {}),
                **({"unsatisfiable": branch.unsatisfiable} if branch.unsatisfiable else {}),
            }
            for branch in await ask(document, hierarchy.level, asked)
        ]

    @server.on_document("owl/path")
    async def path(document: OpenDocument, params: object) -> dict[str, Any]:
        iri, is_stated = text_in(params, "iri"), field_in(params, "stated") is True
        name = hierarchy.tree_of(document.closure, iri, optional_text_in(params, "kind"))
        ask: Any = server.ask_about_errors if is_stated else server.ask
        way = await ask(document, hierarchy.way_to, hierarchy.Spot(iri, name, is_stated))
        return {"tree": name, "path": way}

    @server.on_document("owl/names")
    def names(document: OpenDocument, params: object) -> list[dict[str, Any]]:
        closure = document.closure
        if (position := position_in(params)) is None:
            found = [hit.entity for hit in search([closure], text_in(params, "text"))]
        else:
            offset = translate.offset(document.source, position)
            found = [e for e in [entity_of(closure, mention_at(closure, offset))] if e]
        shown = [entity for entity in found if isinstance(entity, _IN_SOME_TREE)]
        return [translate.name(entry(closure, entity)) for entity in shown]

    @server.on_document("owl/changes")
    async def changes(document: OpenDocument, _: object) -> dict[str, Any]:
        server.documents.refresh()
        since, gained, lost, undecided = await server.ask(document, listing.changes)
        return {
            "since": since,
            "gained": listed(gained),
            "lost": listed(lost),
            "undecided": undecided,
        }

    def listed(found: listing.ConsequenceList) -> dict[str, Any]:
        changes = [
            {
                "subject": translate.name(change.subject),
                "relation": change.relation,
                "object": translate.name(change.object),
                "stated": change.is_stated,
                **change.why._asdict(),
            }
            for change in found.changes
        ]
        return {"total": found.total, "changes": changes}
