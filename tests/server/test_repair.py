import pytest

from tests.support.commands import NS, manchester
from tests.support.editor import Refused
from tests.support.repairs import ZOO


def test_a_quick_fix_clears_the_error(editor):
    zoo = editor.open("zoo.omn", manchester(ZOO))
    zoo.wait()
    (fix,) = [a for a in zoo.actions(zoo.found("unsatisfiable")[0]) if a.get("isPreferred")]
    editor.apply(fix["edit"])
    assert zoo.wait()["unsatisfiable"] == []


def test_the_view_keeps_an_axiom_previews_and_applies(editor):
    zoo = editor.open("zoo.omn", manchester(ZOO + "    Class: Void SubClassOf: Nothing"))
    view = zoo.ask("owl/repair", **{"class": NS + "WildGoat", "count": 2})
    plan = view["plans"][0]
    assert (view["version"], len(view["plans"]), plan["remains"]) == (1, 2, 1)
    assert [mended["label"] for mended in plan["mends"]] == ["WildGoat", "WildKid"]
    assert "\n+    SubClassOf: Goat\n" in plan["diff"]
    (change,) = plan["changes"]
    assert zoo.covered(change["location"]["range"]) == "eats some Mouse"

    editor.apply(zoo.ask("owl/keep", axiom=change["axiom"]))
    plan = zoo.ask("owl/repair")["plans"][0]
    assert change["axiom"] not in [other["axiom"] for other in plan["changes"]]
    editor.apply(plan["edit"])
    assert zoo.wait()["unsatisfiable"] == []
    assert zoo.ask("owl/repair")["plans"] == []


@pytest.mark.parametrize("params", [{"class": "Nope"}, {"count": 99}, {"keep": "A"}, {"class": 1}])
def test_a_wrong_question_is_refused(editor, params):
    with pytest.raises(Refused, match="-32803"):
        editor.open("zoo.omn", manchester(ZOO)).ask("owl/repair", **params)


def test_the_view_has_suspects_and_a_question_whose_answer_settles_it(editor):
    zoo = editor.open("zoo.omn", manchester(ZOO))
    view = zoo.ask("owl/repair")
    (asked,) = view["question"]
    assert zoo.covered(view["suspects"][0]["location"]["range"]) == "eats some Mouse"
    kept = zoo.ask("owl/repair", yes=[asked["axiom"]])["plans"]
    assert asked["axiom"] not in [change["axiom"] for plan in kept for change in plan["changes"]]
    settled = zoo.ask("owl/repair", remove=[asked["axiom"]], substitutions=False)
    assert (len(settled["plans"]), settled["question"]) == (1, [])
