import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from owl_ls.errors import InputError
from owl_ls.workspace import files
from owl_ls.workspace.disk import Disk
from owl_ls.workspace.encodings import NotText, decode, encode
from owl_ls.workspace.files import read_file, write_back, write_file
from tests.support.commands import write

TEXT = "Class: Café\r\n  # “quoted”\r"
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX files")


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_a_file_keeps_its_encoding_and_line_ends(tmp_path, encoding):
    path = write(tmp_path / "a.omn", TEXT.encode(encoding))
    text, saved = read_file(path)
    assert text == TEXT
    write_back([(saved, text + "é")])
    assert path.read_bytes() == (TEXT + "é").encode(encoding)


@settings(derandomize=True, max_examples=300)
@given(st.binary(max_size=40))
def test_any_bytes_are_refused_or_come_back_the_same(data):
    try:
        text, encoding = decode(data)
    except NotText:
        return
    assert encode(text, encoding) == data


def test_an_xml_declaration_names_the_encoding():
    text = '<?xml version="1.0" encoding="ISO-8859-2"?><a>Łódź</a>'
    assert decode(text.encode("iso-8859-2"))[0] == text


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "a.omn is not a text file"),
        ("é ü\nö".encode() + b"\xe9", r"a.omn has a byte on line 2 \(0xE9\)"),
    ],
)
def test_what_cannot_be_decoded_is_named(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read_file(write(tmp_path / "a.omn", content))


def test_a_file_over_the_limit_is_refused(tmp_path):
    with (tmp_path / "huge.ofn").open("wb") as file:
        file.truncate(files.MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match="over the limit of 512 MB"):
        read_file(tmp_path / "huge.ofn")


@posix_only
def test_writing_keeps_permissions_and_symbolic_links(tmp_path):
    target = write(tmp_path / "real" / "a.omn", "old")
    target.chmod(0o640)
    link = tmp_path / "link.omn"
    link.symlink_to(target)
    write_back([(read_file(link)[1], "new")])
    assert link.is_symlink()
    assert (target.read_text(), target.stat().st_mode & 0o777) == ("new", 0o640)


def test_no_file_is_written_if_one_has_changed(tmp_path):
    first, second = write(tmp_path / "a.omn", "one"), write(tmp_path / "b.omn", "two")
    changes = [(read_file(path)[1], "new") for path in (first, second)]
    write(second, "TWO")
    with pytest.raises(InputError, match=r"b\.omn has changed since it was read"):
        write_back(changes)
    assert sorted(path.read_text() for path in tmp_path.iterdir()) == ["TWO", "one"]


def test_a_file_can_be_written_twice(tmp_path):
    path = write(tmp_path / "a.omn", "one")
    (saved,) = write_back([(read_file(path)[1], "two")])
    write_back([(saved, "three")])
    assert path.read_text() == "three"


def test_a_full_disk_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path = write(tmp_path / "a.omn", "old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="no space left"):
        write_file(path, "new")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


WRITER = """
import os, sys
from pathlib import Path
from owl_ls.workspace.files import read_file, write_back

def stall(descriptor):
    os.ftruncate(descriptor, 2)  # As if the rest had not reached the disk.
    print("writing", flush=True)
    input()

os.fsync = stall
write_back([(read_file(Path(sys.argv[1]))[1], "new text")])
"""


def test_a_kill_in_mid_write_leaves_the_old_file(tmp_path):
    path = write(tmp_path / "a.omn", "old")
    command, root = [sys.executable, "-c", WRITER, path], Path(__file__).parents[2]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=root
    ) as writer:
        assert writer.stdout.readline().strip() == b"writing"
        writer.kill()
        writer.wait()
    assert path.read_text() == "old"
    assert list(Disk().ontology_files(tmp_path)) == [path]
    write_back([(read_file(path)[1], "new")])
    assert path.read_text() == "new"


def test_a_read_only_file_is_left_alone(tmp_path):
    path = write(tmp_path / "a.omn", "old")
    path.chmod(0o444)
    with pytest.raises(InputError, match="read-only"):
        write_back([(read_file(path)[1], "new")])


def test_a_character_that_the_encoding_lacks_is_named(tmp_path):
    path = write(tmp_path / "a.omn", "é".encode("cp1252"))
    with pytest.raises(InputError, match="WINDOWS-1252, which has no 'Ł'"):
        write_back([(read_file(path)[1], "Ł")])


def test_folders_are_searched_nearest_first_without_hidden_ones(tmp_path):
    for name in ("a/deep.ofn", "z.OMN", ".git/old.omn", "notes.txt"):
        write(tmp_path / name, "")
    assert [path.name for path in Disk().ontology_files(tmp_path)] == ["z.OMN", "deep.ofn"]
