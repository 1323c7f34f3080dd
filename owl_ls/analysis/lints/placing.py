"""Gives a lint's issue its place in the text, and turns its fixes into edits."""

from functools import lru_cache
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.findings import Action, Finding, Related
from owl_ls.lint.issues import DropPrefix, Fix, Issue, Redirect, Replace, StateOnce
from owl_ls.syntax.chunk import Chunk, Place
from owl_ls.syntax.document import Document
from owl_ls.syntax.edits import CannotEdit
from owl_ls.syntax.nodes import Node
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Edit, Location
from owl_ls.workspace.rewriting import Rewriting, why_read_only
from owl_ls.workspace.source import Occurrence

_LONGEST_AXIOM = 200


class _Site(NamedTuple):
    chunk: Chunk | None
    node: Node | None
    """That of the issue's term."""
    location: Location


def finding_of(closure: Closure, issue: Issue) -> Finding | None:
    """None where a broken chunk only remembers what the issue is about."""
    chunk = issue.chunk or _chunk_of(closure, issue)
    message, root = issue.message, closure.root
    node: Node | None = None
    if chunk is None:
        location = root.location()
        if issue.axiom is not None:  # There is no line to point at.
            message += f" In: {closure.names.show(issue.axiom)[:_LONGEST_AXIOM]}"
    elif isinstance(chunk, Place):
        location = root.locate(chunk.chunk, chunk)
        if issue.term is not None:
            node = root.document.outline(chunk.chunk).name_at(chunk.start + 1)
    elif node := _node_of(root.document, chunk, issue):
        location = root.locate(chunk, node)
    elif chunk.is_broken:
        return None
    elif not chunk.axioms:
        location = root.header_location
    else:
        location = Occurrence(root, chunk, issue.axiom or chunk.axioms[0]).location
    site = _Site(
        chunk.chunk if isinstance(chunk, Place) else chunk,
        node if node and node.term is issue.term else None,
        location,
    )
    fixes = [(fix.title, _edits(closure, fix, site)) for fix in issue.fixes]
    return Finding(
        issue.code,
        issue.severity,
        message,
        location,
        issue.term.iri if isinstance(issue.term, owl.Entity) else None,
        tuple(filter(None, [_related(closure, term) for term in issue.related])),
        actions=tuple([Action(title, edits) for title, edits in fixes if edits]),
        tags=issue.tags,
    )


def _chunk_of(closure: Closure, issue: Issue) -> Chunk | None:
    axiom = issue.axiom
    if axiom is None and isinstance(issue.term, owl.Entity):
        axiom = owl.Declaration(issue.term)
    places = [(place.source, place.chunk) for place in closure.places(axiom)] if axiom else []
    if isinstance(issue.term, owl.Entity) and not (places and places[0][0] is closure.root):
        places = closure.names.uses(issue.term)
    return next((chunk for source, chunk in places if source is closure.root), None)


def _node_of(document: Document, chunk: Chunk, issue: Issue) -> Node | None:
    nodes = _nodes(document, chunk, issue.axiom)
    return nodes.get(issue.term) or nodes.get(None)


@lru_cache(maxsize=1)  # One long axiom can have thousands of issues.
def _nodes(document: Document, chunk: Chunk, axiom: owl.Axiom | None) -> dict[object, Node]:
    """The first node of each term in the axiom or else the chunk, and under None the axiom's."""
    outline = document.outline(chunk)
    found: dict[object, Node] = {}
    if axiom and (statement := outline.statement(axiom)):
        found[None] = statement
        scope = [statement, *statement.annotations]
    else:
        annotations = [each for node in outline.statements for each in node.annotations]
        scope = [*outline.names, *outline.annotations, *outline.statements, *annotations]
    for whole in scope:
        for node in whole.walk():
            found.setdefault(node.term, node)
    return found


def _related(closure: Closure, term: owl.Axiom | owl.Entity) -> Related | None:
    if isinstance(term, owl.Entity):
        location = closure.names.definition(term)
    else:
        location = next((place.location for place in closure.places(term)), None)
    return location and Related(location, closure.names.show(term))


def _edits(closure: Closure, fix: Fix, site: _Site) -> tuple[Edit, ...]:
    root, rewriting = closure.root, Rewriting(closure)
    if why_read_only(root):
        return ()
    try:
        if isinstance(fix, Replace):
            _replace(closure, rewriting, fix, site.chunk)
        elif isinstance(fix, DropPrefix):
            rewriting.of(root).remove_prefix(fix.name)
        elif isinstance(fix, Redirect):
            start = root.slice(site.location.start, site.location.end).rfind(fix.old)
            at = site.location.start + start
            return (Edit(root.file, at, at + len(fix.old), fix.new),) if start >= 0 else ()
        elif isinstance(fix, StateOnce):
            _state_once(closure, rewriting, fix.axiom)
        elif site.chunk and site.node:
            rewriting.of(root).replace_part(site.chunk, site.node, fix.term)
        return rewriting.edits()
    except CannotEdit:
        return ()


def _replace(closure: Closure, rewriting: Rewriting, fix: Replace, chunk: Chunk | None) -> None:
    for axiom in fix.old:
        if isinstance(axiom, owl.AnnotationAxiom) and chunk:  # No index has its other places.
            rewriting.of(closure.root).replace(chunk, axiom, fix.new if axiom is fix.old[0] else ())
        elif axiom is fix.old[0] and fix.new:
            rewriting.replace(axiom, fix.new)
        else:
            rewriting.remove(axiom)
    for axiom in () if fix.old else fix.new:
        if isinstance(axiom, owl.Declaration):
            rewriting.of(closure.root).declare(axiom.entity)
        else:
            rewriting.add(axiom)


def _state_once(closure: Closure, rewriting: Rewriting, axiom: owl.Axiom) -> None:
    places = [place for place in closure.places(axiom) if place.source is closure.root]
    annotations = list(dict.fromkeys(each for place in places for each in place.annotations))
    whole = [p for p in places if p.chunk.axioms.count(axiom) == 1 and p.annotations == annotations]
    edits = rewriting.of(closure.root)
    for place in places:
        if place not in whole[:1]:
            edits.remove(place.chunk, axiom)
    if not whole:
        edits.add(axiom, annotations, places[0].chunk)
