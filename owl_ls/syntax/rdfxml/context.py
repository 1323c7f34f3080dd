"""What can stand at a place in RDF/XML, judged by the tags before it, which may be half typed."""

import re

from owl_ls.model.vocabulary import RDF
from owl_ls.rdf.vocabulary import TYPE
from owl_ls.syntax.context import Context
from owl_ls.syntax.graphs.roles import PREDICATE, PREDICATES, TYPES, role_of_object
from owl_ls.syntax.iris import is_absolute, resolve
from owl_ls.syntax.rdfxml.spelling import as_tag, as_value
from owl_ls.syntax.xml.elements import Scope

_MARKUP = re.compile(r"<!--.*?(?:-->|\Z)|<(/?)([^\s<>/!?]+)([^<>]*)>", re.DOTALL)
_OPEN_TAG = re.compile(r"<([\w:.-]*)\Z")
_OPEN_VALUE = re.compile(
    r"""<([\w:.-]+)\s[^<>]*?\b(about|resource|datatype)\s*=\s*(["'])((?:(?!\3)[^<>\r\n])*)\Z"""
)
_ENTITY = re.compile(r"&([^\s&;]+);")


def context_in(text: str, origin: int, here: int, scope: Scope) -> Context | None:
    """`text` is that of the chunk at `origin`, and `here` an offset into it."""
    parents: list[tuple[str, bool]] = []
    """Each open element's name, and whether it holds properties."""
    for found in _MARKUP.finditer(text, 0, here):
        if found[2] is None:
            if not found[0].endswith("-->"):
                return None
        elif found[1]:
            del parents[-1:]
        elif not found[3].endswith("/"):
            is_node = not (parents and parents[-1][1])
            parents.append((_expanded(found[2], scope), is_node or "Resource" in found[3]))
    parent, holds_properties = parents[-1] if parents else (None, False)
    last_tag = max(text.rfind("<", 0, here), 0)
    if tag := _OPEN_TAG.match(text, last_tag, here):
        return _in_tag(text, origin, tag, scope, holds_properties)
    if not (value := _OPEN_VALUE.match(text, last_tag, here)):
        return None
    role = role_of_object(_expanded(value[1], scope) if value[2] == "resource" else parent)
    start, typed = value.start(4), value[4]
    rest = re.compile(rf"[^<>\r\n{value[3]}]*(?={value[3]})").match(text, here)
    end = rest.end() if rest else here
    like = typed if typed[:1] == "#" else "&"
    return Context(
        origin + start,
        origin + end,
        typed,
        "a datatype" if value[2] == "datatype" else role,
        lambda iri: as_value(iri, scope, like),
        resolve(scope.base, _without_entities(text[start:end], scope)),
        _iri_start(typed, scope),
    )


def _in_tag(text: str, origin: int, tag: re.Match[str], scope: Scope, is_property: bool) -> Context:
    rest = re.compile(r"[\w:.-]*").match(text, tag.end())
    end = rest.end() if rest else tag.end()
    known = PREDICATES if is_property else (*TYPES, RDF + "Description")
    return Context(
        origin + tag.start(1),
        origin + end,
        tag[1],
        PREDICATE if is_property else role_of_object(TYPE),
        lambda iri: as_tag(iri, scope) or "",
        _expanded(text[tag.start(1) : end], scope),
        keywords=tuple(filter(None, [as_tag(iri, scope) for iri in known])),
    )


def _iri_start(typed: str, scope: Scope) -> str | None:
    plain = _without_entities(typed, scope)
    if plain.startswith("#") or (is_absolute(plain) and ("/" in plain or plain != typed)):
        return resolve(scope.base, plain)
    return None


def _without_entities(value: str, scope: Scope) -> str:
    return _ENTITY.sub(lambda found: scope.entities.get(found[1], ""), value)


def _expanded(tag: str, scope: Scope) -> str:
    prefix, _, local = tag.rpartition(":")
    return scope.namespaces.get(prefix, "") + local
