"""Properties that turn out to be one, as two inverses of a third do, though no axiom says so."""

from collections.abc import Iterable, Iterator
from typing import Any

from owl_ls import model as owl
from owl_ls.lint.issues import Issue, Replace, listed
from owl_ls.lint.reasoned import ReasonedLint, told_groups, why
from owl_ls.model.vocabulary import is_reserved
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.walks import reachable
from owl_ls.workspace.closure import Closure

_STATED = (owl.EquivalentObjectProperties, owl.EquivalentDataProperties)
_INCLUSIONS = (owl.SubObjectPropertyOf, owl.SubDataPropertyOf)
_FUNCTIONAL = (
    owl.FunctionalObjectProperty,
    owl.InverseFunctionalObjectProperty,
    owl.FunctionalDataProperty,
)
_KINDS = {
    *_STATED,
    *_INCLUSIONS,
    *_FUNCTIONAL,
    owl.InverseObjectProperties,
    owl.SymmetricObjectProperty,
}


class InferredEquivalentProperties(ReasonedLint):
    """The hierarchy shows most. Only a functional parent takes a question to the reasoner."""

    code = "inferred-same"

    def __init__(self, closure: Closure) -> None:
        super().__init__(closure)
        self._axioms: dict[owl.Axiom, None] = {}
        self._pairs: list[tuple[Any, Any, bool]] | None = None
        """Each may be equivalent, and certainly is if it has True."""

    def update(self, added: list[owl.Axiom], removed: list[owl.Axiom]) -> None:
        for axiom in [axiom for axiom in removed + added if type(axiom) in _KINDS]:
            self._axioms[axiom] = self._pairs = None
            if axiom not in self.closure.axioms:
                del self._axioms[axiom]

    def issues(self, reasoner: Reasoner, budget: Budget) -> Iterator[Issue]:
        if self._pairs is None:
            self._pairs = list(self._suspects())
        pairs = [
            (first, second)
            for first, second, is_sure in self._pairs
            if is_sure or reasoner.entails(_equivalence(first, second), budget)
        ]
        told = told_groups(owl.children(a) for a in self._axioms if isinstance(a, _STATED))
        for group in {id(group): group for group in told_groups(pairs).values()}.values():
            first, *rest = sorted(group, key=owl.order)
            if others := [other for other in rest if other not in told.get(first, ())]:
                stated = tuple([_equivalence(first, other) for other in others])
                reasons = why(stated[0], reasoner, budget)
                for axiom in list(filter(self.is_own, reasons))[-1:]:
                    names = listed([self.names.show(each) for each in (first, *others)])
                    message = f"{names} are equivalent properties, though no axiom says so."
                    fix = Replace("State that they are equivalent", (), stated)
                    related = tuple([other for other in reasons if other is not axiom])
                    yield Issue(
                        self.code, message, None, axiom, None, "information", (fix,), related
                    )

    def _suspects(self) -> Iterator[tuple[Any, Any, bool]]:
        uppers: dict[owl.Term, set[owl.Term]] = {}
        for axiom in self._axioms:
            for lower, upper in _inclusions(axiom):
                uppers.setdefault(lower, set()).add(upper)
                if isinstance(lower, owl.ObjectPropertyExpression):
                    uppers.setdefault(owl.inverse_of(lower), set()).add(owl.inverse_of(upper))
        above = {lower: _reached(lower, uppers) for lower in uppers if _is_ordinary(lower)}
        for lower, reached in above.items():
            yield from ((lower, up, True) for up in reached if lower in above.get(up, ()))
        functional = {owl.signature(a)[0] for a in self._axioms if isinstance(a, _FUNCTIONAL)}
        for axiom in self._axioms:
            is_suspect = isinstance(axiom, _INCLUSIONS) and axiom.sup in functional
            if is_suspect and _is_ordinary(axiom.args[0]) and self.is_own(axiom):
                yield axiom.args[0], axiom.args[1], False


def _is_ordinary(term: owl.Term) -> bool:
    return isinstance(term, owl.Entity) and not is_reserved(term.iri)


def _equivalence(first: Any, second: Any) -> owl.LogicalAxiom:
    if isinstance(first, owl.DataProperty):
        return owl.EquivalentDataProperties((first, second))
    return owl.EquivalentObjectProperties((first, second))


def _inclusions(axiom: owl.Axiom) -> Iterable[tuple[Any, Any]]:
    parts: list[Any] = owl.children(axiom)
    if isinstance(axiom, _INCLUSIONS):
        return [] if isinstance(axiom.sub, owl.ObjectPropertyChain) else [axiom.args]
    if isinstance(axiom, _FUNCTIONAL):
        return []
    if not isinstance(axiom, _STATED):
        parts = [parts[0], owl.inverse_of(parts[-1])]
    return zip(parts, parts[1:] + parts[:1], strict=True)


def _reached(start: owl.Term, uppers: dict[owl.Term, set[owl.Term]]) -> set[owl.Term]:
    return set(reachable([start], lambda lower: uppers.get(lower, ()))) - {start}
