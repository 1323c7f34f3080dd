"""A whole run of matching: two closures and earlier decisions in, coherent mappings out."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.matching.sides import side_of
from owl_ls.errors import InputError
from owl_ls.explain.goals import INCONSISTENCY
from owl_ls.explain.subsets import in_order
from owl_ls.lint.non_simple_property import needing_simple
from owl_ls.lint.property_graph import HIERARCHY_AXIOMS, PropertyGraph, hierarchy
from owl_ls.match.coherence import errors_of, make_coherent
from owl_ls.match.mapping import Dropped, Mapping, Pair, Relation, ends_of
from owl_ls.match.matcher import propose
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.syntax.printing import display, short_name
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import shown_file, uri_of


class Curation(NamedTuple):
    """What the author has settled in a bridge."""

    axioms: Sequence[owl.LogicalAxiom] = ()
    """The mappings that they accepted, and the axioms that they wrote."""
    rejected: Sequence[tuple[str, str]] = ()
    """Pairs of IRIs, in either order."""


class Alignment(NamedTuple):
    source: Closure
    target: Closure
    mappings: list[Mapping]
    dropped: list[Dropped]
    broken: list[owl.Entity]
    """What the author's own decisions make unsatisfiable."""
    undecided: dict[owl.Class, str]
    """The classes that the mappings may or may not make unsatisfiable, each with the reason."""

    def label(self, iri: str) -> str:
        return self.source.names.label(iri) or self.target.names.label(iri) or short_name(iri)

    def name(self, iri: str) -> str:
        """Both ontologies may use the same word, so it says whose name it is."""
        ours, theirs = self.source.names, self.target.names
        if not ours.kinds(iri):
            return f"target:{theirs.name(iri)}" if theirs.kinds(iri) else short_name(iri)
        return ours.name(iri) if theirs.kinds(iri) else f"source:{ours.name(iri)}"

    def show(self, axiom: owl.Axiom) -> str:
        return display(axiom, self.name)

    def why(self, dropped: Dropped) -> tuple[str, list[owl.LogicalAxiom]]:
        """What it would do, and the other axioms that take part."""
        others = in_order(dropped.justification - {dropped.mapping.axiom})
        if dropped.victim is None:
            return "it would make the merged ontology inconsistent", others
        return f"it would make {self.name(dropped.victim.iri)} unsatisfiable", others


def align(source: Closure, target: Closure, decisions: Curation, budget: Budget) -> Alignment:
    """Raises `InputError` where no mappings could be coherent, and `Undecided`."""
    reasoner = Reasoner([*source.axioms, *target.axioms])
    before = settled = errors_of(reasoner, budget)
    if INCONSISTENCY in before.goals:
        raise InputError(_blame(source, target, budget))
    if decisions.axioms:
        reasoner.update(decisions.axioms)
        settled = errors_of(reasoner, budget)
        if INCONSISTENCY in settled.goals:
            raise InputError(
                "the mappings that the bridge has accepted make the merged ontology inconsistent; "
                "`owl-ls check` on a bridge that imports both ontologies says why"
            )
    accepted = list(_accepted(source, target, decisions.axioms))
    rejected: set[Pair] = {
        (ours, type(ours)(other))
        for pair in decisions.rejected
        for one, other in (pair, pair[::-1])
        for ours in source.names.kinds(one)
    }
    proposed = propose(side_of(source), side_of(target), accepted, rejected, budget)
    proposed = list(_keeping_simple(proposed, (source, target), decisions))
    dropped, after = make_coherent(reasoner, proposed, settled, budget)
    gone = {each.mapping for each in dropped}
    mappings = [*accepted, *[mapping for mapping in proposed if mapping not in gone]]
    mappings.sort(key=lambda m: (-m.confidence, m.source.iri, m.target.iri))
    old = set(before.goals)
    broken: list[owl.Entity] = [g.subject for g in settled.goals if g.subject and g not in old]
    return Alignment(source, target, mappings, dropped, broken, after.undecided)


def iri_of(closure: Closure) -> str:
    return closure.root.header.iri or uri_of(closure.root.file)


def _blame(source: Closure, target: Closure, budget: Budget) -> str:
    for closure in (source, target):
        if Reasoner(closure.axioms).inconsistency(budget) is not None:
            return f"{shown_file(closure.root.file)} is inconsistent; `owl-ls explain` says why"
    return "the two ontologies are inconsistent together, even without mappings"


def _keeping_simple(
    mappings: Sequence[Mapping], closures: Sequence[Closure], decisions: Curation
) -> Iterator[Mapping]:
    """Without those that would make a counted property transitive, which OWL 2 DL forbids."""
    counted = {name for closure in closures for name in needing_simple(closure).keys()}  # noqa: SIM118
    axioms = [axiom for closure in closures for axiom in hierarchy(closure).keys()]  # noqa: SIM118
    axioms += [axiom for axiom in decisions.axioms if isinstance(axiom, HIERARCHY_AXIOMS)]

    def offenders(*more: owl.Axiom) -> int:
        graph = PropertyGraph([*axioms, *more])
        return len(counted.intersection(graph.reached_from(graph.composite, chains=False)))

    allowed = offenders()
    for mapping in mappings:
        if counted and isinstance(mapping.source, owl.ObjectProperty):
            if offenders(mapping.axiom) > allowed:
                continue
            axioms.append(mapping.axiom)
        yield mapping


def _accepted(
    source: Closure, target: Closure, axioms: Sequence[owl.LogicalAxiom]
) -> Iterator[Mapping]:
    for axiom in axioms:
        if ends := ends_of(axiom):
            ways: list[tuple[Pair, Relation]] = [(ends, "narrower"), (ends[::-1], "broader")]
            for (ours, theirs), inclusion in ways:
                if source.names.declares(ours) and target.names.declares(theirs):
                    mapping = Mapping(ours, theirs, 1.0, ("it is accepted",), is_accepted=True)
                    yield (
                        mapping if mapping.axiom is axiom else mapping._replace(relation=inclusion)
                    )
                    break
