"""Measures the installed owl-ls beside its peers. Nothing else should be running."""

import re
import sys
import time
from argparse import ArgumentParser

from benchmarks import (
    browsing,
    debugging,
    defaults,
    editing,
    formats,
    frames,
    growth,
    learning,
    living,
    matching,
    plot,
    repairs,
    suggestions,
    verdicts,
)
from benchmarks.harness import ONLY, ROOT, Table
from owl_ls.server.worker import collector

HEADLINE = (
    living.project_starts,
    living.project_edits,
    living.first_fixes,
    growth.growth,
    verdicts.konclude,
    verdicts.scale,
)
"""These run unless others are named, and take a few minutes together."""
BENCHMARKS = {
    benchmark.__name__: benchmark
    for benchmark in (
        *HEADLINE,
        verdicts.latency,
        verdicts.cold,
        formats.reading,
        formats.keystrokes,
        editing.kinds_of_edit,
        editing.responsiveness,
        editing.workspace,
        editing.memory,
        frames.opening_frames,
        browsing.tree_levels,
        browsing.new_inferences,
        debugging.first_explanations,
        debugging.justifications,
        debugging.tambis,
        repairs.real_mistakes,
        repairs.first_plans,
        defaults.defaults,
        suggestions.suggestions,
        matching.matching_quality,
        matching.matching,
        matching.matching_growth,
        learning.learning,
    )
}


def write_to_docs(name: str, table: Table) -> None:
    section = re.compile(f"(<!-- {name} -->\n).*?(<!-- end -->)", re.S)
    for page in ROOT.glob("docs/*.md"):
        text, count = section.subn(
            lambda old: f"{old[1]}{table.markdown()}\n{old[2]}", page.read_text("utf-8")
        )
        if count:
            page.write_text(text, "utf-8")
            break
    else:
        print(f"No page in docs/ has a <!-- {name} --> to put this table in.", file=sys.stderr)
    if name == "latency":
        plot.draw(table, ROOT / "docs/latency.png")


def main() -> None:
    parser = ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(BENCHMARKS)}")
    parser.add_argument("--all", action="store_true", help="run all, not just the first six")
    parser.add_argument("--only", default="", help="projects and ontologies, with commas between")
    parser.add_argument("--write", action="store_true", help="put the figures in docs/")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - BENCHMARKS.keys():
        parser.error(f"there is no benchmark {', '.join(sorted(unknown))}")
    collector.hold_off()  # As owl-ls itself runs, for what is timed in this process.
    ONLY.update(filter(None, arguments.only.split(",")))
    usual = list(BENCHMARKS) if arguments.all else [benchmark.__name__ for benchmark in HEADLINE]
    for name in arguments.names or usual:
        started = time.monotonic()
        table = BENCHMARKS[name]()
        print(f"## {name} ({time.monotonic() - started:.0f} s)\n\n{table.markdown()}\n", flush=True)
        if arguments.write:
            write_to_docs(name, table)


main()
