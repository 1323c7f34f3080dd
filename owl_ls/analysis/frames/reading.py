"""What helps to read a frame: hovers, links into the files, and hints beside its lines."""

from collections import Counter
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

_OWN = ""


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
    homes = {place: _file_of(frame, statement) for statement, place in frame.meant.items()}
    counts = Counter(homes.values())
    # Where nothing stands in the file itself, the commonest import is named once, at the heading.
    usual = max(counts, key=counts.__getitem__, default=None) if _OWN not in counts else None
    if usual:
        yield frame.heading_location.end, f"in {usual}"
    for place, home in homes.items():
        if home and home != usual:
            yield place.location.end, f"in {home}"


def _file_of(frame: Frame, statement: owl.Statement) -> str | None:
    """The name of the import that has it, or `_OWN`. None if it is not saved yet."""
    files = [place.source.file for place in frame.stated.get(statement, ())]
    if frame.closure.root.file in files:
        return _OWN
    return shown_file(files[0]).rpartition("/")[2] if files else None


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
