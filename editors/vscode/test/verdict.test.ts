import assert from "node:assert/strict";
import { test } from "node:test";
import type { Status } from "../src/protocol";
import { verdictOf } from "../src/verdict";

const DONE = { uri: "", version: 1, consistent: true, unsatisfiable: [], undecided: [] };

const CASES: [Partial<Status>, string][] = [
  [{}, "coherent"],
  [{ state: "reasoning", consistent: null }, "reasoning"],
  [{ state: "reasoning", unsatisfiable: ["A"], open: 9 }, "1 unsatisfiable, 9 open"],
  [{ syntaxErrors: 9 }, "9 syntax errors"],
  [{ missingImports: 18 }, "18 imports missing"],
  [{ missingImports: 1, unsatisfiable: ["A"] }, "1 unsatisfiable; 1 import missing"],
  [{ consistent: false }, "inconsistent"],
  [{ consistent: null }, "undecided"],
  [{ undecided: ["A"] }, "1 class undecided"],
  [{ failedTests: 2 }, "2 tests fail"],
  [{ state: "explaining", unsatisfiable: ["A", "B"] }, "2 unsatisfiable"],
  [{ unsatisfiable: ["A", "B"], roots: ["A"] }, "1 root, 2 unsatisfiable"],
  [
    { unsatisfiable: ["A", "B", "C"], roots: ["A", "B"], waitingRoots: 1 },
    "1 root, 3 unsatisfiable",
  ],
];

for (const [status, text] of CASES) {
  test(`the status bar can say "${text}"`, () => {
    assert.equal(verdictOf({ ...DONE, state: "done", ...status }).text, text);
  });
}
