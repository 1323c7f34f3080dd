"""Which facets each datatype takes, and the values that a facet lets through."""

import math
import re
from typing import Any

from owl_ls import model as owl
from owl_ls.model.vocabulary import RDF, RDFS_LITERAL, XSD
from owl_ls.reasoner.budget import Undecided
from owl_ls.reasoner.datatypes import names
from owl_ls.reasoner.datatypes.intervals import (
    Cuts,
    FamilySet,
    Integers,
    Reals,
    both,
    cuts_of,
    only_first,
)
from owl_ls.reasoner.datatypes.known import WHOLE_LINE, KnownSet
from owl_ls.reasoner.datatypes.names import IllFormed, short_name
from owl_ls.reasoner.datatypes.numbers import FORMATS
from owl_ls.reasoner.datatypes.times import MAX_OFFSET, all_times, instant, times_from
from owl_ls.reasoner.datatypes.values import Value, value_of

# For each bound: whether it is a lower one, and whether its cut lies above its value.
_BOUNDS = {
    XSD + "minInclusive": (True, False),
    XSD + "minExclusive": (True, True),
    XSD + "maxInclusive": (False, True),
    XSD + "maxExclusive": (False, False),
}
_LENGTHS = (XSD + "length", XSD + "minLength", XSD + "maxLength")
_PATTERN = XSD + "pattern"
_LANGUAGE = RDF + "langRange"
_FACETS = {
    **dict.fromkeys(
        (names.INTEGER, names.FLOAT, names.DOUBLE, *names.TIME_FAMILIES), tuple(_BOUNDS)
    ),
    **dict.fromkeys((names.HEX, names.BASE64), _LENGTHS),
    **dict.fromkeys((names.STRING, names.URI), (*_LENGTHS, _PATTERN)),
    names.TAGGED: (*_LENGTHS, _PATTERN, _LANGUAGE),
}


def facet_problem(datatype: owl.Datatype, restriction: owl.FacetRestriction) -> str | None:
    """Why the facet, or its value, is wrong for a known datatype, if it is."""
    try:
        if names.is_known(datatype):
            facet_space(datatype, restriction)
    except IllFormed as problem:
        return str(problem)
    except Undecided:
        pass
    return None


def facet_space(datatype: owl.Datatype, restriction: owl.FacetRestriction) -> KnownSet:
    """The values that meet the restriction. Raises `IllFormed` if OWL 2 gives it no meaning."""
    families = names.FAMILIES[datatype.iri]
    facet, value = restriction.facet, value_of(restriction.value)
    allowed = [name for family in families for name in _FACETS.get(family, ())]
    if facet not in allowed or datatype is RDFS_LITERAL:
        raise IllFormed(f"{short_name(datatype.iri)} does not take the facet {short_name(facet)}")
    if facet not in _BOUNDS:
        return _strings(families, facet, value)
    lower, above = _BOUNDS[facet]
    if families[0] == names.INTEGER and value.family in names.REALS:
        return _reals(value.key, lower, above)
    if families[0] in FORMATS and value.family == families[0]:
        return _floats(value, lower, above)
    if value.family in names.times_like(families[0]):
        return _times(value, lower, above)
    raise IllFormed(
        f"a bound on {short_name(datatype.iri)} cannot be "
        f"{'this' if value.is_opaque else 'of type'} {short_name(restriction.value.datatype.iri)}"
    )


def _side(cut: Any, lower: bool, whole: Cuts) -> Cuts:
    return cuts_of([(cut, whole[1]) if lower else (whole[0], cut)])


def _reals(bound: Any, lower: bool, above: bool) -> KnownSet:
    cuts = _side((bound, int(above)), lower, WHOLE_LINE)
    parts: dict[str, FamilySet] = {family: Reals(family, cuts) for family in names.REALS[1:]}
    cut = math.floor(bound) + 1 if above else math.ceil(bound)
    parts[names.INTEGER] = Integers(_side(cut, lower, (-math.inf, math.inf)))
    return KnownSet(parts)


def _floats(bound: Value, lower: bool, above: bool) -> KnownSet:
    numbers = FORMATS[bound.family]
    if bound.key == numbers.nan:
        return KnownSet({})
    equals = (-1, 0) if bound.key in (-1, 0) else (bound.key,)  # The two zeros compare as equal.
    cut = equals[-1] + 1 if above else equals[0]
    return KnownSet({bound.family: Integers(_side(cut, lower, (~numbers.infinity, numbers.nan)))})


def _times(bound: Value, lower: bool, above: bool) -> KnownSet:
    parts: dict[str, FamilySet] = {}
    for family in names.times_like(bound.family):
        seconds, after = instant(*bound)[0], above
        if family != bound.family:
            # A time without a zone is before or after one with a zone only if it is in every zone.
            seconds, after = seconds + 60 * (MAX_OFFSET if lower else -MAX_OFFSET), lower
        later = times_from(family, seconds, inclusive=not after)
        parts[family] = all_times(family).combine(later, both if lower else only_first)
    return KnownSet(parts)


def _strings(families: tuple[str, ...], facet: str, value: Value) -> KnownSet:
    from owl_ls.reasoner.datatypes.automata import automaton_of
    from owl_ls.reasoner.datatypes.words import ALL_WORDS, ANY_BYTES, ANY_TEXT, TaggedWords, Words

    if facet in _LENGTHS:
        if value.family != names.INTEGER or value.key < 0:
            raise IllFormed(f"{short_name(facet)} takes a whole number from 0 up")
        words = Words.matching(
            ANY_BYTES if families[0] in (names.HEX, names.BASE64) else ANY_TEXT,
            0 if facet == XSD + "maxLength" else value.key,
            None if facet == XSD + "minLength" else value.key,
        )
    elif value.family != names.STRING:
        raise IllFormed(f"{short_name(facet)} takes a string without a language")
    elif facet == _PATTERN:
        try:
            words = Words.matching(automaton_of(value.key))
        except IllFormed as problem:
            raise IllFormed(f"the pattern is not valid: {problem}") from None
    else:
        pattern = _tags_within(value.key)
        tags = ALL_WORDS if pattern is None else Words.matching(automaton_of(pattern))
        return KnownSet({names.TAGGED: TaggedWords([(tags, ALL_WORDS)])})
    tagged = TaggedWords([(ALL_WORDS, words)])
    return KnownSet({family: tagged if family == names.TAGGED else words for family in families})


def _tags_within(language_range: str) -> str | None:
    """A pattern for the tags that pass RFC 4647's extended filtering, or None if all do."""
    if not re.fullmatch(r"([a-zA-Z]{1,8}|\*)(-([a-zA-Z0-9]{1,8}|\*))*", language_range):
        raise IllFormed("rdf:langRange takes a language such as en, en-GB or *-CH, or *")
    first, *rest = language_range.lower().split("-")
    # Other subtags may stand between those that are asked for, unless they are single letters.
    later = "".join([f"(-[^\\-]{{2,}})*-{subtag}" for subtag in rest if subtag != "*"])
    if first == "*":
        return rf"[^\-]+{later}(-.+)?" if later else None
    return f"{first}{later}(-.+)?"
