"""The answer to "why?" for an annotation or a declaration: where it is stated."""

from typing import Any

from owl_ls import model as owl
from owl_ls.analysis.prose import Prose, code, link_to, paragraph
from owl_ls.errors import InputError
from owl_ls.syntax.printing import canonical
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import shown_file
from owl_ls.workspace.statements import stated_in


def where_stated(closure: Closure, axiom: owl.Axiom) -> tuple[Prose, dict[str, Any]]:
    """In both forms of a report. Raises `InputError` if it is not stated."""
    names = [term for term in owl.subterms(axiom) if isinstance(term, owl.Entity | owl.IRI)]
    chunks = min(filter(None, map(closure.names.uses, names)), key=len, default=[])
    found = stated_in(closure, [chunk for _, chunk in chunks], lambda other: other is axiom)
    places = [place.location for places in found.values() for place in places]
    if not places:
        raise InputError("only a logical axiom can follow, and this one is not stated either")
    text, written = closure.names.show(axiom), canonical(axiom)
    step = {
        "axiom": written,
        "path": shown_file(places[0].file),
        "line": None if places[0].is_whole_file else places[0].line,
        "parts": [written],
        "text": text,
        "runs": [{"text": text, "struck": False}],
        "note": None,
        "conclusion": None,
        "names": [],
        "places": places,
    }
    data = {
        "subject": None,
        "axiom": written,
        "text": text,
        "title": f"{text} is stated",
        "follows": True,
        "complete": True,
        "reason": None,
        "roots": [],
        "clashes": [None],
        "justifications": [[step]],
        "counter_example": [],
        "suggestions": [],
    }
    link = link_to(places[0], closure.root.file)
    return [paragraph(code(text), " is stated (", link, ").")], data
