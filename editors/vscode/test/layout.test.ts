import assert from "node:assert/strict";
import { test } from "node:test";
import type { Step } from "../src/protocol";
import { layOut } from "../src/view/layout";

/** Words in lower case are properties, and ~ marks off what is struck out. */
function step(text: string, names: string): Step {
  return {
    axiom: text,
    text,
    runs: text.split("~").map((piece, index) => ({ text: piece, struck: index % 2 === 1 })),
    places: [],
    names: names.split(" ").map((label) => {
      return { iri: label, name: label, kind: /^[a-z]/.test(label) ? "object property" : "class" };
    }),
  };
}

const { boxes, edges, width, height } = layOut([
  step("Panda SubClassOf Bear", "Panda Bear"),
  step("Bear SubClassOf ~Big and ~eats some Panda", "Bear eats Panda"),
]);

test("there is a box for each class and each axiom, without what is struck out", () => {
  assert.deepEqual(
    boxes.map(({ lines }) => lines.join(" ")),
    ["Panda", "Bear", "1. SubClassOf Bear", "2. SubClassOf … eats some Panda"],
  );
  assert.equal(edges.filter(({ points }) => points.length > 1).length, 4);
});

test("the first name stands at the top, though a cycle leads back to it", () => {
  assert.deepEqual(boxes.toSorted((a, b) => a.y - b.y)[0]?.lines, ["Panda"]);
});

test("boxes lie apart and inside the drawing, also around a cycle", () => {
  for (const a of boxes) {
    assert.ok(a.x + a.width / 2 <= width && a.y + a.height / 2 <= height);
    for (const b of boxes.filter((other) => other !== a)) {
      const isBeside = Math.abs(a.x - b.x) >= (a.width + b.width) / 2;
      assert.ok(isBeside || Math.abs(a.y - b.y) >= (a.height + b.height) / 2);
    }
  }
});
