"""Labels beside the names that do not speak for themselves."""

import re
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.navigation.captions import Captions
from owl_ls.analysis.outline.overview import LINE_END, Digest, Name, Overview, shifted
from owl_ls.model.vocabulary import is_reserved
from owl_ls.syntax.printing import short_name
from owl_ls.syntax.spans import Position
from owl_ls.workspace.indexes import annotated_subjects, labels

MOST_CHARACTERS = 60


class Hint(NamedTuple):
    position: Position
    text: str


def hints(overview: Overview, start: int, end: int) -> list[Hint]:
    """Some editors ask for those of the whole text after each edit, so they are kept by block."""
    source = overview.closure.root
    first, last = [source.position(offset, overview.encoding) for offset in (start, end)]
    return [
        Hint(position, text)
        for origin, digest in overview.digests(start, end)
        for within, text in digest.derive(_in_block, overview.captions)
        if first <= (position := shifted(origin, *within)) <= last
    ]


def _in_block(digest: Digest, captions: Captions) -> list[Hint]:
    found, annotated_before = [], set()
    for origin, chunk, summary in digest.placed():
        annotated = set(annotated_subjects(chunk))
        lines = LINE_END.split(chunk.text)
        for name in summary.names:
            term = name.term
            if not isinstance(term, owl.Entity | owl.IRI) or is_reserved(term.iri):
                continue
            label = captions[term.iri].label
            if not label or letters(label) == letters(name.label or short_name(term.iri)):
                continue
            # A run of annotations needs its subject's label once, unless it begins by giving it.
            if term in annotated and (term in annotated_before or label in labels(chunk)):
                continue
            if _is_at_hand(label, lines, name):
                continue
            text = label[: MOST_CHARACTERS - 1] + "…" if label[MOST_CHARACTERS:] else label
            found.append(Hint(shifted(origin, name.line, name.character + name.length), text))
        annotated_before = annotated
    return found


def _is_at_hand(label: str, lines: list[str], name: Name) -> bool:
    """As it is in OBO: in the comment on the name's line, or on the line below an ID."""
    below = lines[name.line + 1 : name.line + 2] if name.declares else []
    return any(f" {label} " in f"{line} " for line in [lines[name.line], *below] if '"' not in line)


def letters(text: str) -> str:
    """`hasPart` and "has part" say the same."""
    return re.sub(r"[\W_]+", "", text).casefold()
