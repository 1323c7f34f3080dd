"""Completion in a query, which stands in no file."""

import re
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.completing.name_search import NameSearch
from owl_ls.analysis.navigation.captions import caption
from owl_ls.analysis.querying.panel import is_sparql
from owl_ls.model.vocabulary import OWL, RDF, RDFS
from owl_ls.rdf.graph import Graph
from owl_ls.syntax import fragments
from owl_ls.syntax.spans import ParseError
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.names import KIND_NAMES, KINDS

_MOST_NAMES = 30
_TOKEN = re.compile(
    r"""'(?:\\.|[^'\\])*(?:'|$)|"(?:\\.|[^"\\])*(?:"|$)|<[^<>\s]*>|[?$]?[\w:-]+|\S"""
)
_RESTRICTIONS = ("some", "only", "value", "min", "max", "exactly", "Self")
_BEFORE_AN_OPERAND = ("", "(", "and", "or", "not", "that", "inverse", *_RESTRICTIONS[:2])
_SPARQL_OPENINGS = ("SELECT", "ASK", "CONSTRUCT", "DESCRIBE", "PREFIX")
_SPARQL_WORDS = (
    *_SPARQL_OPENINGS,
    *("WHERE", "DISTINCT", "FILTER", "OPTIONAL", "UNION", "MINUS", "VALUES", "BIND", "COUNT"),
    *("GROUP BY", "ORDER BY", "LIMIT", "NOT EXISTS"),
)
_PREDICATES = (
    RDF + "type",
    *[RDFS + name for name in ("subClassOf", "subPropertyOf", "domain", "range")],
    *[OWL + name for name in ("equivalentClass", "sameAs")],
)


class Proposal(NamedTuple):
    label: str
    text: str
    """What to insert."""
    kind: str = "keyword"
    detail: str = ""


def propose(closure: Closure, search: NameSearch, before: str) -> tuple[str, list[Proposal]]:
    """For the text before the cursor: the end of it that is to be replaced, and by what."""
    tokens = list(_TOKEN.finditer(before))
    is_open = tokens and tokens[-1].end() == len(before)
    is_word = is_open and re.fullmatch(r"'(?:\\.|[^'\\])*|[?$]?[\w:-]*", tokens[-1][0])
    typed = tokens.pop()[0] if is_word else ""
    earlier, folded = [token[0] for token in tokens], typed.casefold()
    spelling = Graph()
    spelling.prefixes.update(closure.root.prefixes)
    if in_sparql := is_sparql(before):
        variables = dict.fromkeys([word for word in earlier if word[0] in "?$"])
        words = (*variables, *map(spelling.show, _PREDICATES), *_SPARQL_WORDS)
        kinds: tuple[type, ...] = () if typed.startswith(("?", "$")) else KINDS
    else:
        words, kinds = _expected(closure, earlier)
    found = [Proposal(word, word) for word in words if word.casefold().startswith(folded)]
    prefix, colon, local = typed.partition(":")
    if colon and prefix in spelling.prefixes:
        names = search.find_iri(spelling.prefixes[prefix] + local, kinds, _MOST_NAMES)
    else:
        names = search.find(typed.removeprefix("'"), kinds, _MOST_NAMES)
    named = []
    for kind, iri in names:
        text, shown = spelling.show(iri), caption(closure, iri)
        if not in_sparql and _reads_as(closure, short := closure.names.name(iri), kind(iri)):
            text = short
        proposal = Proposal(shown.title, text, KIND_NAMES[kind], shown.detail)
        named.append((shown.is_deprecated, proposal))
    return typed, [proposal for _, proposal in sorted(named, key=lambda pair: pair[0])] + found


def _expected(closure: Closure, earlier: list[str]) -> tuple[tuple[str, ...], tuple[type, ...]]:
    """The keywords and the kinds of names that can follow in a class expression."""
    last = earlier[-1] if earlier else ""
    if last in ("value", "{") or (last == "," and earlier.count("{") > earlier.count("}")):
        return (), (owl.NamedIndividual,)
    if last in _BEFORE_AN_OPERAND or last.isdigit():
        before = earlier[-3:-2] if last.isdigit() else earlier[-2:-1]
        if last not in ("(", "and", "or") and any(
            _is(closure, b, owl.DataProperty) for b in before
        ):
            return (), (owl.Datatype,)
        openings = () if earlier else _SPARQL_OPENINGS
        return ("not", "inverse", *openings), (owl.Class, owl.ObjectProperty, owl.DataProperty)
    if last in _RESTRICTIONS[3:6]:
        return (), ()
    is_property = _is(closure, last, owl.ObjectProperty, owl.DataProperty)
    return _RESTRICTIONS if is_property else ("and", "or"), ()


def _is(closure: Closure, name: str, *kinds: type[owl.Entity]) -> bool:
    try:
        iri = fragments.parse_name(name, closure.root.prefixes, closure.names)
    except ParseError:
        return False
    return any(isinstance(entity, kinds) for entity in closure.names.kinds(iri))


def _reads_as(closure: Closure, name: str, entity: owl.Entity) -> bool:
    """A label may belong to several names, and a short name may be a keyword."""
    if name.startswith("'"):
        label = closure.names.label(entity.iri) or ""
        return list(closure.names.labelled(label)) == [entity.iri]
    is_default = closure.root.prefixes.get("", "<") + name == entity.iri
    return is_default and name not in (*_BEFORE_AN_OPERAND, *_RESTRICTIONS) and name.isidentifier()
