// The query panel: asks the server, keeps the text, and keeps the answer up to date.

import * as vscode from "vscode";
import type { BrowsedOntology } from "./browsed";
import { fileName } from "./edits";
import { isOvertaken, reasonOf, reporting } from "./failures";
import type { QueryNews, QueryWish } from "./messages";
import { loadPage } from "./page";
import type { ReportView } from "./report";
import type { Server } from "./server";

const VIEW = "owl-ls.queryPanel";
const TEXT = "owl-ls.queryText";

export class QueryPanel implements vscode.WebviewViewProvider, vscode.Disposable {
  private view: vscode.WebviewView | undefined;
  /** The query whose answer is shown. */
  private asked: string | undefined;
  /** Rises with each question, so that an answer that comes late is dropped. */
  private round = 0;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly browsed: BrowsedOntology,
    private readonly report: ReportView,
  ) {
    this.listeners = vscode.Disposable.from(
      vscode.window.registerWebviewViewProvider(VIEW, this),
      browsed.onDidChange(() => this.answer()),
    );
  }

  async show(): Promise<void> {
    await vscode.commands.executeCommand(`${VIEW}.focus`);
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    this.view = view;
    loadPage(view.webview, this.context.extensionUri, "query");
    view.webview.onDidReceiveMessage((wish: QueryWish) => reporting(() => this.grant(wish)));
    view.onDidDispose(() => (this.view = undefined));
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private async grant(wish: QueryWish): Promise<void> {
    switch (wish.to) {
      case "load":
        this.post({ is: "text", text: this.context.workspaceState.get(TEXT, "") });
        return this.answer();
      case "remember":
        return this.context.workspaceState.update(TEXT, wish.text);
      case "run":
        this.asked = wish.text.trim() ? wish.text : undefined;
        return this.answer();
      case "complete": {
        const params = { text: wish.before };
        const found = await this.server.request(
          "owl/completeQuery",
          this.browsed.require(),
          params,
        );
        return this.post({ is: "proposals", before: wish.before, ...found });
      }
      case "reveal":
        return this.browsed.goTo(wish.location, { preserveFocus: false });
      case "explain":
        return this.report.show(this.browsed.require(), { axiom: wish.axiom });
    }
  }

  /** A hidden panel asks again when it is loaded. */
  private async answer(): Promise<void> {
    const round = ++this.round;
    const { view, asked: text } = this;
    const ontology = this.browsed.document;
    if (!view?.visible || !ontology) {
      return;
    }
    this.post({ is: "file", name: fileName(ontology) });
    if (!text) {
      return this.post({ is: "answer" });
    }
    this.post({ is: "waiting" });
    const news = await this.server.request("owl/ask", ontology, { text }).then(
      (answer): QueryNews => ({ is: "answer", answer }),
      (error): QueryNews =>
        isOvertaken(error) ? { is: "waiting" } : { is: "refusal", reason: reasonOf(error) },
    );
    if (round === this.round) {
      this.post(news);
    }
  }

  private post(news: QueryNews): void {
    void this.view?.webview.postMessage(news);
  }
}
