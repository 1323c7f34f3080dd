"""How a definition fits its examples, in words."""

from owl_ls.analysis.prose import printable, some_of
from owl_ls.learn.learner import Definition
from owl_ls.workspace.names import NameIndex

NOTHING_FOUND = (
    "No definition was found that covers an example and keeps the ontology free of errors."
)
CLOSED_WORLD = (
    "This would fit only in a closed world, where what is not known is false and all names "
    "differ. OWL assumes neither"
)


def fit(names: NameIndex, definition: Definition, most_named: int) -> list[str]:
    """Such as "covers 2 of 3: ann, bob", "misses 1: cyd" and "takes in no other"."""
    _, covered, missed, extra = definition
    phrases = []
    for group, some, none in (
        (covered, f"covers {len(covered):,} of {len(covered) + len(missed):,}", "covers none"),
        (missed, f"misses {len(missed):,}", "misses none"),
        (extra, f"also takes in {len(extra):,}", "takes in no other"),
    ):
        named = [printable(names.name(each.iri)) for each in group[:most_named]]
        phrases.append(f"{some}: {some_of(named, len(group))}" if group else none)
    return phrases


def expression(names: NameIndex, definition: Definition) -> str:
    return printable(names.show(definition.expression))
