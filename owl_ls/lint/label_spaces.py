"""White space in a label that no reader sees, and that makes searches for it fail."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.issues import Issue, Retype
from owl_ls.lint.lint import Change, ChunkLint
from owl_ls.syntax.chunk import Chunk
from owl_ls.workspace.names import LABEL_PROPERTIES


class LabelSpaces(ChunkLint):
    code = "label-spaces"

    def affected(self, change: Change) -> Iterable[Chunk]:
        labels = change.own_annotations(*LABEL_PROPERTIES)
        return [chunk for chunk, axiom in labels if _tidied(axiom.value)]

    def check_chunk(self, chunk: Chunk) -> Iterator[Issue]:
        for axiom in dict.fromkeys(chunk.axioms):
            match axiom:
                case owl.AnnotationAssertion(annotated, _, owl.Literal(text) as label):
                    if annotated in LABEL_PROPERTIES and (tidy := _tidied(label)):
                        message = f"This label has {_fault(text)}."
                        fix = Retype("Remove the stray space", tidy)
                        yield Issue(self.code, message, chunk, axiom, label, fixes=(fix,))


def _tidied(label: owl.Term) -> owl.Literal | None:
    """A space that does not break, between two words, may be meant."""
    if not isinstance(label, owl.Literal):
        return None
    text = " ".join(label.lexical.split())
    if text == label.lexical or text == label.lexical.replace("\xa0", " ").replace("\u202f", " "):
        return None
    return owl.Literal(text, label.datatype, label.language)


def _fault(text: str) -> str:
    if text[-1].isspace():
        return "a space at its end"
    if text[0].isspace():
        return "a space at its start"
    return "two spaces in a row" if "  " in text else "a tab, a line break or an unusual space"
