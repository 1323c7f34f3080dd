"""Cuts a text into its header and its stanzas, and gives each chunk its content."""

from operator import itemgetter

from owl_ls.syntax.chunk import Block, Chunk, Links
from owl_ls.syntax.obo.clauses import Stanza, stanza_at
from owl_ls.syntax.obo.embedded import embedded_in
from owl_ls.syntax.obo.grammar import HEADER, TYPEDEF
from owl_ls.syntax.obo.header import read_header
from owl_ls.syntax.obo.mapping import Mapping
from owl_ls.syntax.obo.scope import Scope, Settings, settings_of, typedef_of


class OboReader:
    looked_far = False

    def __init__(self, text: str, wants_annotations: bool) -> None:
        self.scope = _scope_in(text)
        self.reach = 0
        self._wants_annotations = wants_annotations

    def read(self, block: Block, start: int) -> Chunk:
        stanza = stanza_at(block.text, start)
        chunk = Chunk(block, start, start + stanza.length)
        self.reach = chunk.end
        self.fill(chunk, stanza)
        return chunk

    def forget(self) -> None:
        """It keeps no text."""

    def fill(self, chunk: Chunk, stanza: Stanza) -> None:
        """The chunk's `links` give what it adds to the scope."""
        mapping = Mapping(stanza, self.scope, self._wants_annotations)
        if stanza.grammar is HEADER:
            chunk.directives = tuple(read_header(mapping))
            chunk.links = Links((settings_of(stanza),), ())
            for embedded in embedded_in(stanza, chunk.text):
                stanza.problems.extend(embedded.problems())
                for axiom, annotations in [s for c in embedded.chunks for s in c.statements]:
                    mapping.state(axiom, annotations, None)
        elif stanza.grammar is not None:
            mapping.read()
            if stanza.grammar is TYPEDEF and mapping.id:
                chunk.links = Links((typedef_of(stanza.clauses),), ())
        chunk.axioms, chunk.other_names = tuple(mapping.axioms), mapping.other_names
        if any(mapping.annotations):
            chunk.annotations = tuple(mapping.annotations)
        if stanza.problems:
            chunk.problems = tuple(sorted(stanza.problems, key=itemgetter(0)))


def _scope_in(text: str) -> Scope:
    """Typedefs come last, and looking ahead for them spares reading the terms twice."""
    first, typedefs = stanza_at(text, 0), []
    start = text.find("[Typedef]")
    while start >= 0:
        stanza = stanza_at(text, start)
        typedefs.append(typedef_of(stanza.clauses))
        start = text.find("[Typedef]", start + stanza.length)
    return Scope(settings_of(first) if first.grammar is HEADER else Settings(), typedefs)
