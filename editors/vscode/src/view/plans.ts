// Repair plans: what each changes, and its impact.

import type { Steering } from "../messages";
import type { Change, Plan, Repairs, WorkspaceEdit } from "../protocol";
import { counted } from "../verdict";
import { axiomView } from "./axioms";
import { button, html, keepButton, placeLink, wish } from "./dom";
import { questionView, suspectsView } from "./suspects";

const MOST_NAMES = 12;

export function repairsView(repairs: Repairs, steering: Steering, file: string): Node[] {
  const { plans, stuck, question, suspects } = repairs;
  const isSettled = question.length === 0 && steering.yes.length + steering.no.length > 0;
  return [
    stuck.length > 0 && html("p.notice", `Only axioms that are kept cause ${listed(stuck)}.`),
    questionView(question),
    ...(isSettled ? plans.slice(0, 1) : plans).map((plan, index) => planView(plan, index, file)),
    plans.length + stuck.length === 0 && html("p", "No plan was found."),
    suspectsView(suspects, steering.remove, file),
  ].filter((view) => view !== false);
}

function planView(plan: Plan, index: number, file: string): Node {
  const name = html("h3", index === 0 ? "Best plan" : `Plan ${index + 1}`);
  name.title = `${plan.title}\nCost: ${plan.cost.toFixed(2)}`;
  const remains = plan.remains ? ` Leaves ${counted(plan.remains, "error", "errors")}.` : "";
  return html(
    "section.plan",
    html("div.row", name, plan.edit ? buttons(plan.edit, index === 0) : "Its file is only read."),
    html("div.changes", ...changesView(plan.changes, file)),
    html("p", `Mends ${listed(plan.mends)}.${remains}`),
    plan.merges.length > 0 && html("p.notice", `Leaves ${plan.merges.join(", and ")}.`),
    impact("Tests that would fail", plan.breaks),
    impact("Lost", plan.lost, plan.retainable) || html("p.note", "No lost entailment was found."),
    !plan.lossChecked && html("p.note", "Not all that follows was checked, so more may be lost."),
    impact("Kept", plan.kept),
  );
}

/** One slip in many places has one title, and its places beneath that. */
function changesView(changes: Change[], file: string): Node[] {
  const rows = ({ axiom, remove, add, location }: Change, index: number, all: Change[]) => [
    html(
      "div.row.removed",
      axiomView(remove, add),
      html("span.actions", placeLink(location, file), keepButton(axiom)),
    ),
    // What replaces several axioms stands once, after the last of them.
    ...add
      .filter((text) => !all[index + 1]?.add.includes(text))
      .map((text) => html("div.row.added", axiomView(text, [remove]))),
  ];
  return [...new Set(changes.map(({ slip }) => slip))].flatMap((slip) => {
    const own = changes.filter((change) => change.slip === slip).flatMap(rows);
    return slip ? [html("details.slip", html("summary", slip), ...own)] : own;
  });
}

function buttons(edit: WorkspaceEdit, isBest: boolean): Node {
  const look = isBest ? "primary" : "secondary";
  return html(
    "span.actions",
    button("secondary.edits", "Preview", "Show it as a diff", () => wish({ to: "preview", edit })),
    button(`${look}.edits`, "Apply", "Edit the text", () => wish({ to: "apply", edit })),
  );
}

function impact(heading: string, texts: string[], retainable: Plan["retainable"] = []) {
  const items = texts.map((text) => {
    const entailment = retainable.find((candidate) => candidate.text === text);
    const tip = "Have the plan add it as an axiom";
    const retain =
      entailment &&
      button("link.edits", "retain", tip, () =>
        wish({ to: "steer", how: "retain", about: [entailment] }),
      );
    return html("li", html("div.row", axiomView(text), retain));
  });
  const summary = html(
    "summary",
    `${heading}: ${counted(texts.length, "entailment", "entailments")}`,
  );
  return texts.length > 0 && html("details.impact", summary, html("ul", ...items));
}

function listed(names: { label: string }[]): string {
  const shown = names.slice(0, MOST_NAMES).map(({ label }) => label);
  const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "";
  return shown.join(", ") + more;
}
