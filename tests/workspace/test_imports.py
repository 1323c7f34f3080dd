import pytest

from owl_ls.workspace.glance import ontology_iris
from tests.support.commands import NS, functional, iris, manchester, owl_ls, write

LOWER = manchester("Class: P Class: Q\nClass: A SubClassOf: P, Q", "lower", imports=["upper"])
UPPER = functional("DisjointClasses(:P :Q)", "upper")
UNNAMED = UPPER.replace("example.org/upper", "example.org/other")
OWL = "http://www.w3.org/2002/07/owl#"
TURTLE = f"""@prefix : <{NS}> . @prefix owl: <{OWL}> .
<http://example.org/upper> a owl:Ontology .
:P a owl:Class ; owl:disjointWith :Q . :Q a owl:Class .
"""
RDF_XML = f"""<?xml version="1.0"?>
<!DOCTYPE rdf:RDF [<!ENTITY org "http://example.org/">]>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="{OWL}">
<owl:Ontology rdf:about="&org;upper"/>
<owl:Class rdf:about="{NS}P"><owl:disjointWith><owl:Class rdf:about="{NS}Q"/></owl:disjointWith>
</owl:Class></rdf:RDF>
"""
OWL_XML = f"""<Ontology xmlns="{OWL}" ontologyIRI="http://example.org/upper">
<DisjointClasses><Class IRI="{NS}P"/><Class IRI="{NS}Q"/></DisjointClasses></Ontology>
"""


def catalog(*entries):
    return (
        f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{"".join(entries)}</catalog>'
    )


def check(folder, files):
    for name, text in files.items():
        write(folder / name, text)
    return owl_ls("check", folder / next(iter(files)), "--format", "json").json["files"][0]


def messages(report, code):
    return [found["message"] for found in report["diagnostics"] if found["code"] == code]


@pytest.mark.parametrize(
    "others",
    [
        {"deep/er/any.ofn": UPPER},
        {
            "any.ofn": UPPER.replace(
                "(<http://example.org/upper>", "(<urn:x> <http://example.org/upper>"
            )
        },
        {"any.ttl": TURTLE},
        {"any.owl": RDF_XML},
        {"any.owl": OWL_XML},
        {"any.ofn": UPPER.encode("utf-16")},
        {
            "owl-ls.toml": '[imports]\n"http://example.org/upper" = "a b/u.ofn"',
            "a b/u.ofn": UNNAMED,
        },
        {
            "catalog-v001.xml": catalog(
                '<uri name="http://example.org/upper" uri="a%20b\\u.ofn"/>'
            ),
            "a b/u.ofn": UNNAMED,
            "decoy.ofn": functional("", "upper"),
        },
        {
            "catalog-v001.xml": catalog('<nextCatalog catalog="more/next.xml"/>'),
            "more/next.xml": catalog(
                '<nextCatalog catalog="../catalog-v001.xml"/><group xml:base="mirror/">',
                '<rewriteURI uriStartString="http://example.org/" rewritePrefix="org/"/></group>',
            ),
            "more/mirror/org/upper": UNNAMED,
        },
    ],
)
def test_an_import_is_found(tmp_path, others):
    report = check(tmp_path, {"lower.omn": LOWER, **others})
    assert report["unsatisfiable"] == iris("A")
    assert not messages(report, "unresolved-import")


def test_imports_may_form_a_cycle(tmp_path):
    upper = functional("DisjointClasses(:P :Q)", "upper", imports=["lower", "upper"])
    assert check(tmp_path, {"upper.ofn": upper, "lower.omn": LOWER})["unsatisfiable"] == iris("A")


def test_an_error_in_an_import_is_reported_there_and_pointed_to(tmp_path):
    upper = functional("Declaration(Class(:X))\nSubClassOf(:X owl:Nothing)", "upper")
    report = check(tmp_path, {"lower.omn": LOWER, "upper.ofn": upper})
    (error,) = [found for found in report["diagnostics"] if found["severity"] == "error"]
    assert (error["path"], error["line"]) == (str(tmp_path / "upper.ofn"), 3)
    assert "upper.ofn" in messages(report, "error-in-import")[0]


