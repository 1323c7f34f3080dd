// The page of the explanation and repair view.

import type { Report } from "../messages";
import { button, html, wish } from "./dom";
import { explanationView } from "./explanations";
import { repairsView } from "./plans";
import { steeringView } from "./suspects";

function page(report: Report): Node {
  const { file, verdict, isNarrow, isStale, explanations, repairs, steering, notice } = report;
  const widen = button("link", "Explain every error", "", () => wish({ to: "widen" }));
  const isEmpty = explanations.length === 0 && !notice && !isStale;
  const why = explanations.map((explanation, index) => explanationView(explanation, index, file));
  // An edit can make the server refuse what was said, so it must be possible to take that back.
  const mending = [
    ...steeringView(steering),
    ...(repairs ? repairsView(repairs, steering, file) : []),
  ];
  const main = html(
    isStale ? "main.stale" : "main",
    html("header.row", html("h1", `${file}: ${verdict}`), isNarrow && widen),
    notice && html("p.notice", notice),
    isEmpty && html("p", "No inconsistency or unsatisfiable class was found."),
    html(
      "div.columns",
      why.length > 0 && html("section", html("h2", "Why"), ...why),
      mending.length > 0 && html("section", html("h2", "Repairs"), ...mending),
    ),
  );
  main.ariaBusy = String(isStale);
  main.querySelectorAll<HTMLButtonElement>("button.edits").forEach((b) => (b.disabled = isStale));
  return main;
}

window.addEventListener("message", ({ data }: MessageEvent<Report>) => {
  document.body.replaceChildren(page(data));
});
wish({ to: "load" });
