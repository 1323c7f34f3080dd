"""What follows about the name at the cursor: a hover that lists it, and actions on each line."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.ancestry import RANKED_KINDS, ancestry
from owl_ls.analysis.browsing.individuals import inferred_facts, other_names
from owl_ls.analysis.browsing.stated import is_stated_link, link_axiom, same_axiom, stated_parents
from owl_ls.analysis.cursor import Cursor
from owl_ls.analysis.explanations.shared import explain_command
from owl_ls.analysis.findings import Action
from owl_ls.analysis.navigation.captions import caption
from owl_ls.analysis.navigation.definitions import definition
from owl_ls.analysis.navigation.mentions import entity_of, mention_at
from owl_ls.analysis.prose import Block, Items, Line, Prose, Run, code, paragraph
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.reasoner.reasoner import Inconsistent
from owl_ls.syntax.edits import CannotEdit
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.rewriting import Rewriting

_MOST_LISTED = 12


def hover(analysis: Analysis, cursor: Cursor, budget: Budget) -> Prose:
    closure = analysis.closure
    if (entity := _ranked_entity(closure, cursor)) is None:
        return ()
    try:
        found = ancestry(analysis, budget).nearest(entity, budget)
    except Inconsistent:
        return stated_hover(closure, cursor, "the ontology is inconsistent")
    except Undecided:
        return stated_hover(closure, cursor)
    if found is None:  # Its finding says why.
        return ()
    blocks: list[Block] = []
    if found.equivalents:
        listed = _listed(closure, entity, found.equivalents, same_axiom)
        blocks.append(paragraph("Equivalent to: ", *listed))
    if found.parents:
        listed = _listed(closure, entity, found.parents, link_axiom)
        blocks.append(paragraph(f"{_heading(entity)}: ", *listed))
    if isinstance(entity, owl.NamedIndividual):
        blocks += _facts(analysis, entity, budget)
    return blocks


def _facts(analysis: Analysis, individual: owl.NamedIndividual, budget: Budget) -> list[Block]:
    closure, show = analysis.closure, analysis.names.show
    lines: list[Line] = []

    def add(text: str, axiom: owl.LogicalAxiom) -> None:
        lines.append([code(text), Run(" why?", link=explain_command(closure.root.file, axiom))])

    remark = ""
    try:
        for other in other_names(analysis, individual, budget):
            if (same := owl.SameIndividual((individual, other))) not in closure.axioms:
                add(f"SameAs {show(other)}", same)
        for fact in inferred_facts(analysis, individual, budget):
            add(f"{show(fact.property)} {show(fact.target)}", fact)
            if len(lines) > _MOST_LISTED:
                break
    except Undecided:
        remark = ", so far"
    if len(lines) > _MOST_LISTED:
        remark = f", the first {_MOST_LISTED}"
    return [paragraph(f"Inferred facts{remark}:"), Items(lines[:_MOST_LISTED])] if lines else []


def stated_hover(
    closure: Closure, cursor: Cursor, reason: str = "what follows is not known yet"
) -> Prose:
    """For when the reasoner has no answer. It does not reason."""
    entity = _ranked_entity(closure, cursor)
    if entity is None or not (parents := stated_parents(closure, entity)):
        return ()
    listed = _listed(closure, entity, parents, None)
    return [paragraph(f"{_heading(entity)}: ", *listed, f" (as stated; {reason})")]


def actions(analysis: Analysis, cursor: Cursor, budget: Budget) -> Iterator[Action]:
    closure = analysis.closure
    entity = _ranked_entity(closure, cursor)
    if entity is None or (found := ancestry(analysis, budget).nearest(entity, budget)) is None:
        return
    for other in (found.parents + found.equivalents)[:_MOST_LISTED]:
        if is_stated_link(closure, entity, other):
            continue
        axiom = link_axiom(entity, other) if other in found.parents else same_axiom(entity, other)
        shown = closure.names.show(axiom)
        with suppress(CannotEdit):
            (rewriting := Rewriting(closure)).add(axiom)
            yield Action(f"Assert {shown}", rewriting.edits(), "refactor.rewrite")
        why = explain_command(closure.root.file, axiom)
        yield Action(f"Explain why {shown}", kind="refactor", command=why)


def _ranked_entity(closure: Closure, cursor: Cursor) -> owl.Entity | None:
    entity = entity_of(closure, mention_at(closure, cursor.start))
    return entity if isinstance(entity, RANKED_KINDS) else None


def _heading(entity: owl.Entity) -> str:
    if isinstance(entity, owl.NamedIndividual):
        return "Types"
    return "Subclass of" if isinstance(entity, owl.Class) else "Subproperty of"


def _listed(
    closure: Closure,
    entity: owl.Entity,
    others: Sequence[owl.Entity],
    axiom_for: Callable[[owl.Entity, owl.Entity], owl.LogicalAxiom] | None,
) -> list[str | Run]:
    """With `axiom_for`, each that is only inferred has a link that asks why."""
    pieces: list[str | Run] = []
    for other in others[:_MOST_LISTED]:
        pieces += [", "] if pieces else []
        pieces.append(Run(caption(closure, other.iri).title, link=definition(closure, other)))
        if axiom_for is not None and not is_stated_link(closure, entity, other):
            why = explain_command(closure.root.file, axiom_for(entity, other))
            pieces += [" (inferred)", Run(" why?", link=why)]
    if len(others) > _MOST_LISTED:
        pieces.append(f" and {len(others) - _MOST_LISTED} more")
    return pieces
