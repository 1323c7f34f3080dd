"""A rule that cannot do what it was written for, by a slip in a variable or a built-in."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from owl_ls import model as owl
from owl_ls.lint.issues import Fix, Issue, Replace, replaced
from owl_ls.lint.lint import Change, ChunkLint
from owl_ls.lint.spelling import most_alike
from owl_ls.model.vocabulary import SWRLB
from owl_ls.reasoner.normal.ground_rules import (
    arguments_of,
    individual_arguments,
    is_query,
    mixed_variables,
)
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.manchester.vocabulary import BUILT_INS
from owl_ls.syntax.printing import short_name
from owl_ls.workspace.names import NameIndex

_ORDERINGS = ("lessThan", "lessThanOrEqual", "greaterThan", "greaterThanOrEqual")
_COMPARISONS = ("equal", "notEqual", *_ORDERINGS)
_OF_INDIVIDUALS: dict[str, type[owl.Atom]] = {
    SWRLB + "equal": owl.SameIndividualAtom,
    SWRLB + "notEqual": owl.DifferentIndividualsAtom,
}
_UNSUPPORTED = """date time resolveURI anyURI listConcat listIntersection listSubtraction member
    length first rest sublist empty"""
_UNSUPPORTED_ENDINGS = ("Duration", "Durations", "Date", "Dates", "Time", "Times")
"""With `_UNSUPPORTED`, the rest of SWRL's built-ins, which are no slips."""


class FaultyRule(ChunkLint):
    code = "faulty-rule"

    def affected(self, change: Change) -> Iterable[Chunk]:
        return [chunk for chunk, _ in change.own(owl.DLSafeRule)]

    def is_outdated_by(self, change: Change) -> bool:
        return bool(change.net(owl.Declaration))

    def check_chunk(self, chunk: Chunk) -> Iterator[Issue]:
        self.watched.add(chunk)
        for rule in chunk.axioms:
            if isinstance(rule, owl.DLSafeRule):
                found = list(self._built_ins(rule)) or [*self._mixed(rule), *self._unbound(rule)]
                yield from (issue._replace(chunk=chunk, axiom=rule) for issue in found)

    def _built_ins(self, rule: owl.DLSafeRule) -> Iterator[Issue]:
        for atom in rule.body + rule.head:
            if (meant := built_in_meant(self.names, atom)) is not None:
                iri = atom.iri if isinstance(atom, owl.BuiltInAtom) else atom.args[0].iri
                name = f"<{iri}>" if short_name(iri) == meant else short_name(iri)
                message = f"There is no built-in {name}. Did you mean swrlb:{meant}?"
                arguments: Any = arguments_of(atom)
                mended = replaced(rule, atom, owl.BuiltInAtom(SWRLB + meant, arguments))
                fix = Replace(f"Change to swrlb:{meant}", (rule,), (mended,))
                yield Issue(self.code, message, term=atom, fixes=(fix,))
            elif isinstance(atom, owl.BuiltInAtom) and atom.iri.startswith(SWRLB):
                name = short_name(atom.iri)
                if not _is_standard(name):
                    yield Issue(self.code, f"There is no built-in swrlb:{name}.", term=atom)
                elif name in _COMPARISONS and len(atom.arguments) != 2:
                    message = f"swrlb:{name} takes two arguments, so this never holds."
                    yield Issue(self.code, message, term=atom)

    def _mixed(self, rule: owl.DLSafeRule) -> Iterator[Issue]:
        """On the first atom that disagrees with the first use."""
        blamed: set[owl.Atom] = set()
        for variable in mixed_variables(rule):
            uses = [atom for atom in rule.body + rule.head if variable in arguments_of(atom)]
            uses.sort(key=lambda atom: isinstance(atom, owl.BuiltInAtom))
            is_individual = variable in individual_arguments(uses[0])
            others = (a for a in uses if (variable in individual_arguments(a)) != is_individual)
            if (atom := next(others, uses[0])) in blamed:
                continue
            blamed.add(atom)
            sorts = ["a data value", "an individual"]
            first, second = reversed(sorts) if is_individual else sorts
            show = self.names.show
            message = (
                f"{show(variable)} is {first} in {show(uses[0])}, but {second} in {show(atom)}. "
                "Nothing is both, so the rule is left out."
            )
            fixes = [
                Replace(f"Change to {show(meant)}", (rule,), (replaced(rule, atom, meant),))
                for meant in _retyped(rule, atom, variable, uses[0])
            ]
            yield Issue(self.code, message, term=atom, severity="error", fixes=tuple(fixes))

    def _unbound(self, rule: owl.DLSafeRule) -> Iterator[Issue]:
        if not rule.body:
            return  # It is meant for everything.
        in_body = Counter(term for atom in rule.body for term in arguments_of(atom))
        concluded = {
            t: atom for atom in rule.head if not is_query(atom) for t in arguments_of(atom)
        }
        for term, atom in concluded.items():
            if isinstance(term, owl.Variable) and term not in in_body:
                result = "has no value to conclude"
                if term in individual_arguments(atom):
                    result = "holds for every individual"
                yield self._stray(rule, atom, term, f"is only in the head, so the rule {result}")
        for atom in rule.body:
            if isinstance(atom, owl.BuiltInAtom) and short_name(atom.iri) in _COMPARISONS:
                for term in atom.arguments:
                    is_alone = in_body[term] == 1 and term not in concluded
                    if isinstance(term, owl.Variable) and is_alone:
                        yield self._stray(rule, atom, term, "is compared, but is given no value")

    def _stray(self, rule: owl.DLSafeRule, atom: owl.Atom, stray: owl.Term, fault: str) -> Issue:
        wants_individual = stray in individual_arguments(atom)
        known = {
            self.names.show(term): term
            for other in rule.body
            for term in arguments_of(other)
            if isinstance(term, owl.Variable) and term not in arguments_of(atom)
            if (term in individual_arguments(other)) == wants_individual
        }
        name = self.names.show(stray)
        message = f"{name} {fault}."
        if alike := most_alike(name, known):
            message += f" Did you mean {alike}?"
        fixes: list[Fix] = [
            Replace(f"Change to {other}", (rule,), (replaced(rule, stray, known[other]),))
            for other in ([alike] if alike else list(known)[:3])
        ]
        return Issue(self.code, message, term=stray, fixes=tuple(fixes))


