"""How an IRI is written in RDF/XML: as a tag, or as the value of an attribute."""

import re

from owl_ls.syntax.iris import is_absolute, resolve
from owl_ls.syntax.xml.elements import Element, Scope
from owl_ls.syntax.xml.writing import in_attribute, with_entity

LOCAL_NAME = re.compile(r"[^\W\d][\w.-]*")


def as_tag(iri: str, scope: Scope, needs_prefix: bool = False) -> str | None:
    """None if no namespace leaves an XML name of it. An attribute's name needs a prefix."""
    fitting = [
        (len(namespace), prefix)
        for prefix, namespace in scope.namespaces.items()
        if namespace and iri.startswith(namespace) and LOCAL_NAME.fullmatch(iri, len(namespace))
        if prefix or not needs_prefix
    ]
    if not fitting:
        return None
    length, prefix = max(fitting)  # Like the OWL API, it prefers a prefix to the default.
    return f"{prefix}:{iri[length:]}" if prefix else iri[length:]


def as_value(iri: str, scope: Scope, like: str = "&") -> str:
    """With an entity, relative or in full, as the value `like` is and as far as that can be."""
    if like.startswith("&"):
        return with_entity(iri, scope.entities)
    if not is_absolute(like):
        stem = scope.base.partition("#")[0] if like[:1] == "#" else resolve(scope.base, ".")
        relative = iri.removeprefix(stem)
        if resolve(scope.base, relative) == iri:
            return in_attribute(relative)
    return in_attribute(iri)


def innermost(element: Element, offset: int) -> Element:
    """The deepest element that holds an offset."""
    while inner := [child for child in element.children if child.start <= offset < child.end]:
        element = inner[0]
    return element
