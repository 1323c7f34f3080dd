"""Repairs of mistakes that real authors committed, beside the fixes that they then chose."""

import json
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.harness import CORPUS, Table, is_wanted, seconds, timed, tools
from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.arguments import parse_axiom
from owl_ls.analysis.repairs.planning import planner
from owl_ls.analysis.repairs.report import Request, answer
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.repair.plan import Plan, added_by, empty_entity, removed_by, single_changes
from owl_ls.workspace.workspace import Workspace

_SECONDS_FOR_A_STEP = 60
_MOST_QUESTIONS = 40


class Case(NamedTuple):
    name: str
    path: Path
    removed: list[str]
    added: list[str]

    def load(self) -> Analysis:
        return Analysis(Workspace().load(self.path))


class Author:
    """Answers as the project's next commit would: what follows from that is true."""

    def __init__(self, case: Case, analysis: Analysis) -> None:
        parse = partial(parse_axiom, analysis.closure)
        self.removed, self.added = set(map(parse, case.removed)), set(map(parse, case.added))
        staying = [axiom for axiom in analysis.closure.axioms if axiom not in self.removed]
        self.reasoner = Reasoner([*staying, *sorted(self.added, key=owl.order)])

    def believes(self, statement: owl.LogicalAxiom) -> bool:
        return self.reasoner.entails(statement, _budget())

    def blames_as(self, plan: Plan) -> bool:
        return not self.removed.isdisjoint(removed_by(plan.changes))

    def replaces_as(self, plan: Plan) -> bool:
        return any(
            change.added and self.added >= set(change.added) and self.removed >= set(change.removed)
            for change in single_changes(plan.changes)
        )

    def agrees_with(self, plan: Plan) -> bool:
        """Whether it changes only what the author changed, and adds only what is true."""
        is_true = all(map(self.believes, added_by(plan.changes)))
        return is_true and self.removed.issuperset(removed_by(plan.changes))


def _budget() -> Budget:
    return Budget(_SECONDS_FOR_A_STEP)


def _cases() -> Iterator[Case]:
    for file in sorted(CORPUS.glob("history/*/case.json")):
        if is_wanted(file.parent.name):
            facts = json.loads(file.read_text("utf-8"))
            path = file.with_name(facts["main"])
            yield Case(file.parent.name, path, facts["removed"], facts["added"])


def real_mistakes() -> Table:
    """It counts, and does not time, so a busy machine gives the same figures."""
    rows = []
    for case in _cases():
        author = Author(case, analysis := case.load())
        plans = answer(analysis, Request(most_plans=5), _budget()).plans
        rank = next((n for n, plan in enumerate(plans, 1) if author.blames_as(plan)), None)
        is_offered = any(map(author.replaces_as, plans))
        questions, is_found = _interview(analysis, author)
        rows.append([case.name, rank, _mark(is_offered), questions, _mark(is_found)])
    ranks = [row[1] for row in rows if row[1]]
    counts = [row[3] for row in rows if row[3] is not None]
    summary = (
        f"Of {len(rows)}, the first plan changes an axiom that the author changed in "
        f"**{ranks.count(1)}**, and one of three in {sum(rank <= 3 for rank in ranks)}. "
        f"The author's replacement is offered in {sum(bool(row[2]) for row in rows)}. "
        f"In {len(counts)} interviews the median is **{median(counts):g}** questions and the most "
        f"{max(counts)}. The author bears out the last plan in {sum(bool(row[4]) for row in rows)}."
    )
    header = ["Case", "First right plan", "Same replacement", "Questions", "Borne out"]
    return Table(header, rows, summary)


def _mark(is_so: bool) -> str:
    return "yes" if is_so else ""


def _interview(analysis: Analysis, author: Author) -> tuple[int | None, bool]:
    """How many questions it takes, and whether the author agrees with the plan that is left.

    Where the commit left other errors, it is about the first that the commit mended. If that was
    an inconsistency, no plan for it alone can be asked for, and the case is left out.
    """
    faults = planner(analysis, _budget()).situation.faults
    mended = [fault for fault in faults if not author.believes(fault)]
    if not mended:
        return None, False
    first, after = empty_entity(mended[0]), author.reasoner
    if first is None and (
        after.verdict(_budget()).unsatisfiable or after.unsatisfiable_properties()
    ):
        return None, False
    request = Request(first.iri if first and len(mended) < len(faults) else None)
    count = 0
    while count < _MOST_QUESTIONS:
        found = answer(analysis, request, _budget())
        if not (statements := found.question(_budget())):
            return count, any(map(author.agrees_with, found.plans[:1]))
        answers = {statement: author.believes(statement) for statement in statements}
        request = request.answered(answers)
        # After the answer "some", each is asked about.
        count += 1 + (len(answers) if len(set(answers.values())) > 1 else 0)
    return count, False


def first_plans() -> Table:
    """Whole runs of `check --verdict-only` and of `repair --plans 1`, and their cores alone."""
    rows = []
    for case in _cases():
        verdict = timed(*tools.PRODUCT, "check", case.path, "--verdict-only").seconds
        repair = timed(*tools.PRODUCT, "repair", case.path, "--plans", "1").seconds
        analysis = case.load()
        reasoning = seconds(analysis.verdict)
        planning = seconds(partial(_first_plan, analysis))
        times = 1000 * reasoning, 1000 * planning, planning / reasoning
        rows.append([case.name, verdict, repair, repair / verdict, *times])
    whole, inner = ([row[column] for row in rows] for column in (3, 6))
    summary = (
        f"A run of `repair` takes **{median(whole):.1f}×** a verdict's in the median, and at most "
        f"{max(whole):.1f}×. With the file open, a first plan takes {median(inner):.0f}× the "
        f"verdict's reasoning in the median, and at most {max(inner):.0f}×."
    )
    header = ["Verdict (s)", "Repair (s)", "Ratio", "Reasoning (ms)", "First plan (ms)", "Ratio"]
    return Table(["Case", *header], rows, summary)


def _first_plan(analysis: Analysis) -> None:
    assert planner(analysis, _budget()).propose(None, 1, _budget(), patience=0).plans
