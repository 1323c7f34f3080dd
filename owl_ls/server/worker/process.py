"""The worker's loop: take in all that has happened, then do the most urgent step."""

import gc
import pickle
import signal
import time
import traceback
from collections import deque
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from owl_ls.analysis.causes import with_line
from owl_ls.analysis.consequences.baseline import mark_opening
from owl_ls.analysis.runner import capped, run_stage
from owl_ls.analysis.stages import Stage
from owl_ls.errors import InputError
from owl_ls.reasoner.answers import Pause
from owl_ls.reasoner.budget import Budget, Cancelled, Undecided
from owl_ls.server.worker import collector, messages
from owl_ls.server.worker.job import Job, Milestone
from owl_ls.server.worker.messages import BYTES_READ, GENERATION, MESSAGES_SENT, WITHDRAWN
from owl_ls.server.worker.watchdog import Watchdog
from owl_ls.workspace.settings import MAX_FINDINGS, MAX_MEMORY, TIMEOUT
from owl_ls.workspace.workspace import Workspace

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

_SECONDS_BETWEEN_REPORTS = 0.25
_SECONDS_FOR_A_VERDICT_TO_LEAVE = 0.002


def work(inbox: "Connection", outbox: "Connection", shared: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # It ends with the server, not before it.
    collector.hold_off()
    worker = _Worker(inbox, outbox, memoryview(shared).cast("B").cast("q"))
    import owl_ls.reasoner.reasoner  # noqa: F401  # While the server is still starting.

    with suppress(EOFError, BrokenPipeError):
        worker.run()


class _Worker:
    def __init__(self, inbox: "Connection", outbox: "Connection", counters: memoryview) -> None:
        self._inbox, self._outbox, self._counters = inbox, outbox, counters
        self._received = self._generation = 0
        self._workspace = Workspace()
        self._collector = collector.Collector(self._workspace)
        self._watchdog = Watchdog()
        self._jobs: dict[str, Job] = {}
        """The one that was edited last comes last."""
        self._questions: deque[tuple[messages.Question, int]] = deque()
        self._unread: deque[tuple[int | None, Any]] = deque()

    def run(self) -> None:
        while True:
            while self._unread or self._has_mail():
                self._take(*(self._unread.popleft() if self._unread else self._receive()))
            with suppress(Cancelled):
                self._answer_questions()
                if jobs := [job for job in reversed(self._jobs.values()) if job.step]:
                    self._step(max(jobs, key=lambda job: job.is_urgent))
                else:
                    self._rest()

    def _rest(self) -> None:
        if self._collector.is_due and not self._inbox.poll(collector.IDLE_SECONDS):
            self._collector.tidy()
        self._unread.append(self._receive())

    # These two are what a budget polls.

    def _has_mail(self) -> bool:
        return self._counters[MESSAGES_SENT] != self._received

    def _is_overtaken(self) -> bool:
        return self._counters[GENERATION] != self._generation

    def _receive(self) -> tuple[int | None, Any]:
        data = self._inbox.recv_bytes()
        self._received += 1
        self._counters[BYTES_READ] += len(data) + messages.FRAME_BYTES
        message: tuple[int | None, Any] = pickle.loads(data)
        return message

    def _send(self, message: messages.Result | messages.Answer) -> None:
        self._outbox.send_bytes(pickle.dumps(message, pickle.HIGHEST_PROTOCOL))

    def _take(self, generation: int | None, message: Any) -> None:
        if generation is not None:
            self._generation = generation
            collector.hold_off()
            self._counters[messages.IS_LOADING] = 1
            self._apply(message)
            self._counters[messages.IS_LOADING] = 0
            self._collector.after_event()
            for job in self._jobs.values():
                job.start_over_if_changed()
        elif isinstance(message, messages.Withdrawal):
            self._questions = deque(q for q in self._questions if q[0].id != message.id)
        else:
            self._questions.append((message, self._jobs[message.file].edition))

    def _apply(self, event: messages.Event) -> None:
        workspace = self._workspace
        if isinstance(event, messages.Change):
            for replacement in event.replacements:
                span = replacement.span(workspace.sources[event.file], event.encoding)
                workspace.edit(event.file, *span, replacement.text)
            self._jobs[event.file] = job = self._jobs.pop(event.file)
            job.start_over()
            return
        if isinstance(event, messages.Open):
            self._jobs.pop(event.file, None)
            self._jobs[event.file] = Job(workspace.open(*event))
            mark_opening(self._jobs[event.file].analysis, workspace)
        elif isinstance(event, messages.Close):
            del self._jobs[event.file]
            workspace.close(event.file)
        elif isinstance(event, messages.Save):
            workspace.note_saved(event.file)
        elif isinstance(event, messages.Refresh):
            workspace.refresh(event.changed)
        elif isinstance(event, messages.Configure):
            workspace.configure(*event)
        else:
            self._jobs[event.file].is_given_up = True
        limits = [closure.settings[MAX_MEMORY] for closure in workspace.closures.values()]
        self._watchdog.most_megabytes = max(limits, default=MAX_MEMORY.default)

    def _step(self, job: Job) -> None:
        """A step that is cancelled stays first in line."""
        if isinstance(job.step, Pause):
            self._decide(job, job.step)
            # With few cores, going straight on would take the one that the verdict needs next.
            self._inbox.poll(_SECONDS_FOR_A_VERDICT_TO_LEAVE)
            job.analysis.release_outdated()
            collector.resume()
            if self._collector.is_overdue:
                self._collector.tidy()
        elif job.step is Milestone.RESUMED:
            self._send(messages.Resumed(job.file, self._generation))
        elif job.step is Milestone.DONE:
            self._send(messages.Done(job.file, self._generation))
            if job.is_new:  # Its indexes and its reasoner have now been built.
                job.is_new = False
                gc.freeze()
        elif job.step:
            self._run_stage(job, job.step)
        job.advance()

    def _decide(self, job: Job, pause: Pause) -> None:
        started = reported = time.monotonic()
        unreported: tuple[int, int] | None = None

        def progress(done: int, total: int) -> None:
            nonlocal unreported
            unreported = done, total

        def report() -> None:
            nonlocal reported, unreported
            if unreported and time.monotonic() - reported > _SECONDS_BETWEEN_REPORTS:
                self._send(messages.Progress(job.file, self._generation, *unreported))
                reported, unreported = time.monotonic(), None

        # A question about another file interrupts too: a verdict may be long, and it resumes.
        seconds = job.analysis.settings[TIMEOUT] - job.seconds_reasoned
        budget = Budget(seconds, self._has_mail).watched(report)
        try:
            if job.is_given_up:
                job.analysis.give_up("the work was cancelled")
            verdict = job.analysis.decide(budget, progress, pause)
        except (Cancelled, BrokenPipeError):
            job.note_reasoning(time.monotonic() - started, None)
            raise
        except Exception as error:
            traceback.print_exc()
            job.analysis.give_up(_as_reason(error), is_faulty=True)
            verdict = job.analysis.verdict()
        job.note_reasoning(time.monotonic() - started, verdict)
        unsatisfiable = [cls.iri for cls in verdict.unsatisfiable]
        if not verdict.is_final:
            still_open = len(verdict.undecided)
            self._send(messages.Paused(job.file, self._generation, unsatisfiable, still_open))
            return
        undecided = [cls.iri for cls in verdict.undecided]
        self._send(
            messages.Decided(
                job.file, self._generation, verdict.consistent, unsatisfiable, undecided
            )
        )

    def _run_stage(self, job: Job, stage: Stage) -> None:
        analysis = job.analysis
        most = analysis.most_findings = int(analysis.settings[MAX_FINDINGS])
        budget = Budget(0 if job.is_given_up else None, self._is_overtaken)
        sent = analysis.findings.get(stage.slot)
        findings = run_stage(analysis, stage, budget, self._pause)
        if analysis.findings[stage.slot] != sent:
            shown = capped(findings, most)
            self._send(messages.SlotFilled(job.file, self._generation, stage.slot, shown))

    def _pause(self) -> None:
        """Between two findings of a stage, when the reasoner is free for a question."""
        while self._has_mail():
            self._unread.append(mail := self._receive())
            if mail[0] is not None:
                raise Cancelled
            self._take(*self._unread.popleft())
        self._answer_questions()

    def _answer_questions(self) -> None:
        while self._questions:
            question, edition = self._questions[0]
            job = self._jobs.get(question.file)
            if job is None or job.edition != edition:
                self._send(messages.Answer(question.id, is_overtaken=True))
            else:
                self._answer(question, job)
            self._questions.popleft()

    def _answer(self, question: messages.Question, job: Job) -> None:
        def is_called_off() -> bool:
            return self._is_overtaken() or self._counters[WITHDRAWN] == question.id

        budget = Budget(job.analysis.settings[TIMEOUT], is_called_off)
        try:
            value = question.function(job.analysis, budget, *question.arguments)
            self._send(messages.Answer(question.id, value))
        except Cancelled:
            if self._is_overtaken():
                raise
        except InputError as error:
            self._send(messages.Answer(question.id, refusal=str(error)))
        except Undecided as reason:
            why = with_line(job.analysis, str(reason))
            self._send(messages.Answer(question.id, refusal=f"That is undecided: {why}."))
        except Exception as error:
            traceback.print_exc()
            self._send(messages.Answer(question.id, refusal=f"No answer: {_as_reason(error)}."))


def _as_reason(error: Exception) -> str:
    if isinstance(error, MemoryError):
        return "the memory ran out"
    return f"owl-ls has a fault ({type(error).__name__}), which its log describes"
