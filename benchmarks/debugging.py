"""Explanations and repairs."""

import json
from contextlib import suppress
from functools import partial
from statistics import geometric_mean, median
from typing import Any

from benchmarks.harness import PATIENCE, Table, against, ontologies, peer_seconds, seconds, tools
from owl_ls import model as owl
from owl_ls.explain.explainer import Explainer
from owl_ls.explain.goals import unsatisfiability
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.workspace.workspace import Workspace


def _axioms(path: Any) -> list[owl.Axiom]:
    return list(Workspace().load(path).axioms)


def _verdict_then_roots(axioms: list[owl.Axiom]) -> tuple[float, float, int]:
    reasoner = Reasoner(axioms)
    verdict = seconds(reasoner.verdict)
    explainer, unsatisfiable = Explainer(lambda: reasoner), reasoner.verdict().unsatisfiable
    found: list[Any] = []
    explained = seconds(lambda: found.append(explainer.roots(unsatisfiable)))
    return verdict, explained, len(found[0].roots)


def first_explanations() -> Table:
    """In one process, from the axioms: the roots are found, each with a minimal justification."""
    rows = []
    for name, path, expected in ontologies():
        if expected["unsatisfiable"]:
            axioms = _axioms(path)
            runs = [_verdict_then_roots(axioms) for _ in range(5)]
            verdict, explained, roots = (median(column) for column in zip(*runs, strict=True))
            each = explained / roots
            rows.append(
                [name, int(roots), 1000 * verdict, 1000 * explained, 1000 * each, each / verdict]
            )
    ratios = [row[-1] for row in rows]
    summary = (
        f"A root takes **{geometric_mean(ratios):.2f}×** the verdict's time in geometric mean, "
        f"and at most {max(ratios):.2f}×."
    )
    return Table(
        ["Ontology", "Roots", "Verdict (ms)", "All roots (ms)", "Each (ms)", "Ratio"], rows, summary
    )


def _justify(reasoner: Reasoner, iri: str) -> None:
    assert Explainer(lambda: reasoner).justifications(unsatisfiability(owl.Class(iri))).complete


def _read_and_justify(path: Any, iri: str) -> None:
    _justify(Reasoner(_axioms(path)), iri)


def _only_read(oracle: Any, path: Any) -> None:
    """The driver reads the file before it sees that there is no such request."""
    with suppress(tools.NoReference):
        oracle.ask("nothing", path)


def justifications() -> Table:
    rows, oracle = [], tools.Oracle()
    for name, path, _ in ontologies():
        if not (reference := path.with_name("justifications.json")).exists():
            continue
        classes = sorted(json.loads(reference.read_text("utf-8")))
        oracle.ask("verdict", path)
        reasoner = Reasoner(_axioms(path))
        reasoner.verdict()
        search = sum(seconds(partial(_justify, reasoner, iri)) for iri in classes)
        whole = sum(seconds(partial(_read_and_justify, path, iri)) for iri in classes)
        theirs = sum(_black_box(oracle, path, iri) for iri in classes)
        reading = len(classes) * seconds(partial(_only_read, oracle, path), 3)
        times = (search, theirs - reading, whole, theirs)
        rows.append([name, len(classes), *(1000 * taken for taken in times)])
    oracle.close()
    summary = (
        f"With the file open, {against(rows, 2, {'the OWL API': 3})} "
        f"From the disk, {against(rows, 4, {'the OWL API': 5}, 'it')}"
    )
    header = ["Open: owl-ls (ms)", "OWL API (ms)", "From disk: owl-ls (ms)", "OWL API (ms)"]
    return Table(["Ontology", "Classes", *header], rows, summary)


def _black_box(oracle: Any, path: Any, iri: str) -> float:
    try:
        return seconds(partial(oracle.ask, "justifications", path, iri, limit=PATIENCE))
    except tools.NoReference:
        return PATIENCE


def tambis() -> Table:
    path = next(ontology.path for ontology in ontologies() if ontology.name == "tambis")
    hermit = median(peer_seconds([*tools.java(), "verdict", path]) or 0 for _ in range(3))
    jobs = {
        "`owl-ls explain`: the roots, explained": ("explain", path),
        "`owl-ls repair`: plans that mend all 144": ("repair", path),
    }
    times = {job: seconds(partial(tools.owl_ls, *words), 3) for job, words in jobs.items()}
    rows = [[job, taken, hermit / taken] for job, taken in times.items()]
    return Table(
        ["Tambis, whole processes", "Seconds", "× HermiT's speed"],
        [*rows, ["HermiT: the list of classes", hermit, None]],
    )
