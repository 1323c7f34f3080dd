"""Mappings for other programs: JSON, SSSOM/TSV 1.0, and the Alignment format of OAEI."""

import csv
import io
import json
import re
import uuid
from typing import Any
from xml.sax.saxutils import escape, quoteattr

from owl_ls import model as owl
from owl_ls.analysis.matching.alignment import Alignment, iri_of
from owl_ls.analysis.matching.decisions import SSSOM
from owl_ls.analysis.prose import printable
from owl_ls.match.mapping import Dropped, Mapping
from owl_ls.model.vocabulary import OWL, RDF, STANDARD_PREFIXES, XSD_FLOAT
from owl_ls.syntax.printing import canonical, short_name
from owl_ls.version import VERSION
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import uri_of

_ALIGN = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment#"
SIGNS = {"equivalent": "=", "narrower": "<", "broader": ">"}
_SSSOM_TYPES = {
    owl.Class: "owl class",
    owl.ObjectProperty: "owl object property",
    owl.DataProperty: "owl data property",
}
_SSSOM_COLUMNS = (
    "subject_id subject_label predicate_id object_id object_label mapping_justification "
    "subject_type object_type confidence comment"
)
_BUILT_INTO_SSSOM = {
    "http://www.w3.org/2004/02/skos/core#": "skos",
    SSSOM: "sssom",
    "https://w3id.org/linkml/": "linkml",
    "https://w3id.org/semapv/vocab/": "semapv",
}
"""SSSOM's validator takes no second prefix for one of these."""
_TAKEN_PREFIXES = {*STANDARD_PREFIXES, *_BUILT_INTO_SSSOM.values(), "ls"}
_FORMULA_SIGNS = tuple("=+-@")


def evidence_of(mapping: Mapping) -> str:
    return printable("; ".join(mapping.evidence))


def as_json(alignment: Alignment) -> dict[str, Any]:
    def described(mapping: Mapping) -> dict[str, Any]:
        return {
            "source": mapping.source.iri,
            "target": mapping.target.iri,
            "relation": mapping.relation,
            "confidence": mapping.confidence,
            "evidence": list(mapping.evidence),
            "accepted": mapping.is_accepted,
        }

    def explained(dropped: Dropped) -> dict[str, Any]:
        reason, others = alignment.why(dropped)
        return described(dropped.mapping) | {"reason": reason, "with": [*map(canonical, others)]}

    return {
        "mappings": [*map(described, alignment.mappings)],
        "dropped": [*map(explained, alignment.dropped)],
        "broken": [entity.iri for entity in alignment.broken],
        "undecided": sorted([entity.iri for entity in alignment.undecided]),
    }


def as_sssom(alignment: Alignment) -> str:
    prefixes = prefixes_for(alignment)
    prefix_of = {namespace: prefix for prefix, namespace in prefixes.items()}
    ends = f"{iri_of(alignment.source)} {iri_of(alignment.target)}"
    metadata = {
        "mapping_set_id": uuid.uuid5(uuid.NAMESPACE_URL, ends).urn,
        "license": "https://w3id.org/sssom/license/unspecified",
        "mapping_tool": "owl-ls",
        "mapping_tool_version": VERSION,
    }
    out = io.StringIO()
    out.write("#curie_map:\n" if prefixes else "#curie_map: {}\n")
    # A string of JSON is one of YAML too. Quotes also keep a prefix such as NO from being false.
    out.writelines(f"#  {json.dumps(p)}: {json.dumps(prefixes[p])}\n" for p in sorted(prefixes))
    out.writelines(f"#{slot}: {json.dumps(value)}\n" for slot, value in metadata.items())
    table = csv.writer(out, delimiter="\t", lineterminator="\n")
    table.writerow(_SSSOM_COLUMNS.split())

    def named(entity: owl.Entity) -> list[str]:
        namespace = _namespace(entity.iri)
        curie = f"{prefix_of[namespace]}:{entity.iri.removeprefix(namespace)}"
        return [curie, _inert(alignment.label(entity.iri))]

    for mapping in alignment.mappings:
        lower, upper = mapping.source, mapping.target
        if mapping.relation == "broader":  # RDFS has no word for it.
            lower, upper = upper, lower
        how = "ManualMappingCuration" if mapping.is_accepted else "CompositeMatching"
        kind = _SSSOM_TYPES[type(lower)]
        details = [f"semapv:{how}", kind, kind, mapping.confidence, evidence_of(mapping)]
        table.writerow([*named(lower), _predicate(mapping), *named(upper), *details])
    return out.getvalue()


def as_alignment(alignment: Alignment) -> str:
    lines = [
        '<?xml version="1.0" encoding="utf-8"?>',
        f'<rdf:RDF xmlns="{_ALIGN}"',
        f'         xmlns:align="{_ALIGN}"',
        f'         xmlns:rdf="{RDF}">',
        "<Alignment>",
        "  <xml>yes</xml>",
        "  <level>0</level>",
        "  <type>**</type>",
        *_ontology_element("onto1", alignment.source),
        *_ontology_element("onto2", alignment.target),
    ]
    for mapping in alignment.mappings:
        lines += [
            "  <map><Cell>",
            f"    <entity1 rdf:resource={quoteattr(mapping.source.iri)}/>",
            f"    <entity2 rdf:resource={quoteattr(mapping.target.iri)}/>",
            f"    <relation>{escape(SIGNS[mapping.relation])}</relation>",
            f'    <measure rdf:datatype="{XSD_FLOAT.iri}">{mapping.confidence}</measure>',
            "  </Cell></map>",
        ]
    return "\n".join([*lines, "</Alignment>", "</rdf:RDF>", ""])


def _ontology_element(tag: str, closure: Closure) -> list[str]:
    """Its location is what other tools load, since an ontology's IRI need not lead anywhere."""
    return [
        f"  <{tag}><Ontology rdf:about={quoteattr(iri_of(closure))}>",
        f"    <location>{escape(uri_of(closure.root.file))}</location>",
        f'    <formalism><Formalism align:name="OWL2.0" align:uri="{OWL}"/></formalism>',
        f"  </Ontology></{tag}>",
    ]


def prefixes_for(alignment: Alignment) -> dict[str, str]:
    """One for each namespace of a mapped name, called after the namespace's last word."""
    iris = [entity.iri for m in alignment.mappings for entity in (m.source, m.target)]
    prefixes: dict[str, str] = {}
    for namespace in sorted(set(map(_namespace, iris))):
        word = re.search(r"[A-Za-z][A-Za-z0-9]*", short_name(namespace))
        prefix = stem = word[0] if word else "ns"
        number = 1
        while prefix in prefixes or prefix in _TAKEN_PREFIXES:
            number += 1
            prefix = f"{stem}{number}"
        prefixes[_BUILT_INTO_SSSOM.get(namespace, prefix)] = namespace
    return prefixes


def _namespace(iri: str) -> str:
    """That of an OBO name ends after its underscore, so that it is written as GO:0008150."""
    found = re.match(r"http://purl\.obolibrary\.org/obo/[A-Za-z]+_(?=\d+$)|.*[#/:]", iri)
    return found[0] if found else iri


def _predicate(mapping: Mapping) -> str:
    kind = "Class" if isinstance(mapping.source, owl.Class) else "Property"
    return f"owl:equivalent{kind}" if mapping.relation == "equivalent" else f"rdfs:sub{kind}Of"


def _inert(label: str) -> str:
    """On one line, and no formula to a spreadsheet, which is where SSSOM is mostly read."""
    label = printable(label)
    return f"'{label}" if label.lstrip().startswith(_FORMULA_SIGNS) else label
