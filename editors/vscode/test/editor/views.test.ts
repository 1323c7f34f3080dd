// The hierarchy, the explanation and repair view, and the commands.

import assert from "node:assert/strict";
import { after, before } from "node:test";
import { becomes, Editor, eventually, write } from "./editor";

const MARKUP = "<img src=x> <b>$(bug)</b>";
const ODD = `Prefix(:=<http://example.org/odd#>)
Ontology(<http://example.org/odd>
Declaration(Class(:X_0000001))
AnnotationAssertion(rdfs:label :X_0000001 "${MARKUP}")
SubClassOf(:X_0000001 owl:Nothing)
)`;

const SEA = `Prefix: : <http://example.org/sea#>
Ontology: <http://example.org/sea>
Class: Swimmer
Class: Vertebrate
Class: Mammal DisjointWith: Annotations: <urn:owl-ls:keep> true Fish
Class: Fish SubClassOf: Swimmer, Vertebrate
Class: Whale SubClassOf: Fish, Annotations: <urn:owl-ls:keep> true Mammal
`;

const PORT = `Prefix: : <http://example.org/port#>
Ontology: <http://example.org/port>
Class: Boat DisjointWith: Pier
Class: Pier
Class: Ferry SubClassOf: Boat, Pier
`;

const BEASTS = `Prefix: : <http://example.org/herd#>
Ontology: <http://example.org/beasts>
Class: Beast
Class: Woolly
`;

const HERD = `Prefix: : <http://example.org/herd#>
Ontology: <http://example.org/herd>
Import: <http://example.org/beasts>
Class: Sheep EquivalentTo: Beast and Woolly
Class: Ewe SubClassOf: Beast, Woolly
Class: Ram SubClassOf: Beast
`;

const editor = new Editor();
before(() =>
  editor.start({
    settings: { "workbench.colorTheme": "Default Light Modern" },
    prepare(folder) {
      write(`${folder}/sea.omn`, SEA);
      write(`${folder}/port.omn`, PORT);
      write(`${folder}/beasts.omn`, BEASTS);
      write(`${folder}/herd.omn`, HERD);
      write(`${folder}/odd.owl`, ODD);
      write(`${folder}/owl-ls.toml`, 'disable = ["unsatisfiable-derived"]\n');
    },
  }),
);
after(() => editor.stop());

const row = (label: string) => editor.page.getByRole("treeitem", { name: label }).last();
const plan = () => editor.view.locator(".plan").first();

editor.step("unsatisfiable classes are red, beneath their roots", async () => {
  await editor.open("zoo.omn");
  await editor.show("OWL");
  assert.equal(await row("Spider").getAttribute("aria-level"), "1");
  assert.equal(await row("Tarantula").getAttribute("aria-level"), "2");
  const isRed = (label: string) =>
    row(label)
      .locator(".label-name")
      .evaluate((element) => {
        const [red = 0, green = 0] = getComputedStyle(element).color.match(/\d+/g) ?? [];
        return Number(red) > 2 * Number(green);
      });
  await becomes(() => isRed("Tarantula"), true);
  assert.equal(await isRed("Staff"), false);
  await editor.status("OWL: 3 roots");
  await eventually(async () => {
    if ((await row("Staff").getAttribute("aria-expanded")) === "false") {
      await row("Staff").locator(".monaco-tl-twistie").click();
    }
    return row("Vet").isVisible();
  });
  await row("Vet").click();
  await editor.line("Class: Vet").waitFor();
});

editor.step("the editor's defaults leave owl-ls.toml in force", async () => {
  await editor.goTo("Class: Platy");
  await becomes(() => editor.underlined("error"), ["GiantPanda", "Platypus", "Spider"]);
  assert.deepEqual(await editor.underlined("info"), []);
});

editor.step("the view draws a justification, in light and dark", async () => {
  await row("Platypus unsatisfiable").hover();
  await row("Platypus unsatisfiable").getByLabel("Explain and Repair").click();
  await plan().waitFor();
  const names = await editor.view.locator("svg .name text").allTextContents();
  assert.deepEqual(names.sort(), ["EggLaying", "LiveBirth", "Mammal", "Platypus"]);
  const ink = () =>
    editor.view
      .locator("svg text")
      .first()
      .evaluate((text) => getComputedStyle(text).fill);
  const onLight = await ink();
  await editor.screenshot("view-light");
  await editor.run("Preferences: Toggle between Light/Dark Themes");
  await becomes(async () => (await ink()) !== onLight, true);
  await editor.screenshot("view-dark");
});

editor.step("an axiom that is kept leaves the plans", async () => {
  const blamed = await plan().locator(".removed code").innerText();
  await plan().getByRole("button", { name: "keep" }).click();
  await becomes(async () => {
    const removed = await editor.view.locator("main:not(.stale) .removed code").allInnerTexts();
    return removed.length > 0 && !removed.includes(blamed);
  }, true);
});

editor.step("a plan is previewed, and applied", async () => {
  await editor.view.getByText("Explain every error").click();
  await plan()
    .getByText(/Mends.*Tarantula/)
    .waitFor();
  await plan().getByRole("button", { name: "Preview" }).click();
  await editor.page.locator(".monaco-diff-editor .line-delete").first().waitFor();
  await editor.screenshot("preview");
  await editor.status("OWL: 3 roots");
  await plan().getByRole("button", { name: "Apply" }).click();
  await editor.status("OWL: coherent");
  await editor.view.getByText("No inconsistency or unsatisfiable class").waitFor();
  await editor.page.getByRole("tab", { name: "repaired" }).waitFor({ state: "detached" });
});

