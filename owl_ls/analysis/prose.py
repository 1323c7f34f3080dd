"""Structured text for hovers and reports, which renders to Markdown, plain text and a terminal.

Every string in it is text, never markup, so users' labels need no care:

    [paragraph(code("MadCow"), " can have no members."),
     Items([(code("Cow SubClassOf eats only Plant"), " ", link_to(location))], numbered=True)]
"""

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from owl_ls.workspace.location import Location, shown_file, uri_of


class Command(NamedTuple):
    """A command of the server or of the editor's extension. Its arguments are JSON values."""

    name: str
    arguments: tuple[Any, ...] = ()


class Run(NamedTuple):
    """A piece of a line, in one style."""

    text: str
    code: bool = False
    strong: bool = False
    struck: bool = False
    link: Location | Command | None = None
    """A run that links to a command is left out where it cannot be clicked."""


Line = Sequence[str | Run]


class Paragraph(NamedTuple):
    line: Line


class Items(NamedTuple):
    lines: Sequence[Line]
    numbered: bool = False


class Listing(NamedTuple):
    """Lines of source, shown as they are."""

    text: str
    language: str = ""


Block = Paragraph | Items | Listing
Prose = Sequence[Block]


def paragraph(*pieces: str | Run) -> Paragraph:
    return Paragraph(pieces)


def code(text: str) -> Run:
    return Run(text, code=True)


def strong(text: str) -> Run:
    return Run(text, strong=True)


def link_to(location: Location, seen_from: str | None = None) -> Run:
    """Reads "line 7" inside the file `seen_from`, and "upper.ofn:7" anywhere else."""
    name = re.split(r"[/\\]", location.file)[-1]
    if location.is_whole_file:
        return Run(name, link=location)
    is_here = location.file == seen_from
    return Run(f"line {location.line}" if is_here else f"{name}:{location.line}", link=location)


def as_markdown(prose: Prose, *, commands: bool = False) -> str:
    """With `commands`, they become `command:` links, as VS Code has them."""

    def listing(block: Listing) -> str:
        fence = "`" * max(3, _longest_backticks(block.text) + 1)
        return f"{fence}{block.language}\n{_printable_lines(block.text)}\n{fence}"

    return _rendered(prose, lambda run: _markdown(run, commands), listing)


def as_text(prose: Prose, *, colour: bool = False) -> str:
    """Plain text, or with `colour` styled for a terminal. What is struck out stands in [~ ~]."""

    def listing(block: Listing) -> str:
        return "\n".join(["    " + line for line in _printable_lines(block.text).split("\n")])

    return _rendered(prose, _coloured if colour else _plain, listing)


def some_of(items: Sequence[str], total: int) -> str:
    """`items` are the first of `total`."""
    return ", ".join(items) + (f" and {total - len(items):,} more" if total > len(items) else "")


def printable(text: str) -> str:
    """`text` on one line, with whatever could steer a terminal spelled out."""
    if text.isprintable():
        return text
    text = re.sub("[\t\n\r\x0b\x0c\x85\u2028\u2029]", " ", text)
    steering = "[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]"
    return re.sub(steering, lambda found: ascii(found[0])[1:-1], text)


def without_links(text: str) -> str:
    """For an editor's notification, where `[x](command:y)` is a link and nothing escapes it."""
    return _printable_lines(text).replace("](", "] (")


def place_of(location: Location) -> str:
    """`path:line:column`, as compilers give it."""
    file = printable(shown_file(location.file))
    return file if location.is_whole_file else f"{file}:{location.line}:{location.column}"


def _rendered(prose: Prose, styled: Callable[[Run], str], listing: Callable[[Listing], str]) -> str:
    def joined(line: Line) -> str:
        return "".join([styled(run) for run in _runs(line)]).strip()

    blocks = []
    for block in prose:
        if isinstance(block, Paragraph):
            blocks.append(joined(block.line))
        elif isinstance(block, Items):
            items = [
                f"{f'{number}.' if block.numbered else '-'} {joined(line)}"
                for number, line in enumerate(block.lines, 1)
            ]
            blocks.append("\n".join(items))
        else:
            blocks.append(listing(block))
    return "\n\n".join(filter(None, blocks))


def _runs(line: Line) -> list[Run]:
    """Neighbours of one style are joined, or their delimiters would run together."""
    runs: list[Run] = []
    for piece in line:
        run = Run(piece) if isinstance(piece, str) else piece
        if runs and runs[-1][1:] == run[1:]:
            runs[-1] = run._replace(text=runs[-1].text + run.text)
        elif run.text:
            runs.append(run)
    return runs


def _around(text: str, wrap: Callable[[str], str]) -> str:
    """Wraps `text` but for the spaces at its ends, which would switch Markdown's emphasis off."""
    core = text.strip(" ")
    return text.replace(core, wrap(core), 1) if core else text


def _plain(run: Run) -> str:
    if isinstance(run.link, Command):
        return ""
    text = printable(run.text)
    return _around(text, "[~{}~]".format) if run.struck else text


def _coloured(run: Run) -> str:
    styles = (("1", run.strong), ("2;9", run.struck), ("36", run.code), ("2", run.link))
    escape = ";".join([number for number, wanted in styles if wanted])
    text = _plain(run._replace(struck=False))
    return _around(text, lambda core: f"\x1b[{escape}m{core}\x1b[0m") if escape else text


def _markdown(run: Run, commands: bool) -> str:
    def marked_up(text: str) -> str:
        if run.code:
            ticks = "`" * (_longest_backticks(text) + 1)
            text = f"{ticks} {text} {ticks}" if "`" in text else f"`{text}`"
        else:
            text = _escaped(text)
        text = f"**{text}**" if run.strong else text
        text = f"~~{text}~~" if run.struck else text
        return text if run.link is None else f"[{text}]({_target(run.link)})"

    if isinstance(run.link, Command) and not commands:
        return ""
    return _around(printable(run.text), marked_up)


def _escaped(text: str) -> str:
    # Only what could be markup, since some editors show the backslashes: an underscore inside a
    # word is not, and neither is a hash or a dash in the middle of a line.
    markup = r"[\\`*\[\]<>~|$]|&(?=#?\w+;)|(?<![^\W_])_|_(?![^\W_])|^[-+#=]|:(?=//)|!$"
    text = re.sub(markup, r"\\\g<0>", text)
    # A list's number, and what would be taken for an address without any markup.
    text = re.sub(r"(?i)(?<=www)\.|(?<=\S)@(?=[\w\\-]+\\?\.)", r"\\\g<0>", text)
    return re.sub(r"^(\d+)([.)])", r"\1\\\2", text)


def _target(link: Location | Command) -> str:
    import json
    from urllib.parse import quote

    if isinstance(link, Command):
        return f"command:{link.name}?{quote(json.dumps(link.arguments), safe='')}"
    uri = quote(uri_of(link.file), safe="/:%")
    return uri if link.is_whole_file else f"{uri}#L{link.line},{link.column}"


def _longest_backticks(text: str) -> int:
    return max(map(len, re.findall("`+", text)), default=0)


def _printable_lines(text: str) -> str:
    return "\n".join([printable(line.expandtabs(4)) for line in re.split("\r\n|\r|\n", text)])


def counted(number: int, noun: str) -> str:
    """As in "1 class", "2 classes" or "1,000 properties"."""
    if number != 1:
        noun = {"y": noun[:-1] + "ies", "s": noun + "es"}.get(noun[-1], noun + "s")
    return f"{number:,} {noun}"
