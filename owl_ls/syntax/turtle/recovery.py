"""Where a statement ends that does not parse, judged by its dots and by the margin."""

import re

from owl_ls.syntax.turtle.scanner import AT_WORD, END, IRI, WORD, Scanner

_AT_THE_MARGIN = re.compile(r"[\r\n](?=[\w:<\[@])")


def end_of_broken(scanner: Scanner, start: int) -> int:
    """Where the next chunk starts. The scanner is at the fault, and reads on."""
    text, fault = scanner.text, scanner.start
    # A quote that is left open runs on to the next one, and only then does the parse fail.
    is_runaway = text.startswith(('"""', "'''"), scanner.previous_start)
    if is_runaway and (line := _AT_THE_MARGIN.search(text, scanner.previous_start, fault)):
        return line.end()
    # After a missing dot, the next statement's first words may pass for more of this one.
    line_start = max(text.rfind("\n", start, fault), text.rfind("\r", start, fault)) + 1
    again = Scanner()
    again.reset(text, start)
    again.advance()
    while again.advance() != END and again.start <= fault:
        if again.start == line_start and _opens_statement(again):
            return line_start
    while scanner.kind != END:
        is_dot = scanner.mark == "." and text[scanner.end : scanner.end + 1] in " \t\r\n"
        scanner.advance()
        if is_dot or (text[scanner.start - 1] in "\r\n" and _opens_statement(scanner)):
            break
    return scanner.start


def _opens_statement(scanner: Scanner) -> bool:
    return scanner.kind in (WORD, IRI, AT_WORD) or scanner.mark == "["
