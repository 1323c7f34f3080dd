"""Builds the findings for errors, and gathers the culprits that their arguments point to."""

from collections.abc import Iterator, Sequence

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.explanations.sentences import Words, joined, plain
from owl_ls.analysis.explanations.shared import explainer
from owl_ls.analysis.explanations.telling import MOST_STEPS_IN_A_HOVER, Teller
from owl_ls.analysis.findings import Finding, Related
from owl_ls.analysis.prose import Block, Items, code, counted, paragraph
from owl_ls.explain.argument import Argument, Step
from owl_ls.explain.descent import Heir
from owl_ls.explain.goals import Goal
from owl_ls.explain.justifications import Justification
from owl_ls.reasoner.budget import Budget
from owl_ls.syntax.chunk import Chunk
from owl_ls.workspace.location import Location

_MOST_REASONS_MARKED = 6
_MOST_NAMED = 3
_MOST_ROOTS_NAMED = 10
_LONGEST_QUOTATION = 160


class Blame:
    def __init__(self, analysis: Analysis, budget: Budget) -> None:
        self._analysis = analysis
        self._budget = budget
        self._teller = Teller(analysis.closure)
        self._show = self._teller.sentences.show
        self._culprits: dict[tuple[Location, owl.Axiom], tuple[Finding, list[Goal]]] = {}
        self._roots: dict[owl.Class, Location] = {}

    def error(
        self, goal: Goal, reasons: Sequence[Justification], count: tuple[int, bool] | None
    ) -> Finding:
        """`count` is how many reasons are known, and whether those are all."""
        finding = self._bare_error(goal)
        if not reasons:
            return finding._replace(detail=[paragraph("No explanation could be found in time.")])
        arguments = self.arguments(goal, reasons[:_MOST_REASONS_MARKED])
        details = [self.detail(argument, count) for argument in arguments]
        for argument, detail in zip(arguments, details, strict=True):
            for step in argument.steps:
                self._mark(goal, step, detail)
        return finding._replace(related=self.related(arguments), detail=details[0])

    def arguments(self, goal: Goal, reasons: Sequence[Justification]) -> list[Argument]:
        """Those cut short by the budget are kept too, for as long as the axioms stay the same."""

        def argument(reason: Justification) -> Argument:
            return self._analysis.remember(
                (Blame, goal, reason),
                lambda: explainer(self._analysis).argument(goal, reason, self._budget),
            )

        return [argument(reason) for reason in reasons]

    def detail(self, argument: Argument, count: tuple[int, bool] | None = None) -> list[Block]:
        total, is_complete = count or (1, True)
        others = ""
        if total > 1:
            at_least = "" if is_complete else "at least "
            others = (
                f"This is one of {at_least}{counted(total, 'reason')}, and each must be mended. "
            )
        link = self._teller.report_link(argument.goal)
        return [*self._teller.argument(argument, MOST_STEPS_IN_A_HOVER), paragraph(others, link)]

    def related(self, arguments: Sequence[Argument]) -> tuple[Related, ...]:
        found: dict[tuple[Location, owl.Axiom], Related] = {}
        for number, argument in enumerate(arguments):
            for position, step in enumerate(argument.steps, 1):
                role = "In another reason" if number else f"Step {position}"
                for place in self._teller.places(step):
                    if (place, step.axiom) not in found:
                        found[place, step.axiom] = Related(place, f"{role}: {self._said(step)}")
        return tuple(found.values())

    def culprits(self) -> Iterator[Finding]:
        for finding, goals in self._culprits.values():
            subjects = [self._show(goal.subject) for goal in goals if goal.subject is not None]
            what = f"{_listed(subjects)} {'is' if len(subjects) == 1 else 'are'} unsatisfiable"
            why = what if subjects else "the ontology is inconsistent"
            yield finding._replace(message=f"Part of why {why}: {finding.message}")

    def derived(self, goal: Goal, heir: Heir) -> Finding:
        """For a class or a property."""
        named = goal.subject
        assert named is not None
        teller, term = self._teller, self._teller.sentences.term
        roots = {root: self._root_place(root) for root in heir.roots[:_MOST_ROOTS_NAMED]}
        faults, them = ("the fault in ", "that") if len(roots) == 1 else ("the faults in ", "those")
        others = len(heir.roots) - len(roots)
        names = [*map(self._show, roots), *([counted(others, "other")] if others else [])]
        own = " It has a fault of its own as well, which will show then." if heir.is_root else ""
        links = [teller.link(place) for place in roots.values()]
        cause: Words = [" because of ", faults, *joined([*map(code, names)]), " (", *joined(links)]
        claim = teller.sentences.claim(goal)
        detail: list[Block] = [paragraph(*claim, *cause, f"). Mend {them} first.", own)]
        if (dependency := heir.dependency) is not None:
            place = self._analysis.closure.places(dependency.axiom)[0].location
            line: Words = [term(dependency.axiom), " (", teller.link(place), "), and "]
            detail.append(Items([[*line, term(dependency.on), " can have no members"]]))
        is_class = isinstance(named, owl.Class)
        return Finding(
            "unsatisfiable-derived" if is_class else "unsatisfiable-property",
            "information",
            f"{self._show(named)} is unsatisfiable because of {faults}{plain(joined(names))}.",
            self._place(named),
            named.iri,
            tuple([Related(at, f"{self._show(root)} is a root.") for root, at in roots.items()]),
            [*detail, paragraph(teller.report_link(goal))],
            is_root=heir.is_root,
        )

    def unexplained(self, named: owl.Class, *, as_error: bool) -> Finding:
        """An incoherent ontology always shows an error, even if no root is known."""
        message = f"{self._show(named)} is unsatisfiable. Its root could not be found in time."
        location = self._place(named)
        if as_error:  # Without a subject, which would claim it as a root.
            return Finding("unsatisfiable", "error", message, location)
        return Finding("unsatisfiable-derived", "information", message, location, named.iri)

    def _bare_error(self, goal: Goal) -> Finding:
        if goal.subject is None:
            message = "The ontology is inconsistent: its axioms contradict each other."
            return Finding("inconsistent", "error", message, self._analysis.source.header_location)
        name, location = self._show(goal.subject), self._place(goal.subject)
        iri = goal.subject.iri
        if isinstance(goal.subject, owl.Class):
            message = f"{name} is unsatisfiable: it can have no members."
            return Finding("unsatisfiable", "error", message, location, iri, is_root=True)
        message = f"{name} is unsatisfiable: it can relate nothing."
        return Finding("unsatisfiable-property", "error", message, location, iri)

    def _root_place(self, root: owl.Class) -> Location:
        if root not in self._roots:
            self._roots[root] = self._place(root)
        return self._roots[root]

    def _place(self, named: owl.Entity) -> Location:
        """Its name where it is described, which in some formats is far from its declaration."""
        closure = self._analysis.closure
        declarations = closure.places(owl.Declaration(named))
        if not any(_describes(place.chunk, named) for place in declarations):
            for source, chunk in closure.names.uses(named):
                if _describes(chunk, named):
                    return closure.names.locate(source, chunk, named)
        return self._analysis.locate(named)

    def _mark(self, goal: Goal, step: Step, detail: list[Block]) -> None:
        for place in self._teller.places(step):
            if (place, step.axiom) not in self._culprits:
                subject = None if goal.subject is None else goal.subject.iri
                finding = Finding(
                    "culprit", "warning", self._said(step), place, subject, (), detail
                )
                self._culprits[place, step.axiom] = finding, []
            if goal not in (goals := self._culprits[place, step.axiom][1]):
                goals.append(goal)

    def _said(self, step: Step) -> str:
        said = "; ".join(map(self._show, step.pieces)) or plain(self._teller.runs(step))
        return said if len(said) <= _LONGEST_QUOTATION else said[:_LONGEST_QUOTATION] + "…"


def _describes(chunk: Chunk, named: owl.Term) -> bool:
    axioms = [axiom for axiom in chunk.axioms if isinstance(axiom, owl.LogicalAxiom)]
    defined = [o for a in axioms if isinstance(a, owl.EquivalentClasses) for o in a.operands]
    return named in defined or any(axiom.args[0] is named for axiom in axioms)


def _listed(names: list[str]) -> str:
    if len(names) > _MOST_NAMED:
        names = [*names[: _MOST_NAMED - 1], f"{len(names) - _MOST_NAMED + 1} others"]
    return plain(joined(names))
