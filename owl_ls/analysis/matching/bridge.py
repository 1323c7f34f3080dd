"""The bridge: an ontology that holds the mappings, and the author's decisions between runs."""

from collections.abc import Collection, Iterable, Sequence
from pathlib import Path
from urllib.parse import quote

from owl_ls import model as owl
from owl_ls.analysis.converting.conversion import SYNTAX_BY_SUFFIX, written
from owl_ls.analysis.matching.alignment import Alignment, Curation, iri_of
from owl_ls.analysis.matching.decisions import CONFIDENCE, REJECTED_MATCH, SSSOM, is_proposal
from owl_ls.analysis.matching.exchange import evidence_of, prefixes_for
from owl_ls.errors import InputError
from owl_ls.match.mapping import Mapping
from owl_ls.model.vocabulary import LS, XSD_DOUBLE, XSD_STRING, is_reserved
from owl_ls.syntax.edits import CannotEdit
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.files import write_file
from owl_ls.workspace.location import uri_of
from owl_ls.workspace.rewriting import Rewriting, require_writable, write_edits
from owl_ls.workspace.uris import canonical
from owl_ls.workspace.workspace import Workspace

_TOOL = owl.Annotation(
    owl.AnnotationProperty(SSSOM + "mapping_tool"), owl.Literal("owl-ls", XSD_STRING, ""), ()
)
_EVIDENCE = owl.AnnotationProperty(LS + "evidence")
_SUFFIXES = [suffix for suffix, syntax in SYNTAX_BY_SUFFIX.items() if syntax != "obo"]


class Bridge:
    def __init__(self, path: Path) -> None:
        """Reads the file, if it is there. Raises `InputError` if it may not be written."""
        self._path = path
        self._closure: Closure | None = None
        self._old = owl.Ontology((), {})
        if path.suffix.lower() not in _SUFFIXES:
            raise InputError(f"the name of a bridge must end in one of {', '.join(_SUFFIXES)}")
        if path.exists() and path.stat().st_size:
            self._closure = Workspace().load(path)
            require_writable(self._closure.root)
            self._old = self._closure.root.ontology()
            if _TOOL not in self._old.annotations:
                raise InputError(f"{path} is no bridge that owl-ls wrote, so it is left alone")

    def decisions(self) -> Curation:
        axioms = [each.axiom for each in self._old.statements if not is_proposal(*each)]
        return Curation(
            [axiom for axiom in dict.fromkeys(axioms) if isinstance(axiom, owl.LogicalAxiom)],
            [
                (axiom.subject.iri, axiom.value.iri)
                for axiom in axioms
                if isinstance(axiom, owl.AnnotationAssertion) and axiom.property is REJECTED_MATCH
                if isinstance(axiom.subject, owl.IRI) and isinstance(axiom.value, owl.IRI)
            ],
        )

    def write(self, alignment: Alignment, *, with_imports: bool) -> list[str]:
        """Returns warnings. In a bridge that exists, only proposals and their names change."""
        stale = [each for each in self._old.statements if is_proposal(*each)]
        notes = {each.axiom: each.annotations for each in stale}
        fresh = [
            _proposal(mapping, notes.get(mapping.axiom, ()))
            for mapping in alignment.mappings
            if not mapping.is_accepted
        ]
        outdated = {*stale, *_declarations(stale)}
        kept = [each for each in self._old.statements if each not in outdated]
        needed = _declarations([*kept, *fresh])
        statements = dict.fromkeys([*_declarations(fresh), *kept, *fresh])
        statements |= dict.fromkeys([each for each in needed if each in outdated])
        imports = self._missing_imports(alignment) if with_imports else []
        if self._closure is not None and not imports:
            self._edit(self._closure, statements)
            return []
        name = quote(self._path.stem, safe="")
        ontology = self._old._replace(
            statements=list(
                dict.fromkeys([owl.Statement(owl.Declaration(_TOOL.property)), *statements])
            ),
            prefixes=self._old.prefixes or prefixes_for(alignment) | {"ls": LS, "sssom": SSSOM},
            iri=self._old.iri or f"{iri_of(alignment.source).rstrip('/#')}/{name}",
            imports=[*self._old.imports, *imports],
            annotations=self._old.annotations or [_TOOL],
        )
        text, warnings = written(ontology, SYNTAX_BY_SUFFIX[self._path.suffix.lower()])
        write_file(self._path, text)
        if self._closure is not None:
            warnings.append(f"{self._path} was written anew for its imports, without its comments")
        return warnings

    def _edit(self, closure: Closure, statements: Collection[owl.Statement]) -> None:
        old = dict.fromkeys(self._old.statements)
        rewriting = Rewriting(closure)
        try:
            edits = rewriting.of(closure.root)
            for axiom in dict.fromkeys([each.axiom for each in old if each not in statements]):
                for place in closure.places(axiom):
                    # A Manchester frame that says more cannot do without its declaration.
                    is_needed = isinstance(axiom, owl.Declaration) and len(place.chunk.axioms) > 1
                    if place.source is closure.root and not is_needed:
                        edits.remove(place.chunk, axiom)
            for axiom, annotations in [each for each in statements if each not in old]:
                if isinstance(axiom, owl.Declaration):
                    edits.declare(axiom.entity)
                else:
                    edits.add(axiom, annotations)
            write_edits(closure, rewriting.edits())
        except CannotEdit as reason:
            raise InputError(f"{self._path} cannot take the new mappings: {reason}") from None

    def _missing_imports(self, alignment: Alignment) -> list[str]:
        """An ontology is found by its IRI only if it lies in or beneath the bridge's folder."""
        present = [source.file for source in self._closure.sources] if self._closure else []
        folder = canonical(self._path).parent
        return [
            iri_of(side) if Path(file).is_relative_to(folder) else uri_of(file)
            for side in (alignment.source, alignment.target)
            if (file := side.root.file) not in present and iri_of(side) not in self._old.imports
        ]


def _proposal(mapping: Mapping, earlier: Sequence[owl.Annotation]) -> owl.Statement:
    """It keeps what the author has noted on it."""
    annotations = [
        owl.Annotation(CONFIDENCE, owl.Literal(str(mapping.confidence), XSD_DOUBLE, ""), ()),
        owl.Annotation(_EVIDENCE, owl.Literal(evidence_of(mapping), XSD_STRING, ""), ()),
        *[note for note in earlier if note.property not in (CONFIDENCE, _EVIDENCE)],
    ]
    is_same = set(annotations) == set(earlier)
    return owl.Statement(mapping.axiom, tuple(earlier if is_same else annotations))


def _declarations(statements: Iterable[owl.Statement]) -> list[owl.Statement]:
    """Of the names that they use, in annotations too."""
    terms = [term for axiom, annotations in statements for term in (*annotations, axiom)]
    names = {name: None for term in terms for name in owl.signature(term)}
    return [owl.Statement(owl.Declaration(name)) for name in names if not is_reserved(name.iri)]
