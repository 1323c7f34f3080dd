"""The documents of Manchester and Functional syntax. What writes them is loaded when it is used."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

from owl_ls.syntax.document import Options
from owl_ls.syntax.editor import Editor
from owl_ls.syntax.grammar.document import GrammarDocument
from owl_ls.syntax.reader import Reader
from owl_ls.syntax.spans import TextEdit

if TYPE_CHECKING:
    from owl_ls.syntax.context import Context

_OPENING = 20_000
_AS_SAVED = (
    r"(?m)^Prefix\(xml:=.*\n(?:Prefix\(.*\n)*\r?\n\r?\nOntology\("
    r"|^Prefix: xml: .*\n(?:Prefix: .*\n)*(?:\r?\n){3}Ontology:"
)


class _Tooled(GrammarDocument):
    @property
    def is_as_protege_saves(self) -> bool:
        """The OWL API always declares `xml:`, and leaves a telltale gap below the prefixes."""
        return re.search(_AS_SAVED, self.slice(0, _OPENING)) is not None

    def context_at(self, offset: int) -> "Context | None":
        from owl_ls.syntax.grammar.context import context_at

        return context_at(self, offset)

    def format_edits(self, start: int = 0, end: int | None = None) -> list[TextEdit]:
        from owl_ls.syntax.grammar.formatting import format_edits

        # Any other layout would be undone at its next save, and show as noise in git twice.
        return [] if self.is_as_protege_saves else format_edits(self, start, end)


class ManchesterDocument(_Tooled):
    title = "Manchester syntax"
    syntax = "manchester"
    has_frames = True
    guesses_kinds = True
    reads_labels = True

    def editor(self) -> Editor:
        from owl_ls.syntax.grammar.editing.manchester import ManchesterEditor
        from owl_ls.syntax.grammar.editing.saved_manchester import SavedManchesterEditor

        return SavedManchesterEditor(self) if self.is_as_protege_saves else ManchesterEditor(self)

    def _new_reader(self, options: Options) -> Reader:
        from owl_ls.syntax.manchester.reader import ManchesterReader

        return ManchesterReader(self.symbols)


class FunctionalDocument(_Tooled):
    title = "Functional syntax"
    syntax = "functional"

    def after_relabelling(self, iri: str, old: str, new: str) -> Iterable[TextEdit]:
        from owl_ls.syntax.headings import after_relabelling

        return after_relabelling(self, iri, old, new)

    def editor(self) -> Editor:
        from owl_ls.syntax.grammar.editing.functional import FunctionalEditor
        from owl_ls.syntax.grammar.editing.saved_functional import BANNER, SavedFunctionalEditor

        is_sorted = self.is_as_protege_saves and any(self.chunks_with(BANNER))
        return SavedFunctionalEditor(self) if is_sorted else FunctionalEditor(self)

    def _new_reader(self, options: Options) -> Reader:
        from owl_ls.syntax.functional.reader import FunctionalReader

        return FunctionalReader(options.annotations)
