"""What the requests on frames and on terms share: which name is meant, and a frame as JSON."""

from collections.abc import Collection
from typing import Any
from urllib.parse import quote, urlsplit

from owl_ls import model as owl
from owl_ls.analysis.arguments import parse_entity
from owl_ls.analysis.cursor import Cursor
from owl_ls.analysis.frames.basis import Basis
from owl_ls.analysis.frames.frame import Frame
from owl_ls.analysis.frames.naming import FrameNames
from owl_ls.analysis.frames.reading import entity_at
from owl_ls.analysis.frames.writing import file_name, frame_text
from owl_ls.analysis.navigation.captions import caption
from owl_ls.analysis.navigation.mentions import entity_of, mention_at
from owl_ls.analysis.prose import printable
from owl_ls.errors import InputError
from owl_ls.model.vocabulary import is_reserved
from owl_ls.server.document import OpenDocument
from owl_ls.server.frames import SCHEME
from owl_ls.server.parameters import position_in, text_in
from owl_ls.server.server import OwlServer
from owl_ls.workspace.statements import subjects_of


def subject_of(
    server: OwlServer, document: OpenDocument, params: object, *kinds: type[owl.Entity]
) -> owl.Entity:
    """By its `name`, or at a `position`, which is in the document or else in an open `frame`."""
    closure, position = document.closure, position_in(params)
    if position is None:
        return parse_entity(closure, text_in(params, "name"), *kinds)
    if frame := server.frames.get(text_in(params, "frame", "")):
        read = Frame(closure, frame.text)
        entity = entity_at(read, server.translate.offset(read.source, position)) or read.subject
        if entity and not (closure.names.kinds(entity.iri) or is_reserved(entity.iri)):
            raise InputError(f"No file has {read.names.spell(entity.iri)} yet. Save it first.")
    else:
        offset = server.translate.offset(document.source, position)
        entity = entity_of(closure, mention_at(closure, offset)) or _described_at(document, offset)
    if entity is None or (kinds and not isinstance(entity, kinds)):
        raise InputError(f"There is no {'class' if kinds else 'name'} at the cursor.")
    return entity


def _described_at(document: OpenDocument, offset: int) -> owl.Entity | None:
    axioms = Cursor(document.closure, offset).chunk.axioms
    for subject in subjects_of(axioms[0]) if axioms else ():
        if isinstance(subject, owl.IRI):
            return next(iter(document.closure.names.kinds(subject.iri)), None)
        if isinstance(subject, owl.Entity):
            return subject
    return None


def frame_as_json(
    document: OpenDocument,
    entity: owl.Entity,
    shown: Collection[owl.Statement],
    basis: Basis,
) -> dict[str, Any]:
    path = urlsplit(document.uri).path.lstrip("/")
    return {
        "uri": f"{SCHEME}///{path}/{quote(file_name(document.closure, entity, shown))}",
        "iri": entity.iri,
        "label": printable(caption(document.closure, entity.iri).title),
        "text": frame_text(FrameNames(document.closure), entity, shown),
        "basis": basis.text,
    }
