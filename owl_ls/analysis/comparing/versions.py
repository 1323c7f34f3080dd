"""Loads the versions to compare, each with imports, wherever its text comes from."""

from pathlib import Path

from owl_ls.analysis.analysis import Analysis
from owl_ls.errors import InputError
from owl_ls.reasoner.budget import Budget
from owl_ls.workspace import git
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.files import shown_path
from owl_ls.workspace.uris import canonical
from owl_ls.workspace.workspace import Workspace


def load_versions(old: str, new: str) -> tuple[Analysis, Analysis]:
    """Each is a file or `REVISION:FILE`. `old` may also be a revision of the file of `new`."""
    later = _load(new)
    earlier = _load(old, later.root.path)
    return Analysis(_with_imports_of(earlier, later)), Analysis(_with_imports_of(later, earlier))


def _load(name: str, same_file: Path | None = None) -> Closure:
    revision, colon, file = name.partition(":")
    if not Path(name).exists():
        if colon:
            folders = filter(None, [Path.cwd(), git.repository_of(Path.cwd())])
            paths = [canonical(folder / file) for folder in folders]
        else:
            paths = [] if same_file is None else [same_file]
        for path in paths:
            if (text := git.text_at(path, revision)) is not None:
                return _at_revision(path, text, revision, Workspace())
        if paths:
            what = file or shown_path(paths[0])
            raise InputError(f"cannot read {name}: no such file, and no git revision of {what}")
    return Workspace().load(Path(name))


def as_committed(closure: Closure, workspace: Workspace, budget: Budget) -> Closure | None:
    """`closure` itself if none of its files differs from the last commit. None if git lacks it."""
    root = closure.root
    if root.path is None or (text := git.text_at(root.path, "HEAD")) is None:
        return None
    for source in closure.sources:
        budget.check()
        earlier = text if source is root else source.path and git.text_at(source.path, "HEAD")
        if earlier is not None and earlier != source.slice(0, source.length):
            workspace.before_parsing = lambda _: budget.check()
            return _at_revision(root.path, text, "HEAD", workspace)
    return closure


def _at_revision(path: Path, text: str, revision: str, workspace: Workspace) -> Closure:
    """An import is taken as it was then, or else as it is now."""
    closure = workspace.open(str(path), text)
    asked = {path}
    while source := next((s for s in closure.sources if s.path and s.path not in asked), None):
        assert source.path is not None
        asked.add(source.path)
        earlier = git.text_at(source.path, revision)
        if earlier is not None and earlier != source.slice(0, source.length):
            workspace.open(source.file, earlier)
    return closure


def _with_imports_of(closure: Closure, other: Closure) -> Closure:
    """A copy that lies outside its project is read as if it stood where the other version does."""
    missing = _missing_imports(closure)
    if missing and missing != _missing_imports(other) and closure.root.file != other.root.file:
        moved = Workspace().open(other.root.file, closure.root.slice(0, closure.root.length))
        is_sound = not any(problem.is_error for _, problem in moved.root.problems())
        if is_sound and missing - _missing_imports(moved):
            return moved
    return closure


def _missing_imports(closure: Closure) -> set[str]:
    return {link.iri for link in closure.imports if link.target is None}
