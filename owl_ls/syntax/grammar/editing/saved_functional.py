"""Edits to Functional syntax as Protégé saved it, such that saving it again moves nothing.

Such a file has its declarations, then a block of axioms under a heading for each name, kind by
kind, and then the general axioms. Each part is sorted, and each axiom has its own line.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple

from owl_ls import model as owl
from owl_ls.model.vocabulary import RDFS_LABEL
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.editor import CannotEdit, Editor, annotations_in, joined
from owl_ls.syntax.functional.writer import FunctionalWriter
from owl_ls.syntax.grammar.document import GrammarDocument
from owl_ls.syntax.grammar.editing.functional import FunctionalEditor
from owl_ls.syntax.headings import TITLES, WITH_LABEL
from owl_ls.syntax.manchester.placing import best_placing, placings
from owl_ls.syntax.saved_order import Key, iri_order, saved_order
from owl_ls.syntax.spans import Span, TextEdit
from owl_ls.syntax.tokens import comments, tokens

BANNER = "#" * 28
_HEADER, _DECLARATIONS, _FIRST_BLOCKS = range(3)
_PARTS = {kind: number for number, kind in enumerate(TITLES, _FIRST_BLOCKS)}
_GENERAL = _FIRST_BLOCKS + len(TITLES)
_BANNER_ABOVE = re.compile(rf"{BANNER}\r?\n#   [\w ]+\r?\n{BANNER}\r?\n\r?\n\Z")
_REST_OF_LINE = re.compile(r"[ \t]*(#[^\r\n]*)?(?:\r\n?|\n)")


class _Group(NamedTuple):
    """A run of lines: the declarations, the block of one name, or the general axioms."""

    part: int
    place: tuple[str, str] = ("", "")
    owner: owl.Entity | None = None


class _Writer(FunctionalWriter):
    types_strings = False
    """Older versions write `^^xsd:string`."""

    def term(self, term: owl.Term, annotations: Sequence[owl.Annotation] = ()) -> str:
        return super().term(term, sorted(annotations, key=saved_order))

    def _operands(self, term: owl.Term) -> list[str]:
        if term.__match_args__[-1:] != ("operands",):
            return super()._operands(term)
        members = sorted(term.args[-1], key=saved_order)
        return list(map(self.term, [*term.args[:-1], *members]))

    def _literal(self, literal: owl.Literal) -> str:
        text = super()._literal(literal)
        is_bare = self.types_strings and text.endswith('"')
        return f"{text}^^{self.term(literal.datatype)}" if is_bare else text


class SavedFunctionalEditor(FunctionalEditor):
    def __init__(self, document: GrammarDocument) -> None:
        super().__init__(document)
        self._new: dict[owl.Statement, None] = {}
        self._gone: dict[Chunk, None] = {}
        self._kinds: dict[str, type[owl.Entity] | None] = {}

    def add(
        self, axiom: owl.Axiom, annotations: Sequence[owl.Annotation], near: Chunk | None
    ) -> None:
        self._new[owl.Statement(axiom, tuple(annotations))] = None

    def remove(self, chunk: Chunk, axiom: owl.Axiom) -> None:
        if self._is_plain(chunk, axiom):
            self._gone[chunk] = None
        else:
            super().remove(chunk, axiom)

    def replace(self, chunk: Chunk, axiom: owl.Axiom, by: Sequence[owl.Axiom]) -> None:
        if self._is_plain(chunk, axiom):
            Editor.replace(self, chunk, axiom, by)
        else:
            super().replace(chunk, axiom, by)

    def annotate(self, chunk: Chunk, axiom: owl.Axiom, annotation: owl.Annotation) -> None:
        if not self._is_plain(chunk, axiom):
            super().annotate(chunk, axiom, annotation)
            return
        earlier = [new for new in self._new if new.axiom is axiom and chunk in self._gone]
        notes = earlier[0].annotations if earlier else annotations_in(chunk, axiom)
        for statement in earlier:
            del self._new[statement]
        self._gone[chunk] = None
        self.add(axiom, [*notes, annotation], chunk)

    def declares(self, entity: owl.Entity) -> bool:
        return owl.Statement(owl.Declaration(entity)) in self._new or super().declares(entity)

    def text_edits(self) -> list[TextEdit]:
        new: dict[_Group, list[owl.Statement]] = {self._group(c.axioms[0]): [] for c in self._gone}
        for statement in sorted(self._new, key=lambda statement: _line_order(statement.axiom)):
            new.setdefault(self._group(statement.axiom), []).append(statement)
        edits = super().text_edits()
        for _, groups in groupby(sorted(new, key=lambda g: g[:2]), key=lambda g: g.part):
            has_banner = False
            for group in groups:
                if (block := self._block(group)) is not None:
                    edits += self._in_block(group, *block, new[group])
                elif group.owner is None:
                    edits += [self._among_sorted(group, statement) for statement in new[group]]
                elif new[group]:
                    edits.append(self._new_block(group, new[group], has_banner))
                    has_banner = True
        return joined([*edits, *[TextEdit(*self._line(chunk), "") for chunk in self._gone]])

    def _is_plain(self, chunk: Chunk, axiom: owl.Axiom) -> bool:
        """Whether it stands as Protégé wrote it, on its own lines and with no comment."""
        if chunk.is_broken or chunk.axioms != (axiom,):
            return False
        offset, end = self.document.offset_of(chunk), self.document.outline(chunk).end
        rest = _REST_OF_LINE.match(chunk.text, end)
        is_alone = bool(rest and not rest[1]) and self.document.slice(offset - 1, offset) in "\r\n"
        return (
            is_alone and chunk not in self.drafts and not comments(chunk.text[:end], "functional")
        )

    # Where a statement belongs.

    def _group(self, axiom: owl.Axiom) -> _Group:
        if isinstance(axiom, owl.Declaration):
            return _Group(_DECLARATIONS)
        owner = _owner(axiom)
        if isinstance(owner, owl.IRI) and (kind := self._kind(owner.iri)):
            owner = kind(owner.iri)
        if not isinstance(owner, owl.Entity):
            return _Group(_GENERAL)
        return _Group(_PARTS[type(owner)], iri_order(owner.iri), owner)

    def _kind(self, iri: str) -> type[owl.Entity] | None:
        """The first that the file uses the IRI with. Its annotations stand in that part."""
        if iri not in self._kinds:
            terms: list[owl.Term] = [statement.axiom for statement in self._new]
            for chunk in self.document.chunks_with(self.name(iri) + ")"):
                terms += chunk.axioms
                if any(type(axiom) is owl.Declaration for axiom in chunk.axioms):
                    break
            kinds = {type(e) for term in terms for e in owl.signature(term) if e.iri == iri}
            headed = (kind for kind in TITLES if self._heading(kind(iri)))
            self._kinds[iri] = next(filter(kinds.__contains__, TITLES), None) or next(headed, None)
        return self._kinds[iri]

    def _heading(self, owner: owl.Entity) -> Span | None:
        """Without its line break."""
        start = f"# {TITLES[type(owner)][0]}: {self.name(owner.iri)} ("
        for chunk in self.document.chunks_with(start):
            offset = self.document.offset_of(chunk)
            for found in WITH_LABEL.finditer(chunk.text, self._last_token_end(chunk)):
                if found[0].startswith(start):
                    return Span(offset + found.start(), offset + found.end())
        return None

    def _block(self, group: _Group) -> tuple[Span, list[Chunk]] | None:
        """Its heading, and the chunks from there to the next blank line before a comment."""
        if group.owner is None or (heading := self._heading(group.owner)) is None:
            return None
        chunks = self.document.chunks(heading.start)
        above, lines = next(chunks), []
        is_empty = "#" in self.document.slice(heading.end, self._end_of(above))
        for chunk in () if is_empty else chunks:
            if chunk.directives:
                break
            lines.append(chunk)
            if re.search(r"\n\r?\n[#\r\n]", chunk.text[self._last_token_end(chunk) :]):
                break
        return heading, lines

    def _first_after(self, key: Key) -> Chunk:
        """The first chunk that sorts after a key, found by bisection."""
        document = self.document
        if not document.header.closings:
            raise CannotEdit("the file lacks the ')' that closes the ontology")

        def is_after(offset: int) -> bool:
            chunk = next(c for c in document.chunks(offset) if c.axioms or c.directives)
            if not chunk.axioms:
                return chunk.directives[0].kind == "end"
            return (*self._group(chunk.axioms[0])[:2], _line_order(chunk.axioms[0])) > key

        last = document.offset_of(document.header.closings[-1].chunk)
        return document.chunk_at(bisect_left(range(last), True, key=is_after))

    # The edits.

    def _in_block(
        self, group: _Group, heading: Span, lines: list[Chunk], new: list[owl.Statement]
    ) -> Iterator[TextEdit]:
        newline = self.document.newline
        staying = [chunk for chunk in lines if chunk not in self._gone]
        if not staying and not new:
            yield from self._without_block(heading, lines)
            return
        for statement in new:
            key = _line_order(statement.axiom)
            later = (c for c in lines if c.axioms and _line_order(c.axioms[0]) > key)
            if (following := next(later, None)) is not None:
                yield self._insertion(self.document.offset_of(following), [statement])
            elif lines:
                yield self._insertion(self._line(lines[-1]).end, [statement])
            else:
                yield TextEdit(heading.end, heading.end, newline + self._writer.term(*statement))
        before = _labels([axiom for chunk in lines for axiom in chunk.axioms])
        after = _labels([*[a for chunk in staying for a in chunk.axioms], *[s.axiom for s in new]])
        shown = self.document.slice(*heading).partition(" (")[2][:-1]
        if before != after and shown not in after:
            yield TextEdit(*heading, self._heading_text(group, after))

    def _without_block(self, heading: Span, lines: list[Chunk]) -> Iterator[TextEdit]:
        document, blank = self.document, self.document.newline
        if not lines or document.slice(heading.end, document.offset_of(lines[0])).strip():
            return
        start, end = heading.start, self._line(lines[-1]).end
        after = document.slice(end, end + 4 * len(blank))
        banner = _BANNER_ABOVE.search(above := document.slice(max(start - 120, 0), start))
        if banner and not after.startswith(blank + "# "):
            start -= len(above) - banner.start()
        yield TextEdit(start, document.offset_of(lines[0]), "")
        if after.startswith(blank):
            yield TextEdit(end, end + len(blank), "")

    def _among_sorted(self, group: _Group, statement: owl.Statement) -> TextEdit:
        following = self._first_after((*group[:2], _line_order(statement.axiom)))
        offset = self.document.offset_of(following)
        before = self.document.chunk_at(offset - 1)
        is_last_declaration = group.part == _DECLARATIONS and not _declares(following)
        if is_last_declaration and _declares(before):
            offset = self._line(before).end
        elif is_last_declaration:
            offset = min(self._line(before).end + len(self.document.newline), offset)
        return self._insertion(offset, [statement])

    def _new_block(self, group: _Group, new: list[owl.Statement], has_banner: bool) -> TextEdit:
        assert group.owner is not None
        document, newline = self.document, self.document.newline
        following = self._first_after((*group[:2], ()))
        before = document.chunk_at(document.offset_of(following) - 1)
        start = self._line(before).end
        gap = document.slice(start, self._end_of(before))
        title, plural = TITLES[type(group.owner)]
        heading = self._heading_text(group, _labels([statement.axiom for statement in new]))
        text = heading + newline * 2 + self._insertion(0, new).text + newline
        parts = [
            self._group(c.axioms[0]).part if c.axioms else _HEADER for c in (before, following)
        ]
        if (below := gap.find(f"# {title}: ")) >= 0:
            start += below
        elif parts[0] == group.part:
            start, text = start, newline + text.removesuffix(newline)
        else:
            # A blank line ends the last block, and one each kind of name that the file has.
            kinds = [k for k in TITLES if parts[0] <= _PARTS[k] < group.part and self._has(k)]
            blanks = len(kinds) + (parts[0] != _DECLARATIONS)
            start += min(blanks * len(newline), len(gap) - len(gap.lstrip("\r\n")))
            if not has_banner:
                text = newline.join([BANNER, f"#   {plural}", BANNER, "", text])
        return TextEdit(start, start, text)

    def _has(self, kind: type) -> bool:
        """Labels, which nearly every file has, bring an annotation property and a datatype."""
        is_built_in = kind in (owl.AnnotationProperty, owl.Datatype)
        needles = [f"Declaration({kind.__name__}(", *(['"'] if is_built_in else [])]
        return any(next(self.document.chunks_with(needle), None) for needle in needles)

    def _heading_text(self, group: _Group, labels: list[str]) -> str:
        assert group.owner is not None
        name = self.name(group.owner.iri)
        label = re.sub(r"\r\n?|\n", self.document.newline + "# ", labels[0]) if labels else name
        return f"# {TITLES[type(group.owner)][0]}: {name} ({label})"

    def _insertion(self, offset: int, statements: list[owl.Statement]) -> TextEdit:
        lines = [self._writer.term(*statement) + self.document.newline for statement in statements]
        return TextEdit(offset, offset, "".join(lines))

    @property
    def _writer(self) -> _Writer:
        writer = _Writer(self.name)
        writer.types_strings = self._types_strings
        return writer

    @cached_property
    def _types_strings(self) -> bool:
        text = self.document.text
        return text.count('"^^xsd:string)') > text.count('")')

    def _line(self, chunk: Chunk) -> Span:
        """Its axiom, up to the start of the next line."""
        offset, end = self.document.offset_of(chunk), self._last_token_end(chunk)
        rest = _REST_OF_LINE.match(chunk.text, end)
        return Span(offset, offset + (rest.end() if rest else end))

    def _end_of(self, chunk: Chunk) -> int:
        return self.document.offset_of(chunk) + chunk.length

    @staticmethod
    def _last_token_end(chunk: Chunk) -> int:
        found = tokens(chunk.text, "functional")
        return found[-1].end if found else 0


def _owner(axiom: owl.Axiom) -> owl.Term | None:
    """The name under whose heading it stands, if any."""
    if axiom.__match_args__ == ("operands",):
        members = axiom.args[0]
        is_wide = isinstance(axiom, owl.DisjointClasses) and len(members) > 2
        if is_wide or isinstance(axiom, owl.DifferentIndividuals):
            return None
        first: owl.Term = min(members, key=saved_order)
        return first
    if isinstance(axiom, owl.HasKey) or isinstance(axiom.args[0], owl.ObjectPropertyChain):
        return None
    return (
        placings(axiom)[0].subject
        if isinstance(axiom, owl.SubClassOf)
        else best_placing(axiom).subject
    )


def _line_order(axiom: owl.Axiom) -> tuple[Any, ...]:
    return not isinstance(axiom, owl.AnnotationAssertion), saved_order(axiom)


def _declares(chunk: Chunk) -> bool:
    return any(isinstance(axiom, owl.Declaration) for axiom in chunk.axioms)


def _labels(axioms: list[owl.Axiom]) -> list[str]:
    return sorted(
        axiom.value.lexical
        for axiom in axioms
        if isinstance(axiom, owl.AnnotationAssertion)
        and axiom.property is RDFS_LABEL
        and isinstance(axiom.value, owl.Literal)
    )
