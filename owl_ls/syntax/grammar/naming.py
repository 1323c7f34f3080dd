"""How to write a name into an existing document."""

import re
from collections.abc import Callable, Mapping

from owl_ls.syntax.grammar.document import GrammarDocument
from owl_ls.syntax.manchester.vocabulary import FRAMES
from owl_ls.syntax.spelling import Speller
from owl_ls.syntax.words import expand

_SUBJECT = re.compile(r"[A-Za-z]+:\s+(<[^<>]*>|[^\s#]+)")


def name_in(
    document: GrammarDocument, prefixes: Mapping[str, str] | None = None
) -> Callable[[str], str]:
    """Spells an IRI as its frame does, since the OWL API knows it by that spelling alone."""
    shortest = Speller(prefixes or document.prefixes, document.syntax)

    def name(iri: str) -> str:
        for kind in reversed(FRAMES):
            for chunk in document.symbols.frames(kind(iri)):
                found = _SUBJECT.match(chunk.block.text, chunk.start, chunk.end)
                written = found[1] if found else ""
                # A bare keyword can head a frame, but cannot stand everywhere.
                is_safe = ":" in written or ":" + written != shortest(iri)
                if written and is_safe and expand(written, document.prefixes) == iri:
                    return written
        return shortest(iri)

    return name if document.syntax == "manchester" else shortest
