"""How well a set of things fits the examples, and what length that is worth."""

from math import sqrt

_COST_OF_A_WORD = 0.15
_COST_OF_NOISE = 3


class Examples:
    """The positive ones are the lowest bits of a set, and the negative ones come next."""

    def __init__(self, positives: int, negatives: int) -> None:
        self.wanted = positives
        self.all = (1 << positives + negatives) - 1
        self.positive = (1 << positives) - 1
        self.word_cost = _COST_OF_A_WORD / sqrt(2 * positives)

    def error(self, members: int, strictness: int = 1) -> float:
        """One minus F1, if each negative example that is taken in counts `strictness` times."""
        covered = (members & self.positive).bit_count()
        extra = (members & self.all).bit_count() - covered
        return 1 - 2 * covered / (self.wanted + covered + strictness * extra)

    def cost(self, members: int, length: int, strictness: int = 1) -> float:
        """The root makes a word cost a fixed share of the error's standard deviation."""
        return sqrt(self.error(members, strictness)) + self.word_cost * length

    def final_cost(self, members: int, length: int) -> float:
        """For a whole definition. The more error is left, the likelier a word only fits noise."""
        noise = _COST_OF_NOISE * sqrt(self.error(members))
        return self.cost(members, length) + noise * self.word_cost * length
