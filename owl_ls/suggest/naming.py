"""What a property's name says of its ends: `hasWheel` leads to a `Wheel`, `wheelOf` from one.

A label counts as the name only where the IRI is a number, as `RO_0002215` is.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.suggest.ends import End, Kind
from owl_ls.suggest.facts import Label, spelling
from owl_ls.suggest.usage import View
from owl_ls.syntax.printing import short_name
from owl_ls.workspace.names import NameIndex

_WORD = re.compile(r"[A-Z]?[^\W\d_A-Z]+|[A-Z]+(?![^\W\d_A-Z])|\d+")


class Namesake(NamedTuple):
    named: owl.Class
    is_whole: bool
    """Whether the property is called nothing but `hasX` or `isXOf`."""


def namesakes(end: End, view: View) -> list[Namesake]:
    """The classes that the property, or an inverse or equivalent, is named after. Best first."""
    found = [
        (not is_whole, -len(phrase), named.iri, Namesake(named, is_whole))
        for member, kind in view.equivalents(end)
        if isinstance(member, owl.ObjectProperty)
        for name in view.values("labelled", member) or [short_name(member.iri)]
        for phrase, is_whole in _phrases(name, kind)
        for named in view.values("called", spelling(phrase))
    ]
    return [entry[-1] for entry in sorted(set(found), key=lambda entry: entry[:-1])]


def telling_labels(ends: Iterable[End], names: NameIndex) -> Iterator[Label]:
    """The few labels that `namesakes` could use, so that editing any other starts no work."""
    for member, kind in ends:
        if not isinstance(member, owl.ObjectProperty):
            continue
        name = short_name(member.iri)
        if names.is_opaque(name) and (label := names.label(member.iri)):
            yield Label(member, name := label)
        for phrase, _ in _phrases(name, kind):
            for text in {phrase, phrase.capitalize(), phrase.title()}:
                for named in map(owl.Class, names.labelled(text)):
                    if names.is_opaque(short_name(named.iri)) and names.declares(named):
                        yield Label(named, text)


def _phrases(name: str, kind: Kind) -> Iterator[tuple[str, bool]]:
    """The last words of a property's name, and whether they are all that it says of the end."""
    words = [word.lower() for word in _WORD.findall(name)]
    if kind == "range":
        whole = words[1:] if words[:1] == ["has"] else None
    elif words[-1:] == ["of"]:
        words.pop()
        whole = words[1:] if words[:1] == ["is"] else words
    else:
        return
    for start in range(len(words)):
        yield " ".join(words[start:]), words[start:] == whole
