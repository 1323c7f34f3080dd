"""The words for why an axiom is turned away."""

from collections.abc import Iterable

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.prose import Items, Line, code, link_to
from owl_ls.defaults.admission import AxiomClash
from owl_ls.explain.subsets import in_order

_MOST_AXIOMS_SHOWN = 12


def harm(analysis: Analysis, clash: AxiomClash) -> str:
    """What completes "It would …"."""
    subject = clash.goal.subject
    if subject is not None:
        return f"make {analysis.names.name(subject.iri)} unsatisfiable"
    if clash.goal.is_error:
        return "make the ontology inconsistent"
    return f"fail the test against {analysis.names.show(clash.goal.axiom)}"


def axiom_list(
    analysis: Analysis, axioms: Iterable[owl.LogicalAxiom], unwritten: str = ""
) -> Items:
    """Each with a link to its line, or else the remark for one that is in no file."""
    ordered = in_order(axioms)
    lines = [axiom_line(analysis, axiom, unwritten) for axiom in ordered[:_MOST_AXIOMS_SHOWN]]
    more = len(ordered) - len(lines)
    return Items([*lines, (f"and {more} more",)] if more else lines)


def axiom_line(analysis: Analysis, axiom: owl.Axiom, unwritten: str = "") -> Line:
    places = analysis.closure.places(axiom)
    where = link_to(places[0].location, analysis.source.file) if places else unwritten
    is_default = bool(places) and axiom not in analysis.closure.axioms
    return code(analysis.names.show(axiom)), " ", where, " (a default)" if is_default else ""