editor.step("a removal is forced, and questions leave one plan", async () => {
  const removed = () => editor.view.locator("main:not(.stale) .removed code").allInnerTexts();
  await editor.open("port.omn");
  await editor.status("OWL: 1 root");
  await editor.run("OWL: Explain and Repair");
  await becomes(() => editor.view.locator("main:not(.stale) .plan").count(), 3);
  await editor.view.getByText("3 suspect axioms").click();
  await editor.view.locator("tr").last().scrollIntoViewIfNeeded();
  await editor.screenshot("suspects");
  await editor.view.locator("tr", { hasText: "DisjointWith" }).getByText("remove").click();
  await becomes(removed, ["Boat DisjointWith Pier"]);
  await editor.view.getByText("Start again").click();
  await becomes(() => editor.view.locator("main:not(.stale) .plan").count(), 3);
  const question = editor.view.locator("main:not(.stale) .question");
  const asked = await question.locator("code").innerText();
  await question.getByRole("button", { name: "No" }).click();
  await becomes(removed, [asked]);
  assert.equal(await question.count(), 0);
});

editor.step("a lost entailment is retained", async () => {
  await editor.open("sea.omn");
  await editor.status("OWL: 1 root");
  await editor.run("OWL: Explain and Repair");
  await plan().getByText("Lost: 3").click();
  await plan().locator("li", { hasText: "Swimmer" }).getByText("retain").click();
  await editor.view.getByText("Every plan retains Whale SubClassOf Swimmer").waitFor();
  await plan().getByText("Lost: 2").waitFor();
  await plan().getByRole("button", { name: "Apply" }).click();
  await editor.status("OWL: coherent");
  await editor.run("OWL: Ask Why, or Why Not");
  await editor.answer("Why, or why not?", "Whale SubClassOf Swimmer");
  await editor.view.locator(".steps", { hasText: "Whale SubClassOf Swimmer" }).waitFor();
});

editor.step("why, and why not", async () => {
  await editor.open("bakery.omn");
  await editor.run("OWL: Ask Why, or Why Not");
  await editor.answer("Why, or why not?", "Butter SubClassOf Ingredient");
  await editor.view.locator("li", { hasText: "AnimalProduct SubClassOf Ingredient" }).waitFor();
  await editor.run("OWL: Ask Why, or Why Not");
  await editor.answer("Why, or why not?", "Baguette SubClassOf VeganBake");
  await editor.view.getByText("A counter-example").waitFor();
  await editor.screenshot("why-not");
  await editor.view.getByText("Apply").first().click();
  await editor.view.locator("svg").waitFor();
});

editor.step("a query is completed, answered and explained, and its text is kept", async () => {
  await editor.open("bakery.omn");
  await editor.status("OWL: ");
  await editor.run("OWL: Open the Query Panel");
  const query = await editor.pageWith("textarea");
  await query.locator("textarea").pressSequentially("madeWith some AnimalP");
  await query.getByRole("option", { name: "AnimalProduct" }).waitFor();
  await editor.page.keyboard.press("Enter");
  await editor.page.keyboard.press("Control+Enter");
  const croissant = query.locator("tr", { hasText: "Croissant" }).first();
  await croissant.getByRole("button", { name: "Croissant" }).click();
  await editor.status("(9 selected)");
  await croissant.getByText("why?").click();
  await (await editor.pageWith(".steps")).getByText("Butter").first().waitFor();
  await editor.screenshot("query");
  await editor.run("View: Toggle Panel Visibility");
  await editor.run("OWL: Open the Query Panel");
  const box = (await editor.pageWith("textarea")).locator("textarea");
  await becomes(() => box.inputValue(), "madeWith some AnimalProduct");
  await box.fill("madeWith some Butt");
  await box.press("Control+Enter");
  await (await editor.pageWith(".notice")).getByText("no name Butt").waitFor();
  assert.equal(await (await editor.pageWith("textarea")).getByRole("listbox").isVisible(), false);
  await editor.run("View: Toggle Panel Visibility");
});

editor.step("a tree stays with its ontology when a click opens an import", async () => {
  await editor.open("herd.omn");
  await editor.show("OWL");
  await editor.run("OWL: Find in the Trees");
  await editor.input.fill("Ewe");
  await editor.pick("Ewe");
  await becomes(() => row("Ewe inferred").getAttribute("aria-selected"), "true");
  await row("Beast").click();
  await editor.line("Class: Beast").waitFor();
  await editor.page.locator(".pane-header", { hasText: "herd.omn · inferred" }).first().waitFor();
  await editor.open("herd.omn");
  await editor.goTo("Class: Ram SubClassOf: Beast");
  await editor.page.keyboard.type(", Woolly ");
  await editor.show("OWL");
  await row("gained: Ram subclass of Sheep").waitFor();
  await editor.screenshot("changes");
  await editor.open("bakery.omn");
});

editor.step("convert outlasts a restart, which brings the verdict back", async () => {
  await editor.run("OWL: Restart the Server");
  await editor.run("OWL: Convert to Another Syntax");
  await editor.pick("Functional");
  await editor.line("Declaration(Class(:Baguette))").waitFor();
  await editor.run("OWL: Show the Server's Log");
  await becomes(() => editor.page.locator(".view-line", { hasText: /^Starting/ }).count(), 2);
  await editor.status("OWL: coherent");
});

editor.step("a .owl file is known by its first line, and its labels stay text", async () => {
  await editor.open("odd.owl");
  await editor.status("OWL: 1 root");
  await editor.run("OWL: Explain and Repair");
  await editor.view.locator("summary", { hasText: MARKUP }).first().waitFor();
  await plan().waitFor();
  assert.equal(await editor.view.locator("img, b").count(), 0);
  await editor.show("OWL");
  await editor.page.locator(".pane .label-name", { hasText: MARKUP }).first().waitFor();
});
