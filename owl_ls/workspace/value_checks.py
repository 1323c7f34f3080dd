"""Each check gives a value in its proper type, or raises `ValueError` with what it must be."""

import math
from collections.abc import Callable, Mapping
from typing import Any


def number(
    *, least: float = -math.inf, most: float = math.inf, above: float = -math.inf
) -> Callable[[Any], float]:
    bounds = (("at least", least), ("above", above), ("at most", most))
    wanted = " and ".join([f"{word} {bound:g}" for word, bound in bounds if math.isfinite(bound)])

    def check(value: Any) -> float:
        is_number = isinstance(value, int | float) and not isinstance(value, bool)
        if not (is_number and least <= value <= min(most, 1e300) and value > above):
            raise ValueError(f"a number, {wanted}" if wanted else "a number")
        return float(value)

    return check


def choice(*options: str) -> Callable[[Any], str]:
    def check(value: Any) -> str:
        for option in options:
            if isinstance(value, str) and value.lower() == option.lower():
                return option
        raise ValueError("one of " + ", ".join(options))

    return check


def text(value: Any) -> str:
    if not isinstance(value, str):
        raise ValueError("a string")
    return value


def texts(value: Any) -> tuple[str, ...]:
    if value == {}:  # Lua has one empty table for both.
        return ()
    if not isinstance(value, list) or not all(isinstance(item, str) for item in value):
        raise ValueError("a list of strings")
    return tuple(value)


def table(value: Any) -> Mapping[str, str]:
    if value == []:
        return {}
    if not isinstance(value, Mapping) or not all(isinstance(v, str) for v in value.values()):
        raise ValueError("a table of strings")
    return dict(value)


def severities(value: Any) -> Mapping[str, str]:
    chosen = {code: severity.lower() for code, severity in table(value).items()}
    if not {"error", "warning", "information", "hint"}.issuperset(chosen.values()):
        raise ValueError("a table of codes, each with error, warning, information or hint")
    return chosen
