"""The commands. To add one, add a module to this package and its two entries here."""

from argparse import ArgumentParser, Namespace
from typing import Protocol

COMMANDS = {
    "check": "report every finding in files or folders",
    "explain": "say why an error arises, or why an axiom does or does not follow",
    "classify": "print the inferred class hierarchy",
    "types": "print the inferred types of individuals",
    "entails": "say whether an axiom follows",
    "query": "list the superclasses, subclasses and instances of a class expression",
    "suggest": "suggest domains and ranges from the way that properties are used",
    "learn": "suggest a definition that fits the members of a class, or examples",
    "defaults": "show what holds by default, and which defaults are retracted",
    "frame": "print all that is said of a name as text to edit, or apply that text",
    "term": "make a term obsolete, merge two, or rename a namespace",
    "match": "map the classes and properties of one ontology to those of another",
    "convert": "write an ontology in another syntax",
    "format": "tidy the layout of files, keeping their comments",
    "diff": "show the axioms and entailments that a new version gains and loses",
    "download": "fetch missing imports into the local cache",
    "repair": "show ranked plans that mend the errors, or apply the best",
    "serve": "run the language server on standard input and output",
}


class Command(Protocol):
    """A module, whose docstring is its help."""

    def add_arguments(self, parser: ArgumentParser) -> None: ...

    def run(self, arguments: Namespace, /) -> int: ...


def command_named(name: str) -> Command | None:
    """Only the one that runs is imported."""
    match name:
        case "check":
            from owl_ls.cli import check

            return check
        case "explain":
            from owl_ls.cli import explain

            return explain
        case "classify":
            from owl_ls.cli import classify

            return classify
        case "types":
            from owl_ls.cli import types

            return types
        case "entails":
            from owl_ls.cli import entails

            return entails
        case "query":
            from owl_ls.cli import query

            return query
        case "suggest":
            from owl_ls.cli import suggest

            return suggest
        case "learn":
            from owl_ls.cli import learn

            return learn
        case "defaults":
            from owl_ls.cli import defaults

            return defaults
        case "frame":
            from owl_ls.cli import frame

            return frame
        case "term":
            from owl_ls.cli import term

            return term
        case "match":
            from owl_ls.cli import match

            return match
        case "convert":
            from owl_ls.cli import convert

            return convert
        case "format":
            from owl_ls.cli import format

            return format
        case "diff":
            from owl_ls.cli import diff

            return diff
        case "download":
            from owl_ls.cli import download

            return download
        case "repair":
            from owl_ls.cli import repair

            return repair
        case "serve":
            from owl_ls.cli import serve

            return serve
    return None
