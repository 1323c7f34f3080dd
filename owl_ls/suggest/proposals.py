"""The domain or range that a method gives for one end, before any reasoning."""

from collections.abc import Collection, Iterable, Sequence
from typing import Literal, NamedTuple, cast

from owl_ls import model as owl
from owl_ls.suggest import methods
from owl_ls.suggest.datatypes import common_datatypes, datatypes_used
from owl_ls.suggest.ends import Constraint, End, constrained_by
from owl_ls.suggest.evidence import Sighting, by_genus, common_classes, evidence_for, sightings
from owl_ls.suggest.facts import disjuncts
from owl_ls.suggest.naming import namesakes
from owl_ls.suggest.usage import View

Method = Literal["auto", "vivify", "lcns", "disjunction"]
METHODS: tuple[Method, ...] = ("auto", "vivify", "lcns", "disjunction")
Basis = Literal["vivify", "lcns", "disjunction", "name"]

_MOST_DISJUNCTS = 3
_DEEPEST_LONE_CLASS = 4
"""A single class further down is more often an example of the property's use than its extent."""
_MUCH_WIDER = 4
_FEWEST_SIGHTINGS_TO_NARROW = 3
_MOST_CLASSES_COUNTED = 1000


class Proposal(NamedTuple):
    end: End
    disjuncts: tuple[owl.Class | owl.Datatype, ...]
    basis: Basis
    narrows: owl.LogicalAxiom | None = None
    """A stated domain or range that is much wider."""
    rebuilds: owl.LogicalAxiom | None = None
    """A default domain or range that its evidence has left behind."""

    def constraint(self) -> Constraint:
        if len(self.disjuncts) == 1:
            return self.disjuncts[0]
        union = owl.DataUnionOf if self.end.holds_values() else owl.ObjectUnionOf
        return union(self.disjuncts)  # type: ignore[arg-type]

    def axiom(self) -> owl.LogicalAxiom:
        return self.end.axiom(self.constraint())


def propose(end: End, view: View, method: Method, beta: float) -> Proposal | None:
    if end.holds_values():
        return _data_range(end, [terms[0] for terms in evidence_for(end, view)], method)
    if method == "auto" and any(map(view.is_much_used, view.reached(end, "narrower"))):
        return _with_narrowing(_of_many_uses(end, view), view)
    evidence = evidence_for(end, view)
    seen = sightings(
        by_genus(evidence) if method == "auto" and len(evidence) == 1 else evidence, view
    )
    if method == "auto":
        proposal = _likeliest(end, seen, view, beta)
    elif method == "lcns":
        proposal = _proposal(end, filter(None, [methods.least_common_subsumer(seen, view)]), method)
    elif method == "vivify":
        proposal = _proposal(end, methods.vivification(seen, view, beta), method)
    else:
        proposal = _proposal(end, methods.disjunction(seen, view), method)
    return _with_narrowing(proposal, view) if len(seen) >= _FEWEST_SIGHTINGS_TO_NARROW else proposal


def _with_narrowing(proposal: Proposal | None, view: View) -> Proposal | None:
    return proposal and proposal._replace(narrows=_much_wider(proposal, view))


def _of_many_uses(end: End, view: View) -> Proposal | None:
    """So many do not meet in a class by chance, and if they meet in none, no short union fits."""
    seen = sightings(evidence_for(end, view, in_brief=True), view)
    common = common_classes(seen)
    for named, is_whole in namesakes(end, view):
        if named in common or (is_whole and not seen):
            return Proposal(end, (named,), "name")
    common = _with_neighbours(end, common, view) or common
    return Proposal(end, (min(common, key=view.specific_first),), "lcns") if common else None


def _with_neighbours(end: End, common: frozenset[owl.Class], view: View) -> frozenset[owl.Class]:
    """Those of some classes that also hold what meets the property in a chain."""
    evidence = evidence_for(end, view, neighbours=True, in_brief=True)
    return common.intersection(*[sighting.classes for sighting in sightings(evidence, view)])


def _likeliest(end: End, seen: Sequence[Sighting], view: View, beta: float) -> Proposal | None:
    """What an author would most likely write, and nothing where the evidence is thin."""
    for named, is_whole in namesakes(end, view):
        if all(named in sighting.classes for sighting in seen) and (seen or is_whole):
            return Proposal(end, (named,), "name")
    least = methods.least_common_subsumer(seen, view)
    if least is None:
        classes = methods.vivification(seen, view, beta)
        return _proposal(end, classes, "vivify") if len(classes) <= _MOST_DISJUNCTS else None
    if (wider := _with_neighbours(end, common_classes(seen), view)) and least not in wider:
        return Proposal(end, (min(wider, key=view.specific_first),), "lcns")
    return Proposal(end, (least,), "lcns") if _is_telling(end, least, seen, view, beta) else None


def _is_telling(
    end: End, common: owl.Class, seen: Sequence[Sighting], view: View, beta: float
) -> bool:
    """Whether a common subsumer is more than the chance meeting point of a few uses."""
    above = view.ancestors(common)
    kinds = {sighting.classes for sighting in seen}
    if len(kinds) == 1:
        # A property that is used only through one sub-property was made to be wider than that.
        is_own = any(view.entries("use", other) for other in view.equivalents(end))
        return len(above) <= (_DEEPEST_LONE_CLASS if is_own else 1)
    if above in kinds or len(above) == 1:
        return True
    children = view.children(common)
    return methods.is_share(len(set().union(*kinds).intersection(children)), len(children), beta)


def _data_range(end: End, terms: Collection[owl.Term], method: Method) -> Proposal | None:
    used = datatypes_used(terms)
    if method == "disjunction":
        return _proposal(end, used, method)
    common = common_datatypes(used)
    if len(common) == 1:
        return _proposal(end, common, "vivify" if method == "vivify" else "lcns")
    is_too_wide = method == "lcns" or (method == "auto" and len(common) > _MOST_DISJUNCTS)
    return None if is_too_wide else _proposal(end, common, "vivify")


def _much_wider(proposal: Proposal, view: View) -> owl.LogicalAxiom | None:
    stated = view.values("stated", proposal.end)
    if len(stated) != 1 or not (constrained := constrained_by(stated[0])):
        return None
    wide = {named for named in disjuncts(constrained[1]) if isinstance(named, owl.Class)}
    narrow = cast(tuple[owl.Class, ...], proposal.disjuncts)
    if any(wide.isdisjoint(view.ancestors(named)) for named in narrow) or wide == set(narrow):
        return None
    size = view.count_beneath(narrow, _MOST_CLASSES_COUNTED)
    enough = _MUCH_WIDER * size
    is_much = size < _MOST_CLASSES_COUNTED and view.count_beneath(wide, enough) == enough
    return cast(owl.LogicalAxiom, stated[0]) if is_much else None


def _proposal(end: End, names: Iterable[owl.Class | owl.Datatype], basis: Basis) -> Proposal | None:
    ordered = tuple(sorted(names, key=lambda name: name.iri))
    return Proposal(end, ordered, basis) if ordered else None
