"""The values of the settings for one file, from `owl-ls.toml`, the editor and flags."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar

from owl_ls.errors import InputError
from owl_ls.workspace.disk import Disk
from owl_ls.workspace.files import read_file, shown_path
from owl_ls.workspace.settings import ALL, Setting

SETTINGS_FILE = "owl-ls.toml"

_T = TypeVar("_T")


class Settings:
    """The values in force for one file: `settings[LANGUAGE]`."""

    def __init__(self, file: Path | None = None) -> None:
        self.file = file
        """The `owl-ls.toml` that was found, if any."""
        self.problems: list[str] = []
        """A message for each wrong setting, which keeps its earlier value."""
        self._values: dict[str, Any] = {}

    def __getitem__(self, wanted: Setting[_T]) -> _T:
        value: _T = self._values.get(wanted.name, wanted.default)
        return value

    def is_like(self, other: "Settings") -> bool:
        return vars(self) == vars(other)

    def override(self, values: Mapping[str, Any], origin: str) -> None:
        """Takes nested or dotted names, in kebab-case or in an editor's camelCase."""
        for name, value in _flattened(values, ""):
            if name not in ALL:
                advice = did_you_mean(name, ALL)
                self.problems.append(f"{origin}: there is no setting `{name}`{advice}")
                continue
            try:
                self._values[name] = ALL[name].check(value)
            except ValueError as wanted:
                self.problems.append(f"{origin}: `{name}` must be {wanted}, not {value!r}")


def find_settings(folder: Path | None, disk: Disk) -> Settings:
    """Reads the nearest `owl-ls.toml` at or above `folder`."""
    file = None if folder is None else next(disk.files_above(folder, SETTINGS_FILE), None)
    settings = Settings(file)
    if file is not None:
        import tomllib

        disk.watch(file)
        try:
            content = read_file(file)[0].replace("\r\n", "\n").replace("\r", "\n")
            settings.override(tomllib.loads(content), shown_path(file))
        except InputError as error:
            settings.problems.append(str(error))
        except (tomllib.TOMLDecodeError, RecursionError) as error:
            settings.problems.append(f"{shown_path(file)} is not valid TOML: {error}")
    return settings


def check_values(values: Mapping[str, Any], origin: str) -> None:
    """Raises `InputError` for a wrong setting: where it is an argument, a warning will not do."""
    settings = Settings()
    settings.override(values, origin)
    if settings.problems:
        raise InputError(settings.problems[0])


def _flattened(values: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for key, value in values.items():
        name = prefix + key
        if name not in ALL:
            name = prefix + "".join(["-" + c.lower() if c.isupper() else c for c in key])
            name = name.replace("_", "-").lstrip("-")
        if isinstance(value, Mapping) and name not in ALL:
            yield from _flattened(value, name + ".")
        elif value is not None:
            yield name, value


def did_you_mean(name: str, known: Iterable[str]) -> str:
    from difflib import get_close_matches

    return "".join([f"; did you mean `{near}`?" for near in get_close_matches(name, known, 1)])
