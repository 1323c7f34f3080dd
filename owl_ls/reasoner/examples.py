"""A complete graph as a small model that a person can read."""

from owl_ls import model as owl
from owl_ls.model.vocabulary import RDFS_LITERAL
from owl_ls.reasoner.answers import ModelElement
from owl_ls.reasoner.entailment import INTERNAL
from owl_ls.reasoner.normal.normal_form import NormalForm
from owl_ls.reasoner.signs import is_complement, is_inverse, is_reverse
from owl_ls.reasoner.tableau.finder import FoundModel
from owl_ls.reasoner.tableau.states import INDIVIDUAL, VALUE

_MOST_ELEMENTS = 50


def nearby_elements(found: FoundModel, form: NormalForm) -> list[ModelElement]:
    """The root and what it reaches, nearest first. Further links and elements may be missing."""
    graph, roles = found.tableau.graph, form.rules.roles
    nodes = [graph.survivor(found.root)[0]]
    elements = []
    for node in nodes:
        links, values = [], []
        for edge in reversed(graph.edges_of(node)):
            end, role = graph.end[edge], graph.role[edge]
            link = roles.property_of(role)
            is_stated_from_here = not is_reverse(edge) or (
                node == nodes[0] and graph.sort[end] == INDIVIDUAL
            )
            if link.iri.startswith(INTERNAL) or not is_stated_from_here:
                continue
            if isinstance(link, owl.DataProperty):
                assert graph.sort[end] == VALUE
                values.append((link, _intersection(found.tableau.concrete.ranges(end))))
            elif end in nodes or len(nodes) < _MOST_ELEMENTS:
                if end not in nodes:
                    nodes.append(end)
                links.append((owl.inverse_of(link) if is_inverse(role) else link, nodes.index(end)))
        concepts = [graph.concept[fact] for fact in reversed(graph.facts_of(node))]
        names = [
            form.concepts.meaning(concept) for concept in concepts if not is_complement(concept)
        ]
        names = [n for n in names if isinstance(n, owl.Entity) and not n.iri.startswith(INTERNAL)]
        individuals = tuple(name for name in names if isinstance(name, owl.NamedIndividual))
        classes = tuple(name for name in names if isinstance(name, owl.Class))
        elements.append(ModelElement(individuals, classes, tuple(links), tuple(values)))
    return elements


def _intersection(ranges: list[owl.DataRange]) -> owl.DataRange:
    return owl.DataIntersectionOf(tuple(ranges)) if len(ranges) > 1 else (*ranges, RDFS_LITERAL)[0]
