"""Edits Turtle in its own prefixes and layout."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import groupby

from owl_ls.rdf.sketches import Sketch
from owl_ls.rdf.triples import Resource, Triple
from owl_ls.rdf.vocabulary import FIRST
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.graphs.changes import Addition
from owl_ls.syntax.graphs.document import GraphDocument
from owl_ls.syntax.graphs.editor import GraphEditor
from owl_ls.syntax.graphs.pen import Pen, Site
from owl_ls.syntax.spans import Span, TextEdit
from owl_ls.syntax.spelling import Speller, bracketed
from owl_ls.syntax.turtle.scanner import END, Scanner
from owl_ls.syntax.turtle.words import Scope
from owl_ls.syntax.turtle.writer import HEADINGS, TurtleWriter

_COMMENT = re.compile(r"#[^\r\n]*")
_COMMENT_ON_THE_LINE = re.compile(r"[ \t]*#[^\r\n]*")
_PREFIX_IN_USE = re.compile(r"(?<!prefix)\s([^\s:]+):")
_CONTINUED = re.compile(r"[\r\n]([^\s#@\[]\S*[ \t]+)?\S[^\r\n]*;[ \t]*(?:\r\n?|\n)([ \t]+)")
_WIDEST_STEP = 12
"""A wider indentation aligns with something, if only with a subject that was since changed."""


class TurtleEditor(GraphEditor):
    usual_headings = HEADINGS

    def __init__(self, document: GraphDocument, scope_at: Callable[[int], Scope]) -> None:
        super().__init__(document)
        self._scope_at = scope_at
        self._is_n_triples = document.options.base.lower().endswith(".nt")
        self._new_prefixes: dict[str, str] = {}

    def pen(self, site: Site) -> Pen:
        if self._is_n_triples:  # Each triple is a statement of its own.
            changes = site.changes
            added = [Sketch([a[:2]], node.iri) for node, all in changes.added.items() for a in all]
            changes = replace(changes, added={}, following=[*added, *changes.following])
            site = site._replace(changes=changes)
        return _TurtlePen(site, self._prefixes_at(site.chunk), self._is_n_triples)

    def last_chunk(self) -> Chunk:
        return self.document.chunk_at(self.document.length)

    def trial_text(self, texts: dict[Chunk, str]) -> str:
        parts, previous = [], None
        for chunk, text in texts.items():
            scope = self._scope_at(self.document.offset_of(chunk))
            if scope is not previous:
                prefixes, previous = (scope.prefixes.items(), self._new_prefixes.items()), scope
                parts += [f"@prefix {n}: <{iri}> ." for each in prefixes for n, iri in each]
                parts.append(f"@base <{scope.base}> .")
            parts.append(text)
        return "\n".join(parts)

    def add_prefix(self, name: str, namespace: str) -> None:
        """After those at the top, so that it holds for every statement."""
        document = self.document
        if self._is_n_triples:
            return
        self.prefixes[name] = self._new_prefixes[name] = namespace
        line, offset = f"@prefix {name}: {bracketed(namespace)} .", None
        for chunk in document.chunks():
            if not chunk.directives or chunk.directives[0].kind not in ("prefix", "context"):
                break
            start, end = chunk.directives[0].span
            if chunk.directives[0].kind == "prefix":
                comment = _COMMENT_ON_THE_LINE.match(chunk.text, end)
                offset = document.offset_of(chunk) + (comment.end() if comment else end)
                line = (
                    line if chunk.text[start] == "@" else f"PREFIX {name}: {bracketed(namespace)}"
                )
        if offset is None:
            start = document.first_token(document.chunk_at(0).text)
            self.header_edits.append(TextEdit(start, start, line + document.newline))
        else:
            self.header_edits.append(TextEdit(offset, offset, document.newline + line))

    def remove_prefix(self, name: str) -> None:
        for prefix in self.document.header.prefixes:
            if prefix.name == name:
                self.erase_from_header(prefix.place)

    def _prefixes_at(self, chunk: Chunk) -> Mapping[str, str]:
        """Those that hold at its end, where a chunk may be added."""
        scope = self._scope_at(self.document.offset_of(chunk) + 1)
        return {**self._new_prefixes, **scope.prefixes}


class _TurtlePen(Pen):
    comment_on_the_line = _COMMENT_ON_THE_LINE

    def __init__(self, site: Site, prefixes: Mapping[str, str], is_n_triples: bool) -> None:
        """Takes the layout from the nearest statement of several lines."""
        super().__init__(site)
        nearby = f"\n{self.before}{self.text}"
        # Of two prefixes for one namespace, the one that is in use here.
        written = set(_PREFIX_IN_USE.findall(nearby))
        used = {iri: name for name, iri in prefixes.items() if name in written}
        preferred = {name: iri for name, iri in prefixes.items() if used.get(iri, name) == name}
        lines = [*_CONTINUED.finditer("\n" + self.text)][:1] or [*_CONTINUED.finditer(nearby)][-1:]
        step = lines[0][2] if lines else "    "
        is_aligned = bool(lines) and len(lines[0][1] or "") == len(step)
        if len(step) > _WIDEST_STEP:
            is_aligned, step = True, "    "
        aligns = self.headings is not None or (is_aligned and "rdf:type" in nearby)
        self._writer = TurtleWriter(
            Speller(preferred, "functional"),
            self.label,
            self.newline,
            aligns,
            step,
            says_a=not is_n_triples and not aligns and "rdf:type" not in self.text,
            semicolon=";" if re.search(r"\S;[\r\n]", self.text) else " ;",
            is_n_triples=is_n_triples,
        )

    def changed_triples(self) -> Iterator[TextEdit]:
        changes = self.changes
        for triple, value in changes.values.items():
            if triple not in changes.removed:
                start, end = triple.value.start, triple.value.end
                yield self._replaced(start, end, self._writer.value(value, self._column(start)))
        for node, triples in self.about.items():
            if not triples[0].predicate_end:
                continue
            inner = [triple for triple in triples if triple.start < node.end]
            outer = triples[len(inner) :]
            added = changes.added.get(node, [])
            yield from self._in_list(inner, [] if outer else added, None)
            yield from self._in_list(outer, added, node.end if inner else None)
        for triple in changes.removed:
            if triple.predicate == FIRST and not triple.predicate_end:
                yield self.erased(triple.start, triple.end)

    def statement(self, sketch: Sketch) -> str:
        return self._writer.statement(sketch)

    def alone(self, node: Resource, text: str) -> str:
        return text + " ."

    def comments(self, start: int, end: int) -> list[str]:
        scanner, found = Scanner(), []
        scanner.reset(self.text[start:end], 0)
        while True:
            kind = scanner.advance()
            found += _COMMENT.findall(scanner.text, scanner.previous_end, scanner.start)
            if kind == END:
                return found

    def _in_list(
        self, triples: list[Triple], added: list[Addition], after: int | None
    ) -> Iterator[TextEdit]:
        """For a list of predicates. `after` is the end of a subject that can stand alone."""
        removed = self.changes.removed
        staying = [triple for triple in triples if triple not in removed]
        if not triples:
            return
        start, end = triples[0].start, triples[-1].end
        if not staying:
            margin = self._margin_for(triples)
            separator = self._writer.semicolon + self.newline + margin
            pairs = separator.join([self._writer.pair(*new[:2], margin) for new in added])
            yield self._replaced(start if added or after is None else after, end, pairs)
            return
        groups = [list(group) for _, group in groupby(triples, lambda t: t.predicate_start)]
        spans = [Span(group[0].start, group[-1].end) for group in groups]
        yield from self._without(spans, [removed.issuperset(group) for group in groups])
        for group in groups:
            if not removed.issuperset(group):
                objects = [Span(triple.value.start, triple.value.end) for triple in group]
                yield from self._without(objects, [triple in removed for triple in group])
        texts: dict[int, str] = {}
        for addition in sorted(added, key=Addition.order):
            offset, text = self._addition(addition, triples, staying)
            texts[offset] = texts.get(offset, "") + text
        yield from map(self._inserted, texts, texts.values())

    def _addition(
        self, new: Addition, triples: list[Triple], staying: list[Triple]
    ) -> tuple[int, str]:
        """Where it goes, and its text."""
        anchor = self.place_for(new, staying) or staying[0]
        following = staying[staying.index(anchor) + 1 :][:1]
        alike = [triple for triple in (anchor, *following) if triple.predicate == new.predicate]
        if self._writer.aligns and alike:
            margin = self._column(alike[0].value.start)
            comma, value = f" ,{self.newline}{margin}", self._writer.value(new.value, margin)
            if alike[0] is anchor:
                return anchor.end, comma + value
            return alike[0].value.start, value + comma
        margin, written = self._margin_for(triples), self.text[triples[0].start : triples[-1].end]
        is_one_line = (
            triples[0].predicate != triples[-1].predicate and len(written.splitlines()) == 1
        )
        gap = " " if is_one_line else self.newline + margin
        group = [triple for triple in staying if triple.predicate_start == anchor.predicate_start]
        return group[-1].end, self._writer.semicolon + gap + self._writer.pair(*new[:2], margin)

    def _inserted(self, offset: int, text: str) -> TextEdit:
        """A comment on the line stays with what it is about."""
        rest = re.compile(r"([ \t]*[;.])([ \t]*#[^\r\n]*)").match(self.text, offset)
        head, newline, tail = text.partition(self.newline)
        if rest is None or not newline or self.changes.removed:
            return TextEdit(offset, offset, text)
        return TextEdit(offset, rest.end(), head + rest[2] + newline + tail + rest[1])

    def _without(self, spans: list[Span], gone: list[bool]) -> Iterator[TextEdit]:
        """Each run goes with the separator after it, or the last with that before it."""
        number = 0
        for is_gone, run in groupby(gone):
            first, number = number, number + len(list(run))
            if is_gone and first == 0:
                yield self._replaced(spans[0].start, spans[number].start, "")
            elif is_gone:
                yield self._replaced(spans[first - 1].end, spans[number - 1].end, "")

    def _replaced(self, start: int, end: int, text: str) -> TextEdit:
        kept = "".join([f" {comment}{self.break_at(end)}" for comment in self.comments(start, end)])
        is_apart = self.text[start - 1 : start].isspace() or start == 0
        kept = kept.removeprefix(" ") if is_apart else kept
        return TextEdit(start, end, kept + text if is_apart or kept or not text else " " + text)

    def _margin_for(self, triples: list[Triple]) -> str:
        """That of a new line among these."""
        opening = [t.predicate_start for t in triples[1:] if self.opens_line(t.predicate_start)]
        start = triples[0].predicate_start
        if opening or self.opens_line(start):
            return self.margin(opening[0] if opening else start)
        return (
            self._column(start) if self._writer.aligns else self.margin(start) + self._writer.step
        )

    def _column(self, offset: int) -> str:
        return re.sub(r"[^\t]", " ", self.line_before(offset))
