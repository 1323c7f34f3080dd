"""Where the cause of an undecided answer stands in the text."""

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.findings import Finding, Related
from owl_ls.reasoner.budget import Reason
from owl_ls.workspace.location import Location, shown_file

_MOST_CAUSES = 5


def causes(analysis: Analysis, reason: str) -> list[Location]:
    """The axioms that a reason blames, those of the file itself first. Lack of time has none."""
    if not isinstance(reason, Reason):
        return []
    closure, blames = analysis.closure, reason.blames

    def blamed() -> list[owl.Axiom]:
        logical = [axiom for axiom in closure.axioms if isinstance(axiom, owl.LogicalAxiom)]
        return [axiom for axiom in logical if any(map(blames, owl.subterms(axiom)))]

    axioms = analysis.remember((causes, blames), blamed)
    places = [closure.places(axiom)[0].location for axiom in axioms]
    places.sort(key=lambda place: (place.file != closure.root.file, place.file, place.start))
    return places[:_MOST_CAUSES]


def with_line(analysis: Analysis, reason: str) -> str:
    """The reason, followed by the file and line of its cause."""
    places = causes(analysis, reason)
    return f"{reason} ({shown_file(places[0].file)}:{places[0].line})" if places else reason


def undecided_finding(
    analysis: Analysis, question: str, reason: str, place: Location | None = None
) -> Finding:
    """Without a `place` it marks the cause, or the header if that is not in the file itself."""
    places = causes(analysis, reason)
    if place is None:
        is_own = bool(places) and places[0].file == analysis.source.file
        place = places[0] if is_own else analysis.source.header_location
    related = tuple([Related(cause, "This is a cause.") for cause in places if cause != place])
    message = f"{question}: {with_line(analysis, reason)}."
    return Finding("undecided", "warning", message, place, related=related)
