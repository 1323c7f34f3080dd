"""Repairs of short Manchester texts, in words."""

from owl_ls.analysis.repairs.report import Request, answer
from owl_ls.reasoner.budget import UNLIMITED
from owl_ls.repair.plan import single_changes
from tests.support.analyses import Draft
from tests.support.commands import NS, manchester

ZOO = """
    ObjectProperty: eats
    Class: Plant
    Class: Animal
        DisjointWith: Plant
    Class: Goat
        SubClassOf: Animal and eats only Plant
    Class: Mouse
        SubClassOf: Animal
    Class: WildGoat
        # Seen once.
        SubClassOf: Goat, eats some Mouse
    Class: WildKid
        SubClassOf: WildGoat
"""


def with_marks(body):
    """A document that may use `ls:`."""
    return manchester(body).replace("\n", "\nPrefix: ls: <urn:owl-ls:>\n", 1)


def draft(body, **settings):
    return Draft(with_marks(body), **settings)


def plans(text, **question):
    return answer(text.analysis, Request(**question), UNLIMITED).plans


def shown(text, axioms):
    return [text.closure.names.show(axiom) for axiom in axioms]


def in_words(text, plan):
    """Each change as "OLD => NEW", in alphabetical order."""
    return sorted(
        " => ".join(["; ".join(shown(text, side)) for side in (c.removed, c.added) if side])
        for c in single_changes(plan.changes)
    )


def best(body, **question):
    text = draft(body)
    return in_words(text, plans(text, **question)[0])


def error_on(text, name, code="unsatisfiable"):
    (finding,) = [found for found in text.found(code) if found.subject == NS + name]
    return finding


def quick_fixes(finding):
    return [action for action in finding.actions if action.kind == "quickfix"]
