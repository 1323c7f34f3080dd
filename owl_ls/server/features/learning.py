"""The command behind "Suggest a definition": a search with a progress bar, then a choice."""

import asyncio
from typing import TYPE_CHECKING, Any

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified, JsonRpcException

from owl_ls import model as owl
from owl_ls.analysis.learning.action import LEARN_COMMAND
from owl_ls.analysis.prose import printable, without_links
from owl_ls.errors import InputError
from owl_ls.server.document import OpenDocument
from owl_ls.server.server import OwlServer
from owl_ls.syntax.edits import CannotEdit
from owl_ls.workspace.rewriting import Rewriting

if TYPE_CHECKING:
    from owl_ls.analysis.learning.stepping import SoFar

_CHANGED = "The ontology has changed meanwhile. Ask for a definition again."


def register(server: OwlServer) -> None:
    @server.on_command(LEARN_COMMAND)
    async def suggest_definition(*arguments: Any) -> None:
        if len(arguments) != 2 or not all(isinstance(argument, str) for argument in arguments):
            raise InputError("Expected the URI of a document and the IRI of a class")
        if (document := server.documents.linked(arguments[0])) is None:
            raise InputError(f"{arguments[0]} is not open")
        defined, generation = owl.Class(arguments[1]), document.generation
        name = printable(document.closure.names.name(defined.iri))
        axiom = await _choice(server, name, await _search(server, document, defined, name))
        if axiom is None:
            return
        server.documents.refresh()
        if document.generation != generation:  # It is known to be safe for the old text only.
            raise InputError(_CHANGED)
        try:
            (rewriting := Rewriting(document.closure)).add(axiom)
            edit = server.translate.workspace_edit(rewriting.edits())
        except CannotEdit as reason:
            raise InputError(f"The definition cannot be written: {reason}") from None
        params = types.ApplyWorkspaceEditParams(edit, f"Define {name}")
        await server.workspace_apply_edit_async(params)


async def _search(
    server: OwlServer, document: OpenDocument, defined: owl.Class, name: str
) -> "SoFar":
    """If the user cancels it, or time runs out, this gives the best so far."""
    from owl_ls.analysis.learning.stepping import SoFar, step

    so_far, progress = SoFar(), server.documents.publisher.progress

    async def take_steps() -> None:
        nonlocal so_far
        while so_far.steps_done < so_far.steps:
            so_far = await server.ask(document, step, defined)
            best = so_far.offers[0].text if so_far.offers else "None yet"
            progress.report(key, so_far.steps_done, so_far.steps, best)

    task = asyncio.create_task(take_steps())
    key = task.get_name()
    progress.begin(key, f"Defining {name}")
    progress.on_cancel[key] = task.cancel
    try:
        await asyncio.wait([task])
        if not task.cancelled():
            task.result()
    except JsonRpcContentModified:
        raise InputError(_CHANGED) from None
    except JsonRpcException:
        if not so_far.offers:
            raise
    finally:
        task.cancel()
        progress.end(key)
    return so_far


async def _choice(server: OwlServer, name: str, found: "SoFar") -> owl.Axiom | None:
    from owl_ls.analysis.learning.wording import NOTHING_FOUND

    is_complete = found.steps_done == found.steps
    if not found.offers:
        if is_complete:
            server.say(f"{NOTHING_FOUND} {found.closed_world}".strip())
        return None
    title = f"Definitions of {name}" if is_complete else f"The best definitions of {name} so far"
    choose = _from_a_list if server.supports_extra("choose") else _by_a_button
    return await choose(server, title, found)


async def _from_a_list(server: OwlServer, title: str, found: "SoFar") -> owl.Axiom | None:
    items = [{"label": offer.expression, "detail": offer.fit} for offer in found.offers]
    choice = {"title": title, "remark": found.closed_world, "items": items}
    picked = await server.protocol.send_request_async("owl/choose", choice)
    return next((offer.axiom for index, offer in enumerate(found.offers) if index == picked), None)


async def _by_a_button(server: OwlServer, title: str, found: "SoFar") -> owl.Axiom | None:
    lines = [f"{number}. {offer.text}" for number, offer in enumerate(found.offers, 1)]
    axioms = {f"Add {number}": offer.axiom for number, offer in enumerate(found.offers, 1)}
    picked = await server.window_show_message_request_async(
        types.ShowMessageRequestParams(
            types.MessageType.Info,
            without_links("\n".join([f"{title}:", *lines, found.closed_world]).strip()),
            [types.MessageActionItem(button) for button in axioms],
        )
    )
    return axioms.get(picked.title) if picked else None
