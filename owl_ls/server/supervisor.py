"""Keeps a worker running and fed, and carries questions to it."""

import asyncio
import pickle
from collections.abc import Callable, Iterable
from typing import Any

from owl_ls.server.worker import messages
from owl_ls.server.worker.link import WorkerLink

_MOST_DEATHS_IN_A_ROW = 3
_PATIENCE_SECONDS = 20.0


class Supervisor:
    def __init__(
        self,
        link: WorkerLink,
        *,
        state: Callable[[], Iterable[messages.Event]],
        receive: Callable[[messages.Result], None],
        give_up: Callable[[str], None],
    ) -> None:
        """`state` gives the events that bring a new worker up to date.

        `give_up` is told the reason when workers keep dying. The next event starts one again.
        """
        self.generation = 0
        self._state, self._receive, self._give_up = state, receive, give_up
        self._link: WorkerLink | None = None
        self._deaths = 0
        self._last_id = 0
        self._waiting: dict[int, asyncio.Future[messages.Answer]] = {}
        self._loop = asyncio.get_running_loop()
        self._adopt(link)
        self._check_on_worker(None, _PATIENCE_SECONDS)

    def tell(self, event: messages.Event) -> None:
        """Call it before the event changes what `state` gives."""
        if self._link is None:
            self._deaths = _MOST_DEATHS_IN_A_ROW - 1
            self.restart()
        assert self._link is not None
        self.generation += 1
        self._link.tell(self.generation, event)

    async def ask(
        self, file: str, function: Callable[..., Any], arguments: tuple[Any, ...]
    ) -> messages.Answer:
        self._last_id = number = self._last_id + 1
        if (link := self._link) is None:
            return messages.Answer(number, refusal="The reasoner has stopped.")
        self._waiting[number] = self._loop.create_future()
        link.ask(messages.Question(number, file, function, arguments))
        try:
            return await self._waiting[number]
        except asyncio.CancelledError:
            link.withdraw(number)
            raise
        finally:
            del self._waiting[number]

    def restart(self) -> None:
        self.stop()
        self._adopt(WorkerLink())
        for event in self._state():
            self.tell(event)

    def stop(self) -> int | None:
        link, self._link = self._link, None
        for number in self._waiting:
            self._settle(messages.Answer(number, refusal="The reasoner had to be restarted."))
        return None if link is None else link.stop()

    def _check_on_worker(self, stuck_before: int | None, patience: float) -> None:
        """Replaces one that heeds no edit. Patience grows, in case the file is merely huge."""
        stuck_at = None if self._link is None else self._link.stuck_at
        if stuck_at is not None and stuck_at == stuck_before:
            self.restart()
            stuck_at, patience = None, 2 * patience
        self._loop.call_later(patience, self._check_on_worker, stuck_at, patience)

    def _adopt(self, link: WorkerLink) -> None:
        def receive(data: bytes | None) -> None:
            if link is self._link:
                self._loop.call_soon_threadsafe(self._on_message, link, data)

        self._link = link
        link.listen(receive)

    def _on_message(self, link: WorkerLink, data: bytes | None) -> None:
        if link is not self._link:
            return
        if data is None:
            self._on_death()
            return
        # Here rather than in the reading thread, since only one thread may make terms.
        message = pickle.loads(data)
        if isinstance(message, messages.Answer):
            self._settle(message)
            return
        if isinstance(message, messages.Done):
            self._deaths = 0
        self._receive(message)

    def _on_death(self) -> None:
        is_too_large = self.stop() == messages.OUT_OF_MEMORY
        self._deaths += 1
        if self._deaths < _MOST_DEATHS_IN_A_ROW:
            self.restart()
        elif is_too_large:
            self._give_up("the reasoner needs more memory than the setting `max-memory` allows")
        else:
            self._give_up("the reasoner's process keeps stopping")

    def _settle(self, answer: messages.Answer) -> None:
        if (future := self._waiting.get(answer.id)) and not future.done():
            future.set_result(answer)
