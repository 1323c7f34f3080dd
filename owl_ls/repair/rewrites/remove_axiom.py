"""Removes the axiom: the last resort, which always breaks the justification."""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.repair.plan import Change, Wording
from owl_ls.repair.rewrites.site import RewriteSite
from owl_ls.repair.told import placement


def changes(site: RewriteSite) -> Iterator[Change]:
    yield removal(site.axiom)


def removal(axiom: owl.LogicalAxiom) -> Change:
    return Change((axiom,), (), "remove-axiom", 1, ("remove ", axiom), _slip(axiom))


def _slip(axiom: owl.LogicalAxiom) -> Wording:
    """The wrong parent or property that other axioms may have too."""
    match placement(axiom):
        case member, owl.Class() as upper:
            role = "parent" if isinstance(member, owl.Class) else "type"
            return f"remove the {role} ", upper
        case _, restriction if (link := getattr(restriction, "property", None)) is not None:
            return "remove the restriction on ", link
    if isinstance(axiom, owl.ObjectPropertyAssertion | owl.DataPropertyAssertion):
        return "remove the value of ", axiom.property
    return ()
