// Builds the page from elements and text nodes. No string is ever read as markup.

import type { QueryWish, Wish } from "../messages";
import type { Location } from "../protocol";

type Child = Node | string | false | null | undefined;

const host = acquireVsCodeApi();

export function wish(message: Wish | QueryWish): void {
  host.postMessage(message);
}

/** `html("p.note", "text")` is a paragraph of class "note". */
export function html(selector: string, ...children: Child[]): HTMLElement {
  const [tag = "div", ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  element.append(...children.filter((child): child is Node | string => !!child));
  return element;
}

export function svg(tag: string, attributes: object, ...children: (Node | string)[]): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}

export function button(classes: string, text: string, tip: string, act: () => void): HTMLElement {
  const element = html(`button.${classes}`, text);
  element.title = tip;
  element.addEventListener("click", act);
  return element;
}

/** Reads "line 7" in the file `here`, and "upper.ofn:7" for any other. */
export function placeLink(location: Location | null | undefined, here: string): Child {
  if (!location) {
    return null;
  }
  const file = decodeURIComponent(location.uri.replace(/.*[/:]/, ""));
  const line = location.range.start.line + 1;
  const text = file === here ? `line ${line}` : `${file}:${line}`;
  return button("link", text, "Go to the axiom", () => wish({ to: "reveal", location }));
}

export function keepButton(axiom: string): HTMLElement {
  const tip = "Mark the axiom with ls:keep, so that no repair touches it";
  return button("link.edits", "keep", tip, () => wish({ to: "keep", axiom }));
}
