"""What a file seems to import, without parsing it. It may see too much, as in a comment."""

import re
from pathlib import Path

from owl_ls.workspace.encodings import decode_head

HEAD_BYTES = 2 * 1024 * 1024

_NAME = r"<[^<>\s]*>|[\w.-]*:[^\s()<>;,]*"
_KEYWORD = re.compile(r"(?:mport|MPORT)[sS]?")
_AFTER_KEYWORD = re.compile(
    r"""\s+rdf:resource\s*=\s*["'](?P<attribute>[^"']*)"""
    r"|>\s*(?P<element>[^<\s]+)\s*</"
    rf"|(?:\s*[:(]\s*|>?\s+)(?P<names>(?:{_NAME})(?:\s*,\s*(?:{_NAME}))*)"
)
_PREFIX = r"(?i)prefix\s*[:(\s]\s*([\w.-]*):\s*=?\s*<([^<>\s]*)>"
_ENTITY = r"""<!ENTITY\s+([\w.-]+)\s+["']([^"']*)"""


def glance_at_imports(path: Path) -> list[str]:
    try:
        with path.open("rb") as file:
            head = decode_head(file.read(HEAD_BYTES))
    except OSError:
        return []
    iris = []
    for keyword in _KEYWORD.finditer(head):
        found = _AFTER_KEYWORD.match(head, keyword.end())
        if found and found["names"]:
            iris += [_expanded(name, head) for name in re.findall(_NAME, found["names"])]
        elif found:
            iris.append(_without_entities(found["attribute"] or found["element"] or "", head))
    return list(dict.fromkeys(filter(None, iris)))


def _expanded(name: str, head: str) -> str:
    if name.startswith("<"):
        return name[1:-1]
    prefix, _, rest = name.partition(":")
    namespace = None if rest.startswith("//") else dict(re.findall(_PREFIX, head)).get(prefix)
    return "" if namespace is None else namespace + rest


def _without_entities(iri: str, head: str) -> str:
    entities = dict(re.findall(_ENTITY, head), amp="&") if "&" in iri else {}
    return re.sub(r"&([\w.-]+);", lambda found: entities.get(found[1], ""), iri)
