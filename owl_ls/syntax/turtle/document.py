"""A document in Turtle. A prefix or a base holds from its directive on."""

import re
from bisect import bisect_left
from collections.abc import Mapping
from operator import itemgetter

from owl_ls.rdf.triples import Description
from owl_ls.syntax.chunk import Block, Chunk, Place
from owl_ls.syntax.context import Context
from owl_ls.syntax.delta import Delta
from owl_ls.syntax.document import Options
from owl_ls.syntax.editor import Editor
from owl_ls.syntax.graphs.document import GraphDocument
from owl_ls.syntax.spans import Directive, ParseError, Problem, Span
from owl_ls.syntax.spelling import bracketed, respelt
from owl_ls.syntax.strings import WrittenString
from owl_ls.syntax.turtle.parser import Parser
from owl_ls.syntax.turtle.recovery import end_of_broken
from owl_ls.syntax.turtle.scanner import END, STRING, Scanner
from owl_ls.syntax.turtle.words import DOUBLE_QUOTING, SINGLE_QUOTING, Scope

_PREFIX_AS_MEANT = re.compile(r"(?i)@?prefix\s+([\w.-]*)[:\s]\s*<?(\w+:[^\s<>]*)>?(?: *\.)?")


class TurtleDocument(GraphDocument):
    title = "Turtle"

    def __init__(self, text: str, options: Options) -> None:
        self._cutter = self
        self.reach, self.looked_far = 0, False
        self._parser = Parser()
        self._first_scope = self._running_scope = Scope({}, options.base)
        self._scopes: list[tuple[Chunk, Scope]] | None = None
        """Each directive, with what holds after it."""
        self._scope_starts: list[int] = []
        self._are_all_at_the_top = True
        super().__init__(text, options)

    @property
    def prefixes(self) -> Mapping[str, str]:
        return self.scope_at(self.length).prefixes

    def scope_at(self, offset: int) -> Scope:
        """What the directives that start before `offset` have set."""
        count = bisect_left(self._scope_starts, offset)
        return self._scopes[count - 1][1] if count and self._scopes else self._first_scope

    def editor(self) -> Editor:
        from owl_ls.syntax.turtle.editor import TurtleEditor

        return TurtleEditor(self, self.scope_at)

    def respelt(self, chunk: Chunk, span: Span, iri: str) -> str:
        scope, written = self.scope_at(self.offset_of(chunk)), chunk.text[span.start : span.end]
        stem = scope.base.partition("#")[0]
        if written.startswith("<#") and iri.startswith(stem + "#"):
            return bracketed(iri[len(stem) :])
        return respelt(written, iri, scope.prefixes)

    def string_at(self, chunk: Chunk, span: Span) -> WrittenString | None:
        scanner = Scanner()
        scanner.reset(chunk.text, span.start)
        if scanner.advance() != STRING:
            return None
        token = scanner.text[scanner.start : scanner.end]
        quotes = 3 if len(token) >= 6 and token[0] == token[1] else 1
        quoting = DOUBLE_QUOTING if token[0] == '"' else SINGLE_QUOTING
        return WrittenString(scanner.start + quotes, token[quotes:-quotes], quoting, quotes)

    def context_at(self, offset: int) -> Context | None:
        from owl_ls.syntax.turtle.context import context_in

        chunk = self.chunk_at(offset - 1)
        origin = self.offset_of(chunk)
        return context_in(chunk.text, origin, offset - origin, self.scope_at(offset))

    def likely_slip(self, place: Place, problem: Problem) -> tuple[Place, Problem] | None:
        from owl_ls.syntax.turtle.slips import likely_slip

        if problem.code != "syntax-error":
            return super().likely_slip(place, problem)
        return likely_slip(place.chunk, problem, self.chunk_at(self.offset_of(place.chunk) - 1))

    def edit(self, start: int, end: int, text: str) -> Delta:
        self._running_scope = self.scope_at(self.offset_of(self._first_to_rescan(start)))
        return super().edit(start, end, text)

    def described(self, chunk: Chunk, at: Chunk) -> Description:
        return self._read_whole(chunk, self.scope_at(self.offset_of(at)))

    def read(self, block: Block, start: int) -> Chunk:
        parser, scanner, scope = self._parser, self._parser.scanner, self._running_scope
        parser.begin(block.text, start, scope)
        try:
            parser.read()
        except ParseError:
            parser.description.release()
            chunk = Chunk(block, start, end_of_broken(scanner, start))
            self.reach = max(scanner.reach, scanner.end) + 1
            self.looked_far = True
            description = self._read_whole(chunk, scope)
        else:
            chunk = Chunk(block, start, scanner.start)
            self.reach, self.looked_far = scanner.start + 1, False
            description = self._taken(chunk)
        if chunk.directives:
            self._running_scope = _after(chunk.directives[0], scope)
        self._take(chunk, description)
        return chunk

    def forget(self) -> None:
        self._parser.begin("", 0, self._first_scope)
        for scope in (self._running_scope, *map(itemgetter(1), self._scopes or ())):
            scope.iris.clear()

    def _read_whole(self, chunk: Chunk, scope: Scope) -> Description:
        parser = self._parser
        parser.begin(chunk.text, 0, scope)
        try:
            parser.read()
            parser.require_end()
        except ParseError as error:
            # A bare word, such as a misspelt keyword, is often what led the parse astray.
            chunk.problems = (parser.wrong_name or error.problem,)
            parser.description.release()
            # Or a slip in a prefix's line would be an error in each statement that uses it.
            if meant := _PREFIX_AS_MEANT.match(chunk.text, self.first_token(chunk.text)):
                chunk.directives = (Directive("prefix", Span(*meant.span()), meant[1], meant[2]),)
            return Description()
        return self._taken(chunk)

    def _taken(self, chunk: Chunk) -> Description:
        parser = self._parser
        if parser.wrong_name is not None:
            chunk.problems = (parser.wrong_name,)
            parser.description.release()
            return Description()
        if parser.directive is not None:
            chunk.directives = (parser.directive,)
        return parser.description

    def _last_token_end(self, chunk: Chunk, description: Description) -> int:
        scanner, triples = Scanner(), description.triples
        scanner.reset(chunk.text, max([triple.end for triple in triples], default=0))
        while scanner.advance() != END:
            pass
        return scanner.previous_end

    def _splice(
        self, old: list[Chunk], text: str, chunks: list[Chunk], kept: dict[Chunk, Chunk]
    ) -> None:
        super()._splice(old, text, chunks, kept)
        scopes = self._scopes or []
        self._scope_starts = [self.offset_of(chunk) for chunk, _ in scopes if chunk in self]

    def _header_changed(self) -> list[Chunk]:
        chunks = sorted(filter(_sets_scope, self._header_chunks), key=self.offset_of)
        scopes, scope = [], self._first_scope
        for chunk in chunks:
            for directive in chunk.directives:
                scope = _after(directive, scope)
            scopes.append((chunk, scope))
        old, self._scopes = self._scopes, scopes
        self._scope_starts = list(map(self.offset_of, chunks))
        were_at_the_top = self._are_all_at_the_top
        size = sum([chunk.length for chunk in chunks])
        self._are_all_at_the_top = (
            not chunks or self.offset_of(chunks[-1]) + chunks[-1].length == size
        )
        if old is None:
            return []
        if were_at_the_top and self._are_all_at_the_top:
            before = old[-1][1] if old else self._first_scope
            needles = {name + ":" for name, _ in before.prefixes.items() ^ scope.prefixes.items()}
            needles.update(["<"] if before.base != scope.base else [])
            stale = chunks if {c for c, _ in old} != set(chunks) else []
        else:
            changed = {chunk for chunk, _ in old} ^ set(chunks)
            directives = [directive for chunk in changed for directive in chunk.directives]
            needles = {d.name + ":" if d.kind == "prefix" else "<" for d in directives}
            stale = []
        using = [chunk for needle in needles for chunk in self.chunks_with(needle)]
        # Their messages suggest the nearest prefix.
        return [*stale, *using, *(self._troubled if needles else ())]


def _sets_scope(chunk: Chunk) -> bool:
    return chunk.directives[0].kind in ("prefix", "context")


def _after(directive: Directive, scope: Scope) -> Scope:
    if directive.kind == "prefix":
        return Scope({**scope.prefixes, directive.name: directive.iri or ""}, scope.base)
    return Scope(scope.prefixes, directive.iri or "") if directive.kind == "context" else scope
