"""Moves every name in one namespace to another, in every place or in none."""

import re
from collections.abc import Callable
from itertools import count

from owl_ls import model as owl
from owl_ls.analysis.navigation.mentions import STRING_PARSERS, mentions_in
from owl_ls.analysis.prose import place_of
from owl_ls.analysis.renaming.rename import FULL_IRI, respelling
from owl_ls.errors import InputError
from owl_ls.lint.deprecation import REPLACED_BY
from owl_ls.model.vocabulary import LS, WELL_KNOWN_PREFIXES, is_reserved
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.edits import CannotEdit
from owl_ls.syntax.headings import after_renaming
from owl_ls.syntax.spans import TextEdit, apply_edits
from owl_ls.workspace import indexes
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Edit, shown_file
from owl_ls.workspace.rewriting import Rewriting, why_read_only
from owl_ls.workspace.source import Source

_NAMING = [
    owl.AnnotationProperty(WELL_KNOWN_PREFIXES["oboInOwl"] + name)
    for name in ("id", "hasAlternativeId", "consider")
] + [*REPLACED_BY]


def namespace_of(closure: Closure, given: str) -> str:
    """An IRI, or one of the root's prefixes with its colon."""
    given = given.strip().removeprefix("<").removesuffix(">")
    if given.endswith(":") and given[:-1] in closure.root.prefixes:
        return closure.root.prefixes[given[:-1]]
    if not re.fullmatch(FULL_IRI, given) or "&" in given or "'" in given:
        raise InputError(f"{given} is neither a prefix nor an IRI that a namespace can have.")
    return given


def files_using(closure: Closure, namespace: str) -> list[Source]:
    used = closure.index(indexes.names_used)
    names = [name for name in used.keys() if name.iri.startswith(namespace)]  # noqa: SIM118
    chunks = {chunk for name in names for chunk in used.get(name)}
    return [source for source in closure.sources if any(chunk in source for chunk in chunks)]


def namespace_moved(closure: Closure, old: str, new: str) -> list[Edit]:
    """Prefixes follow, so that short names stay as they are. Ontologies keep their own IRIs."""
    iris = {name.iri for name in closure.index(indexes.names_used).keys()}  # noqa: SIM118
    moves = {iri: new + iri[len(old) :] for iri in iris if iri.startswith(old)}
    if not moves:
        raise InputError(f"No name starts with {old}.")
    for iri, moved in moves.items():
        if any(is_reserved(each) or each.startswith(LS) for each in (iri, moved)):
            raise InputError("Built-in names and their namespaces cannot be changed.")
        if moved in iris and moved not in moves:
            raise InputError(f"<{iri}> cannot move, since <{moved}> is in use.")

    def moved_iri(iri: str) -> str:
        return new + iri[len(old) :] if iri.startswith(old) else iri

    sources = files_using(closure, old)
    return [edit for source in sources for edit in _in_file(closure, source, old, new, moved_iri)]


def _in_file(
    closure: Closure, source: Source, old: str, new: str, moved: Callable[[str], str]
) -> list[Edit]:
    """Changes the prefixes, reads the file again, and respells each name that is not yet right."""
    if reason := why_read_only(source):
        raise InputError(f"The namespace cannot be renamed: {reason}.")
    for place, problem in source.problems():
        if problem.is_error:
            raise InputError(
                f"Mend the syntax error at {place_of(place)} first: it may hide a use."
            )
    starts = {
        source.offset_of(chunk) + found.start()
        for chunk in source.chunks()
        for directive in chunk.directives
        if directive.kind in ("prefix", "context")
        for found in re.compile(re.escape(old)).finditer(chunk.text, *directive.span)
    }
    edits = [Edit(source.file, start, start + len(old), new) for start in sorted(starts)]
    draft = _edited(source, edits)
    try:
        edits += _respellings(closure, source, draft, moved)
    except InputError:  # A property that is written as an XML tag needs a prefix.
        edits += _declaring_prefix(closure, source, new)
        draft = _edited(source, edits)
        edits += _respellings(closure, source, draft, moved)
    headings = after_renaming(source.document, moved, draft.prefixes)
    edits += [Edit(source.file, *edit) for edit in headings]
    done = _edited(source, edits)
    if _axioms(done, str) != _axioms(source, moved):
        raise InputError(
            f"{shown_file(source.file)} writes the namespace in a way that cannot be changed."
        )
    return sorted(edits)


def _respellings(
    closure: Closure, source: Source, draft: Source, moved: Callable[[str], str]
) -> list[Edit]:
    """`draft` is `source` with other prefixes."""
    edits = []
    for chunk, twin in zip(source.chunks(), draft.chunks(), strict=False):
        has_strings = not STRING_PARSERS.keys().isdisjoint(indexes.own_properties(chunk))
        if has_strings or set(map(moved, _iris(chunk))) != _iris(twin):
            before, after = mentions_in(closure, source, chunk), mentions_in(closure, draft, twin)
            for was, now in zip(before, after, strict=False):
                if was.iri and was.label is None and now.iri != moved(was.iri):
                    edits += respelling(was, moved(was.iri), like=now)
    return edits


def _declaring_prefix(closure: Closure, source: Source, namespace: str) -> tuple[Edit, ...]:
    name = next(f"ns{number}" for number in count(1) if f"ns{number}" not in source.prefixes)
    rewriting = Rewriting(closure)
    try:
        rewriting.of(source).add_prefix(name, re.sub(r"[^/#:]*$", "", namespace))
        return rewriting.edits()
    except CannotEdit:
        return ()


def _edited(source: Source, edits: list[Edit]) -> Source:
    text = apply_edits(source.document.text, [TextEdit(*edit[1:]) for edit in sorted(edits)])
    return Source(source.file, text, source.format, editing=False, options=source.document.options)


def _iris(chunk: Chunk) -> set[str]:
    return {name.iri for name in indexes.names_used(chunk)}


def _axioms(source: Source, moved: Callable[[str], str]) -> set[owl.Axiom]:
    def renamed(term: owl.Term) -> owl.Term | None:
        return type(term)(moved(term.iri)) if isinstance(term, owl.Entity | owl.IRI) else None

    axioms = [axiom for chunk in source.chunks() for axiom in chunk.axioms if not _is_id(axiom)]
    return {owl.substitute(axiom, renamed) for axiom in axioms}


def _is_id(axiom: owl.Axiom) -> bool:
    """A format may hold a name as a string, which then follows it."""
    return axiom.args[0] in _NAMING and isinstance(axiom.args[-1], owl.Literal)
