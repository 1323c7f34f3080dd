"""The least common subsumer in the inferred hierarchy, where it is better than the told one."""

from collections.abc import Sequence

from owl_ls import model as owl
from owl_ls.model.vocabulary import NOTHING, THING
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.suggest.ends import End
from owl_ls.suggest.evidence import Sighting, common_classes, evidence_for, sightings
from owl_ls.suggest.proposals import Method, Proposal
from owl_ls.suggest.usage import View

_MOST_PROOFS = 5


def with_inferred_subsumer(
    end: End, told: Proposal | None, method: Method, view: View, reasoner: Reasoner, budget: Budget
) -> Proposal | None:
    """`auto` takes it only for want of a told one: authors seldom pick a defined class."""
    is_settled = method == "auto" and told is not None and told.basis != "vivify"
    if is_settled or method not in ("auto", "lcns") or end.holds_values():
        return told
    few = sightings(evidence_for(end, view, in_brief=True), view)
    known = common_classes(few)
    if len(few) < 2 or (known and method == "auto"):
        return told
    if not _inferred_only(few, known, reasoner, budget):  # This spares most ends all their uses.
        return told
    seen = sightings(evidence_for(end, view), view)
    found = _inferred_only(seen, known, reasoner, budget)
    depth = {named: len(reasoner.superclasses(named, budget)) for named in found | known}
    properties = {other.property for other in view.reached(end, "narrower", "wider")}
    for named in sorted(depth, key=lambda named: (-depth[named], named in found, named.iri)):
        if named in known:
            break
        # `Carrier EquivalentTo carries some Load` holds the users only because they are users.
        strangers = [each.expression() for each in seen if named not in each.classes]
        proofs = [
            reasoner.prove(owl.SubClassOf(s, named), budget) for s in strangers[:_MOST_PROOFS]
        ]
        if all(properties.isdisjoint(owl.signature(a)) for proof in proofs for a in proof or ()):
            return Proposal(end, (named,), "lcns")
    return told


def _inferred_only(
    seen: Sequence[Sighting], known: frozenset[owl.Class], reasoner: Reasoner, budget: Budget
) -> set[owl.Class]:
    common = reasoner.superclasses(seen[0].expression(), budget) - known
    for each in seen[1:]:
        if not common:
            return common
        common &= reasoner.superclasses(each.expression(), budget)
    return set() if NOTHING in common else common - reasoner.superclasses(THING, budget)
