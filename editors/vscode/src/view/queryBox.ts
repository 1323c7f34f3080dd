// A text area with colours and completion.

import type { Proposal, Proposals } from "../protocol";
import { coloured } from "./axioms";
import { html, wish } from "./dom";

export class QueryBox {
  private readonly area = html("textarea") as HTMLTextAreaElement;
  /** It lies beneath the area, whose own text is invisible. It also shows where the caret is. */
  private readonly mirror = html("pre.mirror");
  private readonly caret = html("span");
  private readonly list = html("ul.proposals");
  readonly element = html("div.box", this.mirror, this.area, this.list);
  private proposals: Proposals = { typed: "", items: [] };
  /** The text for which proposals are to come, if they are still wanted. */
  private awaited: string | undefined;
  private chosen = 0;
  private isAccepting = false;

  constructor() {
    Object.assign(this.area, { spellcheck: false, ariaLabel: "Query" });
    this.area.placeholder = "A class expression, or a SPARQL query";
    Object.assign(this.list, { role: "listbox", hidden: true });
    this.mirror.ariaHidden = "true";
    this.area.addEventListener("input", () => {
      this.edited();
      const isInLabel = this.before.split("'").length % 2 === 0;
      this.close();
      if (!this.isAccepting && (isInLabel || /[^\s(){},;.']$/.test(this.before))) {
        this.complete();
      }
    });
    this.area.addEventListener("keydown", (event) => {
      if (!event.isComposing && this.handle(event)) {
        event.preventDefault();
        event.stopPropagation();
      }
    });
    this.area.addEventListener("scroll", () => (this.mirror.scrollTop = this.area.scrollTop));
    this.area.addEventListener("blur", () => this.close());
    this.area.addEventListener("click", () => this.close());
  }

  set(text: string): void {
    this.area.value = text;
    this.paint();
    if (document.hasFocus()) {
      this.area.focus();
    }
  }

  focus(): void {
    this.area.focus();
  }

  run(): void {
    this.close();
    wish({ to: "run", text: this.area.value });
  }

  /** They are dropped if the user has moved on or run the query meanwhile. */
  offer(before: string, proposals: Proposals): void {
    if (before === this.awaited && before === this.before) {
      const isDone = proposals.items[0]?.text === proposals.typed;
      this.proposals = isDone ? { ...proposals, items: [] } : proposals;
      this.choose(0);
    }
  }

  private get before(): string {
    return this.area.value.slice(0, this.area.selectionStart);
  }

  private handle({ key, ctrlKey, metaKey }: KeyboardEvent): boolean {
    const { items } = this.proposals;
    if ((ctrlKey || metaKey) && key === "Enter") {
      this.run();
    } else if (ctrlKey && key === " ") {
      this.complete();
    } else if (this.list.hidden) {
      return false;
    } else if (key === "ArrowDown" || key === "ArrowUp") {
      this.choose((this.chosen + (key === "ArrowDown" ? 1 : items.length - 1)) % items.length);
    } else if (key === "Enter" || key === "Tab") {
      this.accept(items[this.chosen]);
    } else {
      this.close();
      return key === "Escape";
    }
    return true;
  }

  private choose(chosen: number): void {
    const rows = this.proposals.items.map((item, index) => {
      const row = html("li", html(`span.dot.${item.kind.split(" ")[0]}`), html("span", item.label));
      row.append(html("span.note", item.detail));
      Object.assign(row, { role: "option", ariaSelected: String(index === chosen) });
      row.addEventListener("mousedown", (event) => {
        event.preventDefault();
        this.accept(item);
      });
      return row;
    });
    this.chosen = chosen;
    this.list.replaceChildren(...rows);
    this.list.hidden = rows.length === 0;
    const { left, bottom } = this.caret.getBoundingClientRect();
    this.list.style.left = `${Math.max(0, Math.min(left, innerWidth - this.list.offsetWidth))}px`;
    this.list.style.top = `${bottom + 2}px`;
    this.list.style.maxHeight = `${Math.max(44, innerHeight - bottom - 8)}px`;
    rows[chosen]?.scrollIntoView({ block: "nearest" });
  }

  private accept(item: Proposal | undefined): void {
    const end = this.area.selectionStart;
    this.area.setSelectionRange(end - this.proposals.typed.length, end);
    this.isAccepting = true;
    // Unlike setRangeText, this can be undone.
    document.execCommand("insertText", false, item?.text);
    this.isAccepting = false;
  }

  private complete(): void {
    this.awaited = this.before;
    wish({ to: "complete", before: this.awaited });
  }

  private close(): void {
    this.awaited = undefined;
    this.list.hidden = true;
  }

  private edited(): void {
    this.paint();
    wish({ to: "remember", text: this.area.value });
  }

  private paint(): void {
    const after = this.area.value.slice(this.area.selectionStart);
    this.mirror.replaceChildren(...coloured(this.before), this.caret, ...coloured(after), "\n");
    this.mirror.scrollTop = this.area.scrollTop;
  }
}
