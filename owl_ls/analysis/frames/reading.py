"""What helps to read a frame: hovers, links into the files, and hints beside its lines."""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.analysis.cursor import Cursor
from owl_ls.analysis.findings import Finding
from owl_ls.analysis.frames.frame import Frame
from owl_ls.analysis.hovering.name_hover import introduce
from owl_ls.analysis.navigation.definitions import definition
from owl_ls.analysis.prose import Prose
from owl_ls.syntax.tokens import comments as comments_in
from owl_ls.workspace.location import Location, shown_file


def entity_at(frame: Frame, offset: int) -> owl.Entity | None:
    return Cursor(frame.closure, offset, source=frame.source).entity


def hover(frame: Frame, offset: int) -> Prose:
    entity = entity_at(frame, offset)
    return introduce(frame.closure, entity) if entity else ()


def definitions(frame: Frame, offset: int) -> list[Location]:
    """Of a name. Elsewhere in an axiom, the places where the files state that axiom."""
    if entity := entity_at(frame, offset):
        return list(filter(None, [definition(frame.closure, entity)]))
    return [
        place.location
        for statement, written in frame.meant.items()
        if written.location.start <= offset <= written.location.end
        for place in frame.stated.get(statement, ())
    ]


def hints(frame: Frame) -> Iterator[tuple[int, str]]:
    """The label of each name that is written as an ID, and the file of each imported axiom."""
    source, names = frame.source, frame.closure.names
    for chunk in source.chunks():
        offset, text = source.offset_of(chunk), chunk.text
        for node in source.document.outline(chunk).names:
            written = text[node.start : node.end]
            if written[0] == "'" or not names.is_opaque(written):
                continue
            if isinstance(node.term, owl.Entity) and (label := names.label(node.term.iri)):
                yield offset + node.end, label
    for statement, place in frame.meant.items():
        files = [other.source.file for other in frame.stated.get(statement, ())]
        if files and frame.closure.root.file not in files:
            yield place.location.end, f"in {shown_file(files[0]).rpartition('/')[2]}"


def comments(frame: Frame) -> Iterator[Finding]:
    """The user must not think that these are kept."""
    source = frame.source
    for chunk in source.chunks():
        for comment in comments_in(chunk.text, "manchester"):
            start = source.offset_of(chunk) + chunk.text.rindex(comment)
            message = "A comment in a frame is not saved. An rdfs:comment is."
            yield Finding(
                "not-saved", "information", message, source.location(start, start + len(comment))
            )
