"""Checks the parameters of our own requests, which pygls hands over as they came."""

from lsprotocol import types

from owl_ls.errors import InputError

_LARGEST = 2**31 - 1


def field_in(params: object, field: str, default: object = None) -> object:
    """A request's parameters come as a named tuple, and a command's as a dictionary."""
    value = params.get(field) if isinstance(params, dict) else getattr(params, field, None)
    return default if value is None else value


def text_in(params: object, field: str, default: str | None = None) -> str:
    if not isinstance(text := field_in(params, field, default), str):
        raise InputError(f"`{field}` must be a string.")
    return text


def optional_text_in(params: object, field: str) -> str | None:
    return None if field_in(params, field) is None else text_in(params, field)


def texts_in(params: object, field: str) -> list[str]:
    texts = field_in(params, field, [])
    if not isinstance(texts, list) or not all(isinstance(text, str) for text in texts):
        raise InputError(f"`{field}` must be a list of strings.")
    return texts


def position_in(params: object) -> types.Position | None:
    if (given := field_in(params, "position")) is None:
        return None
    line, character = field_in(given, "line"), field_in(given, "character")
    if type(line) is not int or type(character) is not int or min(line, character) < 0:
        raise InputError("`position` must have a `line` and a `character`.")
    return types.Position(min(line, _LARGEST), min(character, _LARGEST))
