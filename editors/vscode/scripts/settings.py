"""Copies the server's table of settings into the extension's package.json.

Run it after adding a setting: python editors/vscode/scripts/settings.py
"""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from owl_ls.workspace.settings import ALL, Setting

MANIFEST = Path(__file__).parents[1] / "package.json"


def properties() -> dict[str, Any]:
    return {f"owl-ls.{name}": _schema(setting) for name, setting in ALL.items()}


def _schema(setting: Setting[Any]) -> dict[str, Any]:
    default = setting.default
    schema: dict[str, Any]
    if isinstance(default, bool):
        schema = {"type": "boolean", "default": default}
    elif isinstance(default, int | float):
        schema = {"type": "number", "default": int(default) if default % 1 == 0 else default}
    elif isinstance(default, str):
        schema = {"type": "string", "default": default, **_choices(setting)}
    elif isinstance(default, Mapping):
        values = {"type": "string"}
        schema = {"type": "object", "additionalProperties": values, "default": dict(default)}
    else:
        schema = {"type": "array", "items": {"type": "string"}, "default": list(default)}
    return {**schema, "markdownDescription": setting.about}


def _choices(setting: Setting[Any]) -> dict[str, list[str]]:
    """A choice lists its options when it refuses a value."""
    try:
        setting.check(None)
    except ValueError as wanted:
        if options := str(wanted).partition("one of ")[2]:
            return {"enum": options.split(", ")}
    return {}


if __name__ == "__main__":
    manifest = json.loads(MANIFEST.read_text("utf-8"))
    manifest["contributes"]["configuration"][1]["properties"] = properties()
    MANIFEST.write_text(json.dumps(manifest, indent=2, ensure_ascii=False) + "\n", "utf-8")
