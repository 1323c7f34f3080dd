"""Stretches of a document that belong together: a frame, or a run of axioms about one name."""

from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.navigation.captions import Captions
from owl_ls.analysis.outline.overview import Digest, Overview, shifted
from owl_ls.syntax.spans import Position


class Group(NamedTuple):
    start: Position
    end: Position
    name: owl.Entity | owl.IRI
    name_start: Position
    name_length: int
    only_declares: bool


def groups(overview: Overview) -> list[Group]:
    """In order, and without overlap."""
    found: list[Group] = []
    joins = not overview.closure.root.document.has_frames
    for origin, digest in overview.digests():
        within = digest.derive(_runs if joins else _frames, overview.captions)
        for number, (start, end, name, name_start, length, only_declares) in enumerate(within):
            start, end = shifted(origin, *start), shifted(origin, *end)
            group = Group(start, end, name, shifted(origin, *name_start), length, only_declares)
            is_adjacent = joins and not number and found and digest.summaries[0].subjects
            if is_adjacent and found[-1].name.iri == name.iri:
                group = _joined(found.pop(), group)
            found.append(group)
    return found


def _frames(digest: Digest, _: Captions) -> list[Group]:
    return _grouped(digest, joins=False)


def _runs(digest: Digest, _: Captions) -> list[Group]:
    return _grouped(digest, joins=True)


def _grouped(digest: Digest, *, joins: bool) -> list[Group]:
    found: list[Group] = []
    current = None
    for origin, chunk, summary in digest.placed():
        names = {getattr(name.term, "iri", None): name for name in summary.subjects}
        goes_on = joins and current in names
        current = current if goes_on else next(iter(names), None)
        if current is not None:
            line, character, length, term, *_ = names[current]
            assert isinstance(term, owl.Entity | owl.IRI)
            start, end = shifted(origin, *summary.start), shifted(origin, *summary.end)
            only_declares = all(isinstance(axiom, owl.Declaration) for axiom in chunk.axioms)
            group = Group(start, end, term, shifted(origin, line, character), length, only_declares)
            found.append(_joined(found.pop(), group) if goes_on else group)
    return found


def _joined(first: Group, second: Group) -> Group:
    return first._replace(
        end=second.end,
        name=second.name if isinstance(first.name, owl.IRI) else first.name,
        only_declares=first.only_declares and second.only_declares,
    )
