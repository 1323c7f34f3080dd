"""The facts that stand beside a frame: what is inferred of its name, and what that inherits."""

from collections.abc import Iterable, Iterator, Sequence

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.ancestry import RANKED_KINDS, ancestry
from owl_ls.analysis.browsing.stated import is_stated_link, link_axiom, same_axiom
from owl_ls.analysis.browsing.trees import children
from owl_ls.analysis.frames.frame import Frame
from owl_ls.explain.inclusions import conjuncts
from owl_ls.reasoner.budget import Budget
from owl_ls.syntax.manchester.layout import INDENT, section_lines
from owl_ls.syntax.manchester.placing import Placing, placings
from owl_ls.walks import reachable
from owl_ls.workspace.statements import about

_UPWARD_SECTIONS = ("SubClassOf", "SubPropertyOf", "EquivalentTo", "Types")
_MOST_LISTED = 50


def links_of(analysis: Analysis, frame: Frame, budget: Budget) -> list[owl.LogicalAxiom] | None:
    """The direct links to and from its name that are only inferred. None if it is unsatisfiable."""
    entity = frame.subject
    if not isinstance(entity, RANKED_KINDS):
        return []
    if (found := ancestry(analysis, budget).nearest(entity, budget)) is None:
        return None
    told = {part for statement in frame.meant for part in _above(statement.axiom, entity)}
    links = [link_axiom(entity, parent) for parent in found.parents if parent not in told]
    links += [same_axiom(entity, other) for other in found.equivalents if other not in told]
    # Finding subclasses classifies everything, and a class without a definition seldom has any.
    if any(isinstance(statement.axiom, owl.EquivalentClasses) for statement in frame.meant):
        below = children(analysis, entity, budget)
        unstated = [low for low in below if not is_stated_link(analysis.closure, low, entity)]
        links += [link_axiom(low, entity) for low in unstated]
    return links


def facts_text(
    analysis: Analysis, frame: Frame, links: list[owl.LogicalAxiom] | None, budget: Budget
) -> str:
    """Sections in Manchester syntax, each run of them under a comment."""
    entity = frame.subject
    assert entity is not None
    if links is None:
        return "# It can have no members, so everything follows of it. Its finding says why.\n"
    own = [next(p for p in placings(link) if p.subject is entity) for link in links]
    lines = _under("Inferred", own, frame) if own else ["# Nothing more is inferred.", ""]
    seen = {part for statement in frame.meant for part in _above(statement.axiom, entity)}
    for ancestor in _ancestors(analysis, entity, budget):
        inherited = []
        for axiom in dict.fromkeys([s.axiom for s in about(analysis.closure, ancestor)]):
            first = placings(axiom)[0]
            if first.subject is ancestor and first.section in ("Domain", "Range"):
                inherited.append(first)
            parts = [p for p in _above(axiom, ancestor) if not isinstance(p, owl.Entity)]
            section = "Types" if isinstance(entity, owl.NamedIndividual) else "SubClassOf"
            if isinstance(ancestor, owl.Class):
                inherited += [Placing(entity, section, (p,)) for p in parts if p not in seen]
                seen.update(parts)
        if inherited:
            lines += _under(f"Inherited from {frame.names.name(ancestor.iri)}", inherited, frame)
    return "\n".join(lines)


def _under(heading: str, placed: Iterable[Placing], frame: Frame) -> list[str]:
    writer, sections = frame.names.writer(()), dict[str, list[str]]()
    for placing in placed:
        sections.setdefault(placing.section, []).append(writer.text(placing.parts))
    lines = [f"# {heading}"]
    for section, items in sections.items():
        lines += section_lines(section, [("", item) for item in items[:_MOST_LISTED]], "")
        if len(items) > _MOST_LISTED:
            lines.append(f"{INDENT}# and {len(items) - _MOST_LISTED} more")
    return [*lines, ""]


def _ancestors(analysis: Analysis, entity: owl.Entity, budget: Budget) -> list[owl.Entity]:
    """The nearest first."""

    def above(low: owl.Entity) -> Sequence[owl.Entity]:
        found = isinstance(low, RANKED_KINDS) and ancestry(analysis, budget).nearest(low, budget)
        return found.equivalents + found.parents if found else ()

    return reachable([entity], above)[1:]


def _above(axiom: owl.Axiom, entity: owl.Entity) -> Iterator[owl.Term]:
    """What the axiom puts the entity beneath, with each conjunction taken apart."""
    for subject, section, parts in placings(axiom):
        if subject is entity and section in _UPWARD_SECTIONS:
            for part in parts:
                yield from conjuncts(part) if isinstance(part, owl.ClassExpression) else [part]
