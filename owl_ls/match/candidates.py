"""The pairs worth comparing. Each name gets a bounded number, so the cost grows linearly."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Set
from heapq import nlargest
from itertools import product

from owl_ls import model as owl
from owl_ls.match.mapping import Pair
from owl_ls.match.side import Side
from owl_ls.match.words import Lexicon

_MOST_SHARERS = 100
"""What more entities than this have in common does not single out any of them."""
_MOST_RIVALS = 5


def sharing_a_name(source: Side, target: Side) -> Iterator[Pair]:
    ours, theirs = (
        _index((key, e) for e, names in side.names.items() for name in names for key in name.keys)
        for side in (source, target)
    )
    for key, entities in ours.items():
        yield from _among(entities, theirs.get(key, ()))


def sharing_members(source: Side, target: Side) -> Iterator[Pair]:
    theirs = _index((member, e) for e, members in target.members.items() for member in members)
    for entity, members in source.members.items():
        shared = Counter(other for member in members for other in theirs.get(member, ()))
        yield from ((entity, other) for other in _best(shared))


def sharing_words(
    source: Side, target: Side, lexicon: Lexicon, taken: Set[owl.Entity]
) -> Iterator[Pair]:
    """For each entity not yet taken, the few whose names have most of its rare words."""
    theirs = _index(
        ((type(entity), word), entity)
        for entity, names in target.names.items()
        if entity not in taken
        for name in names
        for word in name.words
    )
    for entity, names in source.names.items():
        if entity not in taken:
            shared: dict[owl.Entity, float] = defaultdict(float)
            for word in sorted({word for name in names for word in name.words}):
                keys = [(type(entity), like) for like in (word, *lexicon.akin[word])]
                for other in {other for key in keys for other in theirs.get(key, ())}:
                    shared[other] += lexicon.weight[word]
            for other in shared:
                shared[other] /= 4 + len(target.names[other][0].words)
            yield from ((entity, other) for other in _best(shared))


def neighbours(
    source: Side, target: Side, partners: dict[owl.Entity, owl.Entity], taken: Set[owl.Entity]
) -> Iterator[Pair]:
    """What stands beside two mapped names in the same way."""
    ways = [
        (source.above, target.above),
        (source.below, target.below),
        (source.inverses, target.inverses),
    ]
    for ours in source.names.keys() & partners:
        for our_links, their_links in ways:
            yield from _among(our_links[ours] - taken, their_links[partners[ours]] - taken)


def _among(ours: Collection[owl.Entity], theirs: Collection[owl.Entity]) -> Iterable[Pair]:
    return product(ours, theirs) if len(ours) * len(theirs) <= _MOST_SHARERS else ()


def _best(scores: dict[owl.Entity, float] | Counter[owl.Entity]) -> list[owl.Entity]:
    return nlargest(_MOST_RIVALS, scores, key=lambda entity: (scores[entity], entity.iri))


def _index(entries: Iterable[tuple[object, owl.Entity]]) -> dict[object, set[owl.Entity]]:
    index = defaultdict(set)
    for key, entity in entries:
        index[key].add(entity)
    return {key: found for key, found in index.items() if len(found) <= _MOST_SHARERS}
