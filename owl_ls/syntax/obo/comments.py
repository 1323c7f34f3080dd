"""The comments in which tools repeat the labels of a line's names: `is_a: XX:2 ! mammal`."""

import re
from collections.abc import Callable, Container, Iterator

from owl_ls import model as owl
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.document import Document
from owl_ls.syntax.obo.clauses import Clause
from owl_ls.syntax.obo.outline import mapped
from owl_ls.syntax.obo.scope import Scope
from owl_ls.syntax.spans import TextEdit

Label = Callable[[str], str | None]

_COMMENT = re.compile(r"[ \t]*![ \t]*([^\r\n]*\S)")


def named_in(clause: Clause) -> list[str]:
    """The IRIs whose labels make its comment."""
    words = [] if clause.tag == "property_value" else clause.values
    return [word.term.iri for word in words if isinstance(word.term, owl.Entity)]


def after_relabelling(
    document: Document,
    scope: Scope,
    iri: str,
    old: str,
    new: str,
    leaving: Container[tuple[Chunk, int]] = (),
) -> Iterator[TextEdit]:
    """`leaving` has the chunk and the start of each line that is being changed in another way."""
    old, new = " ".join(old.split()), " ".join(new.split())
    in_a_comment = re.compile(rf"![^\r\n]*{re.escape(old)}")
    for chunk in document.chunks_with(old) if old else ():
        clauses = (
            mapped(chunk.text, scope).stanza.clauses if in_a_comment.search(chunk.text) else []
        )
        for clause in clauses:
            named, comment = named_in(clause), _COMMENT.match(chunk.text, clause.end)
            if iri not in named or comment is None or (chunk, clause.start) in leaving:
                continue
            words, start = comment[1], document.offset_of(chunk) + comment.start(1)
            is_pair = len(named) > 1
            if named[-1] == iri and (words == old or (is_pair and words.endswith(" " + old))):
                yield TextEdit(start + len(words) - len(old), start + len(words), new)
            elif named[0] == iri and is_pair and words.startswith(old + " "):
                yield TextEdit(start, start + len(old), new)
