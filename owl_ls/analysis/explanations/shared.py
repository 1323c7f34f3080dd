"""What other parts of analysis use of explanation: the shared explainer, and the report's link."""

from functools import lru_cache
from typing import TYPE_CHECKING

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.prose import Command
from owl_ls.workspace.location import uri_of

if TYPE_CHECKING:
    from owl_ls.explain.explainer import Explainer

EXPLAIN_COMMAND = "owl-ls.explain"

_uri_of = lru_cache(16)(uri_of)


def explainer(analysis: Analysis) -> "Explainer":
    """It keeps what it has found across edits."""
    return analysis.service(_make_explainer)


def explain_command(file: str, what: owl.Entity | owl.LogicalAxiom | None = None) -> Command:
    """Opens the report on an unsatisfiable name, on an axiom, or else on all of a file's errors."""
    if isinstance(what, owl.Entity):
        return Command(EXPLAIN_COMMAND, (_uri_of(file), {"subject": what.iri}))
    from owl_ls.syntax.printing import canonical

    return Command(EXPLAIN_COMMAND, (_uri_of(file), {"axiom": canonical(what)} if what else {}))


def _make_explainer(analysis: Analysis) -> "Explainer":
    from owl_ls.explain.explainer import Explainer

    return Explainer(lambda: analysis.reasoner)
