"""What the ontology states of a name: its kind, label, definition and axioms."""

from owl_ls import model as owl
from owl_ls.analysis.cursor import Cursor
from owl_ls.analysis.hovering.description import describe
from owl_ls.analysis.navigation.captions import caption
from owl_ls.analysis.navigation.definitions import definition
from owl_ls.analysis.navigation.mentions import entity_of, mention_at
from owl_ls.analysis.prose import Block, Prose, code, link_to, paragraph, strong
from owl_ls.model.vocabulary import RDFS_COMMENT
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.indexes import names_used
from owl_ls.workspace.names import KIND_NAMES, NameIndex

DEFINITIONS = (
    owl.AnnotationProperty("http://purl.obolibrary.org/obo/IAO_0000115"),
    owl.AnnotationProperty("http://www.w3.org/2004/02/skos/core#definition"),
    owl.AnnotationProperty("http://purl.obolibrary.org/obo/IAO_0000600"),  # elucidation
)
_DESCRIPTIONS = (
    owl.AnnotationProperty("http://purl.org/dc/terms/description"),
    owl.AnnotationProperty("http://purl.org/dc/elements/1.1/description"),
    RDFS_COMMENT,
)
_LONGEST_DEFINITION = 1500


def hover(closure: Closure, cursor: Cursor) -> Prose:
    entity = entity_of(closure, mention_at(closure, cursor.start))
    return [*introduce(closure, entity), *_stale_meaning(closure, entity)] if entity else ()


def _stale_meaning(closure: Closure, entity: owl.Entity) -> Prose:
    """What is said of the name may rest on text that is no longer there."""
    for source in closure.sources:
        for chunk in source.document.remembering:
            if entity.iri in [name.iri for name in names_used(chunk)]:
                place = link_to(source.locate(chunk, chunk.problems[0]))
                remark = " counts as it last could be read, until it is mended or saved."
                return [paragraph("The text with the syntax error at ", place, remark)]
    return ()


def introduce(closure: Closure, entity: owl.Entity) -> Prose:
    names = closure.names
    shown, kind = caption(closure, entity.iri), KIND_NAMES[type(entity)]
    title = strong(shown.label or shown.title)
    kind = f"deprecated {kind}" if shown.is_deprecated else kind
    blocks: list[Block] = [paragraph(title, f" ({kind}) ", code(entity.iri))]
    if meaning := _meaning(names, entity.iri):
        text = " ".join(meaning.lexical.split())
        is_long = len(text) > _LONGEST_DEFINITION
        blocks.append(paragraph(text[:_LONGEST_DEFINITION], "…" if is_long else ""))
    if synonyms := names.synonyms(entity.iri, foreign=False):
        blocks.append(paragraph("Also called: ", ", ".join(synonyms[:10])))
    blocks += describe(closure, entity)
    place = definition(closure, entity) if names.is_declared(entity) else None
    if place is not None and place.file != closure.root.file:
        blocks.append(paragraph("Defined in ", link_to(place)))
    return blocks


def _meaning(names: NameIndex, iri: str) -> owl.Literal | None:
    """A definition without a language must not lose to a mere remark that has one."""
    return names.text(iri, *DEFINITIONS) or names.text(iri, *_DESCRIPTIONS)
