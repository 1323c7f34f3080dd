"""What can stand at a place in a line."""

import re

from owl_ls.syntax.context import Context
from owl_ls.syntax.obo.clauses import stanza_at
from owl_ls.syntax.obo.escaping import as_id
from owl_ls.syntax.obo.grammar import BOOLEAN, HEADER, SCOPES, STANZAS, TERM, Grammar
from owl_ls.syntax.obo.scope import Scope
from owl_ls.syntax.spans import line_start

_CLASS, _RELATION, _NOTE = "a class", "an object property", "an annotation property"
_EITHER = "an atom"
_ON_THE_SUBJECT = ("is_a", "equivalent_to", "disjoint_from", "union_of", "replaced_by", "consider")
_ROLES = {
    "relationship": (_RELATION, _CLASS),
    "intersection_of": (_EITHER, _CLASS),
    "property_value": (_NOTE, "an annotation value"),
    "subset": (_NOTE,),
    **dict.fromkeys(["domain", "range"], (_CLASS,)),
    **dict.fromkeys(["inverse_of", "transitive_over", "disjoint_over"], (_RELATION,)),
    **dict.fromkeys(["holds_over_chain", "equivalent_to_chain"], (_RELATION, _RELATION)),
}
_CLAUSE = re.compile(r"\s*([\w-]+):[ \t]*")
_AFTER_A_SYNONYM = re.compile(r'"(?:[^"\\]|\\.)*+"[ \t]+(?=\w*\Z)')
_FIRST_WORD = re.compile(r"\S+[ \t]+")
_REST_OF_WORD = re.compile(r'[^\s!{"]*')


def context_in(text: str, offset: int, origin: int, scope: Scope) -> Context | None:
    """`text` is that of the chunk at `origin`, and `offset` is into it."""
    grammar = stanza_at(text, 0).grammar or {}
    start = line_start(text, offset)
    role, keywords = None, tuple[str, ...]()
    if clause := _CLAUSE.match(text, start, offset):
        tag, start = clause[1], clause.end()
        if grammar.get(tag) is BOOLEAN:
            keywords = ("true", "false")
        elif tag == "synonym" and (quoted := _AFTER_A_SYNONYM.match(text, start, offset)):
            start, keywords = quoted.end(), SCOPES
        elif roles := _roles(tag, grammar):
            # The last name may be typed as its label, spaces and all.
            if re.search('[!{"]', text[start:offset]):
                return None
            first = _FIRST_WORD.match(text, start, offset) if len(roles) > 1 else None
            start, role = (first.end(), roles[1]) if first else (start, roles[0])
        else:
            return None
    else:
        start = offset - len(text[start:offset].lstrip())
        if not re.fullmatch(r"\[?[\w-]*", text[start:offset]):
            return None
        keywords = (*[f"{tag}:" for tag in grammar], *STANZAS)
    rest = _REST_OF_WORD.match(text, offset)
    end = rest.end() if rest else offset
    iri = scope.iri(text[start:end]) if role and start < end else None

    def spell(iri: str) -> str:
        return as_id(scope.id(iri) or iri.replace("\r", ""))

    typed = text[start:offset]
    iri_start = typed if "://" in typed else None
    return Context(origin + start, origin + end, typed, role, spell, iri, iri_start, keywords)


def _roles(tag: str, grammar: Grammar) -> tuple[str, ...]:
    if tag not in grammar or (grammar is HEADER and tag != "property_value"):
        return ()
    if tag in _ON_THE_SUBJECT:
        return (_CLASS if grammar is TERM else _RELATION,)
    return _ROLES.get(tag, ())
