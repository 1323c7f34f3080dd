import random

import pytest

from owl_ls.analysis.lints import structural as lints
from owl_ls.lint.undeclared_entity import UndeclaredEntity
from tests.support.analyses import Draft
from tests.support.commands import functional, manchester

LINES = """
Declaration(Class(:{C}))
Declaration(ObjectProperty(:{p}))
Declaration(NamedIndividual(:{a}))
Declaration(Datatype(:{C}))
SubClassOf(:{C} :{D})
SubClassOf(:{C} ObjectMaxCardinality(1 :{p}))
SubClassOf(:{C} <urn:other:{D}>)
SubClassOf(:{C} rdf:List)
ClassAssertion(:{C} :{a})
TransitiveObjectProperty(:{p})
ObjectPropertyRange(:{p} :{C})
SubObjectPropertyOf(:{p} :{q})
SubObjectPropertyOf(ObjectPropertyChain(:{p} :{q}) :holds)
DataPropertyAssertion(:{p} :{a} "x"^^xsd:int)
DataPropertyRange(:size :{C})
DatatypeDefinition(:{C} :{D})
SameIndividual(:{a} _:x)
AnnotationAssertion(rdfs:label :{C} "{a}")
AnnotationAssertion(owl:deprecated :{C} "true"^^xsd:boolean)
AnnotationAssertion(rdfs:label :{C} "{a} ")
AnnotationAssertion(<http://purl.obolibrary.org/obo/IAO_0100001> :{C} :{D})
AnnotationAssertion(<https://www.w3.org/2000/01/rdf-schema#label> :{C} "{a}")
SubClassOf(:{p} :{q})
SubClassOf(:{C} ObjectHasValue(:{p} :{D}))
SubClassOf(:{C} ObjectSomeValuesFrom(:{p} :{a}))
SameIndividual(:{C} :{D})
Declaration(NamedIndividual(:{C}))
Declaration(Class(:{C} :{D}))
DLSafeRule(Body(ClassAtom(:{C} Variable(:x))) Head(ClassAtom(:{D} Variable(:{a}))))
# a comment
""".strip().splitlines()
SETTINGS = {"profile": "EL", "severity": {"unused-name": "hint"}}


def random_line(rng):
    classes, properties = ["Animal", "Aminal", "X_0001"], ["holds", "owns", "has"]
    names = dict(zip("CDpq", rng.choices(classes, k=2) + rng.choices(properties, k=2), strict=True))
    return rng.choice(LINES).format(a=rng.choice(["ann", "bob"]), **names) + "\n"


def findings(draft):
    return sorted(draft.report(reasoning=False).findings, key=lambda f: (f.location, f.message))


@pytest.mark.parametrize("seed", [0, 1, 2, 10, 18, 19])
def test_after_any_edits_the_findings_are_those_of_a_fresh_run(seed):
    rng = random.Random(seed)
    draft = Draft(functional("".join(random_line(rng) for _ in range(30))), **SETTINGS)
    for _ in range(25):
        lines = draft.text.splitlines(keepends=True)
        number = rng.randrange(2, len(lines) - 1)
        start = sum(map(len, lines[:number]))
        end = start + rng.choice([0, len(lines[number])])
        draft.workspace.edit(
            draft.closure.root.file, start, end, rng.choice([random_line(rng), ""])
        )
        fresh = findings(Draft(draft.text, **SETTINGS))
        assert [each._replace(actions=()) for each in findings(draft)] == [
            each._replace(actions=()) for each in fresh
        ]


def test_a_fix_moves_with_the_text():
    draft = Draft(
        manchester("Class: Animal\n\nClass: B\n\nClass: C\n\nClass: D SubClassOf: Aminal")
    )
    draft.report(reasoning=False)
    draft.replace("Class: B", "Class: B  # a long remark")
    draft.apply(draft.found("undeclared-entity")[0].actions[0])
    assert draft.text.endswith("Class: D SubClassOf: Animal\n")


def test_an_edit_checks_only_the_names_near_it(monkeypatch):
    draft = Draft(manchester("\n".join(f"Class: C{n} SubClassOf: C{n + 1}" for n in range(200))))
    draft.report(reasoning=False)
    checked, check = [], UndeclaredEntity.check
    monkeypatch.setattr(UndeclaredEntity, "check", lambda *a: checked.append(a) or check(*a))
    draft.replace("C50 SubClassOf: C51", "C50 SubClassOf: Other")
    assert draft.marked("undeclared-entity", reasoning=False) == ["Other", "C200"]
    assert len(checked) < 10


def test_the_editor_gets_no_more_than_it_shows():
    draft = Draft(functional("\n".join(f"SubClassOf(:A{n} :B{n})" for n in range(50))))
    draft.analysis.most_findings = 5
    assert len(draft.found("undeclared-entity", reasoning=False)) == 6


def test_a_new_label_places_again_only_the_findings_that_it_rewords(monkeypatch):
    draft = Draft(functional("\n".join(f"SubClassOf(:X_{n:03} owl:Thing)" for n in range(50))))
    draft.report(reasoning=False)
    placed, place = [], lints.finding_of
    monkeypatch.setattr(lints, "finding_of", lambda *a: placed.append(a) or place(*a))
    draft.replace(
        "X_049 owl:Thing)", 'X_049 owl:Thing) AnnotationAssertion(rdfs:label :X_000 "cow")'
    )
    assert "class cow is" in draft.found("undeclared-entity", reasoning=False)[0].message
    assert len(placed) < 10


def test_check_lists_every_finding_but_works_out_only_some_fixes():
    draft = Draft(functional("SubClassOf(:A :B) SubClassOf(:C :D)"), max_findings=2)
    assert [len(each.actions) for each in draft.found("undeclared-entity")] == [1, 1, 0, 0]
