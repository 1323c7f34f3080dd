"""Selects scored pairs one to one, in rounds: each builds on the mappings of the one before."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Set

from owl_ls import model as owl
from owl_ls.match import candidates
from owl_ls.match.mapping import Mapping, Pair
from owl_ls.match.scoring import Scorer
from owl_ls.match.side import Side
from owl_ls.match.words import Lexicon
from owl_ls.reasoner.budget import Budget

_ROUNDS = 3
_SURE = 0.85
"""The names in a pair that scores this are not searched for further."""
_ENOUGH = 0.78
"""What a pair must reach with its score and its lead over its best rival."""
_LEAST_SCORE = 0.7
_WEIGHT_OF_LEAD = 0.7
_WIDEST_LEAD = 0.3
_FULL_SCORE = 1.25
_MOST_CONFIDENCE = 0.99
"""Only the author is certain."""


def propose(
    source: Side, target: Side, accepted: Iterable[Mapping], rejected: Set[Pair], budget: Budget
) -> list[Mapping]:
    """Equivalences between names that only one ontology has, and no accepted one has taken."""
    lexicon = Lexicon([*source.names.values(), *target.names.values()])
    scorer = Scorer(source, target, lexicon)
    settled = {entity: entity for entity in source.names if entity in target.names}
    settled |= _partners([mapping for mapping in accepted if mapping.relation == "equivalent"])
    pairs: set[Pair] = set()

    def select(more: Iterable[Pair], chosen: list[Mapping]) -> list[Mapping]:
        pairs.update(
            (ours, theirs)
            for ours, theirs in more
            if type(ours) is type(theirs) and ours in source.names and theirs in target.names
            if ours not in settled and theirs not in settled and (ours, theirs) not in rejected
        )
        scorer.partners = settled | _partners(chosen)
        return list(_one_to_one([scorer.scored(*pair, budget) for pair in pairs]))

    chosen = select(candidates.sharing_a_name(source, target), [])
    sure = {*settled, *_partners([mapping for mapping in chosen if mapping.confidence >= _SURE])}
    more = [
        *candidates.sharing_members(source, target),
        *candidates.sharing_words(source, target, lexicon, sure),
    ]
    for _ in range(_ROUNDS):
        more += candidates.neighbours(source, target, settled | _partners(chosen), sure)
        chosen, more = select(more, chosen), []
    return [
        mapping._replace(
            confidence=round(min(mapping.confidence / _FULL_SCORE, _MOST_CONFIDENCE), 2)
        )
        for mapping in chosen
    ]


def _partners(mappings: list[Mapping]) -> dict[owl.Entity, owl.Entity]:
    return {m.source: m.target for m in mappings} | {m.target: m.source for m in mappings}


def _one_to_one(scored: list[Mapping]) -> Iterator[Mapping]:
    """Best first. A middling pair will do where no other comes near it."""
    scored.sort(key=lambda m: (-m.confidence, m.source.iri, m.target.iri, type(m.source).__name__))
    rivals: dict[owl.Entity, list[Mapping]] = defaultdict(list)
    for mapping in scored:
        rivals[mapping.source].append(mapping)
        rivals[mapping.target].append(mapping)
    taken: set[owl.Entity] = set()
    for mapping in scored:
        ends, score = (mapping.source, mapping.target), mapping.confidence
        if score >= _LEAST_SCORE and taken.isdisjoint(ends):
            others = [r.confidence for end in ends for r in rivals[end][:2] if r is not mapping]
            lead = max(-_WIDEST_LEAD, min(score - max(others, default=0), _WIDEST_LEAD))
            if score + _WEIGHT_OF_LEAD * lead >= _ENOUGH:
                taken.update(ends)
                yield mapping
