"""Writes a whole ontology in OBO format. What no tag can say goes into the header's owl-axioms."""

import re
from collections import Counter
from contextlib import suppress
from functools import partial

from owl_ls import model as owl
from owl_ls.model.vocabulary import RDFS_COMMENT, XSD_STRING, is_reserved
from owl_ls.syntax.editor import CannotEdit
from owl_ls.syntax.functional.writer import FunctionalWriter
from owl_ls.syntax.obo.escaping import as_id, as_quoted, as_text, is_trimmed
from owl_ls.syntax.obo.grammar import HEADER, SCOPES, TEXT
from owl_ls.syntax.obo.lines import (
    ONLY_ONE,
    Line,
    LineWriter,
    grammar_of,
    heading_of,
    with_qualifiers,
)
from owl_ls.syntax.obo.scope import Scope, Settings, Typedef
from owl_ls.syntax.obo.vocabulary import (
    OBO,
    PROPERTIES,
    TRUE,
    labels_of_tags,
    merged,
    property_of,
    tag_of,
    version_iri,
)
from owl_ls.syntax.printing import Written, display
from owl_ls.syntax.spelling import bracketed
from owl_ls.syntax.words import cite

_STANZA_KINDS = (owl.Class, owl.ObjectProperty, owl.AnnotationProperty)
_NOT_ANNOTATIONS = ("ontology", "data-version", "import", "owl-axioms", "remark", "id")
"""Tags of the header that are read as something else."""


def write_obo(ontology: owl.Ontology) -> Written:
    ontology, warnings = _in_plain_text(ontology)
    writer = _Writer(ontology)
    return Written(writer.text(), warnings + writer.warnings)


def _in_plain_text(ontology: owl.Ontology) -> tuple[owl.Ontology, list[str]]:
    """OBO knows no languages, so the commonest becomes that of the file."""
    notes = [*ontology.annotations, *[n for _, notes in ontology.statements for n in notes]]
    terms = [*notes, *[axiom for axiom, _ in ontology.statements]]
    texts = [t for term in terms for t in owl.subterms(term) if isinstance(t, owl.Literal)]
    values = [t.value for t in terms if isinstance(t, owl.Annotation | owl.AnnotationAssertion)]
    languages = Counter(value.language for value in values if isinstance(value, owl.Literal))
    # English is the language of OBO, and of the texts that have none.
    main = next(
        (tag for tag, count in languages.most_common() if tag[:2] == "en" or count > languages[""]),
        None,
    )
    count = languages[main] if main else 0
    warnings = [f"OBO has no languages, so @{main} is dropped ({count} in all)."] if count else []
    if count := sum("\r" in text.lexical for text in texts):
        warnings.append(f"OBO has no carriage returns, so texts get newlines ({count} in all).")

    def plain(term: owl.Term, is_note: bool = True) -> owl.Term | None:
        if not isinstance(term, owl.Literal):
            return None
        lexical = re.sub(r"\r\n?", "\n", term.lexical)
        if is_note and term.language == main:
            return owl.Literal(lexical, XSD_STRING, "")
        return owl.Literal(lexical, term.datatype, term.language)

    if not warnings:
        return ontology, []
    statements = [
        owl.Statement(
            owl.substitute(axiom, partial(plain, is_note=isinstance(axiom, owl.AnnotationAxiom))),
            tuple([owl.substitute(note, plain) for note in notes]),
        )
        for axiom, notes in ontology.statements
    ]
    annotations = [owl.substitute(note, plain) for note in ontology.annotations]
    return ontology._replace(statements=statements, annotations=annotations), warnings


