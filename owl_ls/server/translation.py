"""Plain types as the protocol has them."""

from collections.abc import Iterable, Mapping
from types import SimpleNamespace
from typing import Any

from lsprotocol import types

from owl_ls import model as owl
from owl_ls.analysis.findings import Finding
from owl_ls.analysis.navigation.entries import Entry
from owl_ls.analysis.prose import printable
from owl_ls.server.document import OpenDocument
from owl_ls.syntax.spans import Encoding
from owl_ls.workspace.location import Edit, Location, uri_of
from owl_ls.workspace.source import Source
from owl_ls.workspace.workspace import Workspace

SYMBOL_KINDS: dict[type[owl.Term] | None, types.SymbolKind] = {
    owl.Class: types.SymbolKind.Class,
    owl.ObjectProperty: types.SymbolKind.Property,
    owl.DataProperty: types.SymbolKind.Field,
    owl.AnnotationProperty: types.SymbolKind.String,
    owl.NamedIndividual: types.SymbolKind.Constant,
    owl.Datatype: types.SymbolKind.Number,
    None: types.SymbolKind.Variable,
}
"""All are among those that an editor must know without saying so."""

_SEVERITIES = {"error": 1, "warning": 2, "information": 3, "hint": 4}
_TAGS = {"unnecessary": 1, "deprecated": 2}


def as_json(**fields: object) -> object:
    """An object that the protocol's library sends as it is.

    Its own classes, and dictionaries too, it converts value by value, which for the thousands that
    an editor asks for after each edit takes far longer than finding them.
    """
    return SimpleNamespace(**fields)


class Translator:
    def __init__(self, workspace: Workspace, documents: Mapping[str, OpenDocument]) -> None:
        self._workspace, self._documents = workspace, documents
        self.encoding: Encoding = "utf-16"
        self.versions_edits = False
        """Whether the editor takes edits that name the version that they are for."""

    def offset(self, source: Source, position: types.Position) -> int:
        return source.offset(position.line, position.character, self.encoding)

    def position(self, source: Source, offset: int) -> types.Position:
        return types.Position(*source.position(offset, self.encoding))

    def range(self, source: Source, start: int, end: int) -> types.Range:
        return types.Range(self.position(source, start), self.position(source, end))

    def uri(self, file: str) -> str:
        """For an open file, as the editor spelt it."""
        return self._documents[file].uri if file in self._documents else uri_of(file)

    def location(self, location: Location) -> types.Location:
        start, end = [types.Position(**at) for at in self._range(location).values()]
        return types.Location(self.uri(location.file), types.Range(start, end))

    def location_as_json(self, location: Location) -> dict[str, Any]:
        """For long lists, where the protocol's classes would be slow."""
        return {"uri": self.uri(location.file), "range": self._range(location)}

    def name(self, entry: Entry) -> dict[str, Any]:
        """As the editors' views take it."""
        place = {"location": self.location_as_json(entry.location)} if entry.location else {}
        return {
            "iri": entry.iri,
            "label": printable(entry.title),
            "detail": printable(entry.detail),
            "kind": entry.kind,
            "deprecated": entry.is_deprecated,
            **place,
        }

    def workspace_edit(self, edits: Iterable[Edit]) -> types.WorkspaceEdit:
        by_file: dict[str, list[types.TextEdit]] = {}
        for file, start, end, text in edits:
            span = self.range(self._workspace.sources[file], start, end)
            by_file.setdefault(file, []).append(types.TextEdit(span, text))
        if not self.versions_edits:
            return types.WorkspaceEdit({self.uri(file): found for file, found in by_file.items()})
        changes = []
        for file, found in by_file.items():
            version = self._documents[file].version if file in self._documents else None
            name = types.OptionalVersionedTextDocumentIdentifier(self.uri(file), version)
            changes.append(types.TextDocumentEdit(name, found))
        return types.WorkspaceEdit(document_changes=changes)

    def diagnostic(self, finding: Finding) -> dict[str, Any]:
        """As JSON: there may be hundreds at each edit, and the protocol's classes are slow."""
        diagnostic = {
            "range": self._range(finding.location),
            "severity": _SEVERITIES[finding.severity],
            "code": finding.code,
            "source": "owl-ls",
            "message": printable(finding.message),
        }
        if finding.tags:
            diagnostic["tags"] = [_TAGS[tag] for tag in finding.tags]
        if finding.subject:
            diagnostic["data"] = {"subject": finding.subject}
        if finding.related:
            diagnostic["relatedInformation"] = [
                {
                    "location": self.location_as_json(location),
                    "message": printable(message),
                }
                for location, message in finding.related
            ]
        return diagnostic

    def _range(self, location: Location) -> dict[str, dict[str, int]]:
        if source := self._workspace.sources.get(location.file):
            line, column = source.position(min(location.start, source.length), self.encoding)
            end_line, end_column = source.position(min(location.end, source.length), self.encoding)
        else:
            line, column, end_line, end_column = [number - 1 for number in location[3:]]
        return {
            "start": {"line": line, "character": column},
            "end": {"line": end_line, "character": end_column},
        }
