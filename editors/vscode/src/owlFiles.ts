// Which documents are ontologies, and a language for those that VS Code has none or a wrong one for.

import * as vscode from "vscode";
import {
  ALWAYS_ONTOLOGIES,
  extensionOf,
  holdsOntology,
  languageOf,
  SOMETIMES_ONTOLOGIES,
} from "./language";

const OPENING = new vscode.Range(0, 0, 200, 0);
const OWN_LANGUAGES = ["owl-manchester", "owl-functional", "owl-turtle", "owl-obo"];
/** Ours claim no file extension. They stand in where no other extension gives these. */
const STANDS_IN_FOR: Record<string, string> = { "owl-turtle": "turtle", "owl-obo": "obo" };
const BY_EXTENSION: Record<string, string> = { ttl: "owl-turtle", obo: "owl-obo", owx: "xml" };
const LANGUAGES = [...OWN_LANGUAGES, ...Object.values(STANDS_IN_FOR)];
const EXTENSIONS = [...ALWAYS_ONTOLOGIES, ...SOMETIMES_ONTOLOGIES];

export const FRAME_SCHEME = "owl-frame";

/** All documents that `isOntology` may accept, and frames. */
export const CANDIDATES = [
  { scheme: FRAME_SCHEME },
  ...LANGUAGES.flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme }))),
  { scheme: "file", pattern: `**/*.{${EXTENSIONS.flatMap((e) => [e, e.toUpperCase()]).join()}}` },
];

/** They stay so while they are open, whatever an edit does to their first lines. */
const known = new WeakSet<vscode.TextDocument>();

export function isOntology(document: vscode.TextDocument): boolean {
  if (!known.has(document) && holdsOntology(document.uri.path, () => document.getText(OPENING))) {
    known.add(document);
  }
  return isEditable(document) && (known.has(document) || LANGUAGES.includes(document.languageId));
}

/** A change of language also closes a document, and opens it again at once. */
export function isGone(document: vscode.TextDocument): boolean {
  return document.isClosed || !known.has(document);
}

export function onDidGo(listener: (document: vscode.TextDocument) => void): vscode.Disposable {
  return vscode.workspace.onDidCloseTextDocument((closed) => isGone(closed) && listener(closed));
}

export function isEditable({ uri }: vscode.TextDocument): boolean {
  return uri.scheme === "file" || uri.scheme === "untitled";
}

/** Another extension's Turtle or OBO, if there is one. */
export async function bestLanguage(own: string): Promise<string> {
  const other = STANDS_IN_FOR[own];
  return other && (await vscode.languages.getLanguages()).includes(other) ? other : own;
}

export function recogniseOwlFiles(): vscode.Disposable {
  // Once for each, so that the user can still choose another language.
  const seen = new WeakSet<vscode.TextDocument>();

  async function recognise(document: vscode.TextDocument): Promise<void> {
    const language = seen.has(document) ? undefined : missingLanguage(document);
    seen.add(document);
    if (language) {
      await vscode.languages.setTextDocumentLanguage(document, await bestLanguage(language));
    }
  }

  vscode.workspace.textDocuments.forEach((document) => void recognise(document));
  return vscode.workspace.onDidOpenTextDocument(recognise);
}

/** VS Code takes every `.owl` and `.rdf` file for XML, whatever its first line. */
function missingLanguage(document: vscode.TextDocument): string | undefined {
  const extension = extensionOf(document.uri.path);
  if (SOMETIMES_ONTOLOGIES.includes(extension)) {
    const isUnclaimed = ["xml", "plaintext"].includes(document.languageId);
    return isUnclaimed ? languageOf(document.getText(OPENING)) : undefined;
  }
  return document.languageId === "plaintext" ? BY_EXTENSION[extension] : undefined;
}
