import itertools
import random
import re
from datetime import UTC, datetime, timedelta

import pytest

from owl_ls import model as owl
from owl_ls.reasoner.budget import UNLIMITED, Undecided
from owl_ls.reasoner.datatypes.facets import facet_problem
from owl_ls.reasoner.datatypes.solver import assignable, value_set
from owl_ls.reasoner.datatypes.unknowns import disagreeing
from owl_ls.reasoner.datatypes.values import value_of
from tests.support.data import datatype, literal, one_of, restricted

MANY = 1_000_000
NOON = "2020-01-01T12:00:00Z^^dateTime"
LOCAL_NOON = "2020-01-01T12:00:00^^dateTime"
TAGGED = one_of("a@de", "a@de-CH", "a@de-Latn-CH", "a@de-CH-1996", "a@de-x-CH", "a@fr-CH")
no = owl.DataComplementOf


def between(kind, first, last):
    return restricted(kind, minInclusive=f"{first}^^{kind}", maxInclusive=f"{last}^^{kind}")


@pytest.mark.parametrize(
    ("size", "ranges"),
    [
        (MANY, []),
        (0, [no(datatype("rdfs:Literal"))]),
        (128, [datatype("byte"), datatype("unsignedInt")]),
        (2, [restricted("integer", minExclusive="0.5^^decimal", maxInclusive="2.5^^decimal")]),
        (MANY, [restricted("decimal", minExclusive=0, maxExclusive=1)]),
        (0, [restricted("decimal", minInclusive=1, maxInclusive=1), no(datatype("integer"))]),
        (0, [one_of("1/3^^owl:rational"), datatype("decimal")]),
        (MANY, [datatype("owl:real"), no(datatype("owl:rational"))]),
        (0, [datatype("owl:real"), datatype("double")]),
        (2, [restricted("float", minInclusive="0^^float", maxInclusive="-0^^float")]),
        (0, [restricted("float", minExclusive="0^^float", maxExclusive="1.4e-45^^float")]),
        (1, [datatype("double"), no(restricted("double", minInclusive="-INF^^double"))]),
        (0, [restricted("double", maxInclusive="NaN^^double")]),
        (1, [datatype("boolean"), no(one_of("true^^boolean"))]),
        (1, [restricted("string", length=0)]),
        (MANY, [restricted("string", length=10**12)]),
        (257, [restricted("hexBinary", maxLength=1)]),
        (2599, [restricted("string", pattern="[A-Z][0-9]{2}"), no(one_of("A00", "b"))]),
        (21, [restricted("string", pattern="[a-z-[aeiou]]")]),
        (3, [restricted("string", pattern="(ab)*", minLength=1, maxLength=7)]),
        (0, [restricted("string", pattern="[0-9]+"), datatype("NCName")]),
        (10, [restricted("string", pattern=r"[\d-[\P{IsBasicLatin}]]")]),
        (0, [datatype("language"), no(datatype("token"))]),
        (0, [one_of("a@en"), datatype("string")]),
        (1, [one_of("a@en-GB", "a@eng", "a"), restricted("rdf:PlainLiteral", langRange="EN")]),
        (3, [TAGGED, restricted("rdf:PlainLiteral", langRange="de-CH")]),
        (3, [TAGGED, restricted("rdf:PlainLiteral", langRange="de-*-CH")]),
        (4, [TAGGED, restricted("rdf:PlainLiteral", langRange="*-CH")]),
        (0, [datatype("rdf:langString"), no(restricted("rdf:PlainLiteral", langRange="*-*"))]),
        (MANY, [restricted("rdf:PlainLiteral", length=0)]),
        (1, [restricted("rdf:PlainLiteral", length=0), no(datatype("rdf:langString"))]),
        (1681, [restricted("dateTime", minInclusive=NOON, maxInclusive=NOON)]),
        (1, [restricted("dateTime", minInclusive=LOCAL_NOON, maxInclusive=LOCAL_NOON)]),
        (0, [one_of(LOCAL_NOON), restricted("dateTime", minInclusive=NOON)]),
        (1, [one_of("2020-01-02T02:00:01^^dateTime"), restricted("dateTime", minInclusive=NOON)]),
        (0, [one_of(LOCAL_NOON), datatype("dateTimeStamp")]),
        (0, [datatype("date"), datatype("dateTime")]),
        (0, [datatype("gYear"), datatype("integer")]),
        (1, [between("date", "2020-02-29", "2020-02-29")]),
        (2, [between("date", "2020-01-01-12:00", "2020-01-02+12:00")]),
        (1, [between("gYear", "2020Z", "2020Z")]),
        # Three years without a zone, and the middle one in each zone.
        (3 + 1681, [between("gYear", "2019", "2021")]),
        (1, [between("time", "12:00:00", "12:00:00")]),
        (1440, [between("time", "12:00:00Z", "12:00:00Z")]),
        (0, [restricted("time", maxExclusive="00:00:00+14:00^^time")]),
        (MANY, [restricted("date", maxExclusive="0001-01-01^^date")]),
        # Of unknown datatypes, only what is certain clashes.
        (MANY, [datatype("duration"), datatype("string")]),
        (2, [datatype("duration"), datatype("boolean")]),
        (0, [datatype("duration"), no(datatype("duration"))]),
        (0, [one_of("P1D^^duration"), no(datatype("duration"))]),
        (1, [one_of("P1D^^duration"), one_of("PT24H^^duration")]),
        (1, [one_of("many^^integer"), datatype("integer")]),
        (0, [one_of("many^^integer"), no(one_of("many^^integer"))]),
        (1, [one_of(5), restricted("integer", pattern="1")]),
        (1, [one_of(5), no(restricted("integer", pattern="5"))]),
    ],
)
def test_size(size, ranges):
    values = value_set(ranges)
    assert values.size(1) == min(size, 1)
    assert values.size(MANY) == size
    if size < MANY:
        members = set(values.values(MANY))
        assert len(members) == size
        assert all(member in values for member in members)


