"""A class that turns out to hold everything, often through a domain or a careless definition."""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.lint.issues import Issue
from owl_ls.lint.reasoned import ReasonedLint, why
from owl_ls.model.vocabulary import THING
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner


class EquivalentToThing(ReasonedLint):
    code = "equivalent-to-thing"

    def issues(self, reasoner: Reasoner, budget: Budget) -> Iterator[Issue]:
        for named in sorted(reasoner.superclasses(THING, budget), key=owl.order):
            stated = owl.EquivalentClasses((named, THING)), owl.SubClassOf(THING, named)
            if any(axiom in self.closure.axioms for axiom in stated):
                continue
            message = f"{self.names.show(named)} is equivalent to owl:Thing: everything is one."
            yield Issue(self.code, message, term=named, related=why(stated[1], reasoner, budget))
