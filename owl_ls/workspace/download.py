"""Fetches an import into the cache. This is the only code that reaches the network."""

import gzip
import http.client
import io
import threading
import time
import urllib.error
import urllib.request
import zlib
from concurrent.futures import Future
from http import HTTPStatus
from pathlib import Path
from string import punctuation
from urllib.parse import quote, urlsplit

from owl_ls.errors import InputError
from owl_ls.syntax.detect import NoOntology, format_of
from owl_ls.version import VERSION
from owl_ls.workspace.cache import address_file, cache_path, is_on_the_web
from owl_ls.workspace.encodings import NotText, decode
from owl_ls.workspace.files import MAX_FILE_BYTES, write_file
from owl_ls.workspace.source import Source

_SILENCE_SECONDS = 30
_MOST_SECONDS = 600
_TOO_SLOW = f"it takes over {_MOST_SECONDS // 60} minutes"
_TOO_LARGE = f"it is over the limit of {MAX_FILE_BYTES >> 20} MB"
_GZIP_START = b"\x1f\x8b"
_HEADERS = {
    "User-Agent": f"owl-ls/{VERSION}",
    "Accept-Encoding": "gzip",
    "Accept": "text/owl-functional, text/owl-manchester, application/rdf+xml;q=0.9, "
    "application/owl+xml;q=0.9, text/turtle;q=0.8, */*;q=0.1",
}


def download(url: str) -> Path:
    """Raises `InputError`, and leaves the cache as it was, unless `url` gives an ontology."""
    path = cache_path(url)
    try:
        data, address = _fetch_in_time(url)
        _require_ontology(decode(data)[0], path, address)
        path.parent.mkdir(parents=True, exist_ok=True)
    except (NotText, NoOntology) as error:
        raise InputError(f"cannot download {url}: what came {error}") from None
    except urllib.error.HTTPError as error:
        raise InputError(f"cannot download {url}: {error.code} {error.reason}") from None
    except (OSError, ValueError, EOFError, zlib.error, http.client.HTTPException) as error:
        raise InputError(f"cannot download {url}: {getattr(error, 'reason', error)}") from None
    write_file(address_file(path), address)
    write_file(path, data)
    return path


def _require_ontology(text: str, path: Path, address: str) -> None:
    source = Source(str(path), text, format_of(text, path.name), editing=False, address=address)
    for place, problem in source.problems():
        may_be_imported_label = source.header.imports and text.startswith("'", place.start)
        if problem.is_error and not may_be_imported_label:
            raise NoOntology(f"has an error in line {place.line}: {problem.message}")
    if not (source.header.openings or any(chunk.axioms for chunk in source.chunks())):
        raise NoOntology("holds no ontology")


def _fetch_in_time(url: str) -> tuple[bytes, str]:
    """A socket's timeout bounds only each silence, which a server that drips never lets pass."""
    fetched: Future[tuple[bytes, str]] = Future()

    def fetch() -> None:
        try:
            fetched.set_result(_fetch(url, time.monotonic() + _MOST_SECONDS))
        except Exception as error:
            fetched.set_exception(error)

    (thread := threading.Thread(target=fetch, daemon=True)).start()
    thread.join(_MOST_SECONDS)
    if not fetched.done():
        raise TimeoutError(_TOO_SLOW)
    return fetched.result()


def _fetch(url: str, deadline: float) -> tuple[bytes, str]:
    """The content, and its address after any redirects."""
    if not is_on_the_web(url):
        raise ValueError("only http and https are fetched")
    # The default opener would also follow a redirect to FTP.
    opener = urllib.request.OpenerDirector()
    for handler in (
        urllib.request.ProxyHandler,
        urllib.request.UnknownHandler,
        urllib.request.HTTPHandler,
        urllib.request.HTTPSHandler,
        urllib.request.HTTPDefaultErrorHandler,
        urllib.request.HTTPRedirectHandler,
        urllib.request.HTTPErrorProcessor,
    ):
        opener.add_handler(handler())
    request = urllib.request.Request(as_uri(url), headers=_HEADERS)
    with opener.open(request, timeout=_SILENCE_SECONDS) as response:
        if response.status not in (HTTPStatus.OK, HTTPStatus.NON_AUTHORITATIVE_INFORMATION):
            raise ValueError(f"{response.status} {response.reason} is not the whole of it")
        promised = int(response.headers.get("Content-Length") or 0)
        data = _read(response, deadline) if promised <= MAX_FILE_BYTES else b""
    if len(data) < promised:
        raise ValueError(_TOO_LARGE if promised > MAX_FILE_BYTES else "the connection ended early")
    while data.startswith(_GZIP_START):  # A file that ends in .gz may be compressed in transit too.
        data = _read(gzip.GzipFile(fileobj=io.BytesIO(data)), deadline)
    return data, url if response.url == request.full_url else response.url


def _read(stream: io.BufferedIOBase, deadline: float) -> bytes:
    data = bytearray()
    while piece := stream.read1(1 << 20):
        data += piece
        if len(data) > MAX_FILE_BYTES or time.monotonic() > deadline:
            raise ValueError(_TOO_LARGE if len(data) > MAX_FILE_BYTES else _TOO_SLOW)
    return bytes(data)


def as_uri(iri: str) -> str:
    """In ASCII, as RFC 3987 maps it."""
    parts = urlsplit(iri)
    return quote(parts._replace(netloc=parts.netloc.encode("idna").decode()).geturl(), punctuation)
