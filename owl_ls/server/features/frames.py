"""`owl/frame` and `owl/saveFrame`."""

from typing import Any

from owl_ls.analysis.frames import saving
from owl_ls.analysis.frames.basis import Basis
from owl_ls.analysis.frames.frame import Frame
from owl_ls.server.document import OpenDocument
from owl_ls.server.parameters import field_in, optional_text_in, text_in
from owl_ls.server.server import OwlServer
from owl_ls.server.subjects import frame_as_json, subject_of
from owl_ls.workspace.statements import about


def register(server: OwlServer) -> None:
    @server.on_document("owl/frame")
    def frame(document: OpenDocument, params: object) -> dict[str, Any]:
        entity = subject_of(server, document, params)
        stated = about(document.closure, entity)
        answer = frame_as_json(document, entity, list(stated), Basis.of(entity, stated))
        # The user's own layout stays for as long as it says the same.
        if (text := optional_text_in(params, "text")) is not None:
            own = Frame(document.closure, text)
            if (
                own.subject is entity
                and not own.source.problems()
                and own.meant.keys() == stated.keys()
            ):
                answer["text"] = text
        return answer

    @server.on_document("owl/saveFrame")
    def save(document: OpenDocument, params: object) -> dict[str, Any]:
        server.documents.refresh()
        read = Frame(document.closure, text_in(params, "text"))
        basis = Basis.read(text_in(params, "basis"))
        basis.check_subject(read)
        edits = saving.edits_for(read, basis.fingerprints)
        assert read.subject is not None
        if basis.is_outdated(read) and field_in(params, "merge") is not True:
            name = read.names.name(basis.iri)
            return {"conflict": f"What the files say of {name} has changed since it was opened."}
        return {
            "iri": read.subject.iri,
            "basis": Basis.of(read.subject, read.meant).text,
            "edit": server.translate.workspace_edit(edits),
        }
