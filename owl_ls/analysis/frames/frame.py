"""The text of a frame as it is read, and how it differs from what the project says."""

from collections.abc import Collection
from functools import cached_property, partial
from hashlib import blake2b

from owl_ls import model as owl
from owl_ls.analysis.frames.naming import NO_NAMESPACE, FrameNames
from owl_ls.analysis.frames.writing import frame_text
from owl_ls.model.vocabulary import LS, WELL_KNOWN_PREFIXES, is_reserved
from owl_ls.syntax.document import Options
from owl_ls.syntax.edits import CannotEdit, Edits
from owl_ls.syntax.printing import canonical
from owl_ls.workspace.amending import Amendment
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Location
from owl_ls.workspace.source import Occurrence, Source
from owl_ls.workspace.statements import Stated, about, in_order, is_stated

_BOOKKEEPING = [
    owl.AnnotationProperty(WELL_KNOWN_PREFIXES["oboInOwl"] + name)
    for name in ("id", "hasOBONamespace")
]


class Frame:
    """It holds until the text or the closure changes."""

    def __init__(self, closure: Closure, text: str, file: str = "owl-frame:") -> None:
        self.closure = closure
        self.names = FrameNames(closure)
        options = Options(outside=self.names, prefixes=self.names.prefixes)
        self.source = Source(file, text, "manchester", editing=False, options=options)
        self.written = {
            in_order(statement): Occurrence(self.source, chunk, statement.axiom)
            for chunk in self.source.chunks()
            for statement in chunk.statements
        }
        self.headings = [s.axiom.entity for s in self.written if type(s.axiom) is owl.Declaration]
        self.subject = self.headings[0] if self.headings else None
        """What it is the frame of. Any further frames in the text can only add."""

    @property
    def heading_location(self) -> Location:
        places = (p for p in self.written.values() if type(p.axiom) is owl.Declaration)
        first = next(places, None)
        return first.location if first else self.source.location(0, len(self.source.line(0)))

    @cached_property
    def stated(self) -> Stated:
        """What the project says of the subject."""
        return about(self.closure, self.subject) if self.subject else {}

    @cached_property
    def meant(self) -> dict[owl.Statement, Occurrence]:
        """What the text says, without bare declarations.

        Manchester syntax cannot tell a few odd axioms from plainer ones, such as a union of one
        class from that class. The plain one then stands for the odd one that the project has.
        """
        meant = {s: place for s, place in self.written.items() if not _is_bare_declaration(s)}
        missing = self.stated.keys() - meant.keys()
        for statement in missing if self.subject and meant.keys() - self.stated.keys() else ():
            assert self.subject is not None
            alone = Frame(self.closure, frame_text(self.names, self.subject, [statement]))
            for read in (alone.written.keys() & meant.keys()) - self.stated.keys():
                meant[statement] = meant.pop(read)
        return meant

    def unknown_names(self) -> list[owl.Entity]:
        """Those that it uses and the project does not have."""
        terms = [term for axiom, notes in self.written for term in (axiom, *notes)]
        names = dict.fromkeys([entity for term in terms for entity in owl.signature(term)])
        return [
            entity
            for entity in names
            if not (is_reserved(entity.iri) or _is_ours(entity)) and not self.names.declares(entity)
        ]

    def to_declare(self) -> list[owl.Entity]:
        """While an import is missing, a class that only seems unknown may be declared there."""
        is_whole = all(link.target is not None for link in self.closure.imports)
        unknown = self.unknown_names()
        return [e for e in unknown if is_whole or e in self.headings or type(e) is not owl.Class]

    def amendment(self, basis: Collection[str] | None = None) -> Amendment:
        """What makes the project say what the text does.

        With a `basis` it is only what the user has changed since the project said that.
        """
        amendment = Amendment(self.closure, self.stated)
        removed = [statement for statement in self.stated if statement not in self.meant]
        removed = [statement for statement in removed if not self._is_implied(statement)]
        added = [statement for statement in self.meant if self._is_new(statement)]
        if basis is not None:
            removed = [statement for statement in removed if fingerprint(statement) in basis]
            added = [statement for statement in added if fingerprint(statement) not in basis]
        amendment.successors = {old: [] for old in removed}
        for old in removed:
            likest = max(added, key=partial(_likeness, old), default=None)
            if likest and _likeness(old, likest)[0]:
                added.remove(likest)
                amendment.successors[old] = [likest]
            if isinstance(old.axiom, owl.Declaration) and not amendment.successors[old]:
                amendment.successors[old] = [owl.Statement(old.axiom)]
        declared = {statement.axiom for statement in added}
        unknown = [owl.Declaration(entity) for entity in self.to_declare()]
        added += [owl.Statement(axiom) for axiom in unknown if axiom not in declared]
        home = amendment.home(self.stated or self._of_parent()) if added else self.closure.root
        amendment.additions = [(statement, home) for statement in added]
        return amendment

    def _of_parent(self) -> Stated:
        """A file that only gathers modules is no place for a new term: it joins its parent."""
        own = (axiom for chunk in self.closure.root.chunks() for axiom in chunk.axioms)
        if not any(isinstance(axiom, owl.LogicalAxiom) for axiom in own):
            for axiom, _ in self.meant:
                match axiom:
                    case owl.SubClassOf(self.subject, owl.Class() as parent):
                        return about(self.closure, parent)
        return {}

    def _is_implied(self, statement: owl.Statement) -> bool:
        """A format may give each term an ID and a namespace, which a frame need not repeat."""
        if statement.axiom.args[0] not in _BOOKKEEPING:
            return False
        try:
            for place in self.stated[statement]:
                Edits(place.source.document).remove(place.chunk, place.axiom)
        except CannotEdit:
            return True
        return False

    def _is_new(self, statement: owl.Statement) -> bool:
        if statement in self.stated:
            return False
        is_own = any(statement.axiom is other.axiom for other in self.stated)
        return is_own or bool(statement.annotations) or not is_stated(self.closure, statement.axiom)


def fingerprint(statement: owl.Statement) -> str:
    text = " ".join(map(canonical, (statement.axiom, *statement.annotations)))
    return blake2b(text.encode("utf-8", "surrogatepass"), digest_size=8).hexdigest()


def _is_ours(entity: owl.Entity) -> bool:
    return entity.iri.startswith(LS) and not entity.iri.startswith(NO_NAMESPACE)


def _is_bare_declaration(statement: owl.Statement) -> bool:
    return isinstance(statement.axiom, owl.Declaration) and not statement.annotations


def _likeness(old: owl.Statement, new: owl.Statement) -> tuple[bool, bool, int]:
    """Whether `new` may be `old` as the user has edited it, and how much speaks for that."""
    was, now = old.axiom, new.axiom
    is_annotation = isinstance(was, owl.AnnotationAssertion)
    may_be = type(was) is type(now) and (not is_annotation or was.args[:2] == now.args[:2])
    return may_be, was is now, len({*owl.subterms(was)} & {*owl.subterms(now)})
