"""What a verdict says when it is stopped within the saturation."""

from owl_ls.reasoner import verdicts
from owl_ls.reasoner.answers import Pause
from owl_ls.reasoner.budget import Budget
from tests.support.reasoning import Asking, names

LINE = "\n".join(f"Class: C{n} SubClassOf: C{n + 1}" for n in range(300))
TEXT = f"Class: Easy SubClassOf: Z, not Z\n{LINE}"


def test_a_long_saturation_pauses_for_an_error_and_then_goes_on(monkeypatch):
    monkeypatch.setattr(verdicts, "_SECONDS_OF_SATURATION", 0)
    reasoner = Asking(TEXT).reasoner
    early = reasoner.verdict(pause=Pause(0, errors=0))
    assert (early.is_final, early.consistent, names(early.unsatisfiable)) == (False, None, "Easy")
    assert len(early.undecided) == 302
    assert reasoner.verdict() == (True, early.unsatisfiable, {}, "", True)


def test_it_does_not_pause_without_one(monkeypatch):
    monkeypatch.setattr(verdicts, "_SECONDS_OF_SATURATION", 0)
    assert Asking(LINE).reasoner.verdict(pause=Pause(0, errors=0)).coherent


def test_the_errors_found_by_the_end_of_the_time_are_kept():
    verdict = Asking(TEXT).reasoner.verdict(Budget(0))
    assert (names(verdict.unsatisfiable), verdict.reason) == ("Easy", "the time ran out")
