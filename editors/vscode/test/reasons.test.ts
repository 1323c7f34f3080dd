import assert from "node:assert/strict";
import { test } from "node:test";
import type { Step } from "../src/protocol";
import { sharedAxioms, simplestFirst } from "../src/view/reasons";
import { tokensBeyond, tokensOf } from "../src/view/tokens";

const REASONS = ["a b c", "a long", "a b"].map((axioms) =>
  axioms.split(" ").map((text): Step => {
    return { axiom: text, text, runs: [{ text, struck: false }], names: [], places: [] };
  }),
);

test("the simplest reason comes first", () => {
  assert.deepEqual(simplestFirst(REASONS), [2, 1, 0]);
});

test("the axioms that reasons share are counted", () => {
  const shared = sharedAxioms(REASONS).map(({ step, count }) => `${step.text} ${count}`);
  assert.deepEqual(shared, ["a 3", "b 2"]);
});

test("a keyword inside a label or a string has no colour", () => {
  const text = `'salt and pepper' SubClassOf (name value "some one") or legs min 2`;
  const tokens = tokensOf(text);
  assert.equal(tokens.map((token) => token.text).join(""), text);
  assert.deepEqual(
    tokens.filter(({ kind }) => kind).map(({ text }) => text),
    ["SubClassOf", "value", '"some one"', "or", "min", "2"],
  );
});

test("only the words that differ are marked", () => {
  const marked = (text: string, ...others: string[]) =>
    tokensBeyond(text, others)
      .flatMap(({ text, isChanged }) => (isChanged ? text : []))
      .join("");
  assert.equal(marked("Spider SubClassOf Insect", "Spider SubClassOf Arthropod"), "Insect");
  assert.equal(marked("A SubClassOf B and (r some C)", "A SubClassOf B"), "and (r some C)");
  assert.equal(marked("A SubClassOf B"), "");
});
