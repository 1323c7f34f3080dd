"""An OBO project's ID ranges file, which gives each editor the numbers that are theirs to use."""

import re
from pathlib import Path
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.prose import place_of
from owl_ls.errors import InputError
from owl_ls.model.vocabulary import XSD
from owl_ls.workspace.files import shown_path
from owl_ls.workspace.workspace import Workspace

_DIGITS, _ALLOCATED_TO, _PREFIX = [
    owl.AnnotationProperty(f"http://purl.obolibrary.org/obo/IAO_0000{n}") for n in (596, 597, 599)
]
_MOST_DIGITS = 30
_SPLIT_NAME = re.compile(r"(?m)^(Datatype: +\w+:) (\d+)")
"""As in `Datatype: idrange: 1`. No tool reads these files in some projects, so the slip lasts."""


class IdRanges(NamedTuple):
    path: Path
    stem: str
    """The IRI up to its number."""
    digits: int
    by_owner: dict[str, list[range]]

    def owner_called(self, name: str) -> str | None:
        """The one with that name, in any letter case, or else the only one who has it in part."""
        name = name.strip().casefold()
        same = [owner for owner in self.by_owner if owner.casefold() == name]
        alike = [owner for owner in self.by_owner if f" {name} " in f" {owner.casefold()} "]
        return next(iter(same or (alike if len(alike) == 1 else ())), None)


def id_ranges_beside(file: Path) -> IdRanges | None:
    """Raises `InputError` if there is such a file and it cannot be used."""
    candidates = sorted(file.parent.glob("*-idranges.owl"))
    named = [
        path for path in candidates if file.name.startswith(path.name.removesuffix("idranges.owl"))
    ]
    if not (path := next(iter(named or candidates), None)):
        return None
    source = Workspace().load(path).root
    if _SPLIT_NAME.search(text := source.slice(0, source.length)):
        source = Workspace().open(source.file, _SPLIT_NAME.sub(r"\1\2 ", text)).root
    for place, problem in source.problems():
        if problem.is_error:
            raise InputError(f"The ID ranges cannot be read. {place_of(place)}: {problem.message}")
    ontology = source.ontology()
    said = {a.property: a.value.args[0].strip() for a in ontology.annotations}
    digits = said.get(_DIGITS, "7")
    if _PREFIX not in said or not digits.isdecimal() or int(digits) > _MOST_DIGITS:
        raise InputError(f"{shown_path(path)} needs an idprefix, and a number for iddigits")
    owners, ranges = {}, {}
    for axiom, _ in ontology.statements:
        match axiom:
            case owl.AnnotationAssertion(property, owl.IRI(iri), value) if (
                property is _ALLOCATED_TO
            ):
                owners[iri] = value.args[0].strip()
            case owl.DatatypeDefinition(datatype, owl.DatatypeRestriction(_, facets)):
                ranges[datatype.iri] = _numbers(facets, 10 ** int(digits))
    by_owner: dict[str, list[range]] = {}
    for iri in filter(owners.__contains__, ranges):
        by_owner.setdefault(owners[iri], []).append(ranges[iri])
    return IdRanges(path, said[_PREFIX], int(digits), by_owner)


def _numbers(facets: tuple[owl.FacetRestriction, ...], limit: int) -> range:
    bounds = {
        facet.facet.removeprefix(XSD): int(facet.value.lexical)
        for facet in facets
        if facet.value.lexical.isdecimal()
    }
    start = bounds.get("minInclusive", bounds.get("minExclusive", 0) + 1)
    return range(start, bounds.get("maxExclusive", bounds.get("maxInclusive", limit - 1) + 1))
