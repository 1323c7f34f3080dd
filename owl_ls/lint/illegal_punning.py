"""One IRI as two kinds of property, or as a class and a datatype."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.issues import Issue, listed
from owl_ls.lint.kinds import EXCLUSIVE_KINDS, corrections, with_article
from owl_ls.lint.lint import Change, Lint
from owl_ls.syntax.chunk import Chunk
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.names import KIND_NAMES

_GOES_ON = "Reasoning goes on, with them as different entities."
_PROPERTIES = EXCLUSIVE_KINDS[0]


class IllegalPunning(Lint):
    code = "not-owl2-dl"

    def __init__(self, closure: Closure) -> None:
        super().__init__(closure)
        self._datatypes: set[str] = set()

    def affected(self, change: Change) -> Iterable[str]:
        self._datatypes |= {each.iri for each in change.entities if isinstance(each, owl.Datatype)}
        return [
            entity.iri
            for entity in change.entities
            if isinstance(entity, _PROPERTIES) or entity.iri in self._datatypes
        ]

    def check(self, key: str) -> Iterator[Issue]:
        entities = self.names.kinds(key)
        if owl.Datatype(key) not in entities:
            self._datatypes.discard(key)
        for exclusive in EXCLUSIVE_KINDS:
            clashing = [entity for entity in entities if isinstance(entity, exclusive)]
            if len(clashing) < 2:
                continue
            # The kind that is not declared, or else the rarer, is the likelier mistake.
            clashing.sort(
                key=lambda each: (self.names.is_declared(each), self.names.use_count(each))
            )
            kinds = listed([KIND_NAMES[type(entity)] for entity in clashing])
            message = (
                f"{self.names.name(key)} is used as {kinds}, which OWL 2 DL does not allow. "
                + _GOES_ON
            )
            uses = [(entity, chunk) for entity in clashing for chunk in self.uses(entity)[:1]]
            for entity, chunk in uses[:1]:
                others = tuple([other for other in clashing if other is not entity])
                issue = Issue(self.code, message, chunk, term=entity, related=others)
                is_slip = self.names.is_declared(others[-1]) and not self.names.is_declared(entity)
                yield self._as_slip(issue, chunk, entity, others[-1]) if is_slip else issue

    def is_outdated_by(self, change: Change) -> bool:
        return bool(change.net(owl.Declaration))  # The other names in an axiom shape its fix.

    def _as_slip(self, issue: Issue, chunk: Chunk, wrong: owl.Entity, actual: owl.Entity) -> Issue:
        message = (
            f"{self.names.name(wrong.iri)} is {with_article(actual)}, but is used here as "
            f"{with_article(wrong)}, which OWL 2 DL does not allow. {_GOES_ON}"
        )
        axiom = next((each for each in chunk.axioms if wrong in owl.signature(each)), None)
        fixes = corrections(self.names, axiom, wrong) if axiom else ()
        return issue._replace(message=message, axiom=axiom, fixes=fixes)
