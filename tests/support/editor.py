"""A small editor that drives a real server process.

with Editor(tmp_path) as editor:
    farm = editor.open("farm.omn", text)
    farm.wait()
    assert farm.marked("unsatisfiable") == ["MadCow"]
    farm.ask("hover", position=farm.at("Class: |MadCow"))
"""

import json
import os
import queue
import re
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

from tests.support.commands import write

PATIENCE = 60
"""Seconds of silence after which a test fails rather than hangs."""
_ROOT = Path(__file__).resolve().parents[2]


class Refused(Exception):
    """The server answered a request with an error."""


class Editor:
    def __init__(self, folder, capabilities=None, settings=None, **initialize):
        self.folder, self.settings = folder, settings
        self.buffers, self.diagnostics, self.received = {}, {}, []
        self.replies = {}
        """What to answer the server's requests with, by method."""
        self._last_id = 0
        self._inbox = queue.Queue()
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self.process = subprocess.Popen(
            [sys.executable, "-m", "owl_ls", "serve"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            cwd=_ROOT,
        )
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()
        params = {"processId": os.getpid(), "rootUri": folder.as_uri(), **initialize}
        answer = self.request("initialize", capabilities=capabilities or {}, **params)
        self.capabilities = answer["capabilities"]
        self.notify("initialized")

    def __enter__(self):
        return self

    def __exit__(self, failure, *_):
        self.process.stdin.close()
        try:
            self.process.wait(PATIENCE)
        finally:
            self.process.kill()
            self._reader.join()
            self.process.stdout.close()
            with self._log:
                self._log.seek(0)
                self.log = self._log.read().decode(errors="replace")
            print(self.log, file=sys.stderr)
        assert failure or "Traceback" not in self.log

    def open(self, name, text=None):
        """Saves `text` as a file first, if it is given."""
        path = self.folder / name if text is None else write(self.folder / name, text)
        return self.open_uri(path.as_uri(), path.read_bytes().decode())

    def open_uri(self, uri, text, language="owl-manchester"):
        self.buffers[uri] = buffer = Buffer(self, uri, text)
        item = {"uri": uri, "languageId": language, "version": 1, "text": text}
        self.notify("textDocument/didOpen", textDocument=item)
        return buffer

    def apply(self, edit):
        """Applies a workspace edit, opening the files that it needs."""
        changes = dict(edit.get("changes") or {})
        for change in edit.get("documentChanges") or []:
            changes[change["textDocument"]["uri"]] = change["edits"]
        for uri, edits in changes.items():
            buffer = self.buffers.get(uri) or self.open(uri[len(self.folder.as_uri()) + 1 :])
            spans = [(*buffer.span(e["range"]), n, e["newText"]) for n, e in enumerate(edits)]
            for start, end, _, text in sorted(spans, reverse=True):
                buffer.splice(start, end, text)

    def notify(self, method, **params):
        self.send({"method": method, "params": params})

    def request(self, method, **params):
        return self.answer_to(self.start_request(method, **params))

    def catch_up(self):
        """Returns once the server has handled all that was sent, and its replies are read."""
        position = {"line": 0, "character": 0}
        self.request("textDocument/hover", textDocument={"uri": "not:open"}, position=position)

    def start_request(self, method, **params):
        self._last_id += 1
        self.send({"id": self._last_id, "method": method, "params": params})
        return self._last_id

    def answer_to(self, number):
        message = self.expect(lambda m: m.get("id", ...) == number and "method" not in m)
        if "error" in message:
            raise Refused(message["error"]["code"], message["error"]["message"])
        return message["result"]

    def expect(self, fits):
        """The first message that fits, whether it has come already or is still to come."""
        found = next(filter(fits, self.received), None)
        while found is None:
            found = message if fits(message := self.receive()) else None
        return found

    def send(self, message):
        self.send_bytes(json.dumps({"jsonrpc": "2.0", **message}).encode())

    def send_bytes(self, body):
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.process.stdin.flush()

    def receive(self):
        message = self._inbox.get(timeout=PATIENCE)
        assert message is not None, "the server has ended"
        self.received.append(message)
        method, params = message.get("method"), message.get("params")
        if method and "id" in message:
            result = [self.settings] if method == "workspace/configuration" else None
            self.send({"id": message["id"], "result": self.replies.get(method, result)})
        elif method == "textDocument/publishDiagnostics":
            self.diagnostics[params["uri"]] = params["diagnostics"]
        elif method == "owl/status" and params["uri"] in self.buffers:
            self.buffers[params["uri"]].status = params
        return message

    def _read(self):
        size = 0
        while line := self.process.stdout.readline():
            if line.lower().startswith(b"content-length:"):
                size = int(line.split(b":")[1])
            elif not line.strip():
                self._inbox.put(json.loads(self.process.stdout.read(size)))
        self._inbox.put(None)


class Buffer:
    """An open document."""

    def __init__(self, editor, uri, text):
        self.editor, self.uri, self.text = editor, uri, text
        self.version, self.status = 1, {}
        is_utf_8 = editor.capabilities.get("positionEncoding") == "utf-8"
        self._codec, self._unit = ("utf-8", 1) if is_utf_8 else ("utf-16-le", 2)

    def wait(self, until=lambda status: True, states=("done",)):
        """The status, once this version is in one of `states` and `until` holds."""
        while not (
            self.status.get("version") == self.version
            and self.status["state"] in states
            and until(self.status)
        ):
            self.editor.receive()
        return self.status

    def ask(self, feature, **params):
        method = feature if feature.startswith("owl/") else f"textDocument/{feature}"
        return self.editor.request(method, textDocument={"uri": self.uri}, **params)

    def hover(self, context):
        answer = self.ask("hover", position=self.at(context))
        return answer["contents"]["value"] if answer else ""

    def reasoned_hover(self, context):
        """The whole answer. A hover waits only briefly for the reasoner, so it may take several."""
        self.wait()
        deadline = time.monotonic() + PATIENCE
        while True:
            answer = self.ask("hover", position=self.at(context))
            if "not known yet" not in str(answer) or time.monotonic() > deadline:
                return answer

    def actions(self, diagnostic_or_context):
        """For a diagnostic, or for the cursor at `|`."""
        if isinstance(diagnostic_or_context, str):
            here = self.at(diagnostic_or_context)
            span, diagnostics = {"start": here, "end": here}, []
        else:
            span, diagnostics = diagnostic_or_context["range"], [diagnostic_or_context]
        return self.ask("codeAction", range=span, context={"diagnostics": diagnostics})

    def found(self, code):
        return [d for d in self.editor.diagnostics.get(self.uri, []) if d["code"] == code]

    def marked(self, code):
        """The text under each diagnostic of that code."""
        return [self.covered(diagnostic["range"]) for diagnostic in self.found(code)]

    def covered(self, span):
        return self.text[slice(*self.span(span))]

    def at(self, context):
        """The position of `|` in a piece of the text, as in "Class: |Cow"."""
        return self.position(self.text.index(context.replace("|", "")) + context.index("|"))

    def replace(self, old, new):
        start = self.text.index(old)
        self.splice(start, start + len(old), new)

    def splice(self, start, end, new):
        span = {"start": self.position(start), "end": self.position(end)}
        self.text = self.text[:start] + new + self.text[end:]
        self.send_changes({"range": span, "text": new})

    def send_changes(self, *changes):
        self.version += 1
        name = {"uri": self.uri, "version": self.version}
        self.editor.notify("textDocument/didChange", textDocument=name, contentChanges=changes)

    def close(self):
        del self.editor.buffers[self.uri]
        self.editor.notify("textDocument/didClose", textDocument={"uri": self.uri})

    def position(self, offset):
        lines = re.split("\r\n|\r|\n", self.text[:offset])
        units = len(lines[-1].encode(self._codec)) // self._unit
        return {"line": len(lines) - 1, "character": units}

    def span(self, span):
        return self.offset(span["start"]), self.offset(span["end"])

    def offset(self, position):
        starts = [0, *[ending.end() for ending in re.finditer("\r\n|\r|\n", self.text)]]
        if position["line"] >= len(starts):
            return len(self.text)
        start = starts[position["line"]]
        head = self.text[start:].encode(self._codec)[: position["character"] * self._unit]
        return start + len(head.decode(self._codec))
