// The tour's first sight, which is also the README's picture.

import assert from "node:assert/strict";
import { after, before } from "node:test";
import { Editor } from "./editor";

const editor = new Editor();
before(() => editor.start({ settings: { "workbench.colorTheme": "Default Dark Modern" } }));
after(() => editor.stop());

editor.step("an error, the tree and what an edit did are in sight together", async () => {
  const row = (name: string) => editor.page.getByRole("treeitem", { name }).last();
  await editor.open("zoo.omn");
  await editor.status("OWL: 3 roots");
  await editor.page.setViewportSize({ width: 1180, height: 700 });
  await editor.page.keyboard.press("Control+End");
  await editor.page.keyboard.insertText("\nClass: Carer EquivalentTo: caresFor some Animal\n");
  await editor.show("OWL");
  await row("gained: Vet subclass of Carer").waitFor();
  await editor.goTo("Class: Ve");
  await editor.run("OWL: Reveal in the Tree");
  await row("Vet inferred").waitFor();

  await editor.goTo("Class: Platy");
  await editor.run("Show or Focus Hover");
  const hover = editor.page.locator(".monaco-hover", { hasText: "reproducesBy some EggLaying" });
  await hover.locator("del", { hasText: "has some Fur" }).first().waitFor();
  assert.doesNotMatch(await hover.innerText(), /as stated/);
  await editor.screenshot("tour");
});
