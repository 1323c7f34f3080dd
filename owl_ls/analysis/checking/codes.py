"""The code of every kind of finding, with one sentence on what it means."""

DESCRIPTIONS = {
    # Reading
    "refused-file": "The file could not be used, so it was not checked.",
    "syntax-error": "The text breaks the rules of its syntax.",
    "syntax-warning": "The text is read, but may not mean what its author intends.",
    "unknown-prefix": "A prefix is used but not declared.",
    "unmapped-triple": "A triple maps to no OWL axiom.",
    "wrong-setting": "A setting has an unknown name or a wrong value.",
    # Imports
    "unresolved-import": "An import cannot be found or read.",
    "broken-import": "An imported file has syntax errors.",
    "broken-catalog": "A catalog cannot be read.",
    "error-in-import": "Errors stand in a file that an import leads to.",
    "self-import": "The ontology imports its own IRI.",
    "two-versions": "Two versions of one ontology are imported.",
    # The verdict
    "inconsistent": "The axioms contradict each other.",
    "unsatisfiable": "A class can have no members.",
    "unsatisfiable-derived": "A class can have no members because another one cannot.",
    "unsatisfiable-property": "A property can relate nothing.",
    "culprit": "This part of an axiom helps to cause a logical error.",
    "test-failed": "An entailment test in the ontology does not hold.",
    "undecided": "The reasoner has no answer.",
    "second-opinion": "HermiT confirms the verdict, or disagrees with it.",
    # Lints
    "undeclared-entity": "A name is used but not declared.",
    "unused-prefix": "A prefix is declared but not used.",
    "ill-formed-literal": "A literal is no value of its datatype.",
    "unsupported-datatype": "A datatype is not in the OWL 2 datatype map.",
    "invalid-facet": "A facet does not fit its datatype.",
    "not-owl2-dl": "An axiom breaks a restriction of OWL 2 DL.",
    "outside-profile": "An axiom lies outside the chosen OWL 2 profile.",
    "deprecated-in-use": "A deprecated name is used in a logical axiom.",
    "duplicate-label": "Two entities have the same label.",
    "several-domains": "A property has several domains or ranges, which all hold at once.",
    "empty-only": "An `only` restriction allows nothing, and so forbids its property.",
    "only-without-some": "A definition has `only` without `some`.",
    "equivalent-to-thing": "A class turns out to hold everything.",
    "inferred-equivalent": "Classes are equivalent, though no axiom says so.",
    "unfinished-lint": "A lint that asks the reasoner did not finish.",
    "too-many-findings": "More findings exist than are shown.",
    # Defaults
    "default-retracted": "A default axiom is retracted, since it would cause an error.",
    "no-extension": "The default rules have no extension.",
}
for _end in ("domain", "range"):
    DESCRIPTIONS |= {
        f"missing-{_end}": f"A property has no {_end}, and its use suggests one.",
        f"wide-{_end}": f"A property's {_end} is much wider than its use.",
        f"narrow-{_end}": f"A property's {_end} reclassifies something that uses it.",
        f"outdated-{_end}": f"A property's default {_end} no longer fits its use.",
    }
