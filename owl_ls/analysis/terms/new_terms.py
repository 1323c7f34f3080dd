"""A new class, named and labelled as the project's others are."""

import re
import uuid
from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.terms.id_ranges import IdRanges, id_ranges_beside
from owl_ls.errors import InputError
from owl_ls.lint.deprecation import iri_in
from owl_ls.model.vocabulary import RDFS_LABEL, XSD_STRING, is_reserved
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.printing import short_name
from owl_ls.workspace import git, indexes
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.files import shown_path
from owl_ls.workspace.names import LABEL_PROPERTIES
from owl_ls.workspace.ownership import own_projects, project_of

_ALTERNATIVE_ID = owl.AnnotationProperty(
    "http://www.geneontology.org/formats/oboInOwl#hasAlternativeId"
)
_NUMBERED = re.compile(r"(.*[#/:][A-Za-z_-]*?)(\d{2,30})")
_UUID = re.compile(r"[0-9a-f]{8}([-_])(?:[0-9a-f]{4}\1){3}[0-9a-f]{12}$")


class NewClass(NamedTuple):
    entity: owl.Class
    statements: list[owl.Statement]
    unclaimed: IdRanges | None
    """The project's ID ranges, if none of them is known to be the user's."""


def new_class(
    closure: Closure,
    label: str,
    parents: Sequence[owl.Entity] = (),
    owner: str = "",
    taken: Collection[str] = (),
) -> NewClass:
    """`owner` has the ID range, if git does not know who that is. `taken` are unsaved IRIs."""
    if not (label := label.strip()) or not label.isprintable():
        raise InputError("A label must be one line of text.")
    path = closure.root.path
    ranges = id_ranges_beside(path) if path else None
    used = {name.iri for name in closure.index(indexes.names_used).keys()}  # noqa: SIM118
    used.update(taken, closure.index(_retired_ids).keys())
    model = _model(closure, parents)
    if ranges is None:
        iri = _like(closure, model, label, used)
    else:
        numbers = _numbers(used, ranges.stem)
        if mine := _owner(ranges, owner):
            number = _next_in(ranges, mine, numbers)
        else:
            number = _after_highest(numbers, ranges.digits)
        iri, ranges = f"{ranges.stem}{number:0{ranges.digits}}", None if mine else ranges
    entity = owl.Class(iri)
    axioms = [_label(closure, model, iri, label)]
    axioms += [
        owl.SubClassOf(entity, parent) for parent in parents if isinstance(parent, owl.Class)
    ]
    return NewClass(entity, list(map(owl.Statement, axioms)), ranges)


def _owner(ranges: IdRanges, given: str) -> str | None:
    if not given:
        return next(
            filter(None, map(ranges.owner_called, git.user_names(ranges.path.parent))), None
        )
    if (owner := ranges.owner_called(given)) is None:
        known = ", ".join(ranges.by_owner)
        raise InputError(f"{shown_path(ranges.path)} has no range for {given}. It names {known}.")
    return owner


def _next_in(ranges: IdRanges, owner: str, used: set[int]) -> int:
    """After the highest in use: a gap may be an ID that was once published."""
    own = ranges.by_owner[owner]
    after = [max([n for n in used if n in span], default=span.start - 1) + 1 for span in own]
    free = [number for number, span in zip(after, own, strict=True) if number in span]
    gaps = (number for span in own for number in span if number not in used)
    if (number := free[0] if free else next(gaps, None)) is None:
        raise InputError(f"The IDs of {owner} in {shown_path(ranges.path)} are used up.")
    return number


def _after_highest(used: set[int], digits: int) -> int:
    """Where that would need one more digit, it is after the highest of those further down."""
    fitting = (number + 1 for number in used if number + 1 < 10**digits)
    return max([n for n in fitting if n not in used], default=max(used, default=0) + 1)


def _numbers(iris: Collection[str], stem: str) -> set[int]:
    endings = [iri[len(stem) :] for iri in iris if iri.startswith(stem)]
    return {int(ending) for ending in endings if ending.isdecimal() and len(ending) <= 30}


def _model(closure: Closure, parents: Sequence[owl.Entity]) -> str | None:
    """A class of the project's own whose name has the usual form. A parent, if that will do."""
    classes = [e.iri for e in closure.names.entities() if isinstance(e, owl.Class)]
    ontology = closure.root.header.iri
    projects = [{project_of(ontology)}] if ontology else []
    for wanted in (*projects, own_projects(closure)):
        own = [iri for iri in classes if project_of(iri) in wanted and not is_reserved(iri)]
        if own:
            forms = Counter(map(_form, own))
            # A few odd names among thousands are no convention.
            usual = {form for form, count in forms.items() if 10 * count >= max(forms.values())}
            fitting = (parent.iri for parent in parents if _form(parent.iri) in usual)
            commonest = forms.most_common(1)[0][0]
            return next(fitting, None) or next(iri for iri in own if _form(iri) == commonest)
    return None


def _form(iri: str) -> tuple[str, object]:
    if found := _UUID.search(iri):
        return iri[: found.start()], found[1]
    if found := _NUMBERED.fullmatch(iri):
        return found[1], len(found[2])
    return iri.removesuffix(short_name(iri)), None


def _like(closure: Closure, model: str | None, label: str, used: set[str]) -> str:
    root = closure.root
    if model is None and not (root.prefixes.get("") or root.header.iri):
        raise InputError("The ontology needs an IRI, from which to make that of a new class.")
    namespace = root.prefixes.get("") or f"{(root.header.iri or '').rstrip('#/')}#"
    stem, kind = _form(model) if model else (namespace, None)
    if isinstance(kind, str):
        return stem + str(uuid.uuid4()).replace("-", kind)
    if isinstance(kind, int):
        # The kinds of term in one namespace, as EDAM's data_ and topic_, share their numbers.
        folder, project = stem.removesuffix(short_name(stem + "0")[:-1]), project_of(stem)
        found = [_NUMBERED.fullmatch(iri) for iri in used if iri.startswith(folder)]
        numbers = [
            int(each[2])
            for each in filter(None, found)
            if each[1] == stem or (len(each[2]) == kind and project_of(each[1]) == project)
        ]
        return f"{stem}{_after_highest(set(numbers), kind):0{kind}}"
    word = "".join([part[0].upper() + part[1:] for part in re.findall(r"[^\W_]+", label)])
    if not word or stem + word in used:
        raise InputError(f"The name {word} is taken." if word else "A label needs a letter.")
    return stem + word


def _label(closure: Closure, model: str | None, iri: str, text: str) -> owl.Axiom:
    """With the property and the language tag that the project uses."""
    usual = closure.names.text(model, *LABEL_PROPERTIES) if model else None
    if model is None or usual is None:
        return owl.AnnotationAssertion(RDFS_LABEL, owl.IRI(iri), owl.Literal(text, XSD_STRING, ""))
    said = {a.property for a in closure.names.annotations(model) if a.value is usual}
    property = next(filter(said.__contains__, LABEL_PROPERTIES))
    return owl.AnnotationAssertion(property, owl.IRI(iri), owl.Literal(text, *usual.args[1:]))


def _retired_ids(chunk: Chunk) -> list[str]:
    """A merged term may live on only as another's alternative ID."""
    return [
        iri
        for axiom in chunk.axioms
        if type(axiom) is owl.AnnotationAssertion and axiom.property is _ALTERNATIVE_ID
        if (iri := iri_in(axiom.value))
    ]
