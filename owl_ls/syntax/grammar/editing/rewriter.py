"""Turns the text of one term into that of another, touching only the parts that differ."""

from collections import Counter
from collections.abc import Callable, Sequence

from owl_ls import model as owl
from owl_ls.syntax.functional.writer import FunctionalWriter
from owl_ls.syntax.manchester.writer import ManchesterWriter, needs_brackets
from owl_ls.syntax.nodes import Node
from owl_ls.syntax.spans import Syntax, TextEdit
from owl_ls.syntax.tokens import comments, tokens

_SEPARATORS: dict[type, str] = {
    owl.ObjectIntersectionOf: " and ",
    owl.DataIntersectionOf: " and ",
    owl.ObjectUnionOf: " or ",
    owl.DataUnionOf: " or ",
    owl.ObjectOneOf: ", ",
    owl.DataOneOf: ", ",
}
# Their parts mean something only where they stand.
_WRITTEN_WHOLE = (owl.Literal, owl.DatatypeRestriction, owl.FacetRestriction, owl.Variable)


class Rewriter:
    def __init__(self, text: str, root: Node, syntax: Syntax, name: Callable[[str], str]) -> None:
        self._text, self._syntax = text, syntax
        self._manchester = syntax == "manchester"
        # The parts of `onlysome` have no text of their own.
        self._has_shorthand = "onlysome" in text[root.start : root.end].lower()
        known = {
            node.term: source
            for node in root.walk()
            if self._can_be_copied(node, source := text[node.start : node.end])
        }
        self.functional = FunctionalWriter(name, known)
        self.manchester = ManchesterWriter(name, known)
        """These write what `root` holds as its author did."""

    def rewrite(self, node: Node, new: owl.Term, is_operand: bool = False) -> list[TextEdit]:
        if node.term is new:
            return []
        if not self._has_shorthand and (changes := self._inside(node, new)) is not None:
            return changes
        start, end = node.outer
        bracketed = self._manchester and is_operand and needs_brackets(new)
        text = self.manchester.text([new]) if self._manchester else self.functional.term(new)
        inner = node.find(new) if isinstance(new, owl.ClassExpression) else []
        if inner and not self._has_shorthand:
            text = self._text[inner[0].start : inner[0].end]
            if comments(text, self._syntax):
                opening, closing = ("(", ")") if bracketed else ("", "")
                return [
                    TextEdit(start, inner[0].start, opening),
                    TextEdit(inner[0].end, end, closing),
                ]
        return [TextEdit(start, end, f"({text})" if bracketed else text)]

    def rewrite_list(
        self, nodes: Sequence[Node], terms: Sequence[owl.Term], separator: str
    ) -> list[TextEdit]:
        """For operands whose order means nothing. `separator` is Manchester's."""
        wanted = Counter(terms)
        gone = []
        for node in nodes:
            wanted[node.term] -= 1
            if wanted[node.term] < 0:
                gone.append(node)
        come = list(wanted.elements())
        are_operands = separator != ", "
        changes = []
        for term in come[: len(gone)]:
            node = next((n for n in gone if type(n.term) is type(term)), gone[0])
            gone.remove(node)
            come.remove(term)
            changes += self.rewrite(node, term, are_operands)
        changes += self._without(nodes, set(gone))
        if come:
            texts = [self._operand(term, are_operands) for term in come]
            added = "".join([(separator if self._manchester else " ") + text for text in texts])
            changes.append(TextEdit(nodes[-1].outer.end, nodes[-1].outer.end, added))
        return changes

    def _inside(self, node: Node, new: owl.Term) -> list[TextEdit] | None:
        """None if the node's own text must change, and not only that of its children."""
        old = node.term
        if type(old) is not type(new) or isinstance(old, _WRITTEN_WHOLE) or not node.children:
            return None
        if type(old) in _SEPARATORS or old.__match_args__ == ("operands",):
            if len(new.args[0]) < 2:
                return None
            return self.rewrite_list(node.children, new.args[0], _SEPARATORS.get(type(old), ", "))
        changes = []
        for was, now in zip(old.args, new.args, strict=True):
            places = [child for child in node.children if child.term is was]
            if was != now and (len(places) != 1 or old.args.count(was) != 1):
                return None
            changes += self.rewrite(places[0], now, True) if was != now else []
        return changes

    def _without(self, nodes: Sequence[Node], gone: set[Node]) -> list[TextEdit]:
        """Each goes with the separator before it, or if no operand stays there, the one after."""
        spans: list[list[int]] = []
        any_stays = False
        for index, node in enumerate(nodes):
            if node not in gone:
                any_stays = True
                continue
            left = index - 1 if any_stays else index
            start, end = nodes[left].outer.end, nodes[left + 1].outer.start
            between = tokens(self._text[start:end], self._syntax)
            for low, high in sorted([node.outer, *[(start + a, start + b) for _, a, b in between]]):
                if spans and not self._text[spans[-1][1] : low].strip():
                    spans[-1][1] = high
                else:
                    spans.append([low, high])
        return [TextEdit(start, end, "") for start, end in spans]

    def _operand(self, term: owl.Term, is_operand: bool) -> str:
        if not self._manchester:
            return self.functional.term(term)
        text = self.manchester.text([term])
        return f"({text})" if is_operand and needs_brackets(term) else text

    def _can_be_copied(self, node: Node, source: str) -> bool:
        if isinstance(node.term, owl.Entity):
            return True
        is_expression = isinstance(node.term, owl.ClassExpression) and not self._has_shorthand
        return is_expression and "\n" not in source and "\r" not in source
