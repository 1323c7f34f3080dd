"""What the start of a file seems to say, without parsing it: which it is, and what it imports.

This only picks the files that are worth parsing. It may see too much, as in a comment.
"""

import re

from owl_ls.syntax.detect import detect

_NAME = r"<[^<>\s]*>|[\w.-]*:[^\s()<>;,]*"
_TEXT_HEADER = rf"(?i)(?:^|[\s)>])Ontology\s*[:(]\s*({_NAME})(?:\s*({_NAME}))?"
_TURTLE_HEADER = (
    rf"(?<!\S)({_NAME})\s+(?:a|rdf:type)\s+(?:owl:Ontology|<\S*#Ontology>)"
    rf"|owl:versionIRI\s+({_NAME})"
)
_XML_HEADER = (
    r"""(?:Ontology\s+rdf:about|versionIRI\s+rdf:resource|ontologyIRI|versionIRI)"""
    r"""\s*=\s*["']([^"']*)"""
)
_DESCRIBED_HEADER = (
    r"""Description\s+rdf:about\s*=\s*["']([^"']*)["']\s*>(?:(?!Description)[\s\S]){0,20000}?"""
    r"""<rdf:type\s+rdf:resource\s*=\s*["'][^"']*[#;]Ontology["']"""
)
_IMPORT = (
    r"(?:mport|MPORT)[sS]?"
    r"""(?:\s+rdf:resource\s*=\s*["']([^"']*)|>\s*([^<\s]+)\s*</"""
    rf"|(?:\s*[:(]\s*|>?\s+)((?:{_NAME})(?:\s*,\s*(?:{_NAME}))*))"
)


def ontology_iris(head: str, file_name: str) -> list[str]:
    """The ontology IRI and the version IRI."""
    if re.match(r"\s*<(?:[?!]|[\w:]+\s+[\w:]+\s*=)", head):
        described = re.findall(_DESCRIBED_HEADER, head)[:1]
        return _from_xml((described + re.findall(_XML_HEADER, head))[:2], head)
    if detect(head, file_name) == "obo":
        return _from_obo(head)
    head = re.sub(r"(?<!\S)#[^\r\n]*", "", head)
    matches = re.findall(_TURTLE_HEADER, head)[:2] or re.findall(_TEXT_HEADER, head)[:1]
    return _from_names([name for match in matches for name in match if name], head)


def imported_iris(head: str, file_name: str) -> list[str]:
    if detect(head, file_name) == "obo":
        return _obo_values("import", head)
    matches = re.findall(_IMPORT, head)
    in_xml = [attribute or element for attribute, element, names in matches if not names]
    names = [name for *_, names in matches for name in re.findall(_NAME, names)]
    return _from_xml(in_xml, head) + _from_names(names, head) if matches else []


def _obo_values(tag: str, head: str) -> list[str]:
    return re.findall(rf"(?:\A|[\r\n])[ \t]*{tag}:[ \t]*([^\s!{{]+)", head)


def _from_obo(head: str) -> list[str]:
    from owl_ls.syntax.obo.vocabulary import ontology_iri, version_iri

    ids, versions = _obo_values("ontology", head)[:1], _obo_values("data-version", head)[:1]
    iris = [*map(ontology_iri, ids), *map(version_iri, ids, versions)]
    # OBO files import each other by the address of their OBO edition.
    return iris + [iri.removesuffix(".owl") + ".obo" for iri in iris if iri.endswith(".owl")]


def _from_xml(values: list[str], head: str) -> list[str]:
    entities = dict(re.findall(r"""<!ENTITY\s+([\w.-]+)\s+["']([^"']*)""", head), amp="&")
    base = re.search(r"""xml:base\s*=\s*["']([^"']*)""", head)
    written = filter(None, [value or (base and base[1]) for value in values])
    return [re.sub(r"&([\w.-]+);", lambda name: entities.get(name[1], ""), iri) for iri in written]


def _from_names(names: list[str], head: str) -> list[str]:
    prefixes = dict(re.findall(r"(?i)prefix\s*[:(\s]\s*([\w.-]*):\s*=?\s*<([^<>\s]*)>", head))
    base = re.search(r"(?i)base\s+<([^<>\s]*)>", head)

    def expanded(name: str) -> str | None:
        if name.startswith("<"):
            return name[1:-1] or (base[1] if base else None)
        prefix, _, rest = name.partition(":")
        return prefixes[prefix] + rest if prefix in prefixes else None

    return list(filter(None, map(expanded, names)))
