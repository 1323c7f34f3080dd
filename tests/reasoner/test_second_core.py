import time

from owl_ls.reasoner import verdicts
from owl_ls.reasoner.budget import OutOfTime
from owl_ls.reasoner.engine import Engine
from owl_ls.reasoner.second_core import SecondCore
from owl_ls.syntax.printing import display
from tests.support.reasoning import Asking

CHOICES = """
    Class: Open SubClassOf: X or Y
    Class: Shut SubClassOf: Open, not X, not Y
"""


def test_it_answers_with_traces():
    asking = Asking(CHOICES + "Class: Other SubClassOf: X")
    classes = [asking.expression("Open"), asking.expression("Shut")]
    helper, results = SecondCore(list(asking.reasoner.axioms), classes), {}
    patience = time.monotonic() + 60
    while len(results) < 2 and time.monotonic() < patience:
        results.update(helper.results())
        time.sleep(0.01)
    helper.stop()
    assert results[classes[0]] is None
    assert len(results[classes[1]]) == 4
    assert "Other SubClassOf X" not in map(display, results[classes[1]])


def test_its_answers_make_the_verdict_and_do_not_outlive_an_edit(monkeypatch):
    attempts = []

    def too_hard(*_):
        attempts.append(1)
        time.sleep(0.01)
        raise OutOfTime

    # A class that reaches an individual is left to the tableau.
    asking = Asking("""
        Class: Open SubClassOf: r value a  Class: Shut SubClassOf: r value a, s some (Z or W)
        Class: Z SubClassOf: r value a, r only B  Individual: a Types: not B
    """)
    with monkeypatch.context() as patch:
        patch.setattr(Engine, "refute_by_search", too_hard)
        patch.setattr(verdicts.os, "cpu_count", lambda: 2)
        assert asking.verdict() == "Z"
    assert attempts
    asking.reasoner.update([asking.axiom("W SubClassOf Z")])
    assert asking.verdict() == "Shut W Z"
