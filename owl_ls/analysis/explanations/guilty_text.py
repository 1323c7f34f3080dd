"""Where the kept parts of an axiom stand in a text, and which of its words are left over."""

from collections.abc import Callable, Iterator
from itertools import pairwise

from owl_ls import model as owl
from owl_ls.analysis.prose import Run
from owl_ls.explain.justifications import Precise
from owl_ls.explain.parts import Usage, unused
from owl_ls.syntax.nodes import Node
from owl_ls.syntax.printing import display_with_spans
from owl_ls.syntax.spans import Span
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Location

_LONGEST_STRUCK = 60
_LISTS = (
    owl.ObjectIntersectionOf,
    owl.ObjectUnionOf,
    owl.ObjectOneOf,
    owl.DataIntersectionOf,
    owl.DataUnionOf,
)


def guilty_places(closure: Closure, axiom: owl.LogicalAxiom, kept: Precise) -> list[Location]:
    """At every place where the axiom stands."""
    usage = unused(axiom, kept)
    found = []
    for place in closure.places(axiom):
        statements = place.source.document.outline(place.chunk).statements
        nodes = [node for node in statements if node.term is axiom]
        if not nodes:
            found.append(place.location)
            continue
        offset = place.source.offset_of(place.chunk)
        for node in nodes:
            spans = list(_used(node, usage, place.chunk.text)) or [node.span]
            found += [place.source.location(offset + s.start, offset + s.end) for s in spans]
    return list(dict.fromkeys(found))


def _used(node: Node, usage: Usage, text: str) -> Iterator[Span]:
    if not usage:
        yield node.span
        return
    # In Manchester syntax, a frame's subject is a child that stands elsewhere.
    children = [child for child in node.children if node.start <= child.start < node.end]
    if not isinstance(node.term, (owl.Axiom, *_LISTS)):
        split = next((child for child in children if child.term in usage), None)
        end = node.end if split is None else split.outer.start
        yield Span(node.start, node.start + len(text[node.start : end].rstrip()))
        children = [] if split is None else [split]
    elif _has_subject(node.term) and len(children) > 1:
        children = [child for child in children if child.term in usage]
    for child in children:
        if usage.get(child.term) != {}:
            yield from _used(child, usage.get(child.term, {}), text)


def _has_subject(term: owl.Term) -> bool:
    """Whether it is an axiom about one name, which need not be marked beside what it says."""
    if not isinstance(term, owl.Axiom) or isinstance(term, owl.DLSafeRule):
        return False
    sides = owl.children(term)
    return len(sides) == 2 and any(isinstance(side, owl.Entity) for side in sides)


def struck_out(axiom: owl.LogicalAxiom, kept: Precise, name: Callable[[str], str]) -> list[Run]:
    """The axiom on one line, with what is not kept struck out, and left out where that is long."""
    text, node = display_with_spans(axiom, name)
    struck: list[Span] = []
    for span in sorted(_struck(node, unused(axiom, kept))):
        if struck and span.start <= struck[-1].end:
            span = Span(struck.pop().start, span.end)
        struck.append(span)
    runs, position = [], 0
    for start, end in struck:
        words = text[start:end]
        if len(words) > _LONGEST_STRUCK:
            joint = next((j for j in (" and ", " or ", ", ") if words.startswith(j)), "")
            after = next((j for j in (" and ", " or ", ", ") if words.endswith(j)), "")
            words = f"{joint}…{after}"
        runs += [Run(text[position:start], code=True), Run(words, code=True, struck=True)]
        position = end
    return [run for run in (*runs, Run(text[position:], code=True)) if run.text]


def _struck(node: Node, usage: Usage) -> Iterator[Span]:
    """An item of a list takes with it the word that joins it to those that stay."""
    is_list = isinstance(node.term, (*_LISTS, owl.Axiom)) and len(node.children) > 1
    is_leading = True
    for number, (child, following) in enumerate(pairwise([*node.children, None])):
        assert child is not None
        if usage.get(child.term) != {}:
            is_leading = False
            yield from _struck(child, usage.get(child.term, {}))
        elif not is_list:
            yield child.outer
        elif is_leading:
            yield Span(child.outer.start, following.outer.start if following else child.outer.end)
        else:
            is_first_member = number == 1 and isinstance(node.term, owl.DisjointUnion)
            start = child.outer.start if is_first_member else node.children[number - 1].outer.end
            yield Span(start, child.outer.end)
