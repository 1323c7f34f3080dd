"""A parent that the file states twice, so that removing it once changes nothing."""

from collections import Counter
from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.issues import Issue, StateOnce
from owl_ls.lint.lint import Change, Lint
from owl_ls.syntax.chunk import Place

_KINDS = (owl.SubClassOf, owl.SubObjectPropertyOf, owl.SubDataPropertyOf, owl.ClassAssertion)


class RepeatedParent(Lint):
    """Statements with different annotations give different sources for it, and are left alone."""

    code = "repeated-parent"

    def affected(self, change: Change) -> Iterable[owl.Axiom]:
        counts = Counter([axiom for _, axiom in change.own(*_KINDS)])
        return [axiom for axiom, count in counts.items() if count > 1 or not change.is_first]

    def check(self, key: owl.Axiom) -> Iterator[Issue]:
        chunks = [place.chunk for place in self.closure.places(key) if place.source is self.root]
        notes = [
            frozenset(statement.annotations)
            for chunk in chunks
            for statement in chunk.statements
            if statement.axiom is key
        ]
        if self.root.document.restates_annotated:
            notes = [each for each in notes if not each]
        if len(notes) < 2 or len(set(notes) - {frozenset()}) == len(notes):
            return
        nodes = self.root.document.outline(chunks[-1]).statements
        for node in [node for node in nodes if node.term is key][-1:]:
            message = f"{self.names.show(key)} is stated more than once."
            place, fix = Place(chunks[-1], *node.span), StateOnce("State it once", key)
            yield Issue(self.code, message, place, severity="information", fixes=(fix,))
