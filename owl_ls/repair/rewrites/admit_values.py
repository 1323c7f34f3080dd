"""Widens a domain, a range or an `only` just enough to admit what another axiom puts there.

represents Domain Lawyer        ⟶    represents Domain Lawyer or Firm
motto Range xsd:string          ⟶    motto Range rdf:PlainLiteral
"""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.model.vocabulary import RDF_PLAIN_LITERAL, XSD_STRING, is_reserved
from owl_ls.repair.pieces import DOMAINS
from owl_ls.repair.plan import Change
from owl_ls.repair.rewrites.site import RewriteSite, Subterm
from owl_ls.repair.told import placement

_NAME = "admit-values"
_SEVERITY = 0.95
_SEVERITY_FOR_LANGUAGE_TAGS = 0.3
"""Few who write xsd:string know that it rules out a language tag."""
_MOST_CLASSES = 4


def changes(site: RewriteSite) -> Iterator[Change]:
    for spot in _limits(site):
        if spot.term is XSD_STRING and _has_a_language_tag(site):
            words = "admit language tags with ", RDF_PLAIN_LITERAL
            new = spot.put(RDF_PLAIN_LITERAL)
            yield site.change(new, _NAME, _SEVERITY_FOR_LANGUAGE_TAGS, *words)
        elif isinstance(spot.term, owl.Class | owl.ObjectUnionOf):
            admitted = (
                spot.term.args[0] if isinstance(spot.term, owl.ObjectUnionOf) else [spot.term]
            )
            for kind in _kinds_of_user(site):
                if kind not in admitted and set(admitted).isdisjoint(site.told.ancestors(kind)):
                    yield site.put(spot, owl.union_of([*admitted, kind]), _NAME, _SEVERITY)


def _limits(site: RewriteSite) -> list[Subterm]:
    """The domain or range that the axiom states, or the fillers of its `only`s."""
    spots = [spot for spot in site.spots() if spot.is_positive]
    if not isinstance(site.axiom, owl.SubClassOf | owl.ClassAssertion):
        return spots[:1]
    universals = (owl.ObjectAllValuesFrom, owl.DataAllValuesFrom)
    fillers = [spot.term.filler for spot in spots if isinstance(spot.term, universals)]
    return [spot for spot in spots if spot.is_filler and spot.term in fillers]


def _has_a_language_tag(site: RewriteSite) -> bool:
    terms = [term for axiom in site.others for term in owl.subterms(axiom)]
    return any(isinstance(term, owl.Literal) and term.language for term in terms)


def _kinds_of_user(site: RewriteSite) -> list[owl.Class]:
    """For each name that the other axioms put at this end of a property: its parent there."""
    stated = [piece for axiom in site.others for piece in site.told.pieces(axiom)]
    placed = [found for found in map(placement, stated) if found]
    links = [(member, upper) for member, upper in placed if not isinstance(upper, owl.Class)]
    links += [fact.args[1:] for fact in stated if isinstance(fact, owl.ObjectPropertyAssertion)]
    is_domain = isinstance(site.axiom, DOMAINS)
    is_inverted = any(isinstance(axiom, owl.InverseObjectProperties) for axiom in stated)
    ends = [source if is_domain != is_inverted else target for source, target in links]
    kinds: dict[owl.Class, None] = {}
    for user in [name for end in ends for name in owl.signature(end) if not is_reserved(name.iri)]:
        parents: list[owl.Term] = [upper for lower, upper in placed if lower is user]
        named = [kind for kind in (*parents, user) if isinstance(kind, owl.Class)]
        kinds |= dict.fromkeys(named[:1])
    return list(kinds)[:_MOST_CLASSES]
