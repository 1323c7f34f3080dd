"""The trees of classes, properties and individuals, and what has changed in them."""

from typing import Any

from lsprotocol import types

from owl_ls.analysis.browsing import hierarchy
from owl_ls.analysis.browsing.trees import KINDS_IN
from owl_ls.analysis.consequences import listing
from owl_ls.analysis.navigation.entries import entry
from owl_ls.analysis.navigation.mentions import entity_of, mention_at
from owl_ls.analysis.outline.symbols import search
from owl_ls.errors import InputError
from owl_ls.server.document import OpenDocument
from owl_ls.server.names import name_as_json, text_in
from owl_ls.server.server import OwlServer

_IN_SOME_TREE = tuple([kind for kinds in KINDS_IN.values() for kind in kinds])


def register(server: OwlServer) -> None:
    translate = server.translate

    @server.on_document("owl/hierarchy")
    async def level(document: OpenDocument, params: object) -> list[dict[str, Any]]:
        name = getattr(params, "tree", "classes")
        if not isinstance(name, str) or name not in KINDS_IN:
            raise InputError("`tree` must be classes, properties or individuals.")
        parent = getattr(params, "parent", None)
        if not isinstance(parent, str | None):
            raise InputError("`parent` must be an IRI.")
        asked = hierarchy.Spot(parent, name, getattr(params, "stated", None) is True)
        ask: Any = server.ask_about_errors if asked.is_stated else server.ask
        return [
            {
                **name_as_json(translate, branch.entry),
                "hasChildren": branch.has_children,
                "inferred": branch.why is not None,
                "defined": branch.is_defined,
                "equivalents": [name_as_json(translate, other) for other in branch.equivalents],
                **({"why": branch.why} if branch.why else {}),
                **({"unsatisfiable": branch.unsatisfiable} if branch.unsatisfiable else {}),
            }
            for branch in await ask(document, hierarchy.level, asked)
        ]

    @server.on_document("owl/path")
    async def path(document: OpenDocument, params: object) -> dict[str, Any]:
        iri, is_stated = text_in(params, "iri"), getattr(params, "stated", None) is True
        name = hierarchy.tree_of(document.closure, iri, getattr(params, "kind", None))
        ask: Any = server.ask_about_errors if is_stated else server.ask
        way = await ask(document, hierarchy.way_to, hierarchy.Spot(iri, name, is_stated))
        return {"tree": name, "path": way}

    @server.on_document("owl/names")
    def names(document: OpenDocument, params: Any) -> list[dict[str, Any]]:
        closure = document.closure
        if (position := getattr(params, "position", None)) is None:
            found = [hit.entity for hit in search([closure], text_in(params, "text"))]
        else:
            try:
                offset = translate.offset(document.source, types.Position(**position._asdict()))
            except (AttributeError, TypeError, ValueError):
                raise InputError("`position` must have a `line` and a `character`.") from None
            found = [e for e in [entity_of(closure, mention_at(closure, offset))] if e]
        shown = [entity for entity in found if isinstance(entity, _IN_SOME_TREE)]
        return [name_as_json(translate, entry(closure, entity)) for entity in shown]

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

    def listed(found: listing.Listing) -> dict[str, Any]:
        changes = [
            {
                "subject": name_as_json(translate, change.subject),
                "relation": change.relation,
                "object": name_as_json(translate, change.object),
                "stated": change.is_stated,
                **change.why._asdict(),
            }
            for change in found.changes
        ]
        return {"total": found.total, "changes": changes}
