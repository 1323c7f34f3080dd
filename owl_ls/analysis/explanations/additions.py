"""Why an axiom does not follow in a file, and the edits that would make it follow."""

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.findings import Action
from owl_ls.analysis.testing.ontology_tests import tests
from owl_ls.explain.abduction import Addition
from owl_ls.explain.why_not import WhyNot, why_not
from owl_ls.reasoner.budget import Budget
from owl_ls.syntax.edits import CannotEdit
from owl_ls.workspace.rewriting import Rewriting


def why_not_in(analysis: Analysis, axiom: owl.LogicalAxiom, budget: Budget) -> WhyNot:
    """No addition makes an `ls:notEntails` test fail."""
    unwanted = tuple([t.axiom for t in tests(analysis) if t.axiom and not t.must_follow])
    return analysis.remember(
        (why_not_in, axiom, unwanted), lambda: why_not(axiom, analysis.reasoner, budget, unwanted)
    )


def adding(analysis: Analysis, addition: Addition) -> Action:
    """It has no edits where the file cannot take them."""
    title = "Add " + " and ".join([f"“{analysis.names.show(axiom)}”" for axiom in addition])
    rewriting = Rewriting(analysis.closure)
    try:
        for axiom in addition:
            rewriting.add(axiom)
        return Action(title, rewriting.edits())
    except CannotEdit:
        return Action(title)
