"""The answer to a query, as an editor shows it."""

from collections.abc import Sequence
from typing import NamedTuple

from owl_ls.analysis.browsing.claims import Claim
from owl_ls.analysis.navigation.entries import Entry

MOST_ROWS = 500


class Row(NamedTuple):
    cells: Sequence[Entry | str]
    note: str = ""
    why: Sequence[Claim] = ()
    """The axioms that make it an answer. Each is stated, or follows."""


class Table(NamedTuple):
    title: str
    total: int
    rows: list[Row]
    """The first `MOST_ROWS`."""
    columns: Sequence[str] = ()


class Answer(NamedTuple):
    tables: list[Table]
    remarks: Sequence[str] = ()
