// A justification as a graph: each axiom leads from the name that it is about to the others.

import { graphlib, layout } from "@dagrejs/dagre";
import type { Mention, Step } from "../protocol";

export const LINE_HEIGHT = 15;
const CHARACTER_WIDTH = 6.7;
const LINE_LENGTH = 24;
const MOST_LINES = 4;

export interface Point {
  x: number;
  y: number;
}

/** `x` and `y` are its centre. */
export interface Box extends Point {
  width: number;
  height: number;
  lines: string[];
  of: { name: Mention } | { step: Step; number: number };
}

export interface Drawing {
  width: number;
  height: number;
  boxes: Box[];
  edges: { points: Point[]; hasArrow: boolean }[];
}

export function layOut(steps: Step[]): Drawing {
  const boxes = new Map<string, Box>();
  const edges: [from: string, to: string][] = [];
  const add = (id: string, text: string, of: Box["of"]) => {
    const lines = wrapped(text);
    const width = Math.max(...lines.map(columns)) * CHARACTER_WIDTH + 20;
    boxes.set(id, { x: 0, y: 0, width, height: lines.length * LINE_HEIGHT + 8, lines, of });
  };
  // A property is drawn only where an axiom is about it.
  const subjects = new Set(steps.map(({ names }) => names[0]?.iri));
  steps.forEach((step, index) => {
    const names = step.names.filter((name) => subjects.has(name.iri) || !isMinor(name));
    const id = `axiom ${index}`;
    // A cycle is cut at the box that came first, which should be the name that the argument is about.
    names.forEach((name, place) => {
      add(`<${name.iri}>`, name.name, { name });
      edges.push(place === 0 ? [`<${name.iri}>`, id] : [id, `<${name.iri}>`]);
    });
    add(id, `${index + 1}. ${predicate(step)}`, { step, number: index + 1 });
  });

  const graph = new graphlib.Graph();
  graph.setGraph({ nodesep: 16, ranksep: 20, edgesep: 10, marginx: 4, marginy: 4 });
  boxes.forEach((box, id) => graph.setNode(id, box));
  const lines = edges.map(([from, to]) => {
    const line = { points: [], hasArrow: to.startsWith("<") };
    graph.setEdge(from, to, line);
    return line;
  });
  layout(graph);
  const { width = 0, height = 0 } = graph.graph() as Partial<Drawing>;
  return { width, height, boxes: [...boxes.values()], edges: lines };
}

function isMinor({ kind }: Mention): boolean {
  return /property|datatype/i.test(kind);
}

/** The parts that matter, without the name that the edge comes from. */
function predicate({ runs, names }: Step): string {
  const needed = runs.map((run) => (run.struck ? " … " : run.text)).join("");
  const label = names[0]?.name ?? "";
  const start = [`${label} `, `'${label}' `].find((opening) => needed.startsWith(opening));
  return needed.slice(start?.length).trim();
}

function wrapped(text: string): string[] {
  const pieces = text.match(new RegExp(`\\S{1,${LINE_LENGTH}}`, "gu")) ?? [""];
  const lines: string[] = [];
  for (const piece of pieces) {
    const last = lines.at(-1);
    if (last !== undefined && columns(`${last} ${piece}`) <= LINE_LENGTH) {
      lines[lines.length - 1] = `${last} ${piece}`;
    } else {
      lines.push(piece);
    }
  }
  return lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES - 1), "…"] : lines;
}

/** East Asian characters and emoji are twice as wide. */
function columns(line: string): number {
  return [...line].reduce((sum, character) => sum + (character >= "\u2e80" ? 2 : 1), 0);
}
