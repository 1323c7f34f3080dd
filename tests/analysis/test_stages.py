import gc
import weakref

import pytest

from owl_ls import model as owl
from owl_ls.analysis import stages
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.arguments import parse_axiom, parse_entity
from owl_ls.analysis.explanations import errors
from owl_ls.analysis.findings import Finding
from owl_ls.analysis.repairs import stages as repairs
from owl_ls.analysis.runner import capped, run_stage
from owl_ls.analysis.stages import Stage
from owl_ls.errors import InputError
from owl_ls.model import term
from owl_ls.reasoner import reasoner
from owl_ls.reasoner.budget import UNLIMITED, OutOfTime
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.workspace.workspace import Workspace
from tests.support.analyses import Draft
from tests.support.commands import NS, iris, manchester
from tests.support.docs import ROOT
from tests.support.samples import POND


def test_in_a_large_ontology_a_new_error_has_a_fix_before_more_is_explained(monkeypatch):
    monkeypatch.setattr(Analysis, "is_large", True)
    draft = Draft(POND)

    def numbers_of_fixes():
        numbers = {}
        for stage in stages.reasoning(is_watched=True):
            for finding in run_stage(draft.analysis, stage, UNLIMITED):
                if finding.code == "unsatisfiable":
                    numbers[getattr(stage.find, "func", stage.find)] = len(finding.actions)
        return [numbers[find] for find in (repairs.for_new_errors, errors.more, repairs.for_errors)]

    first, kept, whole_choice = numbers_of_fixes()
    assert first == kept == 1 < whole_choice
    draft.replace("Class: Lung\n", "Class: Lung SubClassOf: Organ\n")
    assert numbers_of_fixes()[0] == 0


def test_findings_follow_edits():
    draft = Draft(POND)
    assert draft.marked("unsatisfiable") == ["Lungfish"]
    draft.replace(" only ", " some ")
    assert draft.report().unsatisfiable == ()
    draft.replace("Class: Lung\n", "Class: Lung SubClassOf: Gill\n")
    assert list(draft.report().unsatisfiable) == iris("Lung Lungfish")


def test_an_edit_to_a_label_or_a_comment_needs_no_reasoning(monkeypatch):
    draft = Draft(POND)
    draft.report()
    asked = []
    for method in ("__init__", "update", "verdict", "refute", "prove", "entails"):
        monkeypatch.setattr(Reasoner, method, lambda *_, name=method, **__: asked.append(name))
    draft.replace("🐟 fish", "a fish")
    draft.replace("Class: Lungfish", "# Odd.\nClass: Lungfish")
    assert draft.marked("unsatisfiable") == ["Lungfish"]
    assert asked == []


def test_a_stage_that_is_cut_short_keeps_what_was_found_before():
    draft = Draft(POND)
    first, second = [Finding("x", "error", "", draft.closure.root.location(n, 9)) for n in (1, 2)]

    def refine(*_):
        yield second._replace(message="better")
        raise OutOfTime

    draft.analysis.findings["slot"] = [first, second]
    found = run_stage(draft.analysis, Stage("slot", refine), UNLIMITED)
    assert found == [second._replace(message="better"), first]


def test_a_flood_is_capped_with_a_note():
    place = Draft(POND).closure.root.location()
    findings = [Finding(code, "hint", "", place) for code in "aaaab"]
    assert [f.code for f in capped(findings, 2)] == ["a", "a", "too-many-findings", "b"]


def test_memory_stays_flat_over_many_edits(monkeypatch):
    # Less waste is let pile up than in real use, so that few edits see it cleared many times.
    monkeypatch.setattr(reasoner, "_WASTE_ALWAYS_ALLOWED", 100)
    monkeypatch.setattr(term, "_FEWEST_WORTH_A_SWEEP", -(10**9))
    draft = Draft(POND + "Class: Eel0 SubClassOf: breathesWith some (Gill and Fin0)\n")

    def objects_after(edits):
        for number in edits:
            draft.replace(f"Eel{number} ", f"Eel{number + 1} ")
            draft.replace(f"Fin{number})", f"Fin{number + 1})")
            draft.report(verdict_only=number % 50 > 0)
        gc.collect()
        owl.release_unused_terms()
        gc.collect()
        return len(gc.get_objects())

    settled = objects_after(range(200))
    later = range(200, 1700)
    assert objects_after(later) - settled < len(later)


@pytest.mark.parametrize(
    "text", ["Fish", ":Fish", NS + "Fish", f"<{NS}Fish>", "🐟 fish", "'🐟 fish'"]
)
def test_a_class_may_be_named_in_any_way(text):
    assert parse_entity(Draft(POND).closure, text, owl.Class).iri == NS + "Fish"


def test_a_short_name_from_another_namespace_is_found_unless_it_is_ambiguous():
    draft = Draft(manchester("Class: <urn:a#Eel> Class: <urn:a#Cod> Class: <urn:b#Cod>"))
    eel = owl.Class("urn:a#Eel")
    assert parse_axiom(draft.closure, "Eel SubClassOf not Eel").sub is eel
    with pytest.raises(InputError, match="Cod could be any of <urn:a#Cod>, <urn:b#Cod>"):
        parse_entity(draft.closure, "Cod", owl.Class)
    with pytest.raises(InputError, match="has no class Eeel; did you mean Eel"):
        parse_entity(draft.closure, "Eeel", owl.Class)
    with pytest.raises(InputError, match="at character"):
        parse_axiom(draft.closure, "Eel SubClassOf (")


def test_what_an_edit_outdates_is_freed_only_on_release(tmp_path):
    workspace, file = Workspace(), str(tmp_path / "a.omn")
    analysis = Analysis(workspace.open(file, manchester("Class: A"), "manchester"))
    answer = weakref.ref(analysis.remember("key", set))
    end = analysis.source.length
    workspace.edit(file, end, end, "\nClass: B SubClassOf: A")
    analysis.verdict()
    assert analysis.remember("key", list) == []
    assert answer() is not None
    analysis.release_outdated()
    assert answer() is None


def test_the_stage_that_the_manual_adds():
    page = (ROOT / "docs/extending.md").read_text("utf-8").partition("## Adding a stage")[2]
    namespace = {}
    exec(page.partition("```python")[2].partition("```")[0], namespace)
    stage = Stage("emptiness", namespace["findings"])
    found = [run_stage(Draft(text).analysis, stage, UNLIMITED) for text in (manchester(""), POND)]
    assert [[finding.code for finding in each] for each in found] == [["no-classes"], []]
