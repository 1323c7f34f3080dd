// Previews and applies the server's edits, but only to the text that they were made for.

import * as vscode from "vscode";
import { rangeOf, withoutIcons } from "./ontology";
import type { WorkspaceEdit } from "./protocol";

const SCHEME = "owl-ls-preview";
const MESSAGE_MILLISECONDS = 8000;

type Change = [vscode.TextDocument, vscode.TextEdit[]];

export async function apply(edit: WorkspaceEdit): Promise<void> {
  const whole = new vscode.WorkspaceEdit();
  for (const [document, edits] of await changesOf(edit)) {
    whole.set(document.uri, edits);
  }
  if (!(await vscode.workspace.applyEdit(whole))) {
    throw new Error("The editor refused the change.");
  }
}

/** Also saves each file, unless it had changes of the user's that were not saved. */
export async function applyAndSave(edit: WorkspaceEdit): Promise<void> {
  const clean = (await changesOf(edit)).filter(([document]) => !document.isDirty);
  await apply(edit);
  const saved = await Promise.all(clean.map(([document]) => document.save()));
  // An import may have no tab that would show the change.
  const files = clean.filter((_, index) => saved[index]).map(([document]) => fileName(document));
  if (files.length > 0) {
    vscode.window.setStatusBarMessage(
      withoutIcons(`Saved ${files.join(", ")}`),
      MESSAGE_MILLISECONDS,
    );
  }
}

export class Previews implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly texts = new Map<string, string>();
  private count = 0;
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, this),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => this.texts.delete(uri.toString())),
  );

  /** A diff for each file. */
  async show(edit: WorkspaceEdit): Promise<void> {
    const changes = await changesOf(edit);
    for (const [document, edits] of changes) {
      const after = document.uri.with({ scheme: SCHEME, query: String(++this.count) });
      this.texts.set(after.toString(), edited(document, edits));
      const title = `${fileName(document)} ↔ repaired`;
      const options = { viewColumn: vscode.ViewColumn.One, preview: changes.length === 1 };
      await vscode.commands.executeCommand("vscode.diff", document.uri, after, title, options);
    }
  }

  async close(): Promise<void> {
    const { tabGroups } = vscode.window;
    const isPreview = ({ input }: vscode.Tab) =>
      input instanceof vscode.TabInputTextDiff && input.modified.scheme === SCHEME;
    await tabGroups.close(
      tabGroups.all.flatMap(({ tabs }) => tabs.filter(isPreview)),
      true,
    );
  }

  provideTextDocumentContent(uri: vscode.Uri): string | undefined {
    return this.texts.get(uri.toString());
  }

  dispose(): void {
    this.listeners.dispose();
  }
}

export function fileName(document: vscode.TextDocument): string {
  return document.uri.path.replace(/.*\//, "");
}

async function changesOf(edit: WorkspaceEdit): Promise<Change[]> {
  const wanted = (edit.documentChanges ?? []).filter((change) => "edits" in change);
  const opened = await Promise.all(
    wanted.map(async (change) => {
      const uri = vscode.Uri.parse(change.textDocument.uri);
      return { ...change, document: await vscode.workspace.openTextDocument(uri) };
    }),
  );
  return opened.map(({ document, textDocument: { version }, edits }) => {
    if (typeof version === "number" ? version !== document.version : document.isDirty) {
      throw new Error(`${fileName(document)} has changed since this was worked out.`);
    }
    return [document, edits.map((one) => new vscode.TextEdit(rangeOf(one.range), one.newText))];
  });
}

function edited(document: vscode.TextDocument, edits: vscode.TextEdit[]): string {
  const text = document.getText();
  let result = "";
  let done = 0;
  for (const { range, newText } of edits.toSorted((a, b) =>
    a.range.start.compareTo(b.range.start),
  )) {
    result += text.slice(done, document.offsetAt(range.start)) + newText;
    done = document.offsetAt(range.end);
  }
  return result + text.slice(done);
}
