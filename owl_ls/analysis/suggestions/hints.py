"""A hint on each property for which there is a suggestion.

The evidence and the edits are left to the hover and the actions, which are only made on request.
"""

from collections import Counter
from collections.abc import Iterator

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.defaults.beliefs import has_defaults
from owl_ls.analysis.findings import Finding
from owl_ls.analysis.suggestions import narrow, wording
from owl_ls.analysis.suggestions.advisor import Advisor, Suggestion
from owl_ls.reasoner.budget import Budget
from owl_ls.suggest.ends import KINDS
from owl_ls.workspace.settings import DISABLE

_CODES = {f"{fault}-{kind}" for fault in ("missing", "wide", "outdated") for kind in KINDS}


def findings(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    if not analysis.service(Advisor).has_work():
        return
    disabled = set(analysis.settings[DISABLE])
    if not has_defaults(analysis):
        disabled |= {f"outdated-{kind}" for kind in KINDS}
    if not disabled >= _CODES:
        yield from _suggested(analysis, budget)
    yield from narrow.findings(analysis, budget)


def _suggested(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    counts: Counter[str] = Counter()
    for end, suggestion in analysis.service(Advisor).suggestions(budget).items():
        proposal = suggestion.proposal
        fault = "wide" if proposal.narrows else "outdated" if proposal.rebuilds else "missing"
        code = f"{fault}-{end.kind}"
        counts[code] += 1
        if analysis.most_findings is None or counts[code] <= analysis.most_findings + 1:
            location = analysis.locate(end.property)
            yield Finding(code, "hint", _message(analysis, suggestion), location, end.property.iri)


def _message(analysis: Analysis, suggestion: Suggestion) -> str:
    proposal = suggestion.proposal
    name, kind = analysis.names.name(proposal.end.property.iri), proposal.end.kind
    constraint = wording.constraint(analysis, proposal)
    if proposal.narrows:
        message = f"The {kind} of {name} is much wider than its use, which suggests {constraint}"
    elif proposal.rebuilds:
        message = (
            f"The default {kind} of {name} no longer fits its use, which suggests {constraint}"
        )
    else:
        source = "name" if proposal.basis == "name" else "use"
        message = f"{name} has no {kind}; its {source} suggests {constraint}"
    if suggestion.objection is not None:
        return f"{message}, but only as a default: {wording.objection(analysis, suggestion)}."
    return f"{message}."
