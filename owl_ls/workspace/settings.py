"""Every setting, with its default and its description. To add one, add it here."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

from owl_ls.workspace.value_checks import choice, number, severities, table, text, texts

_T = TypeVar("_T")


class Setting(Generic[_T]):
    """`check` is one of those in `value_checks`."""

    def __init__(self, name: str, default: _T, check: Callable[[Any], _T], about: str) -> None:
        self.name, self.default, self.check, self.about = name, default, check, about


ALL: dict[str, Setting[Any]] = {}


def setting(name: str, default: _T, check: Callable[[Any], _T], about: str) -> Setting[_T]:
    """Defines a setting. Dots in its name stand for TOML tables, as in `suggest.beta`."""
    ALL[name] = defined = Setting(name, default, check, about)
    return defined


LANGUAGE = setting(
    "language", "en", text, "The language of the labels that are shown, such as `en` or `pt-BR`."
)
TIMEOUT = setting(
    "timeout",
    600.0,
    number(above=0),
    "Seconds of reasoning after which what is still open is reported as undecided.",
)
DETAIL_TIMEOUT = setting(
    "detail-timeout",
    10.0,
    number(above=0),
    "Seconds for each step after the verdict: explanations, repairs, suggestions.",
)
DISABLE = setting(
    "disable", texts([]), texts, "Codes of warnings and hints that are not to be reported."
)
SEVERITY = setting(
    "severity",
    table({}),
    severities,
    "Codes of findings, each with its severity: `error`, `warning`, `information` or `hint`.",
)
MAX_FINDINGS = setting(
    "max-findings",
    500.0,
    number(least=1),
    "How many findings of one code the editor shows in a file.",
)
IMPORTS = setting(
    "imports",
    table({}),
    table,
    "Import IRIs, each with the file that stands for it, relative to `owl-ls.toml`.",
)
MAX_MEMORY = setting(
    "max-memory",
    8192.0,
    number(above=0),
    "Megabytes that the editor's reasoning process may take before it is replaced.",
)
PROFILE = setting(
    "profile",
    "DL",
    choice("DL", "EL", "QL", "RL"),
    "The OWL 2 profile that axioms should keep to.",
)
SUGGEST_METHOD = setting(
    "suggest.method",
    "auto",
    choice("auto", "vivify", "lcns", "disjunction"),
    "How the uses of a property are summed up as a domain or a range.",
)
SUGGEST_BETA = setting(
    "suggest.beta",
    0.5,
    number(least=0, most=1),
    "The share of a class's children that must use a property for the class to stand for them.",
)
REPAIR_WEIGHTS = {
    name: setting(f"repair.{name}", default, number(least=0, most=1000), about)
    for name, default, about in (
        ("frequency", 1.0, "How much a repair gains by mending other errors as well."),
        ("impact", 0.3, "How much a repair is charged for the entailments that it loses."),
        ("usage", 0.05, "How much a repair is charged for touching names that are much used."),
        ("kinship", 3.0, "How much a repair is charged for an axiom that fits its siblings."),
        ("distance", 2.0, "How much a repair is charged for changing a satisfiable class."),
        ("tests", 100.0, "How much a repair is charged for each `ls:entails` test that it breaks."),
        ("recency", 9.0, "How much sooner the editor suspects the axiom just typed."),
        ("imported", 1.0, "How much a repair is charged for changing an imported file."),
        ("copied", 50.0, "How much a repair is charged for changing another project's file."),
        ("borrowed", 1.0, "How much a repair is charged for an axiom of other projects' terms."),
    )
}
REPAIR_HIERARCHY = setting(
    "repair.keep-hierarchy",
    0.0,
    number(least=0, most=1),
    "The share of the inferred hierarchy that `owl-ls repair` keeps, if need be by new axioms.",
)