@pytest.mark.parametrize(
    ("data_range", "reason"),
    [
        (restricted("integer", length=1), "does not take the facet xsd:length"),
        (restricted("double", minInclusive=1), "cannot be of type xsd:integer"),
        (restricted("string", length=-1), "from 0 up"),
        (restricted("string", pattern="(a"), "a ( is not closed"),
        (restricted("string", pattern=r"\b"), "not an escape"),
        (restricted("string", pattern="[z-a]"), "to a later one"),
        (restricted("string", pattern=r"[\p{Cs}]"), "not a Unicode category"),
        (restricted("rdf:PlainLiteral", langRange="en_GB"), "such as en"),
    ],
)
def test_a_wrong_facet_is_explained(data_range, reason):
    assert reason in facet_problem(data_range.datatype, data_range.restrictions[0])


def test_a_pattern_that_explodes_is_undecided():
    with pytest.raises(Undecided, match="too large"):
        value_set([restricted("string", pattern="[ab]*a[ab]{30}")])


def random_pattern(rng, depth):
    if depth == 0:
        return rng.choice(["a", "b", "[ab]", "[^a]", ""])
    first, second = random_pattern(rng, depth - 1), random_pattern(rng, depth - 1)
    repeat = rng.choice(["*", "+", "?", "{2}", "{0,2}", "{2,}"])
    return rng.choice([first + second, f"({first}|{second})", f"({first}){repeat}"])


def random_range(rng, depth):
    """A data range, and a test of its members that is written without the solver."""
    if depth:
        (a, in_a), (b, in_b) = random_range(rng, depth - 1), random_range(rng, depth - 1)
        return rng.choice(
            [
                (owl.DataUnionOf((a, b)), lambda x: in_a(x) or in_b(x)),
                (owl.DataIntersectionOf((a, b)), lambda x: in_a(x) and in_b(x)),
                (no(a), lambda x: not in_a(x)),
            ]
        )
    n, pattern, some = rng.randint(0, 4), random_pattern(rng, 3), rng.sample(SAMPLES, 6)
    return rng.choice(
        [
            (one_of(*some), lambda x: x in some),
            (restricted("decimal", minExclusive=n), lambda x: isinstance(x, int) and x > n),
            (restricted("int", maxInclusive=n), lambda x: isinstance(x, int) and x <= n),
            (restricted("string", minLength=n), lambda x: isinstance(x, str) and len(x) >= n),
            (
                restricted("string", pattern=pattern),
                lambda x: isinstance(x, str) and bool(re.fullmatch(pattern, x)),
            ),
        ]
    )


