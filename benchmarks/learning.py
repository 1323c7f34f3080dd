"""How well a learned definition fits unseen individuals, and how soon it comes."""

import json
import random
import time
from itertools import product
from pathlib import Path
from statistics import mean

from benchmarks.harness import CORPUS, Table, is_wanted
from owl_ls import model as owl
from owl_ls.analysis.learning.definitions import learner_for
from owl_ls.cli.loading import load
from owl_ls.reasoner.budget import UNLIMITED
from owl_ls.reasoner.reasoner import Reasoner

_FOLDS = 5
_EXAMPLES_TO_SCORE = 900
"""A smaller task is shuffled and scored several times."""
_Group = list[owl.NamedIndividual]


def learning() -> Table:
    """Each problem is learned from four fifths of its examples, and scored on the rest."""
    rows = []
    for task in sorted(CORPUS.glob("learning/*/task.json")):
        if not is_wanted(task.parent.name):
            continue
        problems = json.loads(task.read_text("utf-8"))["problems"].values()
        size = sum(len(group) for problem in problems for group in problem.values())
        runs = []
        for problem, seed in product(problems, range(max(1, _EXAMPLES_TO_SCORE // size))):
            groups = [list(map(owl.NamedIndividual, problem[k])) for k in ("positive", "negative")]
            groups = [random.Random(seed).sample(group, len(group)) for group in groups]
            runs += [_fold(task.with_name("data.owl"), groups, fold) for fold in range(_FOLDS)]
        rows.append([task.parent.name, *map(mean, zip(*runs, strict=True))])
    header = ["Task", "F1", "First answer (s)", "Whole search (s)", "Times a realisation"]
    return Table(header, rows, "A realisation finds the types of all individuals, from nothing.")


def _fold(path: Path, groups: list[_Group], fold: int) -> tuple[float, float, float, float]:
    analysis = load(path)
    yes, no = [set(group[fold::_FOLDS]) for group in groups]
    positive, negative = [[each for each in group if each not in yes | no] for group in groups]
    start, first = time.process_time(), 0.0
    learner = learner_for(analysis, UNLIMITED, None, positive, negative)
    while learner.steps_done < learner.steps:
        learner.advance(UNLIMITED)
        if not first and learner.definitions():
            first = time.process_time() - start
    whole = time.process_time() - start
    reasoner = Reasoner(analysis.closure.axioms)
    for individual in reasoner.individuals():
        reasoner.types(individual)
    realisation = time.process_time() - start - whole
    members = set(reasoner.instances(learner.definitions()[0].expression))
    f1 = 2 * len(members & yes) / (len(members & (yes | no)) + len(yes))
    return f1, first, whole, whole / realisation
