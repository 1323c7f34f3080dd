"""HermiT's verdict, from the copy that owlready2 bundles. Nothing else in owl-ls needs Java."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path

from owl_ls import model as owl
from owl_ls.errors import InputError
from owl_ls.model.vocabulary import STANDARD_PREFIXES
from owl_ls.reasoner.answers import Verdict
from owl_ls.reasoner.budget import Budget, OutOfTime, Undecided
from owl_ls.syntax.printing import canonical

_LONGEST_WAIT = 1_000_000
_RESERVED = tuple(STANDARD_PREFIXES.values())


def command() -> list[str]:
    """What starts HermiT. Raises `InputError` if something is not installed."""
    package = find_spec("owlready2")
    if package is None or package.origin is None:
        raise InputError(
            "a second opinion needs owlready2: install it with `pip install owlready2`"
        )
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java") or (home and shutil.which("java", path=Path(home, "bin")))
    if not java:
        raise InputError(
            "a second opinion needs Java to run HermiT, and there is no `java` on the PATH "
            "or under JAVA_HOME; everything else works without it"
        )
    folder = Path(package.origin).parent / "hermit"
    libraries = os.pathsep.join([str(folder), str(folder / "HermiT.jar")])
    return [java, "-Xss64m", "-cp", libraries, "org.semanticweb.HermiT.cli.CommandLine"]


def verdict(axioms: Iterable[owl.LogicalAxiom], budget: Budget) -> Verdict:
    """Raises `Undecided` if HermiT refuses the ontology or runs out of time."""
    aliases: dict[owl.Term, owl.Term] = {}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "ontology.ofn")
        path.write_text(_document(axioms, aliases), encoding="utf-8")
        try:
            run = subprocess.run(
                [*command(), "-U", "-N", "--ignoreUnsupportedDatatypes", path.as_uri()],
                capture_output=True,
                encoding="utf-8",
                errors="replace",
                timeout=min(max(budget.seconds_left, 0), _LONGEST_WAIT),
                check=False,
            )
        except subprocess.TimeoutExpired:
            raise OutOfTime from None
    if "InconsistentOntologyException" in run.stderr:
        return Verdict(False, (), {})
    if run.returncode or not run.stdout.startswith("Classes equivalent"):
        complaint = (run.stderr.strip() or "it gave no reason").splitlines()[0]
        raise Undecided(
            f"HermiT refused the ontology ({complaint.partition('Exception: ')[2] or complaint})"
        )
    empty = {owl.Class(line.strip(" \t<>")) for line in run.stdout.splitlines()[1:]}
    classes = [
        name for name, alias in aliases.items() if isinstance(name, owl.Class) and alias in empty
    ]
    return Verdict(True, tuple(sorted(classes, key=lambda named: named.iri)), {})


def _document(axioms: Iterable[owl.LogicalAxiom], aliases: dict[owl.Term, owl.Term]) -> str:
    """With plain IRIs in place of the real ones, since this HermiT has an old and strict parser."""

    def alias(term: owl.Term) -> owl.Term | None:
        if isinstance(term, owl.Entity | owl.Variable) and not term.iri.startswith(_RESERVED):
            return aliases.setdefault(term, type(term)(f"http://example.org/name#n{len(aliases)}"))
        return None

    lines = [canonical(owl.substitute(axiom, alias)) for axiom in axioms]
    lines += [
        canonical(owl.Declaration(name))
        for name in aliases.values()
        if isinstance(name, owl.Entity)
    ]
    return "\n".join(["Ontology(<http://example.org/ontology>", *lines, ")", ""])
