"""Opening a frame, in a living project and in a file of 20 lines."""

import tempfile
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

from benchmarks import projects
from benchmarks.harness import Table, seconds, tools
from owl_ls import model as owl
from owl_ls.workspace.workspace import Workspace

_PROJECTS = ("cl", "obi")
_SAMPLES = 25
_TWENTY_LINES = "\n".join(
    [
        "Prefix(:=<http://example.org/small#>)",
        "Ontology(<http://example.org/small>",
        "Declaration(Class(:C_001))",
        "Declaration(ObjectProperty(:P_001))",
        'AnnotationAssertion(rdfs:label :P_001 "part of")',
        *[f'AnnotationAssertion(rdfs:label :C_00{n} "organ {n}")' for n in range(1, 7)],
        *[f'AnnotationAssertion(rdfs:comment :C_001 "Remark {n}.")' for n in range(3)],
        "SubClassOf(:C_001 :C_002)",
        *[f"SubClassOf(:C_001 ObjectSomeValuesFrom(:P_001 :C_00{n}))" for n in (3, 4)],
        *[f"SubClassOf(:C_00{n} :C_001)" for n in (5, 6)],
        ")",
    ]
)


def opening_frames() -> Table:
    """From the request to the text, for classes spread evenly over those that the file declares."""
    with tempfile.TemporaryDirectory() as folder:
        (small := Path(folder, "small.ofn")).write_text(_TWENTY_LINES, "utf-8")
        rows = [["20 lines", *_measured(small)]]
    rows += [[p.name, *_measured(p.main)] for p in projects.projects() if p.name in _PROJECTS]
    header = ["File", "Lines in a frame", "The first (ms)", "Later ones (ms)", "Later ones (×)"]
    return Table(header, [[*row, row[3] / rows[0][3]] for row in rows])


def _measured(path: Path) -> list[Any]:
    axioms = [axiom for axiom, _ in Workspace().load(path).root.ontology().statements]
    declared = [axiom.entity for axiom in axioms if isinstance(axiom, owl.Declaration)]
    iris = [entity.iri for entity in declared if isinstance(entity, owl.Class)]
    iris = iris[:: max(1, len(iris) // _SAMPLES)]
    with tools.Editor(path, limit=600) as editor:
        editor.wait()

        def frame(iri: str) -> Any:
            return editor.request("owl/frame", textDocument={"uri": editor.uri}, name=iri)["text"]

        first = seconds(partial(frame, iris[0]))
        later = [seconds(partial(frame, iri), times=9) for iri in iris]
        lines = median(frame(iri).count("\n") for iri in iris)
    return [lines, 1000 * first, 1000 * median(later)]
