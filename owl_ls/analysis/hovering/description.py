"""What the axioms state of a name, for its hover: in plain English, and as Manchester syntax."""

import re
from collections.abc import Iterator
from itertools import pairwise

from owl_ls import model as owl
from owl_ls.analysis.browsing.stated import axioms_about
from owl_ls.analysis.hovering.english import paraphrase
from owl_ls.analysis.prose import Block, Listing, Prose, paragraph
from owl_ls.workspace.closure import Closure

_SECTIONS: dict[type, str] = {
    owl.EquivalentClasses: "EquivalentTo",
    owl.DatatypeDefinition: "EquivalentTo",
    owl.SubClassOf: "SubClassOf",
    owl.DisjointUnion: "DisjointUnionOf",
    owl.DisjointClasses: "DisjointWith",
    owl.ObjectPropertyDomain: "Domain",
    owl.DataPropertyDomain: "Domain",
    owl.ObjectPropertyRange: "Range",
    owl.DataPropertyRange: "Range",
    owl.InverseObjectProperties: "InverseOf",
    owl.SubObjectPropertyOf: "SubPropertyChain",
    owl.DisjointObjectProperties: "DisjointWith",
    owl.DisjointDataProperties: "DisjointWith",
    owl.ClassAssertion: "Types",
    owl.ObjectPropertyAssertion: "Facts",
    owl.DataPropertyAssertion: "Facts",
    owl.SameIndividual: "SameAs",
}
_ORDER = [*dict.fromkeys(_SECTIONS.values()), "Characteristics"]
_CHARACTERISTIC = re.compile(
    r"(\w*(?:unctional|eflexive|ymmetric|ransitive))(?:Object|Data)Property"
)
_SHOWN_WITH_THE_HIERARCHY = ("EquivalentTo", "SubClassOf", "Types")
_MOST_IN_A_SECTION = 8
_LONGEST_ENTRY = 240
_WIDTH = 72


def describe(closure: Closure, entity: owl.Entity) -> Prose:
    names, axioms = closure.names, axioms_about(closure, entity)
    sections: dict[str, list[tuple[owl.Term, ...]]] = {}
    characteristics = []
    for axiom in axioms:
        if found := _CHARACTERISTIC.fullmatch(type(axiom).__name__):
            characteristics.append(found[1])
        elif section := _SECTIONS.get(type(axiom)):
            sections.setdefault(section, []).extend(_entries(axiom, entity))
    blocks: list[Block] = []
    if isinstance(entity, owl.Class):
        definitions, conditions = [
            [e for e, *_ in sections.get(section, ()) if isinstance(e, owl.ClassExpression)]
            for section in ("EquivalentTo", "SubClassOf")
        ]
        if english := paraphrase(names, entity, definitions, conditions):
            blocks.append(paragraph(english))
    lines = []
    for section in sorted(sections, key=_ORDER.index):
        entries = list(dict.fromkeys(sections[section]))
        if section in _SHOWN_WITH_THE_HIERARCHY:
            entries = [entry for entry in entries if not isinstance(entry[0], owl.Class)]
        shown = [" ".join(map(names.show, entry)) for entry in entries[:_MOST_IN_A_SECTION]]
        lines += _section(section, shown, len(entries) - len(shown))
    lines += _section("Characteristics", characteristics, 0)
    if lines:
        blocks.append(Listing("\n".join(lines), "owl-manchester"))
    return blocks


def _entries(axiom: owl.Axiom, entity: owl.Entity) -> Iterator[tuple[owl.Term, ...]]:
    """What stands after the section's keyword."""
    match axiom:
        case owl.SubObjectPropertyOf(sub, _):
            if isinstance(sub, owl.ObjectPropertyChain):
                yield (sub,)
        case owl.ClassAssertion(expression, _):
            yield (expression,)
        case owl.ObjectPropertyAssertion(link, _, to) | owl.DataPropertyAssertion(link, _, to):
            yield link, to
        case _:
            last = axiom.args[-1]
            others = [o for o in last if o is not entity] if isinstance(last, tuple) else [last]
            yield from [(other,) for other in others or [entity]]


def _section(keyword: str, entries: list[str], left_out: int) -> list[str]:
    if not entries:
        return []
    entries = [e if len(e) <= _LONGEST_ENTRY else f"{e[:_LONGEST_ENTRY]}…" for e in entries]
    more = f"  # and {left_out} more" if left_out else ""
    line = f"{keyword}: {', '.join(entries)}{more}"
    if len(line) <= _WIDTH:
        return [line]
    lines = [f"    {entries[0]}"]
    for before, entry in pairwise(entries):
        are_names = " " not in before + entry
        if are_names and len(lines[-1] + entry) < _WIDTH:
            lines[-1] += f", {entry}"
        else:
            lines.append(f"    {entry}")
    return [f"{keyword}:", ",\n".join(lines) + more]
