"""All that was gained and lost since the baseline, for a view."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.claims import Claim, claim
from owl_ls.analysis.browsing.stated import is_stated_link
from owl_ls.analysis.consequences.comparison import Comparison, Link
from owl_ls.analysis.navigation.entries import Entry, entry
from owl_ls.reasoner.budget import Budget

_MOST_LISTED = 500
_RELATIONS: dict[type, str] = {
    owl.SubClassOf: "SubClassOf",
    owl.EquivalentClasses: "EquivalentTo",
    owl.ClassAssertion: "Type",
    owl.SubObjectPropertyOf: "SubPropertyOf",
    owl.SubDataPropertyOf: "SubPropertyOf",
    owl.EquivalentObjectProperties: "EquivalentTo",
    owl.EquivalentDataProperties: "EquivalentTo",
}


class Consequence(NamedTuple):
    subject: Entry
    relation: str
    """Its keyword in Manchester syntax."""
    object: Entry
    why: Claim
    is_stated: bool
    """Whether the text now says it in so many words."""


class ConsequenceList(NamedTuple):
    total: int
    changes: list[Consequence]
    """The first `_MOST_LISTED`, with those that are only inferred first."""


class Consequences(NamedTuple):
    since: Literal["commit", "opening"]
    gained: ConsequenceList
    lost: ConsequenceList
    undecided: int
    """How many names could not be compared."""


def changes(analysis: Analysis, budget: Budget) -> Consequences:
    """Raises `Undecided`."""
    comparison = analysis.service(Comparison)
    comparison.catch_up(budget)
    return Consequences(
        "commit" if comparison.baseline.is_commit else "opening",
        _listed(analysis, comparison.gained()),
        _listed(analysis, comparison.lost(budget)),
        len(comparison.undecided),
    )


def _listed(analysis: Analysis, links: Iterable[Link]) -> ConsequenceList:
    closure = analysis.closure

    def change(link: Link) -> Consequence:
        lower, upper = entry(closure, link.lower), entry(closure, link.upper)
        why, is_written = (
            claim(closure, link.axiom),
            is_stated_link(closure, link.lower, link.upper),
        )
        relation = _RELATIONS[type(link.axiom)]
        return Consequence(lower, relation, upper, why, is_written)

    # A new equivalence is found from both its ends.
    distinct = {link.axiom: link for link in sorted(links, key=lambda link: link.lower.iri)}
    first = sorted(
        distinct.values(), key=lambda link: is_stated_link(closure, link.lower, link.upper)
    )
    found = [change(link) for link in first[:_MOST_LISTED]]
    found.sort(key=lambda each: (each.is_stated, each.subject.title.casefold(), each.object.iri))
    return ConsequenceList(len(distinct), found)
