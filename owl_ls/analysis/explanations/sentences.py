"""Clashes, conclusions and easily misread axioms, in plain words."""

from collections.abc import Sequence
from functools import cache

from owl_ls import model as owl
from owl_ls.analysis.prose import Run, code
from owl_ls.explain.argument import Argument, Step
from owl_ls.explain.clash import Clash
from owl_ls.explain.goals import INCONSISTENCY, Goal
from owl_ls.explain.inclusions import conjuncts, opposite
from owl_ls.model.vocabulary import NOTHING, RDFS_LITERAL, THING, XSD_STRING
from owl_ls.syntax.printing import display
from owl_ls.workspace.names import NameIndex

Words = list[str | Run]

_ANYTHING = (THING, RDFS_LITERAL)
_THIRD_PERSON = {"be": "is", "have": "has"}


def plain(words: Sequence[str | Run]) -> str:
    return "".join([word if isinstance(word, str) else word.text for word in words])


def joined(things: Sequence[str | Run]) -> Words:
    """As in "a, b and c"."""
    words: Words = []
    for number, thing in enumerate(things):
        words += ["" if not number else " and " if number == len(things) - 1 else ", ", thing]
    return words


class Sentences:
    def __init__(self, names: NameIndex) -> None:
        """It keeps the names that it has looked up, and so must not outlive an edit."""
        self.name = cache(names.name)

    def show(self, term: owl.Term) -> str:
        return self.name(term.iri) if isinstance(term, owl.Entity) else display(term, self.name)

    def term(self, term: owl.Term) -> Run:
        return code(self.show(term))

    def listed(self, terms: Sequence[owl.Term]) -> Words:
        return joined([self.term(term) for term in terms])

    def claim(self, goal: Goal) -> Words:
        if goal == INCONSISTENCY:
            return ["The ontology contradicts itself"]
        if goal.subject is None:
            return [self.term(goal.axiom), " follows"]
        is_class = isinstance(goal.subject, owl.Class)
        return [
            self.term(goal.subject),
            " can have no members" if is_class else " can never be used",
        ]

    def clash(self, argument: Argument) -> Words:
        """A clause, such as "each would be both A and B, which are disjoint". Empty if unknown."""
        if (clash := argument.clash) is None:
            return []
        goal, spot = argument.goal, clash.spot
        is_class = isinstance(goal.subject, owl.Class)
        if spot is None:
            supposing = "if it had one, " if is_class else "if it were used, "
            return [supposing if goal.subject else "", "something would ", *self._breach(clash)]
        subject: str | Run = "each" if is_class else "anything that had it"
        if goal.subject is None:
            start = spot.start
            is_one = isinstance(start, owl.ObjectOneOf)
            subject = self.term(start.args[0][0]) if is_one else "everything"
        if not spot.path:
            pair = _disjoint_pair(clash)
            if goal.subject in pair:
                other, own = map(self.term, pair[:: -1 if pair[0] is goal.subject else 1])
                return ["each would also be ", other, ", which is disjoint with ", own]
            return [subject, " would ", *self._breach(clash)]
        links: Words = [word for link in spot.path for word in (" and then ", self.term(link))]
        opening, *rest = self._breach(clash)
        verb, _, more = plain([opening]).partition(" ")
        breach: Words = [f"{_THIRD_PERSON[verb]} {more}", *rest]
        return [subject, " would be linked by ", *links[1:], " to something that ", *breach]

    def _breach(self, clash: Clash) -> Words:
        """A phrase that begins with "be" or "have"."""
        term = self.term
        if clash.broken is None:
            return ["have to break ", term(clash.piece)]
        if pair := _disjoint_pair(clash):
            return ["be both ", *self.listed(pair), ", which are disjoint"]
        sub, sup = clash.broken
        if sup is NOTHING:
            return self._impossible(sub)
        match sup:
            case owl.ObjectComplementOf(operand):
                return ["be both ", term(operand), " and ", term(sup)]
            case owl.DataMaxCardinality(count, link) if clash.values:
                values = self.listed(clash.values)
                return ["have the ", term(link), " values ", *values, _at_most(count)]
            case owl.DataMaxCardinality() | owl.ObjectMaxCardinality():
                is_any = sup.filler in _ANYTHING
                sort: Words = [] if is_any else [" in ", term(sup.filler)]
                how_many = f"have {sup.cardinality + 1} or more " if sup.cardinality else "have "
                return [how_many, term(sup.property), " values", *sort, _at_most(sup.cardinality)]
            case owl.DataAllValuesFrom(link, allowed):
                which: Words = [" ", term(clash.values[0]), ","] if len(clash.values) == 1 else []
                outside = " which is not in " if which else " that is not in "
                article = "have the " if which else "have a "
                is_tag = allowed is XSD_STRING and any(value.language for value in clash.values)
                why = ", whose values have no language tag" if is_tag else ""
                return [article, term(link), " value", *which, outside, term(allowed), why]
        return ["have to be both ", term(opposite(sup)), " and its opposite, ", term(sup)]

    def _impossible(self, what: owl.ClassExpression) -> Words:
        term, members = self.term, list(conjuncts(what))
        match what:
            case owl.ObjectIntersectionOf((owl.ObjectOneOf((first,)), owl.ObjectOneOf((second,)))):
                both = self.listed([first, second])
                return ["be the same as both ", *both, ", which are different individuals"]
            case owl.ObjectMinCardinality(2, link, filler) if filler is THING:
                return ["have 2 or more ", term(link), " values", _at_most(1)]
            case owl.ObjectHasSelf(link):
                return ["be linked to itself by ", term(link), ", which is ruled out"]
            case owl.Class() if what is THING:
                return ["be ", term(NOTHING), ", the empty class"]
        return ["be ", *self.listed(members), ", which nothing can be"]

    def conclusion(self, axiom: owl.LogicalAxiom) -> Words:
        if not isinstance(axiom, owl.SubClassOf):
            return ["so ", self.term(axiom)]
        sub, sup = axiom.sub, self.term(axiom.sup)
        match sub:
            case owl.Class() if isinstance(axiom.sup, owl.Class):
                who: Words = ["everything"] if sub is THING else ["each ", self.term(sub)]
            case owl.ObjectSomeValuesFrom() | owl.DataSomeValuesFrom() if sub.filler in _ANYTHING:
                who = ["whatever has any ", self.term(sub.property)]
            case owl.ObjectAllValuesFrom(link, filler) if filler is NOTHING:
                who = ["whatever has no ", self.term(link)]
            case _:
                return ["so ", self.term(axiom)]
        return ["so ", *who, " counts as ", sup]

    def note(self, step: Step) -> Words:
        """On the forms that say more than most people expect."""
        term = self.term
        for piece in step.pieces:
            match piece:
                case owl.ObjectPropertyDomain(link, domain) | owl.DataPropertyDomain(link, domain):
                    return ["whatever has any ", term(link), " counts as ", term(domain)]
                case owl.ObjectPropertyRange(link, filler):
                    return ["whatever ", term(link), " leads to counts as ", term(filler)]
                case owl.SubClassOf(sub, owl.Class() as sup) if step.axiom is not piece:
                    if isinstance(sub, owl.ObjectAllValuesFrom | owl.DataAllValuesFrom):
                        vacuous: Words = [", even what has no ", term(sub.property), " at all"]
                        return ["whatever fits this counts as ", term(sup), *vacuous]
                    if isinstance(step.axiom, owl.EquivalentClasses) and not isinstance(
                        sub, owl.Class
                    ):
                        return ["whatever fits this counts as ", term(sup)]
        return []


def _disjoint_pair(clash: Clash) -> tuple[owl.ClassExpression, ...]:
    """The two classes that are kept apart, if that is what the broken axiom does."""
    match clash.broken:
        case owl.ObjectIntersectionOf((_, _) as pair), sup if sup is NOTHING:
            return () if all(isinstance(one, owl.ObjectOneOf) for one in pair) else pair
    return ()


def _at_most(count: int) -> str:
    if not count:
        return ", where none is allowed"
    return f", where at most {count} {'is' if count == 1 else 'are'} allowed"
