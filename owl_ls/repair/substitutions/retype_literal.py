"""A literal in the datatype that the rest of the justification asks for.

gull berths "4"    ⟶    gull berths 4        where berths has the range xsd:integer
"""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.model.vocabulary import RDF_PLAIN_LITERAL, RDFS_LITERAL
from owl_ls.reasoner.datatypes.names import is_known
from owl_ls.reasoner.datatypes.values import literal_problem
from owl_ls.repair.plan import Change
from owl_ls.repair.rewrites.site import RewriteSite
from owl_ls.repair.substitutions.precedents import Precedents

_SEVERITY = 0.25
"""The value stays what it was, so nothing that the author meant is given up."""
_SEVERITY_FOR_A_LOST_LANGUAGE = 0.7


def changes(site: RewriteSite, _: Precedents) -> Iterator[Change]:
    asked = {t: None for a in site.others for t in owl.subterms(a) if isinstance(t, owl.Datatype)}
    literals = {t: None for t in owl.subterms(site.axiom) if isinstance(t, owl.Literal)}
    for datatype in asked:
        if is_known(datatype) and datatype not in (RDFS_LITERAL, RDF_PLAIN_LITERAL):
            retyped: dict[owl.Term, owl.Term] = {
                literal: new
                for literal in literals
                if literal.datatype is not datatype and (new := _as(datatype, literal))
            }
            if retyped:
                has_language = any(literal.language for literal in literals)
                severity = _SEVERITY_FOR_A_LOST_LANGUAGE if has_language else _SEVERITY
                axiom = owl.substitute(site.axiom, retyped.get)
                yield site.change(
                    axiom, "retype-literal", severity, "write the value as ", datatype
                )


def _as(datatype: owl.Datatype, literal: owl.Literal) -> owl.Literal | None:
    """With the same text, or without a fraction that is zero."""
    whole, _, fraction = literal.lexical.partition(".")
    texts = [literal.lexical] if fraction.strip("0") else [literal.lexical, whole]
    candidates = [owl.Literal(text, datatype, "") for text in texts]
    return next((new for new in candidates if literal_problem(new) is None), None)
