"""Dates and times as exact seconds on the time line, for any year and any number of places.

The key of an xsd:dateTime or an xsd:time is its seconds and its zone's offset. Dates and years lie
apart, so they are numbered: each period takes one number, or one for each zone, earliest first.
"""

import re
from collections.abc import Callable
from math import inf
from typing import Any, NamedTuple

from owl_ls.reasoner.datatypes import names
from owl_ls.reasoner.datatypes.intervals import Cuts, FamilySet, Instants, Integers, cuts_of
from owl_ls.reasoner.datatypes.names import IllFormed
from owl_ls.reasoner.datatypes.numbers import Exact, decimal_text, read_decimal, read_integer

MAX_OFFSET = 14 * 60
"""How many minutes a time zone can lie from UTC."""
_ZONES = 2 * MAX_OFFSET + 1
_DAY = 24 * 60 * 60
_DAYS_IN_400_YEARS = 146_097  # The calendar repeats after them.

_YEAR = r"(?P<year>-?(?:[1-9]\d{4,}|\d{4}))"
_DATE = _YEAR + r"-(?P<month>\d\d)-(?P<day>\d\d)"
_CLOCK = r"(?P<hour>\d\d):(?P<minute>[0-5]\d):(?P<second>[0-5]\d(?:\.\d+)?)"
_ZONE = r"(?P<zone>Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?"
_FORMS = {
    "dateTime": (f"{_DATE}T{_CLOCK}", "a date and time such as 2024-05-31T13:20:00Z"),
    "date": (_DATE, "a date such as 2024-05-31"),
    "time": (_CLOCK, "a time such as 13:20:00"),
    "gYear": (_YEAR, "a year of four digits or more, such as 2024"),
}


def _days_before(year: int, month: int = 1, day: int = 1) -> int:
    from datetime import date

    cycles, year = divmod(year - 1, 400)
    return date(year + 1, month, day).toordinal() - 1 + cycles * _DAYS_IN_400_YEARS


def _day_at(seconds: Exact) -> tuple[int, int, int]:
    from datetime import date

    cycles, days = divmod(int(seconds // _DAY), _DAYS_IN_400_YEARS)
    day = date.fromordinal(days + 1)
    return day.year + 400 * cycles, day.month, day.day


class _Periods(NamedTuple):
    start: Callable[[int], int]
    at: Callable[[Exact], int]


_PERIODS = {
    "date": _Periods(lambda day: day * _DAY, lambda seconds: int(seconds // _DAY)),
    "gYear": _Periods(lambda year: _days_before(year) * _DAY, lambda at: _day_at(at)[0]),
}


def read_time(kind: str, text: str) -> tuple[str, Any]:
    """The family and the key of a literal, whose datatype is `kind` in the namespace of XSD."""
    pattern, example = _FORMS[kind]
    match = re.fullmatch(pattern + _ZONE, text, re.ASCII)
    if match is None:
        raise IllFormed(f"expected {example}")
    fields = {"year": "1", "month": "1", "day": "1", "hour": "0", "minute": "0", "second": "0"}
    fields |= match.groupdict()
    *day, hour, minute = [read_integer(field) for field in list(fields.values())[:5]]
    try:
        days = _days_before(*day)
    except ValueError:
        raise IllFormed("the calendar has no such day") from None
    time_of_day = hour * 3600 + minute * 60 + read_decimal(fields["second"])
    if time_of_day > _DAY:
        raise IllFormed("the day has no such hour")
    seconds = days * _DAY + (time_of_day % _DAY if kind == "time" else time_of_day)
    zoned, local = names.TIMES[kind]
    offset = _offset(match["zone"] or "Z")
    if kind not in _PERIODS:
        return (zoned if match["zone"] else local), (seconds - 60 * offset, offset)
    period = _PERIODS[kind].at(seconds)
    return (zoned, period * _ZONES + MAX_OFFSET - offset) if match["zone"] else (local, period)


def _offset(zone: str) -> int:
    minutes = 0 if zone == "Z" else int(zone[1:3]) * 60 + int(zone[4:])
    return -minutes if zone[0] == "-" else minutes


def instant(family: str, key: Any) -> tuple[Exact, int | None]:
    """When a value starts, in UTC if it has a time zone, and that zone's offset in minutes."""
    kind, is_zoned = names.TIME_FAMILIES[family]
    if kind not in _PERIODS:
        return key[0], key[1] if is_zoned else None
    if not is_zoned:
        return _PERIODS[kind].start(key), None
    period, rank = divmod(key, _ZONES)
    return _PERIODS[kind].start(period) - 60 * (MAX_OFFSET - rank), MAX_OFFSET - rank


def time_text(family: str, key: Any) -> str:
    seconds, offset = instant(family, key)
    seconds += 60 * (offset or 0)
    year, month, day = _day_at(seconds)
    year_text = ("-" if year < 0 else "") + decimal_text(abs(year)).zfill(4)
    second = ("0" if seconds % 60 < 10 else "") + decimal_text(seconds % 60)
    day_text = f"{year_text}-{month:02}-{day:02}"
    clock = f"{_clock(int(seconds % _DAY // 60))}:{second}"
    zone = "" if offset is None else "Z"
    if offset:
        zone = ("-" if offset < 0 else "+") + _clock(abs(offset))
    texts = {"dateTime": f"{day_text}T{clock}", "date": day_text, "time": clock, "gYear": year_text}
    return texts[names.TIME_FAMILIES[family][0]] + zone


def _clock(minutes: int) -> str:
    return f"{minutes // 60:02}:{minutes % 60:02}"


class _TimesOfDay(Instants):
    """In some zones, an instant falls on the day before or after, and so is no value."""

    def _offsets(self, seconds: Any, least: int, end: int) -> range:
        return range(max(least, -(seconds // 60)), min(end, -((seconds - _DAY) // 60)))


def all_times(family: str) -> FamilySet:
    kind, is_zoned = names.TIME_FAMILIES[family]
    if kind in _PERIODS:
        return Integers((-inf, inf))
    if kind == "dateTime":
        return Instants(((-inf, 0), (inf, 0)))
    most = MAX_OFFSET if is_zoned else 0
    return _TimesOfDay(((-60 * most, -most), (_DAY + 60 * most, -most)))


def listed_times(family: str, keys: list[Any]) -> FamilySet:
    kind = names.TIME_FAMILIES[family][0]
    if kind in _PERIODS:
        return Integers(cuts_of([(key, key + 1) for key in keys]))
    return _instants(kind, cuts_of([(key, (key[0], key[1] + 1)) for key in keys]))


def times_from(family: str, seconds: Exact, *, inclusive: bool) -> FamilySet:
    """The values that start after an instant, or also at it."""
    kind, is_zoned = names.TIME_FAMILIES[family]
    most = MAX_OFFSET if is_zoned else 0
    if kind not in _PERIODS:
        return _instants(kind, ((seconds, -most if inclusive else most + 1), (inf, 0)))
    periods, zones = _PERIODS[kind], 2 * most + 1
    near = periods.at(seconds)
    spans: list[tuple[Any, Any]] = [((near + 2) * zones, inf)]
    for period in (near - 1, near, near + 1):  # Zones make a period overlap its neighbours.
        minutes, rest = divmod(seconds - periods.start(period), 60)
        first = most + (minutes if inclusive and not rest else minutes + 1)
        spans.append((period * zones + max(0, first), (period + 1) * zones))
    return Integers(cuts_of(spans))


def _instants(kind: str, cuts: Cuts) -> Instants:
    return _TimesOfDay(cuts) if kind == "time" else Instants(cuts)
