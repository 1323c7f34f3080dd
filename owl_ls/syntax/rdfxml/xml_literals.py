"""The value of a property that holds markup, in a form that means the same anywhere."""

import re
from xml.etree.ElementTree import canonicalize

from owl_ls.syntax.xml.elements import Scope
from owl_ls.syntax.xml.writing import in_attribute

_REFERENCE = re.compile(r"<!\[CDATA\[.*?\]\]>|&([^\s&;#]+);", re.DOTALL)
_WRAPPER = "owl-ls-wrapper"


def canonical(content: str, scope: Scope) -> str:
    """With its entities expanded and the namespaces that it uses declared."""

    def expanded(found: re.Match[str]) -> str:
        return in_attribute(scope.entities.get(found[1], "")) if found[1] else found[0]

    declarations = " ".join(
        f'xmlns{":" if prefix else ""}{prefix}="{in_attribute(namespace)}"'
        for prefix, namespace in {**scope.namespaces, _WRAPPER: f"urn:{_WRAPPER}"}.items()
    )
    whole = f"<{_WRAPPER}:w {declarations}>{_REFERENCE.sub(expanded, content)}</{_WRAPPER}:w>"
    return canonicalize(whole).partition(">")[2].rpartition("</")[0]
