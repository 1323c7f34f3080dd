// The page of the query panel.

import type { QueryNews } from "../messages";
import type { Answer, Cell, Entailment, Row, Table } from "../protocol";
import { axiomView } from "./axioms";
import { button, html, wish } from "./dom";
import { QueryBox } from "./queryBox";

const box = new QueryBox();
const results = html("div.results");
results.ariaLive = "polite";
const keys = navigator.userAgent.includes("Mac") ? "⌘Enter" : "Ctrl+Enter";
const run = button("primary", "Run", keys, () => box.run());
const file = html("span.note");
const bar = html("div.row", file, html("span.actions", html("span.note", keys), run));
document.body.append(html("div.asking", box.element, bar), results);

function examples(): Node[] {
  return [
    html("p.note", "Ask for a class expression, by names or by labels:"),
    axiomView("Animal and eats some Plant"),
    html("p.note", "Or write SPARQL, which sees what follows as well as what is stated:"),
    axiomView("SELECT ?x { ?x rdfs:subClassOf :Animal }"),
  ];
}

function answerView({ tables, remarks }: Answer): Node[] {
  return [...remarks.map((remark) => html("p.note", remark)), ...tables.map(tableView)];
}

function tableView({ title, total, columns, rows }: Table): Node {
  const count = total > rows.length ? `${rows.length} of ${total}` : String(total);
  const headings = columns.map((column) => html("th", column));
  const head = headings.length > 0 && html("thead", html("tr", ...headings, html("th")));
  const table = html("table", head, html("tbody", ...rows.map(rowView)));
  const details = html("details", html("summary", title, html("span.badge", count)), table);
  return Object.assign(details, { open: true });
}

function rowView({ cells, note, why }: Row): Node {
  const columns = cells.map((cell) => html("td", ...cellView(cell)));
  columns.at(-1)?.append(html("span.note", note));
  return html("tr", ...columns, html("td.why", whyView(why)));
}

function cellView({ label, kind, iri, location, deprecated }: Cell): (Node | string)[] {
  const go = location && button("name", label, iri ?? "", () => wish({ to: "reveal", location }));
  go?.classList.toggle("deprecated", !!deprecated);
  return kind ? [html(`span.dot.${kind.split(" ")[0]}`), go ?? label] : [label];
}

/** Several axioms together may make a row an answer, and each has its own reasons. */
function whyView(claims: Entailment[]): Node | undefined {
  const ask = ({ axiom, text }: Entailment) =>
    button("link", "why?", text, () => wish({ to: "explain", axiom }));
  if (claims.length <= 1) {
    return claims[0] && ask(claims[0]);
  }
  const open = button("link", "why?", "List what makes it an answer", () =>
    open.replaceWith(...claims.map((claim) => html("div", axiomView(claim.text), " ", ask(claim)))),
  );
  return open;
}

window.addEventListener("focus", () => document.activeElement === document.body && box.focus());
window.addEventListener("message", ({ data: news }: MessageEvent<QueryNews>) => {
  if (news.is === "text") {
    box.set(news.text);
  } else if (news.is === "file") {
    file.textContent = news.name;
  } else if (news.is === "proposals") {
    box.offer(news.before, news);
  } else {
    results.ariaBusy = String(news.is === "waiting");
    if (news.is === "refusal") {
      results.replaceChildren(html("p.notice", news.reason));
    } else if (news.is === "answer") {
      results.replaceChildren(...(news.answer ? answerView(news.answer) : examples()));
    }
  }
});
wish({ to: "load" });
