"""Tidies the layout of files in Manchester or Functional syntax, in place.

Comments, order and meaning stay, and so do the encoding and the line endings. A file with a syntax
error is left as it is. In a folder, files in other syntaxes are passed over.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from owl_ls.analysis.prose import printable
from owl_ls.cli.common import Exit, complain, expand_folders
from owl_ls.cli.loading import load_quietly, release_last_file
from owl_ls.errors import InputError
from owl_ls.syntax.detect import detect
from owl_ls.syntax.editor import CannotEdit
from owl_ls.syntax.formats import parse
from owl_ls.syntax.spans import apply_edits
from owl_ls.workspace.bounds import project_folder
from owl_ls.workspace.files import read_file, shown_path, write_back
from owl_ls.workspace.rewriting import require_writable
from owl_ls.workspace.uris import canonical


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="a file or a folder")
    parser.add_argument(
        "--check", action="store_true", help="write nothing, and exit 1 if a file would change"
    )


def run(arguments: Namespace) -> Exit:
    worst = Exit.DONE
    project = [project_folder(path) for path in arguments.paths if path.is_dir()]
    for path in expand_folders(arguments.paths):
        if path not in arguments.paths and not any(map(canonical(path).is_relative_to, project)):
            complain(f"{shown_path(path)} leads out of the project, and is left alone", "warning")
            continue
        try:
            changes = _format(path, path in arguments.paths, not arguments.check)
        except InputError as error:
            complain(str(error))
            worst = Exit.BAD_INPUT
            continue
        if changes:
            verb = "would change" if arguments.check else "formatted"
            print(f"{printable(shown_path(path))}: {verb}")
            worst = max(worst, Exit.FOUND) if arguments.check else worst
    return worst


def _format(path: Path, is_named: bool, write: bool) -> bool:
    """Whether the file was not yet tidy."""
    text, saved = read_file(path)
    try:
        found = detect(text, path.name)
        if found is None:
            raise CannotEdit("it is no ontology")
        document = parse(text, found)
        edits = document.format_edits()
    except CannotEdit:
        if is_named:
            message = f"{shown_path(path)} is not in Manchester or Functional syntax"
            raise InputError(message) from None
        return False
    if any(problem.is_error for _, problem in document.problems()):
        # A label or a kind may come from an import, which is otherwise not worth loading.
        source = load_quietly(path).source
        release_last_file()
        require_writable(source)
        document = source.document
        edits = document.format_edits()
    if edits and write:
        write_back([(saved, apply_edits(document.text, edits))])
    return bool(edits)