class _Writer:
    def __init__(self, ontology: owl.Ontology) -> None:
        self._ontology = ontology
        self.warnings: list[str] = []
        self._left = dict.fromkeys(ontology.statements)
        """Those that no line states yet."""
        self._values: dict[tuple[owl.Term, str], list[owl.Term]] = {}
        for axiom, _ in self._left:
            if isinstance(axiom, owl.AnnotationAssertion) and isinstance(axiom.subject, owl.IRI):
                self._values.setdefault((axiom.property, axiom.subject.iri), []).append(axiom.value)
        used = {entity: None for axiom, _ in self._left for entity in owl.signature(axiom)}
        self._subjects = {
            e.iri: e for kind in reversed(_STANZA_KINDS) for e in used if isinstance(e, kind)
        }
        self._id = _ontology_id(ontology.iri)
        self._scope = self._new_scope()
        self._lines = LineWriter(self._scope, self._subjects.get)
        self._namespace: str | None = None
        self._stanzas: dict[owl.Entity, list[Line]] = {}

    def text(self) -> str:
        self._drop_implied()
        header = []
        for statement in list(self._left):
            if isinstance(statement.axiom, owl.SubAnnotationPropertyOf):
                with suppress(CannotEdit):
                    header += self._property_definition(statement.axiom, statement.annotations)
        for statement in list(self._left):
            with suppress(CannotEdit):
                self._place(*statement)
                del self._left[statement]
        # A default namespace would be given to each stanza that has none.
        if all(any(line.tag == "namespace" for line in lines) for lines in self._stanzas.values()):
            self._namespace = next(iter(self._own_texts("default-namespace")), None)
        header += self._header() + self._embedded()
        order = list(HEADER)
        header.sort(key=lambda line: order.index(line.tag if line.tag in order else "remark"))
        blocks = [[line.text for line in header]]
        ids = {subject: self._lines.id(subject) for subject in self._stanzas}
        for subject in sorted(ids, key=lambda s: (not isinstance(s, owl.Class), ids[s])):
            blocks.append([heading_of(subject), *self._stanza(subject, ids[subject])])
        return "\n\n".join(["\n".join(block) for block in blocks]) + "\n"

    def _new_scope(self) -> Scope:
        settings = Settings(self._id or Settings().ontology)
        bare, typedefs = Scope(settings, ()), []
        for iri, subject in self._subjects.items():
            if not isinstance(subject, owl.Class) and (id := bare.id(iri)):
                shorthands = [s for s in self._texts("shorthand", iri) if re.fullmatch(r"\w+", s)]
                is_free = shorthands and bare.iri(shorthands[0]) not in self._subjects
                is_short = is_free and ":" in id and id in self._texts("xref", iri)
                is_class_level = TRUE in self._values.get((property_of("is_class_level"), iri), ())
                is_metadata = isinstance(subject, owl.AnnotationProperty)
                written = shorthands[0] if is_short else id
                typedefs.append(Typedef(written, id, is_metadata, is_class_level))
        return Scope(settings, typedefs)

    def _texts(self, tag: str, iri: str) -> list[str]:
        values = self._values.get((property_of(tag), iri), ())
        return [
            v.lexical for v in values if isinstance(v, owl.Literal) and v.datatype is XSD_STRING
        ]

    def _own_texts(self, tag: str) -> list[str]:
        values = [a.value for a in self._ontology.annotations if a.property is property_of(tag)]
        return [value.lexical for value in values if isinstance(value, owl.Literal)]

    def _header(self) -> list[Line]:
        ontology = self._ontology
        lines = [] if self._own_texts("format-version") else [Line("format-version", "1.2")]
        lines += [Line("import", as_text(iri)) for iri in ontology.imports]
        if self._id:
            lines.append(Line("ontology", as_text(self._id)))
        if ontology.version_iri:
            version = ontology.version_iri.removeprefix(f"{OBO}{self._id}/").rpartition("/")[0]
            if version_iri(self._id, version) == ontology.version_iri:
                lines.append(Line("data-version", as_text(version)))
            else:
                self.warnings.append("The version IRI is left out: OBO has only OBO Foundry ones.")
        lost = 0
        for annotation in ontology.annotations:
            try:
                lines.append(with_qualifiers(self._own_line(annotation), annotation.annotations))
            except CannotEdit:
                lost += 1
        if lost:
            what = "Annotations of the ontology itself that OBO cannot hold"
            self.warnings.append(f"{what} are left out ({lost} in all).")
        return lines

    def _own_line(self, annotation: owl.Annotation) -> Line:
        tag, value = tag_of(annotation.property) or "", annotation.value
        is_plain = isinstance(value, owl.Literal) and value.datatype is XSD_STRING
        if is_plain and is_trimmed(text := value.args[0]):
            if annotation.property is RDFS_COMMENT:
                return Line("remark", as_text(text))
            is_macro = tag.startswith("treat-xrefs-as-")
            is_tag = HEADER.get(tag) is TEXT and tag not in _NOT_ANNOTATIONS
            if tag == "default-namespace":
                is_tag = text == self._namespace
            elif tag == "date":
                is_tag = re.fullmatch(r"\d\d:\d\d:\d{4} \d\d:\d\d", text) is not None
            if is_tag or is_macro:
                return Line(tag, as_text(text))
        return self._lines.property_value(annotation.property, value)

    def _property_definition(
        self, axiom: owl.SubAnnotationPropertyOf, notes: tuple[owl.Annotation, ...]
    ) -> list[Line]:
        """A subset or a synonym type."""
        tag, subject = tag_of(axiom.sup), owl.IRI(axiom.sub.iri)
        describing = "comment" if tag == "subsetdef" else "name"
        texts = self._texts(describing, subject.iri)
        if tag not in ("subsetdef", "synonymtypedef") or not texts:
            return []
        words = [self._lines.id(subject), as_quoted(texts[0])]
        said: list[tuple[owl.AnnotationProperty, owl.IRI | owl.Literal]]
        said = [(PROPERTIES[describing], owl.Literal(texts[0], XSD_STRING, ""))]
        scopes = self._values.get((PROPERTIES["scope"], subject.iri), ())
        for scope in SCOPES if tag == "synonymtypedef" else ():
            if (value := owl.IRI(PROPERTIES[scope].iri)) in scopes and len(words) == 2:
                words.append(scope)
                said.append((PROPERTIES["scope"], value))
        line = with_qualifiers(Line(tag, " ".join(words)), notes)
        del self._left[owl.Statement(axiom, notes)]
        self._drop([owl.AnnotationAssertion(property, subject, value) for property, value in said])
        return [line]

    def _drop_implied(self) -> None:
        """Those that reading the file will give back unasked."""
        terms = [term for axiom, notes in self._left for term in (axiom, *notes)]
        self._drop(labels_of_tags([*terms, *self._ontology.annotations]))
        for iri, subject in self._subjects.items():
            if (id := self._scope.id(iri)) is None:
                continue
            ids = [(property_of("id"), text) for text in self._texts("id", iri)]
            ids += [(PROPERTIES["shorthand"], id)] if self._scope.is_short(id) else []
            for property, text in ids:
                value = owl.Literal(text, XSD_STRING, "")
                self._drop([owl.AnnotationAssertion(property, owl.IRI(iri), value)])
            for old in self._texts("alt_id", iri) if isinstance(subject, owl.Class) else ():
                self._drop(merged(owl.Class(self._scope.iri(old)), owl.IRI(iri)))

    def _drop(self, axioms: list[owl.Axiom]) -> None:
        for axiom in axioms:
            self._left.pop(owl.Statement(axiom), None)

    def _place(self, axiom: owl.Axiom, notes: tuple[owl.Annotation, ...]) -> None:
        if isinstance(axiom, owl.Declaration) and not notes:
            entity = axiom.entity
            if isinstance(entity, owl.Class | owl.ObjectProperty) and not is_reserved(entity.iri):
                self._lines.id(entity)
                self._stanzas.setdefault(entity, [])
            if isinstance(entity, _STANZA_KINDS) or is_reserved(entity.iri):
                return
        subject, new = self._lines.placing(axiom, notes)
        lines = self._stanzas.get(subject, [])
        if new[0].tag in ONLY_ONE and any(line.tag == new[0].tag for line in lines):
            if not isinstance(axiom, owl.AnnotationAssertion):
                raise CannotEdit("a term has one definition")
            new = [with_qualifiers(self._lines.property_value(axiom.property, axiom.value), notes)]
        self._stanzas[subject] = lines + new

    def _stanza(self, subject: owl.Entity, id: str) -> list[str]:
        lines = [Line("id", id), *self._stanzas[subject]]
        if isinstance(subject, owl.AnnotationProperty):
            lines.append(Line("is_metadata_tag", "true"))
        default = Line("namespace", as_id(self._namespace or ""))
        if [line for line in lines if line.tag == "namespace"] == [default]:
            lines.remove(default)
        rank = {tag: position for position, tag in enumerate(grammar_of(subject))}
        lines = sorted(set(lines), key=lambda line: (rank[line.tag], len(line.named), line.text))
        return [line.text + line.comment(self._label) for line in lines]

    def _label(self, iri: str) -> str | None:
        return next(iter(self._texts("name", iri)), None)

    def _embedded(self) -> list[Line]:
        if not self._left:
            return []
        logical = [axiom for axiom, _ in self._left if isinstance(axiom, owl.LogicalAxiom)]
        example = display(next(iter(logical), next(iter(self._left)).axiom))
        self.warnings.append(
            f"OBO has no tags for axioms such as {cite(example)} ({len(self._left)} in all, "
            f"{len(logical)} logical). They stand in the header's owl-axioms, which Protégé and "
            "ROBOT read, but most other OBO tools pass over."
        )
        writer = FunctionalWriter(bracketed)
        axioms = [writer.term(*statement) for statement in self._left]
        return [Line("owl-axioms", as_text("\n".join(["Ontology(", *axioms, ")"])))]


def _ontology_id(iri: str | None) -> str:
    found = re.fullmatch(re.escape(OBO) + r"([^:]+)\.owl", iri or "")
    return found[1] if found else iri or ""
