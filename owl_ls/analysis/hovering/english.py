"""A class's axioms in plain English, after the appendix of Kalyanpur's thesis.

The words come from labels and names. Their grammar is guessed from their endings, but the logic is
never simplified: brackets show how far a nested phrase reaches.
"""

import re
from collections.abc import Sequence

from owl_ls import model as owl
from owl_ls.model.vocabulary import NOTHING, RDFS_LITERAL, THING
from owl_ls.syntax.printing import short_name
from owl_ls.workspace.names import NameIndex

_PREPOSITION = "(?:of|in|by|to|from|with|for|on|at|than|into|as|during|within|after|before|through)"
_VERB = re.compile(r"(?:\w+ly )?(?:is|has|can|may|must|was|had|\w+[^\Wsui]s)\b")
_HAS_A_NOUN = re.compile(rf"has (?!been\b|.*\b{_PREPOSITION}$)(.+)")
_WORD_BREAK = re.compile(r"[_\s]+|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])")
_BOUNDS = {
    owl.ObjectMinCardinality: "at least",
    owl.DataMinCardinality: "at least",
    owl.ObjectMaxCardinality: "at most",
    owl.DataMaxCardinality: "at most",
    owl.ObjectExactCardinality: "exactly",
    owl.DataExactCardinality: "exactly",
}
_FACETS = {
    "minInclusive": "of at least",
    "maxInclusive": "of at most",
    "minExclusive": "above",
    "maxExclusive": "below",
}
_DEEPEST_BRACKETS = 2
_MOST_CONDITIONS = 6
_LONGEST_SENTENCE = 500


def paraphrase(
    names: NameIndex,
    named: owl.Class,
    definitions: Sequence[owl.ClassExpression],
    conditions: Sequence[owl.ClassExpression],
) -> str:
    """Nothing where there are only names to tell, or where a code has no label."""
    if all(isinstance(each, owl.Class) for each in (*definitions, *conditions)):
        return ""
    used = [name for each in (*definitions, *conditions) for name in owl.signature(each)]
    if any(names.is_opaque(short_name(name.iri)) and not names.label(name.iri) for name in used):
        return ""
    english = _English(names)
    subject = english.words(named)
    sentences = [
        f"{_with_article(subject)} is, by definition, {english.one(definition)}"
        for definition in definitions
    ]
    if conditions:
        parts = [part for condition in conditions for part in _conjuncts(condition)]
        parts = sorted(dict.fromkeys(parts), key=lambda part: not isinstance(part, owl.Class))
        more = ", among other things" if parts[_MOST_CONDITIONS:] else ""
        sentences.append(f"every {subject} {english.clauses(parts[:_MOST_CONDITIONS])}{more}")
    return " ".join([f"{each[0].upper()}{each[1:]}." for each in filter(_is_readable, sentences)])


