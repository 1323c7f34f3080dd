import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.commands import functional, iris
from tests.support.editor import PATIENCE, Editor, Refused
from tests.support.samples import POND, too_hard

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="finds processes through /proc")


def children(editor):
    listings = Path(f"/proc/{editor.process.pid}/task").glob("*/children")
    return [int(child) for listing in listings for child in listing.read_text().split()]


def test_malformed_messages_are_refused_and_the_session_goes_on(tmp_path):
    with Editor(tmp_path) as editor:
        pond = editor.open("pond.omn", POND)
        editor.process.stdin.write(b"noise\r\nContent-Length: many\r\n\r\n")
        for body in (b"{", b"[1]", b"\xff", b"[" * 100_000, b'{"jsonrpc": "2.0", "id": 77}'):
            editor.send_bytes(body)
        editor.notify("textDocument/didChange", textDocument={"uri": pond.uri}, contentChanges=[{}])
        editor.notify("textDocument/didOpen")
        with pytest.raises(Refused, match="-32602"):
            editor.request("textDocument/hover", position="here")
        with pytest.raises(Refused, match="-32601"):
            editor.request("no/suchMethod")
        errors = {message["error"]["code"] for message in editor.received if "error" in message}
        assert {-32700, -32600} <= errors
        position = {"line": 999, "character": 0}
        assert (
            editor.request("textDocument/hover", textDocument={"uri": "a:b"}, position=position)
            is None
        )
        assert pond.wait()["unsatisfiable"] == iris("Lungfish")


def test_an_edit_out_of_range_goes_to_the_end(editor):
    pond = editor.open("pond.omn", POND)
    span = {"start": {"line": 10**12, "character": 9}, "end": {"line": 500, "character": -3}}
    pond.send_changes({"range": span, "text": "Class: Eel SubClassOf: Lungfish"})
    assert pond.wait()["unsatisfiable"] == iris("Eel Lungfish")
    pond.send_changes({"text": functional("SubClassOf(:A owl:Nothing)")})
    assert pond.wait()["unsatisfiable"] == iris("A")


def test_the_last_of_a_flood_of_edits_is_answered(editor):
    pond = editor.open("pond.omn", POND)
    for _ in range(300):
        pond.replace(" only ", " some ")
        pond.replace("With some Gill", "With only Gill")
    pond.splice(len(pond.text), len(pond.text), "Class: Eel SubClassOf: Lungfish")
    assert pond.wait()["unsatisfiable"] == iris("Eel Lungfish")


@linux_only
def test_a_killed_worker_is_replaced(tmp_path):
    with Editor(tmp_path) as editor:
        pond = editor.open("pond.omn", POND)
        pond.wait()
        for child in children(editor):
            os.kill(child, signal.SIGKILL)
        pond.replace("Class: Lung\n", "Class: Lung SubClassOf: Gill\n")
        assert pond.wait()["unsatisfiable"] == iris("Lung Lungfish")


@linux_only
def test_a_worker_that_outgrows_its_memory_leaves_the_file_undecided(tmp_path):
    with Editor(tmp_path, initializationOptions={"maxMemory": 1}) as editor:
        file = editor.open("a.ofn", too_hard())
        assert file.wait()["consistent"] is None
        assert "`max-memory`" in file.found("undecided")[0]["message"]
        editor.notify("workspace/didChangeConfiguration", settings={"owl-ls": {}})
        file.splice(0, len(file.text), POND)
        assert file.wait()["unsatisfiable"] == iris("Lungfish")


@linux_only
@pytest.mark.parametrize(("megabytes", "status"), [(1000, 0), (30, -signal.SIGTERM)])
def test_a_second_process_counts_towards_the_memory(megabytes, status):
    script = f"""if True:
        import subprocess, sys
        from owl_ls.server.worker.watchdog import end_children_over
        code = "import sys; held = b'x' * 40_000_000; print(flush=True); sys.stdin.read()"
        with subprocess.Popen([sys.executable, "-c", code], stdin=-1, stdout=-1) as second:
            second.stdout.readline()
            end_children_over({megabytes})
        print(second.returncode)
    """
    assert int(subprocess.check_output([sys.executable, "-c", script])) == status


@linux_only
def test_a_busy_worker_ends_with_its_server(tmp_path):
    import select

    with Editor(tmp_path) as editor:
        editor.open("a.ofn", too_hard()).wait(states=("reasoning",))
        handles = [os.pidfd_open(child) for child in children(editor)]
        editor.process.kill()
        assert handles
        for handle in handles:
            assert select.select([handle], [], [], PATIENCE)[0]
            os.close(handle)


@linux_only
def test_the_server_ends_with_its_editor(tmp_path):
    stand_in = subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE)
    with Editor(tmp_path, processId=stand_in.pid) as editor:
        stand_in.communicate(b"\n")
        assert editor.process.wait(PATIENCE) == 1


def test_exit_after_shutdown_is_clean(tmp_path):
    with Editor(tmp_path) as editor:
        editor.send({"id": "last", "method": "shutdown"})
        assert editor.answer_to("last") is None
        with pytest.raises(Refused, match="-32600"):
            editor.request("shutdown")
        editor.send({"method": "exit"})
        assert editor.process.wait(PATIENCE) == 0


def test_the_lifecycle_cannot_be_upset(tmp_path):
    with Editor(tmp_path) as editor:
        with pytest.raises(Refused, match="-32600"):
            editor.request("initialize", capabilities={}, processId=None, rootUri=None)
        with pytest.raises(Refused, match="-32600"):
            editor.request(7)
        with pytest.raises(Refused, match="-32601"):
            editor.request("$/unknown")
        editor.send({"method": "shutdown"})
        assert editor.open("pond.omn", POND).wait()["unsatisfiable"] == iris("Lungfish")


def test_what_the_protocol_allows_is_not_logged(tmp_path):
    with Editor(tmp_path) as editor:
        editor.notify("$/cancelRequest", id=1)
        editor.notify("$/unknown")
        editor.catch_up()
    assert editor.log == ""


def test_values_of_a_later_protocol_are_passed_over(tmp_path):
    capabilities = {
        "general": {"positionEncodings": ["utf-64", "utf-8"]},
        "workspace": {"workspaceEdit": {"resourceOperations": ["copy"], "failureHandling": "new"}},
        "textDocument": {
            "hover": {"contentFormat": ["asciidoc", "markdown"]},
            "documentSymbol": {"symbolKind": {"valueSet": [5, 99]}},
            "publishDiagnostics": {"tagSupport": {"valueSet": [1, 9]}},
        },
    }
    with Editor(tmp_path, capabilities) as editor:
        assert editor.capabilities["positionEncoding"] == "utf-8"
        assert "**" in editor.open("pond.omn", POND).hover("SubClassOf: |Fish")
