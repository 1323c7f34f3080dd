"""The error for what the user, not the program, must mend."""

import sys


class InputError(Exception):
    """A file or an argument cannot be used. The message is for the user, and names it."""


def fault_in_words(error: Exception) -> str:
    """An unforeseen failure as a clause. Python's development mode gets its traceback instead."""
    if isinstance(error, MemoryError):
        return "the memory ran out"
    if sys.flags.dev_mode:
        raise error
    import traceback

    frame = traceback.extract_tb(error.__traceback__)[-1]
    where = f"{frame.name}, line {frame.lineno}"
    return f"owl-ls has a fault ({type(error).__name__} in {where}); please report it"
