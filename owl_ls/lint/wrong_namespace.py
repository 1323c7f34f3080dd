"""A standard or imported namespace that is slightly off, which makes all its names new ones."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.issues import Issue, Redirect, Retype
from owl_ls.lint.lint import Change, Lint
from owl_ls.lint.namespaces import Namespaces, standard_meant
from owl_ls.syntax.header import Prefix
from owl_ls.workspace.closure import Closure


class WrongNamespace(Lint):
    """Its keys are the names of prefixes, and the entities that are written out in full."""

    code = "wrong-namespace"

    def __init__(self, closure: Closure) -> None:
        super().__init__(closure)
        self._namespaces = Namespaces(closure)
        self._suspects: dict[str, Prefix] = {}
        """The prefixes whose namespaces are like some other."""
        self._under: tuple[str, ...] = ()
        """Their namespaces."""
        self._slips: dict[owl.Entity, owl.Entity] = {}

    def affected(self, change: Change) -> Iterable[owl.Entity | str]:
        before, entities = self._suspects, change.entities
        if change.touches_header and self._read_header() and not change.is_first:
            entities = list(self.names.entities())
        elif change.is_first:
            own = [axiom.entity for _, axiom in change.own(owl.Declaration)]
            entities = [*change.undeclared, *filter(self._may_be_slip, own)]
        changed = [entity for entity in [*self._slips, *entities] if self._note(entity)]
        return [*before, *self._suspects, *changed] if changed or change.touches_header else ()

    def _read_header(self) -> bool:
        """Whether any name may have become a slip."""
        before, self._namespaces = (self._under, self._namespaces), Namespaces(self.closure)
        self._suspects = {
            prefix.name: prefix
            for prefix in self.root.header.prefixes
            if standard_meant(prefix.name, prefix.namespace)
            or self._namespaces.like(prefix.namespace)
        }
        self._under = tuple([prefix.namespace for prefix in self._suspects.values()])
        return before[0] != self._under or before[1].known != self._namespaces.known

    def _may_be_slip(self, declared: owl.Entity) -> bool:
        """A class that is declared, and under no such prefix, is taken to be meant."""
        return type(declared) is not owl.Class or declared.iri.startswith(self._under)

    def _note(self, entity: owl.Entity) -> bool:
        """Whether it is a slip, or was one until now."""
        was_slip = self._slips.pop(entity, None) is not None
        if self._may_be_slip(entity) or not self.names.is_declared(entity):
            meant = self._namespaces.meant(entity)
            if meant and self.uses(entity):
                self._slips[entity] = meant
        return was_slip or entity in self._slips

    def check(self, key: owl.Entity | str) -> Iterator[Issue]:
        if isinstance(key, str):
            if (prefix := self._suspects.get(key)) and (meant := self._meant_by(prefix)):
                message = (
                    f"The prefix {key}: stands for <{prefix.namespace}>, so its names are not "
                    f"those of <{meant}>."
                )
                fix = Redirect(f"Change to <{meant}>", prefix.namespace, meant)
                yield Issue(self.code, message, prefix.place, fixes=(fix,))
        elif (other := self._slips.get(key)) and not self._prefixes_to_blame(key):
            message = f"<{key.iri}> is not <{other.iri}>: their namespaces differ slightly."
            fixes = (Retype(f"Change to <{other.iri}>", other),)
            yield Issue(self.code, message, self.uses(key)[0], term=key, fixes=fixes)

    def _meant_by(self, prefix: Prefix) -> str | None:
        blamed = (self._prefixes_to_blame(entity).get(prefix.name) for entity in self._slips)
        return standard_meant(prefix.name, prefix.namespace) or next(filter(None, blamed), None)

    def _prefixes_to_blame(self, entity: owl.Entity) -> dict[str, str]:
        """Each with the namespace that would mend the entity."""
        return {
            name: namespace
            for name, prefix in self._suspects.items()
            for namespace in self._namespaces.like(prefix.namespace)
            if namespace + entity.iri.removeprefix(prefix.namespace) == self._slips[entity].iri
        }
