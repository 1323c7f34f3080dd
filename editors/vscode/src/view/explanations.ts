// Why something follows, one justification at a time, or why it does not.

import type { Explanation, Step } from "../protocol";
import { axiomView, coloured } from "./axioms";
import { button, html, keepButton, placeLink, wish } from "./dom";
import { graph } from "./graph";
import { sharedAxioms, simplestFirst } from "./reasons";

const MOST_SHARED = 5;

/** What the user has opened or picked, by title. It outlasts a new report. */
const opened = new Map<string, boolean>();
const picked = new Map<string, number>();

export function explanationView(explanation: Explanation, index: number, file: string): Node {
  const { title } = explanation;
  const body = html("div");
  const details = html("details.explanation", html("summary", title), body) as HTMLDetailsElement;
  // Only an open one is drawn: there may be hundreds.
  const draw = () => {
    // The arrow that was pressed is drawn anew, and must keep the focus.
    const pressed = body.querySelector("button.icon:focus")?.classList[1];
    const shown = details.open ? parts(explanation, file, draw) : [];
    body.replaceChildren(...shown.filter((part) => part !== false));
    body.querySelector<HTMLElement>(`button.${pressed}`)?.focus();
  };
  details.open = opened.get(title) ?? index === 0;
  draw();
  details.addEventListener("toggle", () => {
    opened.set(title, details.open);
    if (details.open !== body.hasChildNodes()) {
      draw();
    }
  });
  return details;
}

function parts(explanation: Explanation, file: string, redraw: () => void): (Node | false)[] {
  const { title, justifications, subject, complete } = explanation;
  const total = justifications.length;
  const place = Math.min(picked.get(title) ?? 0, total - 1);
  const number = simplestFirst(justifications)[place] ?? 0;
  const steps = justifications[number];
  if (!steps) {
    return whyNot(explanation);
  }
  if (steps.length === 0) {
    return [html("p.note", "It needs no axiom.")];
  }
  const turn = (by: number, sign: string, tip: string) => {
    const arrow = button(`icon.${by < 0 ? "back" : "on"}`, sign, tip, () => {
      picked.set(title, (place + by + total) % total);
      redraw();
    });
    return Object.assign(arrow, { ariaLabel: tip });
  };
  const which =
    total > 1
      ? `Reason ${place + 1} of ${total}${place === 0 ? ", the simplest" : ""}.`
      : complete
        ? "The only reason."
        : "One reason.";
  const pager = [turn(-1, "‹", "Previous reason"), turn(1, "›", "Next reason")];
  const clash = explanation.clashes[number];
  return [
    html(
      "div.row.pager",
      html("span.note", which, !complete && " There may be others."),
      total > 1 && html("span.actions", ...pager),
    ),
    !!clash && html("p", `Because ${clash}.`),
    html("ol.steps", ...steps.map((step) => stepView(step, file))),
    sharedView(justifications, file),
    graphView(steps, subject ?? null),
  ];
}

function stepView({ runs, places, axiom, note, conclusion }: Step, file: string): Node {
  const pieces = runs.flatMap(({ text, struck }) => (struck ? [html("s", text)] : coloured(text)));
  const actions = html("span.actions", placeLink(places[0], file), keepButton(axiom));
  return html(
    "li",
    html("div.row", html("code", ...pieces), actions),
    note && html("div.note", note),
    conclusion && html("div.note", "so ", html("code", conclusion)),
  );
}

function sharedView(justifications: Step[][], file: string): Node | false {
  const total = justifications.length;
  const shared = sharedAxioms(justifications);
  const inAll = shared.filter(({ count }) => count === total).length;
  const rows = shared.slice(0, Math.max(inAll, MOST_SHARED)).map(({ step, count }) => {
    const badge = html("span.badge", count === total ? `all ${total}` : `${count} of ${total}`);
    return html("div.row", badge, axiomView(step.text), placeLink(step.places[0], file));
  });
  return rows.length > 0 && section("shared", "Axioms that the reasons share", ...rows);
}

/** It shrinks to fit. Where that makes it hard to read, it can be scrolled at its full size. */
function graphView(steps: Step[], subject: string | null): Node {
  const drawing = graph(steps, subject);
  const frame = html("div.graph", drawing);
  const zoom = button("link.zoom", "Enlarge", "", () => {
    zoom.textContent = frame.classList.toggle("enlarged") ? "Fit" : "Enlarge";
  });
  const width = Number(drawing.getAttribute("width"));
  new ResizeObserver(() => (zoom.hidden = width <= frame.clientWidth)).observe(frame);
  return section("drawing", "Graph", zoom, frame);
}

function section(name: string, heading: string, ...children: Node[]): Node {
  const details = html(`details.${name}`, html("summary", heading), ...children);
  details.toggleAttribute("open", opened.get(name) ?? true);
  details.addEventListener("toggle", () => opened.set(name, details.hasAttribute("open")));
  return details;
}

function whyNot({ counter_example, suggestions, reason }: Explanation): Node[] {
  const offers = suggestions.map(({ title, edit }) => {
    const add =
      edit && button("secondary.edits", "Apply", title, () => wish({ to: "apply", edit }));
    return html("li", html("div.row", html("span", title), add));
  });
  const lines = counter_example.map((line) => html("li", line));
  return [
    html("p.note", reason),
    ...(lines.length ? [html("h3", "A counter-example"), html("ul", ...lines)] : []),
    ...(offers.length ? [html("h3", "To make it follow"), html("ul", ...offers)] : []),
  ];
}