SAMPLES = [*range(6), *["".join(w) for n in range(5) for w in itertools.product("ab", repeat=n)]]


def test_random_ranges_have_the_members_that_enumeration_finds():
    rng = random.Random(1)
    universe = owl.DataUnionOf(
        (restricted("unsignedByte", maxInclusive=5), restricted("string", pattern="[ab]{0,4}"))
    )
    for _ in range(300):
        data_range, holds = random_range(rng, rng.randint(0, 3))
        expected = {value_of(literal(sample)) for sample in SAMPLES if holds(sample)}
        values = value_set([universe, data_range])
        assert (values.size(100), set(values.values(100))) == (len(expected), expected)


@pytest.mark.parametrize(("count", "possible"), [(128, True), (129, False)])
def test_pigeonholes(count, possible):
    values = value_set([datatype("byte"), datatype("nonNegativeInteger")])
    pairs = itertools.combinations(range(count), 2)
    assert assignable([values] * count, pairs, UNLIMITED) == possible


def test_an_opaque_value_is_one_value():
    day, other = value_set([one_of("P1D^^duration")]), value_set([one_of("P2D^^duration")])
    assert not assignable([day, day], [(0, 1)], UNLIMITED)
    assert assignable([day, other], [(0, 1)], UNLIMITED)


def test_random_assignments_agree_with_enumeration():
    rng = random.Random(2)
    for _ in range(400):
        choices = [rng.sample(range(4), rng.randint(1, 3)) for _ in range(rng.randint(2, 6))]
        density = rng.choice([0.5, 1])
        pairs = [
            p for p in itertools.combinations(range(len(choices)), 2) if rng.random() < density
        ]
        possible = any(all(v[a] != v[b] for a, b in pairs) for v in itertools.product(*choices))
        sets = [value_set([one_of(*numbers)]) for numbers in choices]
        assert assignable(sets, pairs, UNLIMITED) == possible


@pytest.mark.parametrize(
    ("kind", "stems", "rest"),
    [
        ("date", ["2020-02-28", "2020-02-29", "2020-03-01", "2020-03-02"], "{}T00:00:00"),
        ("gYear", ["2019", "2020", "2021"], "{}-01-01T00:00:00"),
        ("time", ["00:00:00", "09:30:00", "14:00:00", "23:59:59"], "2000-01-01T{}"),
    ],
)
def test_bounds_on_dates_and_times_agree_with_the_calendar(kind, stems, rest):
    zones = ["", "Z", "+14:00", "-14:00", "-10:00", "+09:30"]
    starts = {
        f"{stem}{zone}^^{kind}": datetime.fromisoformat(rest.format(stem) + zone)
        for stem in stems
        for zone in zones
    }
    for (bound, limit), (text, start) in itertools.product(starts.items(), repeat=2):
        doubt = timedelta(hours=0 if bool(limit.tzinfo) == bool(start.tzinfo) else 14)
        later = start.replace(tzinfo=start.tzinfo or UTC) - limit.replace(
            tzinfo=limit.tzinfo or UTC
        )
        same = not later and not doubt
        expected = {
            "minExclusive": later > doubt,
            "minInclusive": later > doubt or same,
            "maxExclusive": later < -doubt,
            "maxInclusive": later < -doubt or same,
        }
        value = value_of(literal(text))
        found = {f: value in value_set([restricted(kind, **{f: bound})]) for f in expected}
        assert found == expected, (text, bound)


def test_variables_of_one_value_must_agree_on_an_unknown():
    unknown, day = datatype("duration"), one_of("P1D^^duration")
    assert disagreeing([[one_of(1), unknown], [one_of(2), no(unknown)]]) == set()
    assert disagreeing([[one_of(1), unknown], [day], [one_of(1), no(unknown)]]) == {0, 2}
    assert disagreeing([[day, datatype("int")], [day, datatype("string")]]) == {0, 1}
