"""What stands in the way of saving a frame, and the edits that save it."""

from collections.abc import Collection, Iterator
from difflib import get_close_matches

from owl_ls import model as owl
from owl_ls.analysis.findings import Action, Finding, Severity
from owl_ls.analysis.frames.frame import Frame
from owl_ls.analysis.frames.naming import NO_NAMESPACE
from owl_ls.analysis.prose import place_of
from owl_ls.errors import InputError
from owl_ls.lint.deprecation import deprecated_names, live_replacements
from owl_ls.model.vocabulary import RDFS_LABEL
from owl_ls.syntax.edits import CannotEdit
from owl_ls.workspace.amending import CannotState
from owl_ls.workspace.indexes import labels
from owl_ls.workspace.location import Edit, Location
from owl_ls.workspace.names import KIND_NAMES


def edits_for(frame: Frame, basis: Collection[str] | None = None) -> tuple[Edit, ...]:
    """Raises `InputError` with the first reason why the frame cannot be saved."""
    for finding in _in_text(frame):
        if finding.severity == "error":
            raise _refusal(frame, finding)
    try:
        return frame.amendment(basis).edits()
    except CannotEdit as reason:
        raise _refusal(frame, _unwritable(frame, reason)) from None


def findings(frame: Frame) -> list[Finding]:
    """All that can be found without reasoning. An error prevents saving."""
    found = list(_in_text(frame))
    if not any(finding.severity == "error" for finding in found):
        try:
            frame.amendment().edits()
        except CannotEdit as reason:
            found.append(_unwritable(frame, reason))
    return found


def _refusal(frame: Frame, finding: Finding) -> InputError:
    place = finding.location
    where = place_of(place) if frame.source.path else f"Line {place.line}"
    return InputError(f"{where}: {finding.message}")


def _in_text(frame: Frame) -> Iterator[Finding]:
    source = frame.source
    problems = source.problems()
    for place, problem in problems:
        meant = problem.replacement
        fixes = _change_to(place, meant) if meant and meant.strip() else ()
        severity: Severity = "error" if problem.is_error else "warning"
        yield Finding(problem.code, severity, problem.message, place, actions=fixes)
    for chunk in source.chunks():
        for directive in chunk.directives:
            if directive.kind != "prefix":
                message = "A frame cannot change the ontology's header."
                yield Finding("not-saved", "error", message, source.locate(chunk, directive.span))
    if frame.subject is None and not problems:
        message = "A frame starts with the name that it is about, as in 'Class: Cow'."
        yield Finding("not-saved", "error", message, frame.heading_location)
    yield from _of_names(frame)
    yield from _taken_labels(frame)


def _of_names(frame: Frame) -> Iterator[Finding]:
    new = [entity for entity in frame.headings if not entity.iri.startswith(NO_NAMESPACE)]
    unknown = set(frame.unknown_names()).difference(new)
    deprecated = deprecated_names(frame.closure)
    for chunk in frame.source.chunks():
        for node in frame.source.document.outline(chunk).names:
            if isinstance(node.term, owl.IRI) and node.term.iri.startswith(NO_NAMESPACE):
                message = "Write a text in double quotes, or a label in single ones."
                yield Finding("not-saved", "error", message, frame.source.locate(chunk, node))
            if not isinstance(entity := node.term, owl.Entity):
                continue
            if entity in unknown:
                yield _unknown(frame, entity, frame.source.locate(chunk, node))
            elif entity.iri in deprecated and entity is not frame.subject:
                place = frame.source.locate(chunk, node)
                heirs = map(frame.names.name, live_replacements(frame.closure, entity.iri))
                fixes = tuple([fix for heir in heirs for fix in _change_to(place, heir)])
                message = f"{frame.names.name(entity.iri)} is deprecated."
                yield Finding(
                    "deprecated-in-use", "warning", message, place, actions=fixes,
                    tags=("deprecated",),
                )  # fmt: skip


def _unknown(frame: Frame, entity: owl.Entity, place: Location) -> Finding:
    """A bare word is most likely a slip. A name with a prefix may be one that is yet to import."""
    written, kind = frame.source.slice(place.start, place.end), KIND_NAMES[type(entity)]
    if others := frame.closure.names.kinds(entity.iri):
        message = f"{written} is no {kind}: the project has it as {KIND_NAMES[type(others[0])]}."
        return Finding("wrong-kind", "error", message, place)
    if ":" in written and not entity.iri.startswith(NO_NAMESPACE):
        is_declared = entity in frame.to_declare()
        remark = "Saving will declare it." if is_declared else "It may be in a missing import."
        message = f"The project has no {kind} {written}. {remark}"
        return Finding("undeclared-entity", "warning", message, place)
    near = get_close_matches(written, frame.closure.index(labels).keys(), 1, 0.8)
    meant = [frame.names.name(iri) for label in near for iri in frame.names.labelled(label)]
    advice = f"Did you mean {meant[0]}?" if meant else "To add it, give it a frame of its own here."
    if not meant and entity.iri.startswith(NO_NAMESPACE):
        advice = "Write a label in quotes, or a name with its prefix."
    message = f"The project has no {kind} {written}. {advice}"
    fixes = _change_to(place, meant[0]) if meant else ()
    return Finding("undeclared-entity", "error", message, place, actions=fixes)


def _taken_labels(frame: Frame) -> Iterator[Finding]:
    for statement, place in frame.written.items():
        match statement.axiom:
            case owl.AnnotationAssertion(property, owl.IRI(iri), owl.Literal(label)):
                holders = frame.closure.names.labelled(label) if property is RDFS_LABEL else ()
                if holders and iri not in holders:
                    message = f"{frame.names.spell(min(holders))} already has this label."
                    yield Finding("duplicate-label", "warning", message, place.location)


def _unwritable(frame: Frame, reason: CannotEdit) -> Finding:
    what, place = "This cannot be saved", frame.heading_location
    if isinstance(reason, CannotState):
        if reason.statement in frame.meant:
            place = frame.meant[reason.statement].location
        elif reason.statement in frame.stated:
            what = f"{frame.closure.names.show(reason.statement.axiom)} cannot be removed"
    return Finding("not-saved", "error", f"{what}: {reason}.", place)


def _change_to(place: Location, text: str) -> tuple[Action, ...]:
    return (Action(f"Change to {text.strip()}", (Edit(*place[:3], text),), preferred=True),)
