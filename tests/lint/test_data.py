import pytest

from tests.support.lints import fixed, linted

FACT = "DataProperty: d\nIndividual: a Facts: d {}"


@pytest.mark.parametrize(
    ("written", "title", "mended"),
    [
        ('"1.5"^^xsd:integer', "Change its datatype to xsd:decimal", "1.5"),
        ('"True"^^xsd:boolean', 'Change to "true"', "true"),
        ('"2024-05-31"^^xsd:dateTime', 'Change to "2024-05-31T00:00:00"', "T00:00:00"),
    ],
)
def test_an_ill_formed_literal(written, title, mended):
    assert mended in fixed("ill-formed-literal", FACT.format(f"«{written}»"), title)


def test_an_ill_formed_literal_is_an_error_except_in_an_annotation():
    body = """
        Individual: a
            Annotations: Annotations: rdfs:comment «"y"^^xsd:int» rdfs:comment «"x"^^xsd:int»
            Facts: d «"x"^^xsd:int»
    """
    report = linted("ill-formed-literal", body).report()
    severities = [each.severity for each in report.findings if each.code == "ill-formed-literal"]
    assert (severities, report.consistent) == (["warning", "warning", "error"], True)


def test_a_datatype_outside_the_map_is_marked_once_where_it_matters():
    draft = linted(
        "unsupported-datatype",
        """
        Class: A Annotations: rdfs:comment "P1D"^^xsd:duration, rdfs:comment "2020"^^xsd:date
        Datatype: Small EquivalentTo: xsd:byte
        DataProperty: born Range: «xsd:date»
        DataProperty: size Range: Small
        Individual: a Facts: born "2020-01-01"^^xsd:date, founded "2020"^^«xsd:gYear»
        """,
    )
    assert draft.report().consistent


def test_a_datatype_in_the_wrong_case():
    body = "DataProperty: d Range: «xsd:datetime»"
    assert "xsd:dateTime" in fixed("unsupported-datatype", body, "Change to xsd:dateTime")


def test_a_bound_of_the_wrong_type():
    body = 'DataPropertyRange(:d DatatypeRestriction(xsd:double «xsd:minInclusive "1"^^xsd:int»))'
    assert '"1"^^xsd:double' in fixed("invalid-facet", body, "Make the value an xsd:double")
