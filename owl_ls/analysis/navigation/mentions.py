"""Where names are written, in axioms and inside the strings of tests and default rules."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.model.vocabulary import LS_DEFAULT_RULE, LS_ENTAILS, LS_NOT_ENTAILS
from owl_ls.syntax import fragments
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.names import Names
from owl_ls.syntax.nodes import Node, Outline
from owl_ls.syntax.spans import ParseError, Span
from owl_ls.syntax.strings import Quoting
from owl_ls.syntax.words import unquote
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.indexes import own_properties
from owl_ls.workspace.location import Location
from owl_ls.workspace.source import Source

_NAMES = (owl.Entity, owl.IRI, owl.AnonymousIndividual, owl.Variable)


def _axiom(text: str, prefixes: Mapping[str, str], names: Names) -> Sequence[Node]:
    return [fragments.parse_axiom(text, prefixes, names)]


def _rule(text: str, prefixes: Mapping[str, str], names: Names) -> Sequence[Node]:
    from owl_ls.defaults import rules

    rules.parse_rule(text, prefixes, names)  # A rule that is read in part could hide a name.
    return rules.expressions_in_rule(text, prefixes, names)


STRING_PARSERS = {LS_ENTAILS: _axiom, LS_NOT_ENTAILS: _axiom, LS_DEFAULT_RULE: _rule}
"""For each annotation whose value is itself OWL. They raise `ParseError`."""


class Mention(NamedTuple):
    """A name in the text, with offsets into its chunk."""

    source: Source
    chunk: Chunk
    start: int
    end: int
    term: owl.Term
    quoting: Quoting | None = None
    """That of the string in which it stands, if any."""

    @property
    def iri(self) -> str | None:
        """None for a variable or an anonymous individual, which mean nothing elsewhere."""
        return self.term.iri if isinstance(self.term, owl.Entity | owl.IRI) else None

    @property
    def text(self) -> str:
        """As the parser met it: in a string, that is without the string's own escapes."""
        chunk = self.chunk
        written = chunk.block.text[chunk.start + self.start : chunk.start + self.end]
        return self.quoting.unescape(written) if self.quoting else written

    @property
    def label(self) -> str | None:
        """The label by which it names its entity, if it does not do so by the IRI."""
        text = self.text
        if text.startswith("'"):
            return unquote(text)
        is_bare = self.quoting and ":" not in text and not text.startswith("<")
        return text if is_bare and self.iri and not self.iri.endswith(text) else None

    @property
    def location(self) -> Location:
        offset = self.source.offset_of(self.chunk)
        return self.source.location(offset + self.start, offset + self.end)


class OwlString(NamedTuple):
    """The value of a test or a default rule."""

    span: Span
    mentions: list[Mention] | None
    """None if it does not parse."""


def mention_at(closure: Closure, offset: int) -> Mention | None:
    """The name at an offset of the root, or the one that ends there."""
    source = closure.root
    chunk = source.document.chunk_at(offset)
    inside = offset - source.offset_of(chunk)
    found = [m for m in mentions_in(closure, source, chunk) if m.start <= inside <= m.end]
    return found[-1] if found else None


def entity_of(closure: Closure, mention: Mention | None) -> owl.Entity | None:
    """For the bare IRI of an annotation, the first kind that it has."""
    term = mention and mention.term
    if isinstance(term, owl.IRI):
        return next(iter(closure.names.kinds(term.iri)), None)
    return term if isinstance(term, owl.Entity) else None


def mentions_in(closure: Closure, source: Source, chunk: Chunk) -> list[Mention]:
    """In the order of the text. The IRIs of the ontology and of its imports are no names."""
    header = [directive.span for directive in chunk.directives if directive.annotation is None]
    found = [
        Mention(source, chunk, node.start, node.end, node.term)
        for node in source.document.outline(chunk).names
        if not (header and any(start <= node.start < end for start, end in header))
    ]
    for string in owl_strings(closure, source, chunk):
        found += string.mentions or ()
    return sorted({mention.start: mention for mention in found}.values(), key=lambda m: m.start)


def owl_strings(closure: Closure, source: Source, chunk: Chunk) -> Iterator[OwlString]:
    if STRING_PARSERS.keys().isdisjoint(own_properties(chunk)):
        return
    for property, value, (start, end) in literal_values(source.document.outline(chunk)):
        parse = STRING_PARSERS.get(property)
        string = parse and source.document.string_at(chunk, Span(start, end))
        if not parse or not string:
            continue
        try:
            tops = parse(value.lexical, source.prefixes, closure.names)
        except ParseError:
            yield OwlString(Span(start, end), None)
            continue
        mentions = []
        for node in (node for top in tops for node in top.walk()):
            if isinstance(node.term, _NAMES):
                first, last = map(string.offset, node.span)
                mentions.append(Mention(source, chunk, first, last, node.term, string.quoting))
        yield OwlString(Span(start, end), mentions)


def literal_values(outline: Outline) -> list[tuple[owl.AnnotationProperty, owl.Literal, Span]]:
    """Each annotation that has a literal for its value, with the literal's span."""
    tops = [*outline.statements, *outline.annotations]
    tops += [annotation for node in outline.statements for annotation in node.annotations]
    found = {
        child.start: (node.term.property, child.term, child.span)
        for top in tops
        for node in top.walk()
        if isinstance(node.term, owl.Annotation | owl.AnnotationAssertion)
        for child in node.children
        if isinstance(child.term, owl.Literal)
    }
    return list(found.values())
