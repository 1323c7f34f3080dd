// Writing: add a term through a frame, see what follows, and undo it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before } from "node:test";
import { becomes, Editor, eventually, write } from "./editor";

const GLANDS = `Prefix(obo:=<http://purl.obolibrary.org/obo/>)
Ontology(<http://purl.obolibrary.org/obo/xx.owl>
Declaration(ObjectProperty(obo:RO_0000001))
${["organ", "outer ear", "ear organ"]
  .map((label, n) => [`obo:XX_000000${n + 1}`, label])
  .map(
    ([id, label]) => `Declaration(Class(${id}))\nAnnotationAssertion(rdfs:label ${id} "${label}")`,
  )
  .join("\n")}
AnnotationAssertion(rdfs:label obo:RO_0000001 "part of")
EquivalentClasses(obo:XX_0000003 ObjectIntersectionOf(obo:XX_0000001 ObjectSomeValuesFrom(obo:RO_0000001 obo:XX_0000002)))
)
`;

const PETS = `@prefix : <urn:pets:> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
<urn:pets> a owl:Ontology .
:Keeper a owl:Class .
:Dog a owl:Class .
:keeps a owl:ObjectProperty .
:rex a :Dog .
:ann a :Keeper ; :keeps :rex .
:bob a owl:NamedIndividual .
`;

const editor = new Editor();
const onDisk = () => readFileSync(`${editor.folder}/glands.ofn`, "utf8");
before(() =>
  editor.start({
    prepare(folder) {
      write(`${folder}/glands.ofn`, GLANDS);
      write(`${folder}/pets.ttl`, PETS);
      write(`${folder}/music.omn`, "Prefix: : <urn:music:>\nOntology:\nClass: Musician\n");
    },
  }),
);
after(() => editor.stop());

/** If a new word is typed before its first answer comes, VS Code asks again only at the next key. */
async function complete(typed: string, next: string, label: string): Promise<void> {
  const offer = editor.page.locator(".suggest-widget .focused", { hasText: label });
  await editor.page.keyboard.type(typed);
  await offer.waitFor({ timeout: 3000 }).catch(async () => {
    await editor.page.keyboard.type(next);
    await offer.waitFor();
  });
  await editor.page.keyboard.press("Tab");
}

editor.step("a new subclass opens as a frame, with what follows beside it", async () => {
  await editor.open("glands.ofn");
  await editor.status("OWL: coherent");
  await editor.goTo("Class(obo:XX_0000001");
  await editor.run("OWL: New Subclass");
  await editor.answer("New subclass of organ", "wax gland");
  await editor.line(/^Class:.obo:XX_0000004/).waitFor();
  await editor.line(/Nothing.more.is.inferred/).waitFor();
  await complete(", part o", "f", "part of");
  await complete(" some outer e", "a", "outer ear");
  await editor.line(/^SubClassOf:.'ear.organ'/).waitFor();
  await editor.screenshot("frame");
});

editor.step("saving it edits the file, where it is newly inferred", async () => {
  await editor.page.keyboard.press("Control+s");
  await eventually(() => onDisk().includes("SubClassOf(obo:XX_0000004 ObjectSomeValuesFrom("));
  await editor.status("Saved glands.ofn");
  await editor.open("glands.ofn");
  await becomes(() => editor.underlined("info"), ["obo:XX_0000004"]);
  await editor.goTo("Class(obo:XX_0000004");
  await editor.run("Show or Focus Hover");
  await editor.page.locator(".monaco-hover", { hasText: "Newly inferred: 'wax gland'" }).waitFor();
  await editor.page.keyboard.press("Escape");
});

editor.step("one undo takes it back", async () => {
  await editor.goTo("Ontology(");
  await editor.page.keyboard.press("Control+z");
  await editor.page.keyboard.press("Control+s");
  await eventually(() => onDisk() === GLANDS);
});

editor.step("a faulty frame is refused, and keeps its text", async () => {
  await editor.goTo("Class(obo:XX_0000002");
  await editor.run("OWL: Open Frame");
  await editor.line(/^Class:.obo:XX_0000002/).waitFor();
  await editor.page.keyboard.press("Control+End");
  await editor.page.keyboard.insertText("    SubClassOf: orgn");
  await editor.page.keyboard.press("Control+s");
  await editor.page.locator(".notification-list-item", { hasText: "Line 3" }).waitFor();
  await editor.line(/SubClassOf:.orgn/).waitFor();
  await editor.screenshot("frame-refused");
  assert.equal(onDisk(), GLANDS);
});

editor.step("a frame that the file has overtaken saves only the user's changes", async () => {
  await editor.run("Notifications: Clear All Notifications");
  await editor.goTo("SubClassOf: orgn");
  await editor.page.keyboard.press("Control+Backspace");
  await editor.page.keyboard.insertText("'organ'");
  await editor.open("glands.ofn");
  await editor.goTo('"outer ear');
  await editor.page.keyboard.insertText(" canal");
  await editor.page.keyboard.press("Control+s");
  await editor.page.getByRole("tab", { name: /^outer ear/ }).click();
  await editor.page.keyboard.press("Control+s");
  await editor.page.getByRole("button", { name: "Save Only My Changes" }).click();
  await eventually(() => onDisk().includes("SubClassOf(obo:XX_0000002 obo:XX_0000001)"));
  await editor.line(/rdfs:label."outer.ear.canal"/).waitFor();
  assert.match(onDisk(), /"outer ear canal"/);
});

editor.step("a frame brings its own ontology back to the status bar", async () => {
  await editor.open("zoo.omn");
  await editor.status("OWL: 3 roots");
  await editor.page.getByRole("tab", { name: /^outer ear/ }).click();
  await editor.status("OWL: coherent");
});

editor.step("a suggested definition is chosen from a list", async () => {
  await editor.open("pets.ttl");
  await editor.status("Turtle (OWL)");
  await editor.goTo(":Keeper");
  await editor.listActions();
  await editor.action(/Suggest a definition/);
  await editor.page
    .locator(".quick-input-list-entry", { hasText: "covers 1 of 1" })
    .first()
    .waitFor();
  await editor.screenshot("definitions");
  await editor.pick("keeps some Dog");
  await editor.line(/owl:someValuesFrom.:Dog/).waitFor();
});

editor.step("Enter leaves a new name as it is, and a new frame outdents", async () => {
  await editor.open("music.omn");
  await editor.page.keyboard.press("Control+End");
  await editor.page.keyboard.type("Class: Music", { delay: 30 });
  await editor.page.keyboard.press("Control+Space");
  await editor.page.locator(".suggest-widget", { hasText: "Musician" }).waitFor();
  await editor.page.keyboard.press("Enter");
  await editor.page.keyboard.type("Class:", { delay: 30 });
  await editor.line(/^Class:$/).waitFor();
  await editor.line(/^Class:.Music$/).waitFor();
});
