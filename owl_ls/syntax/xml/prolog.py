"""What the DOCTYPE and the root's start tag give to the rest of a document."""

from collections.abc import Callable
from contextlib import suppress

from owl_ls.syntax.xml.elements import (
    PREDEFINED_ENTITIES,
    Element,
    ElementReader,
    Malformed,
    Scope,
)
from owl_ls.syntax.xml.judge import expansion, fault_in, read_doctype


class Prolog:
    def __init__(
        self, doctype: str, root_tag: str, base: str, allowance: int, whole: Callable[[], str]
    ) -> None:
        """Either text may be empty. `whole` gives that of the document."""
        self.doctype, self.root_tag = doctype, root_tag
        entities, problem = read_doctype(doctype, allowance)
        self.expands_too_far = expansion(whole, entities) > allowance
        self.has_sound_doctype = problem is None and not self.expands_too_far
        self.outer = Scope({}, base, entities if self.has_sound_doctype else PREDEFINED_ENTITIES)
        """What the root inherits."""
        self.root = self._root(allowance) if root_tag and self.has_sound_doctype else None
        """Its start tag alone, with offsets into that."""
        self.is_sound = self.has_sound_doctype and (self.root is not None or not root_tag)
        self.scope = self.root.scope if self.root else self.outer
        self.language = self.root.language if self.root else ""
        self.opening = doctype + (_opened(root_tag) if self.root else "<root>")
        self.closing = f"</{self.root.tag}>" if self.root else "</root>"
        """With `opening`, what makes a whole document of a child of the root."""

    def only_adds_to(self, earlier: "Prolog") -> bool:
        """Whether every element that was sound before means the same now."""
        old, new = earlier.scope, self.scope
        return (
            old.namespaces.items() <= new.namespaces.items()
            and old.entities.items() <= new.entities.items()
            and old.namespaces.get("") == new.namespaces.get("")
            and (old.base, earlier.language) == (new.base, self.language)
            and earlier.is_sound == self.is_sound
        )

    def _root(self, allowance: int) -> Element | None:
        reader = ElementReader(allowance)
        reader.begin(self.root_tag, 0)
        with suppress(Malformed):
            root = reader.start_tag(self.outer, "")
            if fault_in(_opened(self.root_tag), self.doctype, f"</{root.tag}>") is None:
                return root
        return None


def _opened(tag: str) -> str:
    return tag[:-2] + ">" if tag.endswith("/>") else tag
