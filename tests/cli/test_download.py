import gzip
import time

import pytest

from owl_ls.workspace import download
from tests.support.commands import functional, iris, owl_ls, write
from tests.support.web import serving

EMPTY_B = functional("SubClassOf(:B owl:Nothing)", "top")
OK = b"HTTP/1.0 200 OK\r\n"


@pytest.fixture
def web(monkeypatch, tmp_path):
    with serving(monkeypatch, tmp_path / "cache") as server:
        yield server


def importer(folder, iri):
    return write(folder / "work" / "a.ofn", functional(f"Import(<{iri}>)\nSubClassOf(:A :B)"))


def unsatisfiable(path):
    return owl_ls("check", path, "--format", "json").json["files"][0]["unsatisfiable"]


def test_only_download_fetches_and_it_follows_imports_and_redirects(web, tmp_path):
    web.pages["/middle"] = functional(f"Import(<{web.url}/moved>)", "middle")
    web.pages["/moved"] = "/top"
    web.pages["/top"] = functional("SubClassOf(:B owl:Nothing)", "top")
    path = importer(tmp_path, f"{web.url}/middle")
    assert (unsatisfiable(path), web.asked) == ([], [])
    assert owl_ls("download", path).code == 0
    assert unsatisfiable(path) == iris("A B")
    assert owl_ls("download", path).out == "No import is missing.\n"
    assert web.asked == ["/middle", "/moved", "/top"]

    web.pages["/top"] = functional("", "top")
    assert owl_ls("download", path, "--refresh").code == 0
    assert unsatisfiable(path) == []


def test_a_catalog_may_say_where_to_download_from(web, tmp_path):
    web.pages["/mirror"] = functional("SubClassOf(:B owl:Nothing)", "top")
    path = importer(tmp_path, "urn:top")
    entry = f'<catalog><uri name="urn:top" uri="{web.url}/mirror"/></catalog>'
    write(path.with_name("catalog-v001.xml"), entry)
    assert owl_ls("download", path).code == 0
    assert unsatisfiable(path) == iris("A B")


@pytest.mark.parametrize(
    ("page", "reason"), [(None, "404"), ("<html><body>Sign in</body></html>", "is a web page")]
)
def test_what_is_no_ontology_is_not_kept(web, tmp_path, page, reason):
    web.pages["/top"] = page
    outcome = owl_ls("download", importer(tmp_path, f"{web.url}/top"))
    assert outcome.code == 2
    assert f"cannot download {web.url}/top" in outcome.err
    assert reason in outcome.err
    assert not (tmp_path / "cache").exists()


def test_only_the_web_is_fetched_from(web, tmp_path):
    assert "only http and https" in owl_ls("download", importer(tmp_path, "urn:top")).err


@pytest.mark.parametrize(
    "reply",
    [
        [OK, b"Content-Encoding: gzip\r\n\r\n", gzip.compress(EMPTY_B.encode())],
        [OK, b"\r\n", gzip.compress(gzip.compress(EMPTY_B.encode()))],
    ],
)
def test_gzip_and_an_address_beyond_ascii_are_read(web, tmp_path, reply):
    web.pages["/b%C3%A4r%20s.ofn"] = reply
    path = importer(tmp_path, f"{web.url}/bär%20s.ofn")
    assert owl_ls("download", path).code == 0
    assert unsatisfiable(path) == iris("A B")


def test_a_host_beyond_ascii_is_spelt_as_the_dns_has_it():
    assert (
        download.as_uri("http://bär.example:80/ü?é") == "http://xn--br-via.example:80/%C3%BC?%C3%A9"
    )


@pytest.mark.parametrize(
    ("reply", "reason"),
    [
        ([b"HTTP/1.0 206 Partial Content\r\n\r\n", functional("", "top").encode()], "206"),
        ([OK, b"Content-Length: 999\r\n\r\n", functional("", "top").encode()], "ended early"),
        ([OK, b"\r\n", gzip.compress(functional("", "top").encode())[:-9]], "ended before"),
        ([OK, b"\r\n", gzip.compress(b" " * 9999)], "over the limit"),
        ("Rate limit exceeded", "an error in line 1"),
        ("# Rate limit exceeded", "holds no ontology"),
        (EMPTY_B[:-9], "an error in line 3"),
    ],
)
def test_a_bad_reply_leaves_the_cached_copy(web, tmp_path, monkeypatch, reply, reason):
    monkeypatch.setattr(download, "MAX_FILE_BYTES", 1000)
    web.pages["/top.ofn"] = EMPTY_B
    path = importer(tmp_path, f"{web.url}/top.ofn")
    owl_ls("download", path)
    web.pages["/top.ofn"] = reply
    outcome = owl_ls("download", path, "--refresh")
    assert (outcome.code, reason in outcome.err) == (2, True), outcome.err
    assert unsatisfiable(path) == iris("A B")


@pytest.mark.parametrize("opening", [OK + b"\r\n", OK + b"Server: "], ids=["body", "header"])
def test_a_server_that_drips_is_given_up(web, tmp_path, monkeypatch, opening):
    def drops():
        yield opening
        while not outcomes:
            time.sleep(0.01)
            yield b" "

    monkeypatch.setattr(download, "_MOST_SECONDS", 0.1)
    web.pages["/top"], outcomes = drops(), []
    outcomes.append(owl_ls("download", importer(tmp_path, f"{web.url}/top")))
    assert "it takes over" in outcomes[0].err


def test_relative_iris_rest_on_where_a_download_came_from(web, tmp_path):
    web.pages["/latest"] = "/v2/top.ttl"
    web.pages["/v2/top.ttl"] = """@prefix owl: <http://www.w3.org/2002/07/owl#> .
        <> a owl:Ontology ; owl:imports <middle.ofn> .
        <#B> a owl:Class ; owl:equivalentClass owl:Nothing ."""
    web.pages["/v2/middle.ofn"] = functional("Import(<../last.ofn>)", "middle")
    web.pages["/last.ofn"] = functional("", "last")
    body = f"Import(<{web.url}/latest>) SubClassOf(:A <{web.url}/v2/top.ttl#B>)"
    path = write(tmp_path / "work/a.ofn", functional(body))
    assert owl_ls("download", path).code == 0
    assert web.asked[2:] == ["/v2/middle.ofn", "/last.ofn"]
    assert set(unsatisfiable(path)) == {*iris("A"), f"{web.url}/v2/top.ttl#B"}
