"""Arguments and counter-examples as prose, with a link to each axiom's line."""

from owl_ls.analysis.explanations.counter_example import counter_example
from owl_ls.analysis.explanations.guilty_text import guilty_places, struck_out
from owl_ls.analysis.explanations.sentences import Sentences, Words
from owl_ls.analysis.explanations.shared import explain_command
from owl_ls.analysis.prose import Block, Items, Run, link_to, paragraph
from owl_ls.explain.argument import Argument, Step
from owl_ls.explain.goals import INCONSISTENCY, Goal
from owl_ls.explain.why_not import WhyNot
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Location

MOST_STEPS_IN_A_HOVER = 24


class Teller:
    """It holds places, and so must not outlive an edit."""

    def __init__(self, closure: Closure) -> None:
        self._closure = closure
        self.sentences = Sentences(closure.names)
        self._places: dict[object, list[Location]] = {}

    def places(self, step: Step) -> list[Location]:
        if step.kept not in self._places:
            self._places[step.kept] = guilty_places(self._closure, step.axiom, step.kept)
        return self._places[step.kept]

    def runs(self, step: Step) -> list[Run]:
        return struck_out(step.axiom, step.kept, self.sentences.name)

    def link(self, location: Location) -> Run:
        return link_to(location, self._closure.root.file)

    def argument(self, argument: Argument, most_steps: int | None = None) -> list[Block]:
        """The claim and its clash in a sentence, and then the steps."""
        claim = self.sentences.claim(argument.goal)
        if clash := self.sentences.clash(argument):
            opening = [*claim, ": ", *clash, "."]
        elif argument.steps:
            opening = [*claim, ", because:" if argument.goal.is_error else " from:"]
        else:
            opening = [*claim, " in any ontology."]
        return [paragraph(*opening), *self.steps(argument, most_steps)]

    def steps(self, argument: Argument, most: int | None = None) -> list[Block]:
        shown = argument.steps[:most]
        blocks: list[Block] = [Items([self._step(step) for step in shown], numbered=True)]
        if left_out := len(argument.steps) - len(shown):
            blocks.append(paragraph(f"… and {left_out} more, which the full report shows."))
        return blocks

    def _step(self, step: Step) -> Words:
        line: Words = [*self.runs(step)]
        if places := self.places(step):
            line += [" (", self.link(places[0]), ")"]
        if note := self.sentences.note(step):
            line += [": ", *note]
        if step.conclusion is not None:
            line += [" — ", *self.sentences.conclusion(step.conclusion)]
        return line

    def report_link(self, goal: Goal) -> Run:
        what = None if goal == INCONSISTENCY else goal.subject or goal.axiom
        return Run("Show the full report", link=explain_command(self._closure.root.file, what))

    def why_not(self, why: WhyNot) -> list[Block]:
        term = self.sentences.term
        case = counter_example(why, self.sentences)
        more = " Nothing rules out a case such as this:" if case else ""
        blocks: list[Block] = [paragraph(term(why.axiom), " does not follow.", more), Items(case)]
        if why.unknowns:
            unknown = self.sentences.listed(why.unknowns)
            doubt = ", which owl-ls does not know."
            blocks.append(paragraph("That turns on the meaning of ", *unknown, doubt))
        if why.additions:
            lines = [self.sentences.listed(addition) for addition in why.additions]
            opening = "Adding this" if len(lines) == 1 else "Adding any one of these"
            blocks += [
                paragraph(f"{opening} would make it follow, and break nothing:"),
                Items(lines),
            ]
        elif why.reason:
            blocks.append(paragraph(f"What would make it follow is undecided: {why.reason}."))
        else:
            blocks.append(
                paragraph("No addition was found that makes it follow and breaks nothing.")
            )
        return blocks
