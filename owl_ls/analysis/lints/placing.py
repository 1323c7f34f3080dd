"""Gives a lint's issue its place in the text, and turns its fixes into edits."""

from functools import lru_cache

from owl_ls import model as owl
from owl_ls.analysis.findings import Action, Finding, Related
from owl_ls.lint.issues import DropPrefix, Fix, Issue, Replace
from owl_ls.syntax.chunk import Chunk, Place
from owl_ls.syntax.document import Document
from owl_ls.syntax.edits import CannotEdit
from owl_ls.syntax.nodes import Node
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Edit
from owl_ls.workspace.rewriting import Rewriting, why_read_only
from owl_ls.workspace.source import Occurrence

_LONGEST_AXIOM = 200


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
    elif node := _node_of(root.document, chunk, issue):
        location = root.locate(chunk, node)
    elif chunk.is_broken:
        return None
    else:
        location = Occurrence(root, chunk, issue.axiom or chunk.axioms[0]).location
    is_exact = isinstance(node, Node) and node.term is issue.term
    underlined = (chunk, node) if is_exact and isinstance(chunk, Chunk) and node else None
    fixes = [(fix.title, _edits(closure, fix, underlined)) for fix in issue.fixes]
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


def _edits(closure: Closure, fix: Fix, underlined: tuple[Chunk, Node] | None) -> tuple[Edit, ...]:
    root, rewriting = closure.root, Rewriting(closure)
    if why_read_only(root):
        return ()
    try:
        if isinstance(fix, Replace):
            _replace(closure, rewriting, fix)
        elif isinstance(fix, DropPrefix):
            rewriting.of(root).remove_prefix(fix.name)
        elif underlined is not None:
            rewriting.of(root).replace_part(*underlined, fix.term)
        return rewriting.edits()
    except CannotEdit:
        return ()


def _replace(closure: Closure, rewriting: Rewriting, fix: Replace) -> None:
    for axiom in fix.old:
        if axiom is fix.old[0] and fix.new:
            rewriting.replace(axiom, fix.new)
        else:
            rewriting.remove(axiom)
    for axiom in () if fix.old else fix.new:
        if isinstance(axiom, owl.Declaration):
            rewriting.of(closure.root).declare(axiom.entity)
        else:
            rewriting.add(axiom)
