// The main job: see the mistake, read why, accept the fix, and add a suggested domain.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before } from "node:test";
import { becomes, Editor, eventually, WINDOW, write } from "./editor";

const SEA = `format-version: 1.4
ontology: xx

[Term]
id: XX:0000001
name: fish
disjoint_from: XX:0000002 ! mammal

[Term]
id: XX:0000002
name: mammal

[Term]
id: XX:0000003
name: whale
is_a: XX:0000001 ! fish
is_a: XX:0000002 {urn:owl-ls:keep="true"}
`;

const editor = new Editor();
before(() =>
  editor.start({
    settings: { "workbench.colorTheme": "Default Dark Modern" },
    prepare: (folder) => write(`${folder}/sea.obo`, SEA),
  }),
);
after(() => editor.stop());

editor.step("the words at fault are underlined", async () => {
  await editor.open("zoo.omn");
  await editor.status("OWL: 3 roots, 6 unsatisfiable");
  await becomes(() => editor.underlined("error"), ["GiantPanda", "Platypus", "Spider"]);
  const culprits = await editor.underlined("warning");
  assert.ok(culprits.includes("reproducesBy only LiveBirth"), String(culprits));
  assert.doesNotMatch(String(culprits), /Fur|Bill/);
});

editor.step("a hover says why, and leads to the full report", async () => {
  await editor.run("View: Toggle Primary Side Bar Visibility");
  await editor.page.setViewportSize({ width: 940, height: 585 });
  await editor.goTo("Class: Platy");
  const hover = editor.page.locator(".monaco-hover", { hasText: "reproducesBy some EggLaying" });
  await editor.run("Show or Focus Hover");
  await hover.locator("del", { hasText: "has some Fur" }).first().waitFor();
  await editor.screenshot("hover");
  await hover.locator('a[data-href^="command:owl-ls.explain"]').first().click();
  await editor.view.locator("summary", { hasText: "Platypus" }).waitFor();
  await editor.run("View: Close Editors in Other Groups");
  await editor.page.setViewportSize(WINDOW);
  await editor.show("Explorer");
});

editor.step("the quick fix mends it", async () => {
  await editor.goTo("Class: Platy");
  await editor.listActions();
  await editor.screenshot("quick-fix");
  await editor.page.keyboard.press("Enter");
  await editor.status("OWL: 2 roots, 4 unsatisfiable");
  await becomes(() => editor.underlined("error"), ["GiantPanda", "Spider"]);
});

editor.step("a suggested domain is added", async () => {
  await editor.goTo("ObjectProperty: cares");
  await editor.listActions();
  await editor.action(/domain.*Staff|Staff.*domain/);
  await editor.line("Domain: Staff").waitFor();
  await editor.page.keyboard.press("Control+s");
  await eventually(() =>
    readFileSync(`${editor.folder}/zoo.omn`, "utf8").includes("Domain: Staff"),
  );
});

editor.step("labels stand beside opaque names", async () => {
  await editor.open("anatomy.ofn");
  await editor.status("OWL: 1 root, 2 unsatisfiable");
  await editor.line(/^TransitiveObjectProperty.*has.part/).waitFor();
  await editor.screenshot("labels");
});

editor.step("an OBO file is highlighted, and mended by removing one line", async () => {
  await editor.open("sea.obo");
  await editor.status("OBO (OWL)");
  await editor.status("OWL: 1 root, 1 unsatisfiable");
  await becomes(() => editor.underlined("error"), ["XX:0000003"]);
  await editor.goTo("id: XX:0000003");
  await editor.listActions();
  await editor.screenshot("obo");
  await editor.page.keyboard.press("Enter");
  await editor.status("OWL: coherent");
  await editor.page.keyboard.press("Control+s");
  await becomes(
    () => Promise.resolve(readFileSync(`${editor.folder}/sea.obo`, "utf8")),
    SEA.replace("is_a: XX:0000001 ! fish\n", ""),
  );
});
