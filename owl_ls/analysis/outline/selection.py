"""The ever wider pieces of syntax around a place."""

from owl_ls.analysis.navigation.mentions import mentions_in
from owl_ls.syntax.spans import Span
from owl_ls.workspace.closure import Closure


def selections(closure: Closure, offset: int) -> list[Span]:
    """Each holds the one before it. There is always one, if only the place itself."""
    source, chain = closure.root, [Span(offset, offset)]
    chunk = source.document.chunk_at(offset)
    outline, origin = source.document.outline(chunk), source.offset_of(chunk)
    tops = [*outline.statements, *outline.annotations, *filter(None, [outline.subject])]
    tops += [annotation for node in outline.statements for annotation in node.annotations]
    spans = {span for top in tops for node in top.walk() for span in (node.span, node.outer)}
    spans.update(Span(m.start, m.end) for m in mentions_in(closure, source, chunk))
    spans.update(directive.span for directive in chunk.directives)
    for section in outline.sections:
        if section.items:
            end = section.items[-1].end
            spans.update(section.items, [Span(section.items[0].start, end)])
            spans.add(Span(section.keyword.start, end))
        spans.add(section.keyword)
    spans.add(Span(source.document.first_token(chunk.text), outline.end))
    for start, end in sorted(spans, key=lambda span: (span.end - span.start, -span.start)):
        if origin + start <= chain[-1].start and chain[-1].end <= origin + end:
            chain.append(Span(origin + start, origin + end))
    return chain[1:] or chain
