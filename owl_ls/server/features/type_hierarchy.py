"""The inferred hierarchy of classes and of properties, through the protocol's own requests."""

from collections.abc import Callable

from lsprotocol import types

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing import hierarchy
from owl_ls.analysis.browsing.ancestry import RANKED_KINDS
from owl_ls.analysis.navigation.entries import KINDS_BY_NAME, Entry, entry
from owl_ls.analysis.navigation.mentions import entity_of, mention_at
from owl_ls.analysis.prose import printable
from owl_ls.reasoner.budget import Budget
from owl_ls.server.document import OpenDocument
from owl_ls.server.server import OwlServer
from owl_ls.server.translation import SYMBOL_KINDS

_Items = list[types.TypeHierarchyItem] | None


def register(server: OwlServer) -> None:
    @server.on_document(types.TEXT_DOCUMENT_PREPARE_TYPE_HIERARCHY)
    def prepare(document: OpenDocument, params: types.TypeHierarchyPrepareParams) -> _Items:
        closure = document.closure
        offset = server.translate.offset(document.source, params.position)
        entity = entity_of(closure, mention_at(closure, offset))
        return (
            [item(document, entry(closure, entity))] if isinstance(entity, RANKED_KINDS) else None
        )

    @server.feature(types.TYPE_HIERARCHY_SUPERTYPES)
    async def supertypes(params: types.TypeHierarchySupertypesParams) -> _Items:
        return await neighbours(params.item, hierarchy.supertypes)

    @server.feature(types.TYPE_HIERARCHY_SUBTYPES)
    async def subtypes(params: types.TypeHierarchySubtypesParams) -> _Items:
        return await neighbours(params.item, hierarchy.subtypes)

    async def neighbours(
        of: types.TypeHierarchyItem, find: Callable[[Analysis, Budget, str, str], list[Entry]]
    ) -> _Items:
        match of.data:
            case {"uri": str(uri), "kind": str(kind), "iri": str(iri)}:
                document = server.documents.by_uri.get(uri)
                if document is not None and KINDS_BY_NAME.get(kind) in RANKED_KINDS:
                    return [item(document, e) for e in await server.ask(document, find, kind, iri)]
        return None

    def item(document: OpenDocument, entry: Entry) -> types.TypeHierarchyItem:
        """It remembers the document: the file that defines it may know less of the hierarchy."""
        place = server.translate.location(entry.location or document.source.header_location)
        return types.TypeHierarchyItem(
            printable(entry.title),
            SYMBOL_KINDS[KINDS_BY_NAME[entry.kind]],
            place.uri,
            place.range,
            place.range,
            detail=printable(entry.detail) or None,
            data={"uri": document.uri, "kind": entry.kind, "iri": entry.iri},
        )
