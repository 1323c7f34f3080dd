"""What follows each tag. A line's tag decides how the rest is cut, so this table is the grammar."""

from enum import Enum, auto


class Part(Enum):
    ID = auto()
    MAYBE_ID = auto()
    ID_OR_QUOTED = auto()
    BOOLEAN = auto()
    TEXT = auto()
    """Without quotes, up to a `{` or a `!`."""
    QUOTED = auto()
    MAYBE_QUOTED = auto()
    XREF = auto()
    XREFS = auto()
    """In square brackets."""
    MAYBE_XREFS = auto()


Grammar = dict[str, tuple[Part, ...]]

TEXT = (Part.TEXT,)
BOOLEAN = (Part.BOOLEAN,)
ID = (Part.ID,)
DEFINITION = (Part.QUOTED, Part.MAYBE_XREFS)
_PAIR = (Part.ID, Part.ID)
_PROPERTY_VALUE = (Part.ID_OR_QUOTED, Part.ID_OR_QUOTED, Part.MAYBE_ID)

HEADER: Grammar = {
    "format-version": TEXT,
    "data-version": TEXT,
    "date": TEXT,
    "saved-by": TEXT,
    "auto-generated-by": TEXT,
    "subsetdef": (Part.ID, Part.QUOTED),
    "synonymtypedef": (Part.ID, Part.QUOTED, Part.MAYBE_ID),
    "default-namespace": TEXT,
    "namespace-id-rule": TEXT,
    "idspace": (Part.ID, Part.ID, Part.MAYBE_QUOTED, Part.MAYBE_ID),
    "remark": TEXT,
    "import": TEXT,
    "ontology": TEXT,
    "property_value": _PROPERTY_VALUE,
    "owl-axioms": TEXT,
}

# Each in the order in which the OWL API writes them, so that its next save moves nothing.
_FIRST: Grammar = {
    "id": ID,
    "is_anonymous": BOOLEAN,
    "name": TEXT,
    "namespace": ID,
    "alt_id": ID,
    "def": DEFINITION,
    "comment": TEXT,
    "subset": ID,
    "synonym": (Part.QUOTED, Part.MAYBE_ID, Part.MAYBE_ID, Part.XREFS),
    "xref": (Part.XREF, Part.MAYBE_QUOTED),
}
TERM: Grammar = _FIRST | {
    "builtin": BOOLEAN,
    "is_a": ID,
    "intersection_of": (Part.ID, Part.MAYBE_ID),
    "union_of": ID,
    "equivalent_to": ID,
    "disjoint_from": ID,
    "relationship": _PAIR,
    "property_value": _PROPERTY_VALUE,
    "is_obsolete": BOOLEAN,
    "replaced_by": ID,
    "consider": ID,
    "created_by": TEXT,
    "creation_date": ID,
}
TYPEDEF: Grammar = _FIRST | {
    "property_value": _PROPERTY_VALUE,
    "domain": ID,
    "range": ID,
    "builtin": BOOLEAN,
    "holds_over_chain": _PAIR,
    "is_anti_symmetric": BOOLEAN,
    "is_cyclic": BOOLEAN,
    "is_reflexive": BOOLEAN,
    "is_symmetric": BOOLEAN,
    "is_asymmetric": BOOLEAN,
    "is_transitive": BOOLEAN,
    "is_functional": BOOLEAN,
    "is_inverse_functional": BOOLEAN,
    "is_a": ID,
    "intersection_of": ID,
    "union_of": ID,
    "equivalent_to": ID,
    "disjoint_from": ID,
    "inverse_of": ID,
    "transitive_over": ID,
    "equivalent_to_chain": _PAIR,
    "disjoint_over": ID,
    "relationship": _PAIR,
    "is_obsolete": BOOLEAN,
    "replaced_by": ID,
    "consider": ID,
    "created_by": TEXT,
    "creation_date": ID,
    "expand_assertion_to": DEFINITION,
    "expand_expression_to": DEFINITION,
    "is_metadata_tag": BOOLEAN,
    "is_class_level": BOOLEAN,
}
STANZAS = {"[Term]": TERM, "[Typedef]": TYPEDEF}
DESCRIBING_TAGS = frozenset(
    [*_FIRST.keys() - {"id"}, "builtin", "consider", "replaced_by", "created_by", "creation_date"]
)

FORMER_TAGS = {
    "xref_analog": "xref",
    "xref_unknown": "xref",
    "inverse_of_on_instance_level": "inverse_of",
    "instance_level_is_transitive": "is_transitive",
    "is_metadata": "is_metadata_tag",
}
SCOPES = ("EXACT", "BROAD", "NARROW", "RELATED")
FORMER_SYNONYMS = {f"{scope.lower()}_synonym": scope for scope in SCOPES}
