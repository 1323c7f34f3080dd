"""Matching on OAEI's tracks: its F1, its time beside HermiT's, and how that grows."""

import json
import random
import tempfile
from pathlib import Path
from string import ascii_lowercase

from benchmarks.harness import CORPUS, Table, cell, is_wanted, peer_seconds, timed, tools

_SIZES = (2_000, 20_000)


def matching_quality() -> Table:
    """The pairs of a track are counted together."""
    tracks: dict[str, list[tuple[int, int, int]]] = {}
    for pair in _pairs():
        answer = tools.owl_ls_json("match", pair / "source.owl", pair / "target.owl")
        found = {f"{m['source']}\t{m['target']}" for m in answer["mappings"]}
        wanted = set((pair / "reference.tsv").read_text("utf-8").splitlines())
        track = "Anatomy" if pair.name == "anatomy" else "Conference"
        tracks.setdefault(track, []).append((len(found & wanted), len(found), len(wanted)))
    rows = []
    for track, counts in tracks.items():
        right, offered, known = map(sum, zip(*counts, strict=True))
        scores = (right / offered, right / known, 2 * right / (offered + known))
        rows.append([track, known, *[f"{score:.3f}" for score in scores]])
    return Table(["Track", "Mappings in the reference", "Precision", "Recall", "F1"], rows)


def matching() -> Table:
    """HermiT classifies both ontologies merged with the bridge. Both sides are whole runs."""
    rows = []
    for pair in _pairs():
        with tempfile.TemporaryDirectory() as folder:
            source, target = pair / "source.owl", pair / "target.owl"
            bridge, merged = Path(folder, "bridge.ofn"), Path(folder, "merged.ofn")
            run = timed(*tools.PRODUCT, "match", source, target, "-o", bridge)
            timed(*tools.java(), "save", source, merged, target, bridge)
            hermit = peer_seconds([*tools.java(), "hierarchy", merged])
        rows.append([pair.name, run.seconds, hermit])
    return Table(["Pair", "owl-ls (s)", "HermiT (s)"], rows)


def matching_growth() -> Table:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for size in _SIZES:
            files = [Path(folder, f"{side}.ofn") for side in ("source", "target")]
            for file in files:
                file.write_text(_tree(file.stem, size), "utf-8")
            run = timed(*tools.PRODUCT, "match", *files, "--format", "json")
            answer = json.loads(run.out)
            rows.append([size, len(answer["mappings"]), len(answer["dropped"]), run.seconds])
    summary = f"Ten times the classes take **{cell(rows[1][3] / rows[0][3])}×** the time."
    return Table(["Classes on each side", "Mappings", "Dropped", "Seconds"], rows, summary)


def _pairs() -> list[Path]:
    return [pair for pair in sorted(CORPUS.glob("matching/*/")) if is_wanted(pair.name)]


def _tree(side: str, size: int) -> str:
    """Both sides get one tree. Each rewords a fifth of the labels, and misplaces a few classes."""
    both, own = random.Random(0), random.Random(side)
    words = ["".join(both.choices(ascii_lowercase, k=7)) for _ in range(size // 2)]
    lines = [f"Prefix(:=<http://example.org/{side}#>)", "Ontology(", "DisjointClasses(:C1 :C2)"]
    for number in range(1, size):
        label = both.sample(words, 3)
        if own.random() < 0.2:
            label[own.randrange(3)] = own.choice(words)
        is_misplaced = number > size // 2 and own.random() < 0.02
        parent = own.randrange(size // 4) if is_misplaced else (number - 1) // 4
        lines.append(f"SubClassOf(:C{number} :C{parent})")
        lines.append(f'AnnotationAssertion(rdfs:label :C{number} "{" ".join(label)}")')
    return "\n".join([*lines, ")"])
