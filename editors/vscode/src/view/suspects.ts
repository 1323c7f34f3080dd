// The question that tells the plans apart, and the table of the axioms that cause the errors.

import type { Steering } from "../messages";
import type { Entailment, Suspect } from "../protocol";
import { counted } from "../verdict";
import { axiomView } from "./axioms";
import { button, html, keepButton, placeLink, wish } from "./dom";

const MOST_STATEMENTS = 8;

interface Column {
  heading: string;
  tip: string;
  of: (suspect: Suspect) => number;
}

const COLUMNS: Column[] = [
  { heading: "Errors", tip: "How many errors it takes part in", of: (s) => s.errors.length },
  { heading: "Impact", tip: "How much follows from it", of: (s) => s.impact },
  { heading: "Usage", tip: "How many axioms use its names", of: (s) => s.usage },
  { heading: "Cost", tip: "How unlikely it is to be the mistake", of: (s) => s.cost },
];

export function questionView(statements: Entailment[]): Node | false {
  const answer = (about: Entailment[], look: string) =>
    html(
      "span.actions",
      button(`${look}.edits`, "Yes", "", () => wish({ to: "steer", how: "yes", about })),
      button(`${look}.edits`, "No", "", () => wish({ to: "steer", how: "no", about })),
    );
  const isOne = statements.length === 1;
  const heading = isOne ? "Is this true?" : `Are these ${statements.length} true?`;
  const rows = statements
    .slice(0, MOST_STATEMENTS)
    .map((one) => html("div.row", axiomView(one.text), !isOne && answer([one], "link")));
  const more = statements.length - rows.length;
  return (
    statements.length > 0 &&
    html(
      "section.question",
      html("div.row", html("h3", heading), answer(statements, "secondary")),
      ...rows,
      more > 0 && html("p.note", `And ${more} more like them.`),
    )
  );
}

/** What the user has said so far, with a way to take it back. */
export function steeringView({ retain, remove, yes, no }: Steering): Node[] {
  const lines = (words: string, said: Entailment[]) => [
    ...said.slice(0, MOST_STATEMENTS).map(({ text }) => html("p", words, axiomView(text))),
    ...(said.length > MOST_STATEMENTS
      ? [html("p.note", `And ${said.length - MOST_STATEMENTS} more.`)]
      : []),
  ];
  const all = [
    ...lines("Every plan retains ", retain),
    ...lines("Every plan removes ", remove),
    ...lines("True: ", yes),
    ...lines("Not true: ", no),
  ];
  const reset = button("link", "Start again", "Forget these", () => wish({ to: "reset" }));
  return all.length > 0 ? [...all, html("p", reset)] : [];
}

export function suspectsView(
  suspects: Suspect[],
  removed: Entailment[],
  file: string,
): Node | false {
  const body = html("tbody");
  const fill = (sorted: Suspect[]) =>
    body.replaceChildren(...sorted.map((suspect) => suspectRow(suspect, removed, file)));
  let sortedBy: Column | undefined;
  const headings = COLUMNS.map((column) => {
    const sort = () => {
      const direction = sortedBy === column ? -1 : 1;
      sortedBy = sortedBy === column ? undefined : column;
      fill([...suspects].sort((a, b) => direction * (column.of(a) - column.of(b))));
    };
    return html("th.number", button("link", column.heading, column.tip, sort));
  });
  fill(suspects);
  const head = html("thead", html("tr", html("th", "Axiom"), ...headings, html("th")));
  const summary = html("summary", counted(suspects.length, "suspect axiom", "suspect axioms"));
  return suspects.length > 0 && html("details.suspects", summary, html("table", head, body));
}

function suspectRow(suspect: Suspect, removed: Entailment[], file: string): Node {
  const { axiom, text, errors, fixed, location } = suspect;
  const numbers = COLUMNS.map((column) => html("td.number", rounded(column.of(suspect))));
  numbers[0]?.setAttribute("title", errors.map(({ label }) => label).join(", "));
  const force = button("link.edits", "remove", "Have every plan remove it", () =>
    wish({ to: "steer", how: "remove", about: [{ axiom, text }] }),
  );
  const status = removed.some((other) => other.axiom === axiom) ? "removed" : fixed && "kept";
  const actions = status ? [html("span.note", status)] : [keepButton(axiom), force];
  return html(
    "tr",
    html("td", axiomView(text)),
    ...numbers,
    html("td", html("span.actions", placeLink(location, file), ...actions)),
  );
}

function rounded(value: number): string {
  return String(Math.round(value * 10) / 10);
}
