"""`owl/convert`: the text as it stands in the editor, in another syntax."""

from owl_ls.analysis.converting.conversion import SYNTAXES, written
from owl_ls.analysis.prose import place_of
from owl_ls.errors import InputError
from owl_ls.server.document import OpenDocument
from owl_ls.server.server import OwlServer


def register(server: OwlServer) -> None:
    @server.on_document("owl/convert")
    def convert(document: OpenDocument, params: object) -> dict[str, object]:
        syntax = getattr(params, "to", None)
        if syntax not in SYNTAXES:
            raise InputError(f"`to` must be one of {', '.join(SYNTAXES)}.")
        for location, problem in document.source.problems():
            if problem.is_error:  # A part of the text would be lost.
                raise InputError(f"{place_of(location)}: {problem.message}")
        return written(document.source.ontology(), str(syntax))._asdict()
