"""Runs the language server on standard input and output."""

from argparse import SUPPRESS, ArgumentParser, Namespace

from owl_ls.server.transport import claim_standard_streams
from owl_ls.server.worker.link import WorkerLink


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--stdio", action="store_true", help="the only transport, and the default")
    parser.add_argument("--clientProcessId", help=SUPPRESS)  # VS Code may add it.


def run(arguments: Namespace) -> int:
    streams = claim_standard_streams()
    link = WorkerLink()  # First, so that it starts while the protocol's libraries are imported.
    from owl_ls.server.session import serve

    return serve(*streams, link)
