"""Names, class expressions and axioms that the user gives, read with the file's own names.

Each function raises `InputError`.
"""

from contextlib import suppress
from typing import TypeVar

from owl_ls import model as owl
from owl_ls.errors import InputError
from owl_ls.model.vocabulary import NOTHING, STANDARD_PREFIXES, THING
from owl_ls.syntax import fragments
from owl_ls.syntax.printing import short_name
from owl_ls.syntax.spans import ParseError
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import shown_file

_T = TypeVar("_T", bound=owl.Term)
_NOUNS: dict[tuple[type, ...], str] = {(owl.Class,): "class", (owl.NamedIndividual,): "individual"}


def parse_entity(closure: Closure, text: str, *kinds: type[owl.Entity]) -> owl.Entity:
    """A full IRI, a prefixed or short name, or a label, of one of `kinds` or of any kind."""
    names = closure.names

    def entities_of(*iris: str) -> list[owl.Entity]:
        built_in: list[owl.Entity] = [entity for entity in (THING, NOTHING) if entity.iri in iris]
        found = built_in or [entity for iri in iris for entity in names.kinds(iri)]
        return [entity for entity in found if not kinds or isinstance(entity, kinds)]

    try:
        found = entities_of(fragments.parse_name(text, closure.root.prefixes, names), text)
    except ParseError:
        found = entities_of(text)
    found = found or entities_of(*names.labelled(text))
    shorts = (text, text.replace(":", "_"))  # OBO's IDs are spoken as RO:0002202.
    found = found or entities_of(*{e.iri for e in names.entities() if short_name(e.iri) in shorts})
    iris = sorted({entity.iri for entity in found})
    if len(iris) > 1:
        raise InputError(f"{text} could be any of {', '.join([f'<{iri}>' for iri in iris])}")
    if not found:
        raise InputError(_unknown(closure, text, kinds))
    return found[0]


def parse_class_expression(closure: Closure, text: str) -> owl.ClassExpression:
    try:
        term = fragments.parse_class_expression(text, _prefixes(closure), closure.names).term
    except ParseError as error:
        raise _located(error, text) from None
    assert isinstance(term, owl.ClassExpression)
    return _with_known_names(closure, term, text)


def parse_axiom(closure: Closure, text: str) -> owl.Axiom:
    """In either syntax, or as Protégé shows it: `Cow SubClassOf eats only Plant`."""
    try:
        axiom = fragments.parse_axiom(text, _prefixes(closure), closure.names).term
    except ParseError as error:
        raise _located(error, text) from None
    return _with_known_names(closure, axiom, text)


def unknown_names(closure: Closure, term: owl.Term) -> list[owl.Entity]:
    """The entities in `term` that the ontology does not have: most likely slips of the pen."""
    reserved = tuple(STANDARD_PREFIXES.values())
    return [
        entity
        for entity in owl.signature(term)
        if not entity.iri.startswith(reserved) and not closure.names.declares(entity)
    ]


def _prefixes(closure: Closure) -> dict[str, str]:
    """RDF files seldom have a default prefix, but a bare name must still parse."""
    return {"": "urn:owl-ls:bare:", **closure.root.prefixes}


def _with_known_names(closure: Closure, term: _T, text: str) -> _T:
    """Takes a bare name that the default prefix lacks as the one entity that is so called."""
    default = _prefixes(closure)[""]
    meant: dict[owl.Term, owl.Term] = {}
    for entity in unknown_names(closure, term):
        if entity.iri.startswith(default) and entity.iri not in text:
            with suppress(InputError):
                meant[entity] = parse_entity(closure, entity.iri[len(default) :], type(entity))
    return owl.substitute(term, meant.get) if meant else term


def _located(error: ParseError, text: str) -> InputError:
    return InputError(f"in {text!r}, at character {error.problem.start + 1}: {error}")


def _unknown(closure: Closure, text: str, kinds: tuple[type[owl.Entity], ...]) -> str:
    from difflib import get_close_matches

    fitting = [e for e in closure.names.entities() if not kinds or isinstance(e, kinds)]
    near = get_close_matches(text, {closure.names.name(entity.iri) for entity in fitting}, 1)
    what = _NOUNS.get(kinds, "name")
    hint = f"; did you mean {near[0]}?" if near else ""
    return f"{shown_file(closure.root.file)} has no {what} {text}{hint}"
