"""A prefix that nothing uses. Those that tools write into every file are left alone."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from owl_ls.lint.issues import DropPrefix, Issue
from owl_ls.lint.lint import Change, Lint
from owl_ls.model.vocabulary import STANDARD_PREFIXES
from owl_ls.syntax.chunk import Chunk
from owl_ls.workspace.closure import Closure


class UnusedPrefix(Lint):
    """It searches the text, since tests and default rules use prefixes inside strings."""

    code = "unused-prefix"

    def __init__(self, closure: Closure) -> None:
        super().__init__(closure)
        self._uses: dict[str, Chunk | None] = {}
        """Each prefix, with one chunk that uses it."""

    def affected(self, change: Change) -> Iterable[str]:
        written = {prefix.name for prefix in self.root.header.prefixes}
        before, self._uses = self._uses, {}
        for name in sorted(written - {"", *STANDARD_PREFIXES}):
            use = before.get(name)
            if use is None or use not in self.root:
                was_unused = name in before and use is None
                anywhere = () if was_unused else self.root.document.chunks_with(name + ":")
                use = _first_use(name, chain(() if change.is_first else change.added, anywhere))
            self._uses[name] = use
        return [*before, *self._uses]

    def check(self, key: str) -> Iterator[Issue]:
        if key in self._uses and self._uses[key] is None:
            fix = DropPrefix(f"Remove the prefix {key}:", key)
            for prefix in self.root.header.prefixes:
                if prefix.name == key:
                    message = f"The prefix {key}: is not used."
                    yield Issue(
                        self.code,
                        message,
                        prefix.place,
                        severity="hint",
                        fixes=(fix,),
                        tags=("unnecessary",),
                    )


def _first_use(name: str, chunks: Iterable[Chunk]) -> Chunk | None:
    pattern = re.compile(rf"{re.escape(name)}:(?<![\w/]{re.escape(name)}:)")
    return next((chunk for chunk in chunks if pattern.search(_without_prefixes(chunk))), None)


def _without_prefixes(chunk: Chunk) -> str:
    text = chunk.text
    for directive in reversed(chunk.directives):
        if directive.kind == "prefix":
            text = f"{text[: directive.span.start]} {text[directive.span.end :]}"
    return text
