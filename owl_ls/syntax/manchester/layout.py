"""Writes a whole ontology in Manchester syntax."""

from collections.abc import Iterable, Sequence

from owl_ls import model as owl
from owl_ls.model import vocabulary as words
from owl_ls.syntax.manchester.placing import ONE_AXIOM_EACH, best_placing, frame_keyword
from owl_ls.syntax.manchester.vocabulary import FRAMES
from owl_ls.syntax.manchester.writer import ManchesterWriter
from owl_ls.syntax.spelling import Speller, bracketed
from owl_ls.syntax.words import BARE_DATATYPES

INDENT = "    "

Item = tuple[str, str]
"""The text of its annotations, and its own."""

_KNOWN_TO_ALL = {
    words.THING,
    words.NOTHING,
    words.RDFS_LABEL,
    words.RDFS_COMMENT,
    *map(owl.Datatype, BARE_DATATYPES.values()),
}
_FRAME_ORDER = list(FRAMES.values())


def needs_frame(entity: owl.Entity) -> bool:
    """The OWL API refuses a name that has none."""
    return entity not in _KNOWN_TO_ALL


def write_manchester(ontology: owl.Ontology) -> str:
    writer = ManchesterWriter(Speller(ontology.prefixes, "manchester"))
    frames: dict[owl.Term, dict[str, list[Item]]] = {e: {} for e in _entities(ontology)}
    # The annotations of an IRI need some frame. An individual's says nothing, and may be punned.
    homes = {entity.iri: entity for entity in frames if isinstance(entity, owl.Entity)}
    homes = {entity.iri: entity for entity in _KNOWN_TO_ALL} | homes
    lists: list[list[str]] = []
    differences: list[list[str]] = []
    for axiom, annotations in ontology.statements:
        subject, section, parts = best_placing(axiom)
        item = writer.annotations(annotations), writer.text(parts)
        if subject is None:
            home = differences if section == "DifferentIndividuals" else lists
            home.append(section_lines(section, [item], ""))
            continue
        if isinstance(subject, owl.IRI):
            subject = homes.get(subject.iri) or owl.NamedIndividual(subject.iri)
        sections = frames.setdefault(subject, {})
        if section or annotations:
            sections.setdefault(section, []).append(item)
    subjects = sorted(frames, key=lambda subject: _FRAME_ORDER.index(frame_keyword(subject)))
    blocks = _header(ontology, writer)
    for subject in subjects:
        # After an individual's frame, these lists would take in that individual.
        if differences and frame_keyword(subject) == "Individual":
            blocks, differences = blocks + differences, []
        blocks.append(frame_lines(writer, subject, frames[subject]))
    blocks += differences
    return "\n\n".join(["\n".join(lines) for lines in blocks + lists if lines]) + "\n"


def frame_lines(
    writer: ManchesterWriter, subject: owl.Term, sections: dict[str, list[Item]]
) -> list[str]:
    """The section named "" holds the annotations of declarations."""
    keyword, name = frame_keyword(subject), writer.text([subject])
    declarations = [annotations for annotations, _ in sections.get("", ())] or [""]
    lines = [line for a in declarations for line in [*section_lines(keyword, [(a, name)], ""), ""]]
    del lines[-1]
    for section in sorted(filter(None, sections), key=lambda section: section != "Annotations"):
        items = sections[section]
        for group in [[item] for item in items] if section in ONE_AXIOM_EACH else [items]:
            lines += section_lines(section, group, INDENT)
    return lines


def section_lines(keyword: str, items: Sequence[Item], indent: str) -> list[str]:
    if len(items) == 1 and not items[0][0]:
        return [f"{indent}{keyword}: {items[0][1]}"]
    lines = [f"{indent}{keyword}:"]
    for annotations, text in items:
        lines += [indent + INDENT + line for line in (annotations, text + ",") if line]
    lines[-1] = lines[-1][:-1]
    return lines


def _header(ontology: owl.Ontology, writer: ManchesterWriter) -> list[list[str]]:
    prefixes = [f"Prefix: {name}: {bracketed(iri)}" for name, iri in ontology.prefixes.items()]
    iris = [bracketed(iri) for iri in (ontology.iri, ontology.iri and ontology.version_iri) if iri]
    lines = [" ".join(["Ontology:", *iris])]
    lines += [f"Import: {bracketed(iri)}" for iri in ontology.imports]
    items = [
        (writer.annotations(a.annotations), writer.text((a.property, " ", a.value)))
        for a in ontology.annotations
    ]
    return [prefixes, lines, section_lines("Annotations", items, "") if items else []]


def _entities(ontology: owl.Ontology) -> Iterable[owl.Entity]:
    """Those that need a frame, the declared ones first."""
    declared = [a.entity for a, _ in ontology.statements if isinstance(a, owl.Declaration)]
    terms = [term for axiom, annotations in ontology.statements for term in (axiom, *annotations)]
    used = [entity for term in (*ontology.annotations, *terms) for entity in owl.signature(term)]
    return dict.fromkeys(declared + list(filter(needs_frame, used)))
