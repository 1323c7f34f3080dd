"""A clone may say anything, but only what is in it, or what the user names, is written."""

import pytest

from owl_ls.workspace.bounds import project_folder
from tests.support.commands import manchester, owl_ls, write
from tests.support.editor import Editor, Refused

MAIN = manchester("Class: B SubClassOf: P", "main", imports=["private"])
PRIVATE = manchester("Class: P DisjointWith: Q\nClass: A SubClassOf: P,Q", "private")
IRI = "http://example.org/private"


@pytest.fixture
def private(tmp_path):
    write(tmp_path / "clone/main.omn", MAIN)
    return write(tmp_path / "private/mine.omn", PRIVATE)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("owl-ls.toml", f'[imports]\n"{IRI}" = "../private/mine.omn"'),
        ("catalog-v001.xml", f'<catalog><uri name="{IRI}" uri="../private/mine.omn"/></catalog>'),
        ("link.omn", None),
    ],
)
def test_an_import_outside_is_read_but_not_repaired(tmp_path, private, name, text):
    way, main = tmp_path / "clone" / name, tmp_path / "clone/main.omn"
    write(way, text) if text else way.symlink_to(private)
    assert owl_ls("repair", main, "--write").code == 1
    assert private.read_text() == PRIVATE
    (tmp_path / ".git").mkdir()
    assert owl_ls("repair", main, "--write").code == 0
    assert private.read_text() != PRIVATE


def test_format_follows_a_link_outside_only_if_it_is_named(tmp_path, private):
    (link := tmp_path / "clone/link.omn").symlink_to(private)
    assert "leads out of the project" in owl_ls("format", link.parent).err
    assert private.read_text() == PRIVATE
    assert "formatted" in owl_ls("format", link).out


def test_rename_stays_out_of_a_file_outside_until_it_is_opened(tmp_path, private):
    (tmp_path / "clone/link.omn").symlink_to(private)
    with Editor(tmp_path / "clone") as editor:
        main = editor.open("main.omn")
        with pytest.raises(Refused, match="outside the project"):
            main.ask("rename", position=main.at("SubClassOf: |P"), newName="R")
        editor.open_uri(private.as_uri(), PRIVATE)
        changes = main.ask("rename", position=main.at("SubClassOf: |P"), newName="R")["changes"]
        assert private.as_uri() in changes


def test_rename_leaves_old_versions_and_linked_importers_alone(tmp_path):
    lower = manchester("Class: C SubClassOf: P", "lower", imports=["private"])
    write(tmp_path / "clone/upper.omn", PRIVATE)
    (tmp_path / "clone/link.omn").symlink_to(write(tmp_path / "lower.omn", lower))
    with Editor(tmp_path / "clone") as editor:
        upper = editor.open("upper.omn")
        editor.open_uri("git:/clone/lower.omn?%7B%22ref%22%3A%22~%22%7D", lower)
        changes = upper.ask("rename", position=upper.at("Class: |P"), newName="R")["changes"]
        assert list(changes) == [upper.uri]


def test_the_home_folder_is_no_project(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    (tmp_path / ".git").mkdir()
    write(tmp_path / "unzipped/owl-ls.toml", "")
    assert project_folder(tmp_path / "unzipped/src") == tmp_path / "unzipped"
