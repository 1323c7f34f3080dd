"""The server, as an editor meets it."""

import shutil
import tempfile
import time
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

from benchmarks.harness import CORPUS, Table, generate, megabytes, seconds, time_edit, tools

_REPEATS = 60
_SMALL = (
    """Prefix: : <http://example.org/small#>
Ontology: <http://example.org/small>
ObjectProperty: part
"""
    + "".join(f"Class: Thing{n}\n    SubClassOf: Thing{n + 1}\n" for n in range(8))
    + "Class: Thing8\n"
)


def _ask(editor: Any, feature: str, position: dict[str, int]) -> float:
    editor.ask(feature, position=position)  # The first request builds the index of names.
    return 1000 * seconds(partial(editor.ask, feature, position=position), _REPEATS)


def _time_to_syntax_error(editor: Any) -> float:
    place, taken = editor.text.rindex(")"), []
    for _ in range(_REPEATS):
        for end, text in ((place, "Oops\n"), (place + 5, "")):
            editor.replace(place, end, text)
            while bool(editor.found("syntax-error")) != bool(text):
                editor._receive(time.monotonic() + editor.limit)
            if text:
                taken.append(time.perf_counter() - editor.sent_at)
    return 1000 * median(taken)


def responsiveness() -> Table:
    """The same file twice. One more axiom gives the reasoner work that it cannot finish."""
    hard, columns = generate.pigeonhole(16), []
    with tempfile.TemporaryDirectory() as folder:
        for axioms, states in ((hard[1:], ("done",)), (hard, ("reasoning",))):
            path = Path(folder, "pigeons.ofn")
            path.write_text(generate.document(axioms), "utf-8")
            with tools.Editor(path) as editor:
                editor.wait(states)
                time.sleep(1)
                here = editor.at("SubClassOf(:Ha|rd")
                asked = [_ask(editor, feature, here) for feature in ("hover", "completion")]
                columns.append([*asked, _time_to_syntax_error(editor)])
                assert (editor.status["state"] == "reasoning") or states == ("done",)
    names = ("Hover", "Completion", "A syntax error")
    rows = [
        [name, idle, busy, busy / idle] for name, idle, busy in zip(names, *columns, strict=True)
    ]
    return Table(["", "Idle (ms)", "Busy (ms)", "Ratio"], rows)


def workspace() -> Table:
    features, columns = ("completion", "hover", "definition"), []
    with tempfile.TemporaryDirectory() as folder:
        small = Path(folder, "small.omn")
        small.write_text(_SMALL, "utf-8")
        for path in (small, CORPUS / "workspaces/oeo/edits/oeo-physical.omn"):
            with tools.Editor(path) as editor:
                editor.wait()
                section = editor.text.index(
                    "SubClassOf:", editor.text.index("Class: ", len(editor.text) // 2)
                )
                rest = editor.text[section + len("SubClassOf:") :]
                here = editor.position(len(editor.text) - len(rest.lstrip()) + 3)
                assert editor.ask("definition", position=here)
                columns.append([_ask(editor, feature, here) for feature in features])
    rows = [
        [f.capitalize(), tiny, oeo, oeo / tiny]
        for f, tiny, oeo in zip(features, *columns, strict=True)
    ]
    return Table(["", "20 lines (ms)", "OEO (ms)", "Ratio"], rows)


def _time_alone(editor: Any, line: str) -> float:
    taken = time_edit(editor, line)[0]
    editor.wait()
    return taken


def kinds_of_edit() -> Table:
    """One ontology and its own names, with a new subject each time so that nothing is cached."""
    source = CORPUS / "ontologies/galen/galen.ofn"
    forms = {
        "A label": 'AnnotationAssertion(rdfs:label {new} "a name")',
        "A parent": "SubClassOf({new} {old})",
        "A choice, for the tableau": "SubClassOf({new} ObjectUnionOf({old} <urn:new:other>))",
        "A fact about an individual": "ClassAssertion({old} {new})",
        "A property axiom": "TransitiveObjectProperty({new})",
    }
    old = "<{}>".format(source.with_name("hierarchy.tsv").read_text("utf-8").split("\t")[0])
    hints = 'disable = ["missing-domain", "missing-range", "wide-domain", "wide-range"]'
    rows = []
    with ExitStack() as stack:
        editors = []
        for settings in ("", hints):
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
            (folder / "owl-ls.toml").write_text(settings, "utf-8")
            copy = Path(shutil.copyfile(source, folder / source.name))
            editors.append(stack.enter_context(tools.Editor(copy)))
            editors[-1].wait()
        for kind, (name, form) in enumerate(forms.items()):
            lines = [form.format(new=f"<urn:new:{kind}-{n}>", old=old) for n in range(15)]
            # In turns, so that a slow spell of the machine falls on both.
            times = [[_time_alone(editor, line) for editor in editors] for line in lines]
            rows.append([name, *(1000 * median(column) for column in zip(*times, strict=True))])
    return Table(["Edit to GALEN", "To the verdict (ms)", "With suggestions off (ms)"], rows)


def memory() -> Table:
    """Every edit names a class that was never seen before, and is then taken back."""
    rows = []
    with tools.Editor(CORPUS / "ontologies/koala/koala.ofn") as editor:
        for number in range(1, 6_001):
            new = f"<urn:new:{number}>"
            time_edit(
                editor,
                f"SubClassOf({new} ObjectUnionOf(:Koala ObjectSomeValuesFrom(<urn:new:r> {new})))",
            )
            if number % 750 == 0:
                editor.wait()
                rows.append([2 * number, megabytes(editor.server.pid)])
    return Table(["Edits", "Server and worker (MB)"], rows)
