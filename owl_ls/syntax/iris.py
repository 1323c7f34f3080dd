"""Relative IRIs, resolved by RFC 3986."""

import re

_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:")
_PARTS = re.compile(r"([^:/?#]+:)?(//[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?", re.DOTALL)


def is_absolute(iri: str) -> bool:
    return _SCHEME.match(iri) is not None


def resolve(base: str, iri: str) -> str:
    """Unlike `urljoin`, it takes any scheme and keeps the empty fragment of a namespace."""
    if is_absolute(iri):
        return iri
    if not iri or iri[0] == "#":
        return base.partition("#")[0] + iri
    scheme, authority, base_path, base_query, _ = _parts(base)
    odd_scheme, own_authority, path, query, fragment = _parts(iri)
    if odd_scheme:  # A first segment with a colon, which is no scheme.
        own_authority, path = "", odd_scheme + own_authority + path
    if own_authority:
        authority = own_authority
    elif not path:
        return scheme + authority + base_path + (query or base_query) + fragment
    elif path[0] != "/":
        path = (base_path[: base_path.rfind("/") + 1] or ("/" if authority else "")) + path
    return scheme + authority + _without_dot_segments(path) + query + fragment


def _parts(iri: str) -> tuple[str, ...]:
    found = _PARTS.match(iri)
    assert found is not None
    return found.groups("")


def _without_dot_segments(path: str) -> str:
    segments = path.split("/")
    kept: list[str] = []
    for segment in segments:
        if segment == "..":
            if kept not in ([], [""]):
                kept.pop()
        elif segment != ".":
            kept.append(segment)
    if segments[-1] in (".", ".."):
        kept.append("")
    return "/".join(kept)
