"""How often a suggestion is the domain or range that the author wrote."""

import json
import re
import tempfile
from pathlib import Path

from benchmarks.harness import SHARED, Table, tools
from owl_ls.model.vocabulary import THING
from owl_ls.syntax.formats import parse
from owl_ls.syntax.printing import canonical

_ANY = re.compile(r"(?m)^ObjectProperty(?:Domain|Range)\(.*\)\n")
_NAMED = re.compile(r"ObjectProperty(Domain|Range)\(<([^>]*)> (<[^>]*>|ObjectUnionOf\([^()]*\))\)")
_MOST_AXIOMS = 6000
_FEWEST_STATED = 5


def suggestions() -> Table:
    """Each ontology loses its domains and ranges, and is then given to `owl-ls suggest`."""
    counts = {method: [0, 0] for method in ("auto", "vivify", "lcns", "disjunction")}
    removed = 0
    with tempfile.TemporaryDirectory() as folder:
        for known in sorted(SHARED.glob("corpus/ontologies/*/expected.json")):
            original = known.with_name(f"{known.parent.name}.ofn")
            expected = json.loads(known.read_text("utf-8"))
            if not expected["consistent"] or expected["logical_axioms"] > _MOST_AXIOMS:
                continue
            if len(stated := _stated(original)) < _FEWEST_STATED:
                continue
            removed += len(stated)
            path = Path(folder, original.name)
            path.write_text(_ANY.sub("", original.read_text("utf-8")), "utf-8")
            for method, count in counts.items():
                answer = tools.owl_ls_json("suggest", path, "--imported", "--method", method)
                for found in answer["suggestions"]:
                    if authors := stated.get((found["property"], found["kind"])):
                        count[0] += 1
                        count[1] += set(found["disjuncts"]) == authors
    rows = [[m, offered, equal, f"{equal / offered:.1%}"] for m, (offered, equal) in counts.items()]
    summary = f"Of {removed:,} removed, the default method brings back **{counts['auto'][1]}**."
    return Table(["Method", "Offered", "Equal to the author's", "Share"], rows, summary)


def _stated(path: Path) -> dict[tuple[str, str], set[str]]:
    """The domains and ranges of object properties that are named classes, or unions of them."""
    statements = parse(path.read_text("utf-8"), "functional").ontology().statements
    matches = [_NAMED.fullmatch(canonical(statement.axiom)) for statement in statements]
    stated = {(m[2], m[1].lower()): set(re.findall("<(.*?)>", m[3])) for m in matches if m}
    return {end: classes for end, classes in stated.items() if classes != {THING.iri}}
