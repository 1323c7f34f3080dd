from pathlib import Path

from owl_ls.workspace.configuration import find_settings
from owl_ls.workspace.disk import Disk
from owl_ls.workspace.settings import ALL, DETAIL_TIMEOUT, IMPORTS, LANGUAGE, TIMEOUT
from tests.support.commands import write


def test_the_nearest_file_above_is_read_and_can_be_overridden(tmp_path):
    write(tmp_path / "owl-ls.toml", 'language = "fr"')
    write(tmp_path / "a/owl-ls.toml", 'language = "de"\ntimeout = 5\n[imports]\n"urn:A" = "a.ofn"')
    settings = find_settings(tmp_path / "a" / "b", Disk())
    settings.override({"timeout": 7, "detailTimeout": 2, "language": None}, "the editor")
    assert [settings[s] for s in (LANGUAGE, TIMEOUT, DETAIL_TIMEOUT)] == ["de", 7, 2]
    assert settings[IMPORTS] == {"urn:A": "a.ofn"}
    assert not settings.problems


def test_wrong_settings_are_named_and_the_rest_hold(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "owl-ls.toml", 'langauge = "de"\ntimeout = -1\ndetail-timeout = 3')
    settings = find_settings(tmp_path, Disk())
    assert settings.problems == [
        "owl-ls.toml: there is no setting `langauge`; did you mean `language`?",
        "owl-ls.toml: `timeout` must be a number, above 0, not -1",
    ]
    assert (settings[TIMEOUT], settings[DETAIL_TIMEOUT]) == (TIMEOUT.default, 3)


def test_a_broken_file_is_named_with_its_place(tmp_path):
    write(tmp_path / "owl-ls.toml", "\ntimeout = = 3")
    (problem,) = find_settings(tmp_path, Disk()).problems
    assert "owl-ls.toml is not valid TOML" in problem
    assert "line 2" in problem


def test_the_manual_lists_every_setting():
    manual = (Path(__file__).parents[2] / "docs" / "settings.md").read_text(encoding="utf-8")
    assert [name for name in ALL if f"| `{name}` |" not in manual] == []
