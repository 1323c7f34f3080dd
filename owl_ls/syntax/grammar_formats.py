"""The documents of Manchester and Functional syntax. What writes them is loaded when it is used."""

from owl_ls.syntax.context import Context
from owl_ls.syntax.document import Options
from owl_ls.syntax.editor import Editor
from owl_ls.syntax.grammar_document import GrammarDocument
from owl_ls.syntax.reader import Reader
from owl_ls.syntax.spans import TextEdit


class _Tooled(GrammarDocument):
    def context_at(self, offset: int) -> Context | None:
        from owl_ls.syntax.grammar_context import context_at

        return context_at(self, offset)

    def format_edits(self, start: int = 0, end: int | None = None) -> list[TextEdit]:
        from owl_ls.syntax.formatting import format_edits

        return format_edits(self, start, end)


class ManchesterDocument(_Tooled):
    title = "Manchester syntax"
    syntax = "manchester"
    has_frames = True
    guesses_kinds = True

    def editor(self) -> Editor:
        from owl_ls.syntax.editing.manchester import ManchesterEditor

        return ManchesterEditor(self)

    def _new_reader(self, options: Options) -> Reader:
        from owl_ls.syntax.manchester.reader import ManchesterReader

        return ManchesterReader(self.symbols)


class FunctionalDocument(_Tooled):
    title = "Functional syntax"
    syntax = "functional"

    def editor(self) -> Editor:
        from owl_ls.syntax.editing.functional import FunctionalEditor

        return FunctionalEditor(self)

    def _new_reader(self, options: Options) -> Reader:
        from owl_ls.syntax.functional.reader import FunctionalReader

        return FunctionalReader(options.annotations)
