"""Names as words, and what two ontologies' own names tell of those words."""

import math
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import combinations
from os.path import commonprefix
from typing import NamedTuple

_WORD = re.compile(r"\d+(?:st|nd|rd|th)\b|\d+|[A-Z]+(?![^\W\dA-Z_])|[^\W\d_][^\W\dA-Z_]*")
_ACRONYM = re.compile(r"[A-Z]{2,}(?![a-z])")
_ACCENT = re.compile("[\u0300-\u036f]|['’]s(?![a-z])")
_EMPTY_WORDS = frozenset(["an", "and", "has", "have", "is", "of", "or", "the", "was", "to", "in"])
_NUMERALS = (
    "i ii iii iv v vi vii viii ix x xi xii",
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth",
)
_NUMBERS = {word: str(n) for row in _NUMERALS for n, word in enumerate(row.split(), 1)}
_SPELLINGS = [
    (re.compile(pattern), plain)
    for pattern, plain in [
        (r"(?<=\d)\D+", ""),
        (r"(?<=..)ies$", "y"),
        (r"(?<=...o)es$|(?<=..[^sui])s$", ""),
        (r"(?<=..)ae$", "a"),
        (r"[ao]e(?=..)", "e"),
        (r"(?<=..)iz", "is"),
        (r"(?<=...)our", "or"),
        (r"(?<=.[bt])re$", "er"),
        (r"(?<=....)e$", ""),
    ]
]
_SHORTEST_STEM = 4
_SHARE_OF_STEM = 0.55
_LONGEST_ENDING = 2
_SHORTEST_WITH_SLIP = 6
_SAME_STEM = 0.85
_SWAPPED = (0.7, 0.8, 0.9)
"""For words that were seen to stand for each other once, twice, or more often."""
_NEAREST_IN_ORDER = 8
_MOST_SYNONYMS_COMPARED = 20


class Name(NamedTuple):
    text: str
    trust: float
    """1 for a label, and less for a synonym."""
    words: tuple[str, ...]
    keys: frozenset[str]
    """Two names share one if they differ only in the order of words, or in spaces."""
    is_backward: bool
    """As a property, "part of" runs against "has part", and "owned by" against "owns"."""

    @classmethod
    def of(cls, text: str, trust: float = 1) -> "Name":
        plain = _ACCENT.sub("", unicodedata.normalize("NFKD", text))
        words = [word.lower() for word in _WORD.findall(plain)]
        # At the end, "a" is a letter that tells things apart.
        full = [w for w in words[:-1] if w != "a"] + words[-1:]
        full = [w for w in full if w not in _EMPTY_WORDS] or words
        stems = tuple(dict.fromkeys(map(_stem, full)))
        joined = "".join([f" {stem}" if stem.isdigit() else stem for stem in stems])
        keys = frozenset([" ".join(sorted(stems)), joined])
        return cls(text, trust, stems, keys, is_backward=words[-1:] in (["of"], ["by"]))

    def abbreviates(self, other: "Name") -> bool:
        """Whether they differ only in that capitals here are the initials of words there."""
        short = [word for word in self.words if word not in other.words]
        if len(short) != 1 or short[0].upper() not in _ACRONYM.findall(self.text):
            return False
        return short[0] == "".join([word[0] for word in other.words if word not in self.words])


@lru_cache(maxsize=1 << 16)
def _stem(word: str) -> str:
    for pattern, plain in _SPELLINGS:
        word = pattern.sub(plain, word) if word not in _NUMBERS else word
    return _NUMBERS.get(word, word)


class Lexicon:
    """It is given the names of each entity of both ontologies."""

    def __init__(self, entities: Sequence[Sequence[Name]]) -> None:
        uses = Counter(w for names in entities for w in {w for n in names for w in n.words})
        self.weight = {word: math.log(1 + len(entities) / count) for word, count in uses.items()}
        """The rarer a word, the more it says."""
        self.akin: dict[str, dict[str, float]] = defaultdict(dict)
        """The words that may stand for a word, and how well."""
        for first, second, likeness in (
            *_same_stems(sorted(uses)),
            *_slips(uses),
            *_swaps(entities),
        ):
            likeness = max(likeness, self.akin[first].get(second, 0))
            self.akin[first][second] = self.akin[second][first] = likeness


def _same_stems(ordered: Sequence[str]) -> Iterable[tuple[str, str, float]]:
    """Words that differ only in their endings, as "ocean" and "oceanic" do."""
    for place, first in enumerate(ordered, 1):
        for second in ordered[place : place + _NEAREST_IN_ORDER]:
            stem = len(commonprefix([first, second]))  # noqa: RUF071
            if stem < _SHORTEST_STEM or first.isdigit():
                break
            shorter, longer = sorted([len(first), len(second)])
            if stem >= _SHARE_OF_STEM * longer and shorter - stem <= _LONGEST_ENDING:
                yield first, second, _SAME_STEM


def _slips(words: Iterable[str]) -> Iterable[tuple[str, str, float]]:
    """Long words that are the same once each has lost at most one letter, but not its first."""
    by_rest = defaultdict(set)
    for word in words:
        if len(word) >= _SHORTEST_WITH_SLIP and word.isalpha():
            for place in range(1, len(word) + 1):
                by_rest[word[:place] + word[place + 1 :]].add(word)
    for group in by_rest.values():
        yield from ((first, second, _SAME_STEM) for first, second in combinations(group, 2))


def _swaps(entities: Sequence[Sequence[Name]]) -> Iterable[tuple[str, str, float]]:
    """If "sea salt" is also called "marine salt", then "marine" may stand for "sea" elsewhere."""
    seen = Counter[tuple[str, ...]]()
    for names in entities:
        bags = {frozenset(name.words) for name in names[:_MOST_SYNONYMS_COMPARED]}
        swaps = [a ^ b for a, b in combinations(bags, 2) if len(a - b) == 1 == len(b - a)]
        seen.update({tuple(sorted(swap)) for swap in swaps})
    for (first, second), count in seen.items():
        if not first.isdigit() and not second.isdigit():
            yield first, second, _SWAPPED[min(count, len(_SWAPPED)) - 1]
