"""`owl/newClass`, `owl/obsolete`, `owl/merge` and `owl/renameNamespace`."""

from collections.abc import Iterable
from typing import Any

from owl_ls import model as owl
from owl_ls.analysis.arguments import parse_entity
from owl_ls.analysis.browsing.stated import stated_parents
from owl_ls.analysis.frames.basis import Basis
from owl_ls.analysis.frames.frame import Frame
from owl_ls.analysis.navigation.references import files_naming
from owl_ls.analysis.terms.namespaces import files_using, namespace_moved, namespace_of
from owl_ls.analysis.terms.new_terms import new_class
from owl_ls.analysis.terms.retiring import made_obsolete, merged
from owl_ls.errors import InputError
from owl_ls.server.document import OpenDocument
from owl_ls.server.parameters import text_in
from owl_ls.server.server import OwlServer
from owl_ls.server.subjects import frame_as_json, subject_of
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Edit


def register(server: OwlServer) -> None:
    @server.on_document("owl/newClass")
    def new(document: OpenDocument, params: object) -> dict[str, Any]:
        server.documents.refresh()
        closure, relation = document.closure, text_in(params, "relation", "")
        if relation not in ("", "subclass", "sibling"):
            raise InputError("`relation` must be `subclass` or `sibling`.")
        parents = [subject_of(server, document, params, owl.Class)] if relation else []
        if relation == "sibling":
            parents = stated_parents(closure, parents[0])
        unsaved = [e.iri for f in server.frames.values() for e in Frame(closure, f.text).headings]
        label, owner = text_in(params, "label"), text_in(params, "idRange", "")
        made = new_class(closure, label, parents, owner, unsaved)
        if made.unclaimed and made.unclaimed.by_owner:
            return {"idRanges": list(made.unclaimed.by_owner)}
        basis = Basis(made.entity.iri, is_new=True)
        return frame_as_json(document, made.entity, made.statements, basis)

    @server.on_document("owl/obsolete")
    def obsolete(document: OpenDocument, params: object) -> dict[str, Any]:
        entity, closure = reach(document, params)
        consider = text_in(params, "consider", "")
        others = [parse_entity(document.closure, consider)] if consider else []
        return as_edit(made_obsolete(closure, entity, others))

    @server.on_document("owl/merge")
    def merge(document: OpenDocument, params: object) -> dict[str, Any]:
        entity, closure = reach(document, params)
        heir = parse_entity(document.closure, text_in(params, "into"), type(entity))
        return as_edit(merged(closure, entity, heir))

    @server.on_document("owl/renameNamespace")
    def rename_namespace(document: OpenDocument, params: object) -> dict[str, Any]:
        server.documents.refresh()
        old, new = [namespace_of(document.closure, text_in(params, end)) for end in ("old", "new")]
        widened = server.documents.workspace.widened
        closure = widened(document.closure, lambda wide: files_using(wide, old))
        return as_edit(namespace_moved(closure, old, new))

    def reach(document: OpenDocument, params: object) -> tuple[owl.Entity, Closure]:
        """The name that is meant, and every file of the workspace that may use it."""
        server.documents.refresh()
        entity, widened = subject_of(server, document, params), server.documents.workspace.widened
        return entity, widened(document.closure, lambda wide: files_naming(wide, entity.iri))

    def as_edit(edits: Iterable[Edit]) -> dict[str, Any]:
        return {"edit": server.translate.workspace_edit(edits)}