class _English:
    def __init__(self, names: NameIndex) -> None:
        self._names = names

    def words(self, entity: owl.Entity) -> str:
        """`MadCow` is "mad cow". A label stays as it is written, as does an individual's name."""
        if entity is THING:
            return "thing"
        label = self._names.label(entity.iri)
        name = " ".join((label or "").split()) or short_name(entity.iri).strip() or "<>"
        is_proper = isinstance(entity, owl.NamedIndividual)
        if is_proper or " " in name or self._names.is_opaque(name):
            return name
        words = filter(None, _WORD_BREAK.split(name))
        return " ".join([word if word.isupper() else word.lower() for word in words]) or name

    def one(self, expression: owl.Term) -> str:
        """As in "an animal that eats only plants"."""
        match expression:
            case owl.ObjectOneOf(members) | owl.DataOneOf(members):
                return _listed([self._value(member) for member in members], "or")
            case owl.ObjectUnionOf(operands) | owl.DataUnionOf(operands):
                return _listed([self._one_enclosed(operand) for operand in operands], "or")
        return _with_article(self._kind(expression))

    def clauses(self, parts: Sequence[owl.Term]) -> str:
        """As in "is an animal, and eats only plants"."""
        kinds = [self.one(part) for part in parts if isinstance(part, owl.Class)]
        clauses = [self._clause(part) for part in parts if not isinstance(part, owl.Class)]
        if kinds:
            clauses.insert(0, f"is {_listed(kinds, 'and')}")
        return clauses[0] if len(clauses) == 1 else f"{', '.join(clauses[:-1])}, and {clauses[-1]}"

    def _kind(self, expression: owl.Term) -> str:
        """As `one`, without the article."""
        match expression:
            case owl.Class() if expression is not NOTHING:
                return self.words(expression)
            case owl.Datatype():
                return "value" if expression is RDFS_LITERAL else self.words(expression)
            case owl.DatatypeRestriction(datatype, restrictions):
                limits = [
                    f"{_FACETS.get(facet, f'with the {facet}')} {self._value(each.value)}"
                    for each in restrictions
                    for facet in [short_name(each.facet)]
                ]
                return f"{self._kind(datatype)} {_listed(limits, 'and')}"
        parts = _conjuncts(expression)
        head = next((p for p in parts if isinstance(p, owl.Entity) and p is not NOTHING), None)
        noun = "value" if isinstance(expression, owl.DataRange) else "thing"
        noun = self._kind(head) if head else noun
        if expression is NOTHING:
            return f"{noun} that cannot exist"
        rest = [part for part in parts if part is not head]
        return f"{noun} that {self.clauses(rest)}" if rest else noun

    def _clause(self, part: owl.Term) -> str:
        match part:
            case owl.ObjectSomeValuesFrom(
                link, owl.ObjectOneOf() as filler
            ) | owl.DataSomeValuesFrom(link, owl.DataOneOf() as filler):
                return self._linked(link, self._one_enclosed(filler))
            case owl.ObjectSomeValuesFrom(link, filler) | owl.DataSomeValuesFrom(link, filler):
                return self._linked(link, self._quantified("some", filler))
            case owl.ObjectComplementOf(
                owl.ObjectSomeValuesFrom(link, filler) | owl.DataSomeValuesFrom(link, filler)
            ):
                return self._linked(link, self._quantified("no", filler))
            case owl.ObjectAllValuesFrom(link, filler) if filler is NOTHING:
                return self._linked(link, "nothing")
            case owl.ObjectAllValuesFrom(link, filler) | owl.DataAllValuesFrom(link, filler):
                if plural := self._plural(filler):
                    return self._linked(link, f"only {plural}", is_many=True) + ", if anything"
                only = self._linked(link, f"nothing but {self._one_enclosed(filler)}")
                return only + ", if anything"
            case owl.ObjectHasValue(link, value) | owl.DataHasValue(link, value):
                return self._linked(link, self._value(value))
            case owl.ObjectHasSelf(link):
                return self._linked(link, "itself")
            case owl.ObjectComplementOf(operand) | owl.DataComplementOf(operand):
                return f"is not {self._one_enclosed(operand)}"
            case owl.ObjectUnionOf() | owl.DataUnionOf():
                return f"is either {self.one(part)}"
        if (bound := _BOUNDS.get(type(part))) is None:
            return f"is {self.one(part)}"
        count, link, filler = part.args
        if count == 1:
            return self._linked(link, self._quantified(f"{bound} one", filler))
        counted = self._plural(filler) or f"things (each {self.one(filler)})"
        return self._linked(link, f"{bound} {count} {counted}", is_many=True)

    def _linked(self, link: owl.Term, to: str, *, is_many: bool = False) -> str:
        if isinstance(link, owl.ObjectInverseOf):
            return f"is reached by “{self.words(link.property)}” from {to}"
        assert isinstance(link, owl.Entity)
        words = self.words(link)
        if found := _HAS_A_NOUN.fullmatch(words):
            role = found[1]
        elif _VERB.match(words):
            return f"{words} {to}"
        elif re.search(rf"(?:\b{_PREPOSITION}|[^e]ed)$", words):
            return f"is {words} {to}"
        else:
            role = words
        role = _plural(role) if is_many else role
        return (
            f"has {to}" if to.endswith(f" {role}") and "thing" not in to else f"has {to} as {role}"
        )

    def _quantified(self, word: str, filler: owl.Term) -> str:
        if filler is THING and word in ("some", "no"):
            return f"{word}thing"
        if isinstance(filler, owl.ObjectUnionOf) and self._plural(filler):
            return f"{word} {_listed([self._kind(each) for each in filler.operands], 'or')}"
        kind = self._kind(filler)
        return f"{word} {kind}" if _is_plain(filler) else f"{word} ({kind})"

    def _plural(self, filler: owl.Term) -> str | None:
        """Of a name, or of a choice of names."""
        parts = filler.operands if isinstance(filler, owl.ObjectUnionOf) else (filler,)
        if not all(isinstance(part, owl.Entity) and part is not NOTHING for part in parts):
            return None
        return _listed([_plural(self._kind(part)) for part in parts], "or")

    def _one_enclosed(self, expression: owl.Term) -> str:
        return self.one(expression) if _is_plain(expression) else f"({self.one(expression)})"

    def _value(self, value: owl.Term) -> str:
        if isinstance(value, owl.NamedIndividual):
            return self.words(value)
        return self._names.show(value)


def _conjuncts(expression: owl.Term) -> list[owl.Term]:
    if isinstance(expression, owl.ObjectIntersectionOf | owl.DataIntersectionOf):
        return [part for operand in expression.operands for part in _conjuncts(operand)]
    return [expression]


def _is_plain(expression: owl.Term) -> bool:
    if isinstance(expression, owl.ObjectOneOf | owl.DataOneOf):
        return len(expression.args[0]) == 1
    return isinstance(expression, owl.Entity | owl.DatatypeRestriction)


def _is_readable(sentence: str) -> bool:
    depth = deepest = 0
    for bracket in re.findall("[()]", sentence):
        depth += 1 if bracket == "(" else -1
        deepest = max(depth, deepest)
    return deepest <= _DEEPEST_BRACKETS and len(sentence) <= _LONGEST_SENTENCE


def _listed(things: Sequence[str], word: str) -> str:
    return things[0] if len(things) == 1 else f"{', '.join(things[:-1])} {word} {things[-1]}"


def _with_article(noun: str) -> str:
    if noun == "thing" or noun.startswith("thing that "):
        return f"any{noun}"
    opens_with_vowel = re.match(r"(?i:(?!eu|uni|us[eu]|one\b)[aeiou])|[FHLMNRSX](?![a-z])", noun)
    return f"an {noun}" if opens_with_vowel else f"a {noun}"


def _plural(noun: str) -> str:
    """The word before a preposition takes the ending: "cells of the liver"."""
    head, *tail = re.split(rf"(?= {_PREPOSITION} )", noun, maxsplit=1)
    for ending, plural in (
        ("sis$", "ses"),
        ("(?<=[^aeiou])y$", "ies"),
        ("(ss|us|x|ch|sh)$", r"\1es"),
    ):
        if re.search(ending, head):
            return "".join([re.sub(ending, plural, head), *tail])
    return "".join([head if head.endswith("s") else f"{head}s", *tail])
