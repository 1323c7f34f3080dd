"""How the cost grows when real ontologies are put together."""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks import living
from benchmarks.harness import CORPUS, GENE_ONTOLOGY, Table, against, is_wanted
from benchmarks.projects import Project, closure_of, projects
from owl_ls import model as owl
from owl_ls.syntax.printing import canonical


def growth() -> Table:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for name, parts in _combinations():
            path = Path(folder, f"{len(rows)}.ofn")
            axioms = {axiom: None for part in parts for axiom in closure_of(part).axioms}
            path.write_text("\n".join(["Ontology(", *map(canonical, axioms), ")"]), "utf-8")
            cold = living.start(Project(name, path, path))
            count = sum(isinstance(axiom, owl.LogicalAxiom) for axiom in axioms)
            figures = [cold.verdict, cold.elk, cold.megabytes, cold.elk_megabytes]
            rows.append([name, count, cold.unsatisfiable, *figures])
    header = ["Ontology", "Axioms", "Unsatisfiable", "Verdict (s)", "ELK (s)", "Peak (MB)"]
    return Table([*header, "ELK's peak (MB)"], rows, against(rows, 3, {"ELK": 4}))


def _combinations() -> Iterator[tuple[str, list[Project]]]:
    known = {project.name: project for project in projects()}
    if "nbo" in known and "cl" in known:
        yield "NBO", [known["nbo"]]
        yield "NBO with CL", [known["nbo"], known["cl"]]
    if not GENE_ONTOLOGY.exists():
        print("The Gene Ontology is left out: install Debian's emboss-data.", file=sys.stderr)
    elif is_wanted("go"):
        relations = CORPUS / "ontologies/ro/ro.ofn"
        genes = Project("go", GENE_ONTOLOGY, GENE_ONTOLOGY)
        yield "The Gene Ontology", [genes]
        yield "The Gene Ontology with RO", [genes, Project("ro", relations, relations)]
