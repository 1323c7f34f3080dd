"""The uses of a name: in all files, and highlighted in this one."""

from lsprotocol import types

from owl_ls.analysis.navigation.mentions import mention_at
from owl_ls.analysis.navigation.references import files_naming, highlights, references
from owl_ls.server.document import OpenDocument
from owl_ls.server.server import OwlServer


def register(server: OwlServer) -> None:
    @server.on_document(types.TEXT_DOCUMENT_REFERENCES)
    def find(document: OpenDocument, params: types.ReferenceParams) -> list[types.Location]:
        server.documents.refresh()
        closure = document.closure
        name = mention_at(closure, server.translate.offset(document.source, params.position))
        if name is None:
            return []
        if iri := name.iri:
            closure = server.documents.workspace.widened(
                closure, lambda wide: files_naming(wide, iri)
            )
        found = references(closure, name, params.context.include_declaration)
        return list(map(server.translate.location, found))

    @server.on_document(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)
    def highlight(
        document: OpenDocument, params: types.DocumentHighlightParams
    ) -> list[types.DocumentHighlight]:
        offset = server.translate.offset(document.source, params.position)
        name = mention_at(document.closure, offset)
        kinds = types.DocumentHighlightKind
        return [
            types.DocumentHighlight(
                server.translate.location(mention.location).range,
                kinds.Write if declares else kinds.Read,
            )
            for mention, declares in (highlights(document.closure, name) if name else ())
        ]
