"""Changes to axioms as edits across the files of a closure, and those edits written to disk."""

from collections.abc import Iterable, Sequence

from owl_ls import model as owl
from owl_ls.errors import InputError
from owl_ls.syntax.edits import CannotEdit, Edits
from owl_ls.syntax.spans import TextEdit, apply_edits
from owl_ls.workspace.bounds import is_snapshot
from owl_ls.workspace.cache import cache_folder
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.files import write_back
from owl_ls.workspace.location import Edit, shown_file
from owl_ls.workspace.source import Source
from owl_ls.workspace.uris import canonical


class Rewriting:
    """Gathers changes. Each method raises `CannotEdit` where a file cannot take them."""

    def __init__(self, closure: Closure) -> None:
        self._closure = closure
        self._edits: dict[Source, Edits] = {}

    def of(self, source: Source) -> Edits:
        """The changes to one file, for whatever the methods below do not cover."""
        if source not in self._edits:
            if reason := why_read_only(source):
                raise CannotEdit(reason)
            self._edits[source] = Edits(source.document)
        return self._edits[source]

    def add(self, axiom: owl.Axiom, annotations: Sequence[owl.Annotation] = ()) -> None:
        """Adds to the root."""
        self.of(self._closure.root).add(axiom, annotations)

    def remove(self, axiom: owl.Axiom) -> None:
        """Removes it from every place where it stands."""
        for place in self._closure.places(axiom):
            self.of(place.source).remove(place.chunk, axiom)

    def replace(self, axiom: owl.Axiom, by: Sequence[owl.Axiom]) -> None:
        """Replaces it in every place where it stands."""
        for place in self._closure.places(axiom):
            self.of(place.source).replace(place.chunk, axiom, by)

    def edits(self) -> tuple[Edit, ...]:
        return tuple(
            Edit(source.file, *edit)
            for source, edits in self._edits.items()
            for edit in edits.text_edits()
        )


def why_read_only(source: Source) -> str | None:
    name = shown_file(source.file)
    if source.path is not None and source.path.is_relative_to(canonical(cache_folder())):
        return f"{name} is a downloaded copy of an import"
    if source.is_outside_project:
        return f"{name} lies outside the project, and is changed only if you name or open it"
    if is_snapshot(source.file):
        return f"{name} is an old version of a file"
    return None


def edited_texts(closure: Closure, edits: Iterable[Edit]) -> dict[Source, str]:
    """The whole new text of each file that `edits` touch."""
    by_file: dict[str, list[TextEdit]] = {}
    for edit in sorted(edits, key=lambda edit: (edit.start, edit.end)):
        by_file.setdefault(edit.file, []).append(TextEdit(edit.start, edit.end, edit.text))
    return {
        source: apply_edits(source.slice(0, source.length), by_file[source.file])
        for source in closure.sources
        if source.file in by_file
    }


def require_writable(source: Source) -> None:
    """Raises `InputError` for a file that no command may rewrite."""
    if reason := why_read_only(source):
        raise InputError(f"{reason}; nothing was written")
    for place, problem in source.problems():
        if problem.is_error:
            where = f"{shown_file(source.file)}:{place.line}:{place.column}"
            raise InputError(f"{where}: {problem.message} (a file with errors is not rewritten)")


def write_edits(closure: Closure, edits: Iterable[Edit]) -> list[Source]:
    """Writes all the files that `edits` touch, or none, and returns them. Raises `InputError`.

    The closure stays as it was: load the file again to go on.
    """
    changes = []
    texts = edited_texts(closure, edits)
    for source, text in texts.items():
        require_writable(source)
        assert source.saved is not None, "the editor writes the files that it has open"
        changes.append((source.saved, text))
    write_back(changes)
    return list(texts)
