"""Names for the lines of a comparison, in which two entities must never look the same."""

from collections.abc import Iterable
from functools import partial

from owl_ls import model as owl
from owl_ls.syntax.printing import display, short_name
from owl_ls.workspace.names import NameIndex


class Naming:
    def __init__(self, shown: Iterable[tuple[NameIndex, owl.Term]]) -> None:
        """It is given all that will be shown, each with the names of its version."""
        self._bearers: dict[str, set[str]] = {}
        named = {
            (names, part.iri)
            for names, term in shown
            for part in owl.subterms(term)
            if isinstance(part, owl.Entity | owl.IRI)
        }
        for names, iri in named:
            bearers = self._bearers.setdefault(names.name(iri).casefold(), set())
            bearers.add(iri)
            if (label := names.label(iri)) and names.name(iri) != short_name(iri):
                bearers.update(names.labelled(label))

    def show(self, names: NameIndex, term: owl.Term) -> str:
        return display(term, partial(self._name, names))

    def _name(self, names: NameIndex, iri: str) -> str:
        name, short = names.name(iri), short_name(iri)
        others = self._bearers.get(name.casefold(), set()) - {iri}
        if short in map(short_name, others):
            return f"{name} (<{iri}>)"
        return f"{name} ({short})" if others and name != short else name
