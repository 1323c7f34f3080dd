"""On generated ontologies, in both syntaxes, every explanation can be told and is placed."""

import pytest

from owl_ls.analysis.explanations import errors, report, report_forms
from owl_ls.analysis.prose import as_markdown
from owl_ls.explain.goals import entailment
from owl_ls.reasoner.budget import UNLIMITED
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.syntax.printing import canonical, write_ontology
from tests.support.analyses import Draft
from tests.support.commands import functional
from tests.support.generated import LOGICS, Ontologies

SEEDS = range(6)


def drafts(logic):
    for seed in SEEDS:
        ontologies = Ontologies(seed, logic)
        draft = Draft(functional("\n".join(map(canonical, ontologies.axioms()))))
        if seed % 2:
            draft = Draft(write_ontology(draft.closure.root.ontology(), "manchester"))
        yield draft, ontologies


def test_each_culprit_marks_text_that_an_error_points_to():
    marked = 0
    for draft, _ in (found for logic in LOGICS for found in drafts(logic)):
        findings = list(errors.more(draft.analysis, UNLIMITED))
        related = {related.location for finding in findings for related in finding.related}
        for culprit in [finding for finding in findings if finding.code == "culprit"]:
            text = draft.covered(culprit.location)
            assert text == text.strip() != ""
            assert culprit.location in related
            marked += 1
    assert marked


@pytest.mark.parametrize("logic", LOGICS)
def test_any_axiom_gets_a_why_or_a_why_not_whose_additions_work(logic):
    for draft, ontologies in drafts(logic):
        axiom, analysis = ontologies.axiom(), draft.analysis
        found = report.explain_goal(analysis, entailment(axiom), report.Depth(), UNLIMITED)
        assert as_markdown(report_forms.as_prose(analysis, [found]))
        assert report_forms.as_data(analysis, found)["follows"] == analysis.reasoner.entails(axiom)
        for addition in found.why_not.additions if found.why_not else ():
            extended = Reasoner([*draft.closure.axioms, *addition])
            assert extended.entails(axiom)
            assert extended.verdict()[:2] == analysis.verdict()[:2]
