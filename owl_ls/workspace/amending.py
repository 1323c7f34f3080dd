"""A change to what a project states, as edits to the files where those statements stand."""

from collections import Counter
from functools import cached_property

from owl_ls import model as owl
from owl_ls.syntax.edits import CannotEdit, Edits
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Edit, shown_file
from owl_ls.workspace.ownership import is_copied, own_projects
from owl_ls.workspace.rewriting import Rewriting, why_read_only
from owl_ls.workspace.source import Source
from owl_ls.workspace.statements import Stated


class CannotState(CannotEdit):
    def __init__(self, reason: CannotEdit, statement: owl.Statement) -> None:
        super().__init__(str(reason))
        self.statement = statement
        """The one that a file cannot take, or cannot give up."""


class Amendment:
    def __init__(self, closure: Closure, stated: Stated) -> None:
        self._closure = closure
        self.stated = stated
        self.successors: dict[owl.Statement, list[owl.Statement]] = {}
        """For each of `stated` that goes: what takes its place, in the same file."""
        self.additions: list[tuple[owl.Statement, Source]] = []

    @property
    def added(self) -> list[owl.Statement]:
        replacing = [new for news in self.successors.values() for new in news]
        return [*replacing, *[statement for statement, _ in self.additions]]

    def home(self, stated: Stated) -> Source:
        """Where new statements go: the project's file that has most of these, or else the root."""
        counts = Counter([place.source for places in stated.values() for place in places])
        own = (source for source, _ in counts.most_common() if not self.why_fixed(source))
        return next(own, self._closure.root)

    def why_fixed(self, source: Source) -> str | None:
        if reason := why_read_only(source):
            return reason
        if source is not self._closure.root and is_copied(self._closure, source, self._projects):
            return (
                f"{shown_file(source.file)} comes from another project, and an edit would be lost"
            )
        return None

    def edits(self) -> tuple[Edit, ...]:
        """Raises `CannotEdit`, as `CannotState` where one statement is to blame."""
        rewriting = Rewriting(self._closure)
        variants: dict[tuple[Source, owl.Axiom], dict[owl.Statement, None]] = {}
        for statement, places in self.stated.items():
            for place in places:
                variants.setdefault((place.source, place.axiom), {})[statement] = None
        # First, so that a new name has its place by the time that something is said of it.
        additions = sorted(self.additions, key=lambda a: type(a[0].axiom) is not owl.Declaration)
        for statement, source in additions:
            try:
                rewriting.of(source).add(*statement)
            except CannotEdit as reason:
                raise CannotState(reason, statement) from None
        for (source, _), statements in variants.items():
            if old := next((each for each in statements if each in self.successors), None):
                try:
                    if why := self.why_fixed(source):
                        raise CannotEdit(why)
                    self._restate(rewriting.of(source), source, list(statements))
                except CannotEdit as reason:
                    raise CannotState(reason, (*self.successors[old], old)[0]) from None
        return rewriting.edits()

    def _restate(self, edits: Edits, source: Source, olds: list[owl.Statement]) -> None:
        """`olds` are all the statements of one axiom in a file. An editor takes them as one."""
        axiom, annotations = olds[0]
        chunks = [place.chunk for place in self.stated[olds[0]] if place.source is source]
        news = [new for old in olds for new in self.successors.get(old, [old])]
        if len(olds) == 1 and all(new.annotations == annotations for new in news):
            for chunk in chunks:
                edits.replace(chunk, axiom, [new.axiom for new in news])
            return
        for chunk in chunks:
            edits.remove(chunk, axiom)
        for new in news:
            edits.add(*new, near=chunks[0])

    @cached_property
    def _projects(self) -> set[str]:
        return own_projects(self._closure)
