"""The one premise that keeps a rule from giving a wanted fact."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

from owl_ls import model as owl
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.entailment import as_fact
from owl_ls.reasoner.reasoner import Reasoner

_Binding = Mapping[owl.Term, owl.Term]

_MOST_BINDINGS = 4
_MOST_VALUES_TRIED = 20


def missing_premises(
    wanted: owl.LogicalAxiom, rule: owl.DLSafeRule, reasoner: Reasoner, budget: Budget
) -> Iterator[owl.LogicalAxiom]:
    """Built-ins and the values that they test are taken to hold, so the caller must check each."""
    body = [atom for atom in rule.body if _is_about_individuals(atom)]
    for conclusion in rule.head:
        if (start := _unified(conclusion, wanted)) is None:
            continue
        for missing in body:
            others = [atom for atom in body if atom is not missing]
            for binding in islice(_matches(others, start, reasoner, budget), _MOST_BINDINGS):
                premise = _fact(missing, binding)
                if premise is not None and not reasoner.entails(premise, budget):
                    yield premise


def _is_about_individuals(atom: owl.Atom) -> bool:
    if isinstance(atom, owl.DataPropertyAtom):
        return isinstance(atom.target, owl.Literal)
    return not isinstance(atom, owl.BuiltInAtom | owl.DataRangeAtom)


def _unified(atom: owl.Atom, fact: owl.LogicalAxiom) -> _Binding | None:
    """The values of its variables that make an atom say a fact."""
    pairs = zip(atom.args, fact.args, strict=False)
    binding: _Binding = {ours: theirs for ours, theirs in pairs if isinstance(ours, owl.Variable)}
    return binding if _fact(atom, binding) is fact else None


def _matches(
    atoms: Sequence[owl.Atom], binding: _Binding, reasoner: Reasoner, budget: Budget
) -> Iterator[_Binding]:
    budget.check()
    if not atoms:
        yield binding
        return

    def doubt(atom: owl.Atom) -> tuple[int, bool]:
        """A link from a known individual has the fewest values to try."""
        return len(_open(atom, binding)), not isinstance(atom, owl.ObjectPropertyAtom)

    atom = min(atoms, key=doubt)
    if (fact := _fact(atom, binding)) is not None:
        if reasoner.entails(fact, budget):
            yield from _matches([a for a in atoms if a is not atom], binding, reasoner, budget)
    elif variables := _open(atom, binding):
        for value in _values(atom, binding, reasoner, budget)[:_MOST_VALUES_TRIED]:
            yield from _matches(atoms, {**binding, variables[0]: value}, reasoner, budget)


def _values(
    atom: owl.Atom, binding: _Binding, reasoner: Reasoner, budget: Budget
) -> list[owl.NamedIndividual]:
    """Those that the first open variable of an atom may take."""
    match owl.substitute(atom, binding.get):
        case owl.ObjectPropertyAtom(link, owl.NamedIndividual() as source, _):
            return reasoner.related(source, link, budget)
        case owl.ObjectPropertyAtom(link, _, owl.NamedIndividual() as target):
            return reasoner.related(target, owl.inverse_of(link), budget)
        case owl.ClassAtom(expression, _):
            return reasoner.instances(expression, budget)
    return reasoner.individuals()


def _open(atom: owl.Atom, binding: _Binding) -> list[owl.Variable]:
    return [term for term in atom.args if isinstance(term, owl.Variable) and term not in binding]


def _fact(atom: owl.Atom, binding: _Binding) -> owl.LogicalAxiom | None:
    """What an atom says, once all its variables have values."""
    return as_fact(owl.substitute(atom, binding.get))
