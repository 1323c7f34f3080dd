"""Rename, in every file of the workspace that the name reaches."""

from lsprotocol import types

from owl_ls.analysis.navigation.references import files_naming
from owl_ls.analysis.renaming.rename import renamable_at, rename
from owl_ls.server.document import OpenDocument
from owl_ls.server.server import OwlServer


def register(server: OwlServer) -> None:
    @server.on_document(types.TEXT_DOCUMENT_PREPARE_RENAME)
    def prepare(
        document: OpenDocument, params: types.PrepareRenameParams
    ) -> types.PrepareRenamePlaceholder:
        offset = server.translate.offset(document.source, params.position)
        old = renamable_at(document.closure, offset)
        span = server.translate.location(old.location).range
        return types.PrepareRenamePlaceholder(span, old.placeholder)

    @server.on_document(types.TEXT_DOCUMENT_RENAME)
    def carry_out(document: OpenDocument, params: types.RenameParams) -> types.WorkspaceEdit:
        server.documents.refresh()
        offset = server.translate.offset(document.source, params.position)
        old = renamable_at(document.closure, offset)
        closure = server.documents.workspace.widened(
            document.closure, lambda wide: files_naming(wide, old.iri)
        )
        edits = rename(closure, old, params.new_name)
        return server.translate.workspace_edit(edits)
