// The ontology that commands and views are about.

import * as vscode from "vscode";
import { isOntology, onDidGo } from "./owlFiles";
import type { Location } from "./protocol";

/** The last one that had the focus, so that a click in a view does not lose it. */
export class CurrentOntology implements vscode.Disposable {
  document: vscode.TextDocument | undefined;

  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;

  private readonly listeners = vscode.Disposable.from(
    this.changed,
    vscode.window.onDidChangeActiveTextEditor(() => this.follow()),
    // A change of language closes a document and opens it again.
    vscode.workspace.onDidOpenTextDocument(() => this.follow()),
    // A new `.owl` file is no ontology until it has a header.
    vscode.workspace.onDidSaveTextDocument(() => this.follow()),
    onDidGo((closed) => {
      if (closed === this.document) {
        const shown = vscode.window.visibleTextEditors.map(({ document }) => document);
        this.become(shown.find((other) => other !== closed && isOntology(other)));
      }
    }),
  );

  constructor() {
    this.follow();
  }

  require(): vscode.TextDocument {
    if (!this.document) {
      throw new Error("Open an ontology first.");
    }
    return this.document;
  }

  /** Its editor, if that has the focus. */
  get editor(): vscode.TextEditor | undefined {
    const editor = vscode.window.activeTextEditor;
    return editor?.document === this.document ? editor : undefined;
  }

  /** The selected text on one line, to start a question from. */
  get selection(): string | undefined {
    return this.editor?.document.getText(this.editor.selection).replace(/\s+/g, " ").trim();
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private follow(): void {
    const active = vscode.window.activeTextEditor?.document;
    if (active && active !== this.document && isOntology(active)) {
      this.become(active);
    }
  }

  become(document: vscode.TextDocument | undefined): void {
    this.document = document;
    void vscode.commands.executeCommand("setContext", "owl-ls.hasOntology", !!document);
    const paths = vscode.workspace.textDocuments.filter(isOntology).map(({ uri }) => uri.fsPath);
    void vscode.commands.executeCommand("setContext", "owl-ls.ontologies", paths);
    this.changed.fire();
  }
}

export function rangeOf({ start, end }: Location["range"]): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** In the editor that already shows the file, so that a view beside it stays in sight. */
export async function reveal(
  location: Location,
  options?: vscode.TextDocumentShowOptions,
): Promise<void> {
  const uri = vscode.Uri.parse(location.uri);
  const editors = vscode.window.visibleTextEditors;
  const shown = editors.find(({ document }) => document.uri.toString() === uri.toString());
  const viewColumn = shown?.viewColumn ?? vscode.ViewColumn.One;
  await vscode.window.showTextDocument(uri, {
    ...options,
    viewColumn,
    selection: rangeOf(location.range),
  });
}

/** VS Code draws `$(name)` as an icon in labels. A user's label must stay as it is. */
export function withoutIcons(text: string): string {
  return text.replaceAll("$(", "\\$(");
}
