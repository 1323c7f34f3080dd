// Axioms and queries in colour.

import { html } from "./dom";
import { tokensBeyond } from "./tokens";

/** With `others`, the words that they lack are marked. */
export function coloured(text: string, others: string[] = []): (Node | string)[] {
  return tokensBeyond(text, others).map(({ text: word, kind, isChanged }) => {
    const node = kind ? html(`span.${kind}`, word) : word;
    return isChanged ? html("mark", node) : node;
  });
}

export function axiomView(text: string, others: string[] = []): HTMLElement {
  return html("code", ...coloured(text, others));
}
