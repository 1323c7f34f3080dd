"""A language server for OWL 2 ontologies. What this module exports is the whole public API."""

from typing import TYPE_CHECKING

from owl_ls.errors import InputError
from owl_ls.version import VERSION as __version__  # noqa: N811

if TYPE_CHECKING:
    from owl_ls.analysis.api import (
        Explanation,
        Finding,
        Location,
        Ontology,
        Report,
        Undecided,
        check,
        load,
    )

__all__ = [
    "Explanation",
    "Finding",
    "InputError",
    "Location",
    "Ontology",
    "Report",
    "Undecided",
    "__version__",
    "check",
    "load",
]

if not TYPE_CHECKING:

    def __getattr__(name):
        """Every command imports this package, so it imports the API only when that is used."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from owl_ls.analysis import api

        return getattr(api, name)

    def __dir__():
        return __all__