def test_a_missing_import_is_a_warning_on_the_import_that_leads_to_it(tmp_path):
    upper = functional("DisjointClasses(:P :Q)", "upper", imports=["gone"])
    report = check(tmp_path, {"lower.omn": LOWER, "upper.ofn": upper})
    (found,) = [d for d in report["diagnostics"] if d["code"] == "unresolved-import"]
    assert LOWER.splitlines()[found["line"] - 1] == "Import: <http://example.org/upper>"
    assert "<http://example.org/gone>, which" in found["message"]
    assert (found["severity"], report["unsatisfiable"]) == ("warning", iris("A"))


def test_a_catalog_entry_that_leads_nowhere_is_named(tmp_path):
    entry = '<uri name="http://example.org/upper" uri="lost.ofn"/>'
    report = check(tmp_path, {"lower.omn": LOWER, "catalog-v001.xml": catalog(entry)})
    assert "lost.ofn, which is not there" in messages(report, "unresolved-import")[0]


@pytest.mark.parametrize(
    "text", ["<catalog><uri", '<!DOCTYPE c [<!ENTITY a "b">]><catalog/>', "<a/>"]
)
def test_a_broken_catalog_is_named_and_work_goes_on(tmp_path, text):
    report = check(tmp_path, {"lower.omn": LOWER, "catalog-v001.xml": text, "upper.ofn": UPPER})
    assert "catalog-v001.xml is not a valid catalog" in messages(report, "broken-catalog")[0]
    assert report["unsatisfiable"] == iris("A")


def test_a_syntax_error_in_an_import_is_told_of(tmp_path):
    upper = functional("SubClassOf(:P)\nDisjointClasses(:P :Q)", "upper")
    report = check(tmp_path, {"lower.omn": LOWER, "upper.ofn": upper})
    assert "upper.ofn has a syntax error" in messages(report, "broken-import")[0]
    assert report["unsatisfiable"] == iris("A")


@pytest.mark.parametrize("flags", [(), ("--verdict-only",)])
def test_manchester_takes_kinds_and_labels_from_its_imports(tmp_path, flags):
    upper = """
        Declaration(DataProperty(:age)) Declaration(Datatype(:Years)) FunctionalDataProperty(:age)
        Declaration(Class(:C1)) AnnotationAssertion(rdfs:label :C1 "no one")
        SubClassOf(:C1 owl:Nothing)
    """
    lower = "Class: A SubClassOf: age min 2 Years\nClass: B SubClassOf: 'no one'"
    write(tmp_path / "upper.ofn", functional(upper, "upper"))
    path = write(tmp_path / "lower.omn", manchester(lower, imports=["upper"]))
    (report,) = owl_ls("check", path, "--format", "json", *flags).json["files"]
    assert report["unsatisfiable"] == iris("A B C1")


@pytest.mark.parametrize(
    "text",
    [
        "# Ontology: <urn:not>\nOntology: <urn:a>\n  <urn:b>\nImport: <urn:c>",
        "Prefix: x: <urn:>\nOntology: x:a x:b\n",
        "Prefix(:=<urn:x#>)Ontology( <urn:a> <urn:b> Import(<urn:c>))",
        "@prefix : <urn:a> .\n: rdf:type owl:Ontology ;\n owl:versionIRI <urn:b> .",
        '<RDF xml:base="urn:a"><owl:Ontology rdf:about=""><owl:versionIRI rdf:resource="urn:b"/>',
    ],
)
def test_a_header_is_seen_without_parsing(tmp_path, text):
    assert ontology_iris(write(tmp_path / "a.owl", text)) == ["urn:a", "urn:b"]
