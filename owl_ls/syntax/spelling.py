"""How an IRI or a string is written so that we and the OWL API both read it back."""

import re
from collections.abc import Mapping
from functools import cache

from owl_ls.model.vocabulary import STANDARD_PREFIXES
from owl_ls.syntax.spans import Syntax
from owl_ls.syntax.strings import Quoting
from owl_ls.syntax.tables import tables
from owl_ls.syntax.words import BARE_CLASSES, BARE_DATATYPES, ESCAPE, unquote

_LOCAL_NAME = re.compile(r"\w(?:[\w.-]*[\w-])?")
_PREFIX = re.compile(r"(?:[^\W\d_](?:[\w.-]*[\w-])?)?")
_NOT_IN_AN_IRI = str.maketrans({c: f"%{ord(c):02X}" for c in "<>\r\n"})


class Speller:
    """Called with an IRI, gives its shortest safe name."""

    def __init__(self, prefixes: Mapping[str, str], syntax: Syntax) -> None:
        usable = [(p, namespace) for p, namespace in prefixes.items() if is_prefix(p) and namespace]
        self._prefixes = sorted(usable, key=lambda pair: (-len(pair[1]), len(pair[0])))
        self._allows_bare = syntax == "manchester"
        self._names: dict[str, str] = {}

    def __call__(self, iri: str) -> str:
        name = self._names.get(iri)
        if name is None:
            name = self._names[iri] = self._spell(iri)
        return name

    def _spell(self, iri: str) -> str:
        for prefix, namespace in self._prefixes:
            if iri.startswith(namespace) and _LOCAL_NAME.fullmatch(iri, len(namespace)):
                local = iri[len(namespace) :]
                if self._allows_bare and not prefix and may_stand_bare(local):
                    return local
                return f"{prefix}:{local}"
        return bracketed(iri)


def respelt(written: str, iri: str, prefixes: Mapping[str, str]) -> str:
    """A name for `iri` in the form that `written` has, as far as that can hold it."""
    if written.startswith("<"):
        return bracketed(iri)
    prefix = written.partition(":")[0] if ":" in written else ""
    namespace = prefixes.get(prefix)
    if namespace and iri.startswith(namespace) and _LOCAL_NAME.fullmatch(iri, len(namespace)):
        local = iri[len(namespace) :]
        return local if ":" not in written and may_stand_bare(local) else f"{prefix}:{local}"
    return Speller(prefixes, "functional")(iri)  # Never bare, so that every syntax reads it.


def is_prefix(name: str) -> bool:
    return _PREFIX.fullmatch(name) is not None


def prefixes_to_write(prefixes: Mapping[str, str]) -> dict[str, str]:
    """Those that every format can declare, and the standard ones."""
    return {name: iri for name, iri in prefixes.items() if is_prefix(name)} | STANDARD_PREFIXES


def may_stand_bare(word: str) -> bool:
    """Whether Manchester syntax takes `word` for a name in the default namespace."""
    plain = _LOCAL_NAME.fullmatch(word) is not None and not word[0].isdigit()
    is_built_in = word in BARE_CLASSES or word in BARE_DATATYPES
    return plain and not is_built_in and word.lower() not in _keywords()


def bracketed(iri: str) -> str:
    return f"<{iri.translate(_NOT_IN_AN_IRI)}>"


def in_quotes(text: str, quote: str = '"') -> str:
    return quote + text.replace("\\", "\\\\").replace(quote, "\\" + quote) + quote


@cache
def _keywords() -> frozenset[str]:
    words = [word.lower().rstrip(":") for word in tables("manchester", "chunk").words]
    return frozenset([*words, "true", "false", "type", "inv"])


QUOTING = Quoting(ESCAPE, lambda text: in_quotes(text)[1:-1], lambda text: unquote(f'"{text}"'))
