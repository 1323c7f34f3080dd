"""The text of a frame."""

import re
from collections.abc import Collection

from owl_ls import model as owl
from owl_ls.analysis.frames.naming import FrameNames
from owl_ls.analysis.hovering.name_hover import DEFINITIONS
from owl_ls.syntax.manchester.layout import INDENT, Item, frame_lines, section_lines
from owl_ls.syntax.manchester.placing import Placing, best_placing, placings
from owl_ls.syntax.manchester.writer import ManchesterWriter
from owl_ls.syntax.printing import short_name
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.names import LABEL_PROPERTIES
from owl_ls.workspace.statements import subjects_of

_READ_FIRST = (*LABEL_PROPERTIES, *DEFINITIONS)
_MOST_NOTES_AHEAD = 5
_LONGEST_TITLE = 60
_FIRST_SECTIONS = ("Annotations", "EquivalentTo", "SubClassOf", "SubPropertyOf", "Types")


def frame_text(
    names: FrameNames,
    entity: owl.Entity,
    statements: Collection[owl.Statement],
    *,
    general_first: bool = False,
) -> str:
    """With `general_first` the name's own frame comes last, where text can be appended to it."""
    writer = names.writer(statements)
    own: dict[str, list[Item]] = {}
    general = []
    placed = [(_placing(statement.axiom, entity), statement) for statement in statements]
    for (subject, section, parts), statement in sorted(placed, key=lambda pair: _rank(*pair)):
        item = writer.annotations(statement.annotations), writer.text(parts)
        if subject is entity:
            own.setdefault(section, []).append(item)
        elif subject is None:
            general.append(section_lines(section, [item], ""))
        else:
            general.append(frame_lines(writer, subject, {section: [item]}))
    notes, later = own.get("Annotations", []), []
    if len(notes) > _MOST_NOTES_AHEAD and len(own) > 1:  # They would push the axioms out of sight.
        leading = max(1, sum(map(_is_read_first, statements)))
        own["Annotations"], later = notes[:leading], notes[leading:]
    # The heading has the ID, which stays right while the label is being changed.
    frame = frame_lines(ManchesterWriter(names.spell), entity, own)
    frame += section_lines("Annotations", later, INDENT) if later else []
    blocks = [*general, frame] if general_first else [frame, *general]
    return "\n\n".join(["\n".join(lines) for lines in blocks]) + "\n"


def _is_read_first(statement: owl.Statement) -> bool:
    axiom = statement.axiom
    return isinstance(axiom, owl.AnnotationAssertion) and axiom.property in _READ_FIRST


def _placing(axiom: owl.Axiom, entity: owl.Entity) -> Placing:
    if isinstance(axiom, owl.AnnotationAssertion):
        return best_placing(axiom)._replace(subject=entity)
    options = placings(axiom)
    if entity in subjects_of(axiom):
        return next(placing for placing in options if placing.subject is entity)
    return options[0]


def _rank(placing: Placing, statement: owl.Statement) -> tuple[object, ...]:
    """The label and the definition lead, and named parents come before restrictions."""
    section, axiom = placing.section, statement.axiom
    first = (*_FIRST_SECTIONS, section).index(section)
    if isinstance(axiom, owl.AnnotationAssertion):
        property = axiom.property
        return first, section, (*_READ_FIRST, property).index(property), property.iri
    return first, section, not all(isinstance(part, owl.Entity) for part in placing.parts), ""


def file_name(closure: Closure, entity: owl.Entity, statements: Collection[owl.Statement]) -> str:
    """For an editor's tab. It has the ID too, since labels need not differ."""
    short = short_name(entity.iri)
    labels = [
        s.axiom.args[2].args[0]
        for s in statements
        if s.axiom.args[0] in LABEL_PROPERTIES and isinstance(s.axiom, owl.AnnotationAssertion)
    ]
    label = closure.names.label(entity.iri) or next(iter(labels), short)
    title = short if label == short else f"{label[:_LONGEST_TITLE]} ({short})"
    return re.sub(r"[^\w ()-]", "_", title) + ".owlframe"