def built_in_meant(names: NameIndex, atom: owl.Atom) -> str | None:
    """For a built-in that is misspelt, and so may have been read as an undeclared property."""
    if isinstance(atom, owl.BuiltInAtom):
        name = short_name(atom.iri)
        is_sound = _is_standard(name) if atom.iri.startswith(SWRLB) else is_query(atom)
        return None if is_sound else most_alike(name, BUILT_INS)
    if isinstance(atom, owl.ObjectPropertyAtom | owl.DataPropertyAtom):
        link, *arguments = atom.args
        takes_values = not any(isinstance(each, owl.Individual) for each in arguments)
        if isinstance(link, owl.Entity) and takes_values and not names.is_declared(link):
            return most_alike(short_name(link.iri), ("notEqual", *_ORDERINGS))
    return None


def _is_standard(name: str) -> bool:
    return name in BUILT_INS or name in _UNSUPPORTED.split() or name.endswith(_UNSUPPORTED_ENDINGS)


def _retyped(
    rule: owl.DLSafeRule, atom: owl.Atom, variable: owl.Variable, first_use: owl.Atom
) -> Iterator[owl.Atom]:
    """What `atom` may have been meant as."""
    individuals = {term for other in rule.body for term in individual_arguments(other)}
    if isinstance(atom, owl.BuiltInAtom):
        if atom.iri in _OF_INDIVIDUALS and individuals.issuperset(atom.arguments):
            yield _OF_INDIVIDUALS[atom.iri](*atom.arguments)
    elif of_values := [iri for iri, kind in _OF_INDIVIDUALS.items() if type(atom) is kind]:
        if not any(isinstance(term, owl.Individual) for term in atom.args):
            yield owl.BuiltInAtom(of_values[0], atom.args)
    elif isinstance(first_use, owl.DataPropertyAtom) and first_use.source is not variable:
        yield replaced(atom, variable, first_use.source)
