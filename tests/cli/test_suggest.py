import pytest

from tests.support.commands import NS, iris, manchester, owl_ls, write

GARAGE = """
    ObjectProperty: carries  # Not passengers.
    Class: Car SubClassOf: Vehicle, carries some Load
    Class: Van SubClassOf: Vehicle, carries some Load
    Class: Vehicle SubClassOf: Object
"""


def suggestions(path, *flags):
    found = owl_ls("suggest", path, "--format", "json", *flags).json["suggestions"]
    return {(each["property"].removeprefix(NS), each["kind"]): each for each in found}


@pytest.mark.parametrize(
    ("stated", "comparison"),
    [
        ("", "none"),
        ("Domain: Vehicle", "equal"),
        ("Domain: Object", "narrower"),
        ("Domain: Car or Van", "wider"),
        ("Domain: Annotations: <urn:owl-ls:default> true Load", "unrelated"),
    ],
)
def test_a_suggestion_is_compared_with_the_authors(tmp_path, stated, comparison):
    path = write(tmp_path / "a.omn", manchester(f"{GARAGE}    ObjectProperty: carries {stated}"))
    found = suggestions(path)["carries", "domain"]
    assert (found["disjuncts"], found["stated"]) == (iris("Vehicle"), comparison)


def test_data_ranges_are_compared_too(tmp_path):
    body = "DataProperty: size Range: xsd:decimal\nIndividual: box Facts: size 3"
    assert (
        suggestions(write(tmp_path / "a.omn", manchester(body)))["size", "range"]["stated"]
        == "narrower"
    )


def test_what_is_equivalent_to_thing_is_left_out(tmp_path):
    path = write(tmp_path / "a.omn", manchester(GARAGE + "    Class: Load EquivalentTo: Thing"))
    assert list(suggestions(path)) == [("carries", "domain")]


def test_a_disjunct_inferred_to_lie_in_another_is_dropped(tmp_path):
    body = """
        ObjectProperty: barks Domain: Animal
        Class: Animal SubClassOf: eats some Thing
        Class: Dog SubClassOf: eats some Thing, barks some Thing
    """
    path = write(tmp_path / "a.omn", manchester(body))
    assert suggestions(path)["eats", "domain"]["disjuncts"] == iris("Animal")


def test_write_adds_only_what_is_safe(tmp_path):
    porter = "    Individual: porter Types: not Vehicle Facts: carries box"
    path = write(tmp_path / "a.omn", manchester(GARAGE + porter))
    assert suggestions(path)["carries", "domain"]["strict"] is False
    assert "Added 1 axiom" in owl_ls("suggest", path, "--write").err
    assert "# Not passengers." in path.read_text()
    assert [each["stated"] for each in suggestions(path).values()] == ["none", "equal"]
    assert "Added 1 axiom" in owl_ls("suggest", path, "--write", "--as-default").err
    assert len(owl_ls("defaults", path, "--format", "json").json["retracted"]) == 1


def test_an_imports_properties_are_left_alone_unless_asked_for(tmp_path):
    write(tmp_path / "upper.omn", manchester("ObjectProperty: carries", "upper"))
    body = "Class: Van SubClassOf: carries some Thing"
    path = write(tmp_path / "a.omn", manchester(body, imports=["upper"]))
    assert (list(suggestions(path)), list(suggestions(path, "--imported"))) == (
        [],
        [("carries", "domain")],
    )


@pytest.mark.parametrize("beta", ["1.5", "-0.1", "nan", "half"])
def test_a_wrong_beta_is_refused(tmp_path, beta):
    outcome = owl_ls("suggest", write(tmp_path / "a.omn", manchester(GARAGE)), f"--beta={beta}")
    assert outcome.code == 2
    assert "is not a number from 0 to 1" in outcome.err


def test_a_wrong_beta_in_the_settings_is_named_and_the_rest_goes_on(tmp_path):
    write(tmp_path / "owl-ls.toml", "[suggest]\nbeta = 2\n")
    outcome = owl_ls("suggest", write(tmp_path / "a.omn", manchester(GARAGE)))
    assert "`suggest.beta` must be a number" in outcome.err
    assert "carries Domain Vehicle (missing)" in outcome.out


@pytest.mark.parametrize("fault", ["Class: Broken SubClassOf: (", "Individual: x Types: Nothing"])
def test_a_faulty_file_is_not_rewritten(tmp_path, fault):
    text = manchester(f"{GARAGE}    {fault}")
    path = write(tmp_path / "a.omn", text)
    assert owl_ls("suggest", path, "--write").code == 2
    assert path.read_text() == text


def test_an_outdated_default_is_rebuilt_only_by_defaults(tmp_path):
    default = "Domain: Annotations: <urn:owl-ls:default> true Car"
    path = write(tmp_path / "a.omn", manchester(f"{GARAGE}    ObjectProperty: carries {default}"))
    owl_ls("suggest", path, "--write")
    assert default in path.read_text()
    assert "rebuilt 1 default" in owl_ls("suggest", path, "--write", "--as-default").err
    assert default.replace("Car", "Vehicle") in path.read_text()


def test_a_narrow_domain_and_the_range_of_its_inverse_get_one_hint(tmp_path):
    body = """
        ObjectProperty: standsOn Domain: Dog
        ObjectProperty: bears Range: Dog InverseOf: standsOn
        Class: Table SubClassOf: standsOn some Leg
    """
    path = write(tmp_path / "a.omn", manchester(body))
    assert owl_ls("check", path).out.count("puts Table under Dog") == 1
