"""A facet that its datatype does not take, or a value that the facet does not."""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.lint.issues import Issue, Replace, replaced
from owl_ls.lint.lint import DataLint, logical_axioms
from owl_ls.reasoner.datatypes.facets import facet_problem
from owl_ls.reasoner.datatypes.names import short_name
from owl_ls.reasoner.datatypes.values import literal_problem
from owl_ls.syntax.chunk import Chunk


class InvalidFacet(DataLint):
    code = "invalid-facet"

    def check_chunk(self, chunk: Chunk) -> Iterator[Issue]:
        for axiom in logical_axioms(chunk):
            for term in dict.fromkeys(owl.subterms(axiom)):
                if isinstance(term, owl.DatatypeRestriction):
                    yield from self._facets(chunk, axiom, term)

    def _facets(
        self, chunk: Chunk, axiom: owl.Axiom, restriction: owl.DatatypeRestriction
    ) -> Iterator[Issue]:
        datatype = restriction.datatype
        for facet in restriction.restrictions:
            problem = facet_problem(datatype, facet)
            if problem is None or literal_problem(facet.value):
                continue
            retyped = owl.FacetRestriction(
                facet.facet, owl.Literal(facet.value.lexical, datatype, "")
            )
            mended = replaced(axiom, restriction, replaced(restriction, facet, retyped))
            fix = Replace(f"Make the value an {short_name(datatype.iri)}", (axiom,), (mended,))
            fixes = () if facet_problem(datatype, retyped) else (fix,)
            message = f"This facet has no meaning: {problem}. Which values meet it is unknown."
            yield Issue(self.code, message, chunk, axiom, facet, fixes=fixes)
