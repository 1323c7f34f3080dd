// The ontology in another syntax, in a new editor. No file is written.

import * as vscode from "vscode";
import { withoutLinks } from "./failures";
import { bestLanguage } from "./owlFiles";
import type { Server } from "./server";

const SYNTAXES = [
  { label: "Manchester", to: "omn", language: "owl-manchester" },
  { label: "Functional", to: "ofn", language: "owl-functional" },
  { label: "Turtle", to: "ttl", language: "owl-turtle" },
  { label: "RDF/XML", to: "rdfxml", language: "xml" },
  { label: "OWL/XML", to: "owx", language: "xml" },
  { label: "OBO", to: "obo", language: "owl-obo" },
];

export async function convert(server: Server, document: vscode.TextDocument): Promise<void> {
  const syntax = await vscode.window.showQuickPick(SYNTAXES, { title: "Convert to" });
  if (syntax) {
    const { text, warnings } = await server.request("owl/convert", document, { to: syntax.to });
    const language = await bestLanguage(syntax.language);
    const converted = await vscode.workspace.openTextDocument({ language, content: text });
    await vscode.window.showTextDocument(converted);
    if (warnings?.length) {
      void vscode.window.showWarningMessage(withoutLinks(warnings.join(" ")));
    }
  }
}
