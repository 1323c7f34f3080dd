// The order in which justifications are shown, and what they have in common.

import type { Step } from "../protocol";

/** Their numbers: the fewest axioms first, then the least to read. */
export function simplestFirst(justifications: Step[][]): number[] {
  const lengthOf = (steps: Step[]) =>
    steps
      .flatMap(({ runs }) => runs)
      .reduce((sum, run) => sum + (run.struck ? 0 : run.text.length), 0);
  return justifications
    .map((steps, number) => ({ number, count: steps.length, length: lengthOf(steps) }))
    .sort((a, b) => a.count - b.count || a.length - b.length)
    .map(({ number }) => number);
}

/** The axioms that are in several of them, the commonest first. */
export function sharedAxioms(justifications: Step[][]): { step: Step; count: number }[] {
  const found = new Map<string, { step: Step; count: number }>();
  for (const steps of justifications) {
    for (const [axiom, step] of new Map(steps.map((step) => [step.axiom, step]))) {
      found.set(axiom, { step, count: (found.get(axiom)?.count ?? 0) + 1 });
    }
  }
  return [...found.values()].filter(({ count }) => count > 1).sort((a, b) => b.count - a.count);
}
