import pytest

from owl_ls.workspace.settings import LANGUAGE
from owl_ls.workspace.workspace import Workspace
from tests.support.commands import functional, manchester, write

LOWER = manchester("Class: A", "lower", imports=["upper"])
UPPER = functional("", "upper")


def opened(folder):
    path = write(folder / "src/lower.omn", LOWER)
    workspace = Workspace([folder])
    return workspace, workspace.open(str(path), LOWER)


def take_in(workspace):
    changed = workspace.disk.changed()
    assert changed
    workspace.refresh(changed)


@pytest.mark.parametrize("name", ["src/upper.ofn", "old/deep/upper.ofn", "old/deep/other.ofn"])
def test_an_import_is_noticed_wherever_it_appears(tmp_path, name):
    write(tmp_path / "old/deep/other.ofn", functional("", "something-else"))
    workspace, closure = opened(tmp_path)
    write(tmp_path / name, UPPER)
    take_in(workspace)
    assert closure.imports[0].target.path == tmp_path / name
    assert workspace.disk.changed() == []


def test_settings_are_noticed_in_any_folder_above(tmp_path):
    workspace, closure = opened(tmp_path)
    for language in ("de", "pt-BR"):
        write(tmp_path / "owl-ls.toml", f'language = "{language}"')
        take_in(workspace)
        assert closure.settings[LANGUAGE] == language


def test_saving_and_unrelated_files_start_no_work(tmp_path):
    workspace, _ = opened(tmp_path)
    write(tmp_path / "src/lower.omn", LOWER + "Class: B")
    write(tmp_path / "src/notes.txt", "")
    assert workspace.disk.changed() == []
