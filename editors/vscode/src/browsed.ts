// The ontology that the trees, the changes and the query panel are about.

import * as vscode from "vscode";
import { reveal, type CurrentOntology } from "./ontology";
import { onDidGo } from "./owlFiles";
import type { Location } from "./protocol";
import type { Server } from "./server";

/** It follows the focus, but not into one of its own imports, which knows less than it does. */
export class BrowsedOntology implements vscode.Disposable {
  document: vscode.TextDocument | undefined;
  private imports: string[] = [];

  private readonly changed = new vscode.EventEmitter<void>();
  /** When it is another, or when the server has finished with an edit to it. */
  readonly onDidChange = this.changed.event;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly current: CurrentOntology,
  ) {
    this.listeners = vscode.Disposable.from(
      this.changed,
      current.onDidChange(() => this.follow()),
      onDidGo((closed) => {
        if (closed === this.document) {
          this.become(closed === current.document ? undefined : current.document);
        }
      }),
      server.onDidChange((status) => {
        const isDone = status?.state === "done" && status.uri === this.document?.uri.toString();
        if (isDone || !status) {
          this.imports = status?.imports ?? this.imports;
          this.changed.fire();
        }
      }),
    );
    this.follow();
  }

  require(): vscode.TextDocument {
    return this.document ?? this.current.require();
  }

  become(document: vscode.TextDocument | undefined): void {
    this.document = document;
    this.imports = (document && this.server.statusOf(document)?.imports) ?? [];
    this.tellMenus();
    this.changed.fire();
  }

  /** A preview of an import would take the place of a preview of this, and close it. */
  async goTo(location: Location, options = { preserveFocus: true }): Promise<void> {
    const uri = this.document?.uri.toString();
    for (const { input, isPreview, group } of vscode.window.tabGroups.all.flatMap((g) => g.tabs)) {
      if (isPreview && input instanceof vscode.TabInputText && input.uri.toString() === uri) {
        const kept = { preview: false, preserveFocus: true, viewColumn: group.viewColumn };
        await vscode.window.showTextDocument(input.uri, kept);
      }
    }
    await reveal(location, options);
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private follow(): void {
    const active = this.current.document;
    const isImport = (uri: string) => vscode.Uri.parse(uri).toString() === active?.uri.toString();
    if (active && active !== this.document && !this.imports.some(isImport)) {
      this.become(active);
    }
    this.tellMenus();
  }

  private tellMenus(): void {
    const isInImport = !!this.current.document && this.current.document !== this.document;
    void vscode.commands.executeCommand("setContext", "owl-ls.isInImport", isInImport);
    void vscode.commands.executeCommand("setContext", "owl-ls.isBrowsing", !!this.document);
  }
}
