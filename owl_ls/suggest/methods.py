"""Briggs's three ways to sum up what stands at an end of a property, as named disjuncts."""

from collections import Counter
from collections.abc import Iterable, Sequence

from owl_ls import model as owl
from owl_ls.suggest.evidence import Sighting, common_classes
from owl_ls.suggest.usage import View


def disjunction(seen: Sequence[Sighting], view: View) -> set[owl.Class]:
    """The classes themselves, without those that lie in another (section 4.3)."""
    options = [_most_specific(sighting, view) for sighting in seen]
    chosen = {classes[0] for classes in options if len(classes) == 1}
    # Something in several classes needs only one of them: the one that most others share.
    popularity = Counter(named for classes in options for named in classes)
    for sighting, classes in sorted(zip(seen, options, strict=True), key=_by_names):
        if chosen.isdisjoint(sighting.classes):
            chosen.add(max(classes, key=popularity.__getitem__))
    return _most_general(chosen, view)


def least_common_subsumer(seen: Sequence[Sighting], view: View) -> owl.Class | None:
    """The most specific named class that holds them all (section 4.4). None for owl:Thing."""
    used = {term for sighting in seen for term in sighting.terms}

    def rank(named: owl.Class) -> tuple[int, bool, str]:
        return -len(view.ancestors(named)), named not in used, named.iri

    return min(common_classes(seen), key=rank, default=None)


def vivification(seen: Sequence[Sighting], view: View, beta: float) -> set[owl.Class]:
    """The disjunction, with a parent for its children where `beta` of them are in it (4.5)."""
    original = disjunction(seen, view)
    chosen = set(original)
    while len(chosen) > 1:
        parents = {parent for named in chosen for parent in view.values("parent", named)} - chosen
        absorbing = [parent for parent in parents if _absorbs(parent, chosen, view, beta)]
        if not absorbing:
            break
        # The deepest go first, as that may leave one class and no need to climb further.
        depth = max(len(view.ancestors(parent)) for parent in absorbing)
        chosen.update(parent for parent in absorbing if len(view.ancestors(parent)) == depth)
        chosen = _most_general(chosen, view)
    # A parent that stands for one disjunct only has lost detail and shortened nothing.
    absorbed: dict[owl.Class, list[owl.Class]] = {parent: [] for parent in chosen}
    for named in original:
        for parent in view.ancestors(named) & chosen:
            absorbed[parent].append(named)
    kept = [parent if len(classes) > 1 else classes[0] for parent, classes in absorbed.items()]
    return _most_general(kept, view)


def is_share(part: int, whole: int, beta: float) -> bool:
    """Dividing is exact where multiplying is not: 0.28 * 25 comes to more than 7."""
    return part > 0 and part / whole >= beta


def _absorbs(parent: owl.Class, chosen: set[owl.Class], view: View, beta: float) -> bool:
    children = view.children(parent)
    return chosen.isdisjoint(view.ancestors(parent)) and is_share(
        len(chosen.intersection(children)), len(children), beta
    )


def _most_specific(sighting: Sighting, view: View) -> list[owl.Class]:
    told = {
        named
        for term in sighting.terms
        for named in ((term,) if isinstance(term, owl.Class) else view.values("parent", term))
    }
    found: list[owl.Class] = []
    for named in sorted(told, key=view.specific_first):
        if not any(named in view.ancestors(other) for other in found):
            found.append(named)
    return found


def _most_general(classes: Iterable[owl.Class], view: View) -> set[owl.Class]:
    found: set[owl.Class] = set()
    for named in sorted(classes, key=lambda named: (len(view.ancestors(named)), named.iri)):
        if found.isdisjoint(view.ancestors(named)):
            found.add(named)
    return found


def _by_names(pair: tuple[Sighting, list[owl.Class]]) -> list[str]:
    return [named.iri for named in pair[1]]
