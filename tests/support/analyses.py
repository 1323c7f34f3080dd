"""Analyses of texts that are in no file, for tests of stages, hovers and actions."""

from owl_ls.analysis import runner
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.cursor import Cursor
from owl_ls.reasoner.budget import UNLIMITED
from owl_ls.workspace.rewriting import edited_texts
from owl_ls.workspace.workspace import Workspace

FILE = "untitled:test"


class Draft:
    """A text that is open as in an editor. Settings go by their names, with `_` for `-`."""

    def __init__(self, text, **settings):
        self.workspace = Workspace((), settings)
        self.closure = self.workspace.open(FILE, text)
        self.analysis = Analysis(self.closure)

    @property
    def text(self):
        return self.closure.root.slice(0, self.closure.root.length)

    def replace(self, old, new):
        start = self.text.index(old)
        self.workspace.edit(FILE, start, start + len(old), new)

    def apply(self, action):
        (text,) = edited_texts(self.closure, action.edits).values()
        self.replace(self.text, text)

    def report(self, **options):
        report = runner.report(self.analysis, FILE, UNLIMITED, **options)
        assert [
            each.message for each in report.findings if "owl-ls has a fault" in each.message
        ] == []
        return report

    def found(self, code, **options):
        return [finding for finding in self.report(**options).findings if finding.code == code]

    def marked(self, code, **options):
        """The text under each finding of that code."""
        return [self.covered(finding.location) for finding in self.found(code, **options)]

    def covered(self, location):
        return self.text[location.start : location.end]

    def cursor(self, context):
        """At `|` in a piece of the text, as in "Class: |Cow"."""
        return Cursor(self.closure, self.text.index(context.replace("|", "")) + context.index("|"))
