"""A label in quotes in the place of a name, which owl-ls reads and the OWL API does not."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.issues import Issue, Retype
from owl_ls.lint.lint import Change, ChunkLint
from owl_ls.syntax.chunk import Chunk, Place
from owl_ls.syntax.printing import short_name


class QuotedLabel(ChunkLint):
    code = "quoted-label"

    def affected(self, change: Change) -> Iterable[Chunk]:
        chunks = super().affected(change) if self.root.document.reads_labels else ()
        return filter(_asks_for_label, chunks)

    def check_chunk(self, chunk: Chunk) -> Iterator[Issue]:
        text = chunk.text
        for node in self.root.document.outline(chunk).names:
            if text.startswith("'", node.start) and isinstance(node.term, owl.Entity | owl.IRI):
                name = short_name(node.term.iri)
                message = (
                    "Protégé and ROBOT cannot read a file that has a label in the place of a name. "
                    f"This one is {name}."
                )
                place, fix = Place(chunk, *node.span), Retype(f"Change to {name}", node.term)
                yield Issue(self.code, message, place, term=node.term, fixes=(fix,))


def _asks_for_label(chunk: Chunk) -> bool:
    return chunk.links is not None and tuple in map(type, chunk.links.needs) and "'" in chunk.text
