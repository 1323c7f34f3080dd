import os
import signal
import subprocess
import sys

import pytest

from owl_ls.cli.commands import COMMANDS
from owl_ls.version import VERSION
from tests.support.commands import owl_ls, write
from tests.support.samples import POND, too_hard

OWL_LS = [sys.executable, "-m", "owl_ls"]
PROGRAM = "from owl_ls.cli.main import main\nif __name__ == '__main__':\n    main()"
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and pipes")


def test_the_version_says_whether_it_is_compiled():
    code, out, _ = owl_ls("--version")
    assert code == 0
    assert out.removeprefix(f"owl-ls {VERSION} ") in ("(compiled)\n", "(not compiled, so slower)\n")


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_help(command):
    code, out, _ = owl_ls(command, "--help")
    assert code == 0
    assert out.startswith(f"usage: owl-ls {command}")


@pytest.mark.parametrize(
    "words", [["chekc"], ["check"], ["check", "a", "--timeout", "nan"], ["check", "a", "-j", "0"]]
)
def test_wrong_usage_exits_with_2(words):
    code, _, err = owl_ls(*words)
    assert code == 2
    assert "usage: owl-ls" in err


@posix_only
def test_a_closed_pipe_ends_a_command_quietly(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    command = [*OWL_LS, "check", write(tmp_path / "a.omn", POND)]
    ended = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE, timeout=60)
    os.close(writing)
    assert (ended.returncode, ended.stderr) == (141, b"")


@posix_only
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ctrl_c_ends_a_command_quietly(tmp_path, jobs):
    paths = write(tmp_path / "a.omn", POND), write(tmp_path / "b.ofn", too_hard())
    with subprocess.Popen(
        [*OWL_LS, "check", "--verdict-only", "--jobs", jobs, *paths],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        # A test run in the background inherits the order to ignore Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        try:
            _, err = process.communicate(timeout=60)
        finally:
            process.kill()
    assert (process.returncode, err) == (130, b"")


def test_a_script_in_the_current_folder_is_not_taken_for_a_module(tmp_path):
    write(tmp_path / "signal.py", "raise SystemExit('the script ran')")
    paths = [write(tmp_path / name, POND) for name in ("a.omn", "b.omn")]
    # A script, like the installed program: `python -m` itself looks in the current folder.
    program = write(tmp_path / "bin" / "run.py", PROGRAM)
    command = [sys.executable, program, "check", "--no-reasoning", "-j", "2", *paths]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    ended = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, timeout=60)
    assert (ended.returncode, ended.stderr) == (0, b"")
