// The explanation and repair view: asks the server, and keeps the answer up to date with the text.

import * as vscode from "vscode";
import { apply, fileName, Previews } from "./edits";
import { isOvertaken, reasonOf, reporting } from "./failures";
import type { Report, Steering, Wish } from "./messages";
import { reveal } from "./ontology";
import { onDidGo } from "./owlFiles";
import { loadPage } from "./page";
import type { Explanation, Question, Status, Steer } from "./protocol";
import type { Server } from "./server";
import { verdictOf } from "./verdict";

interface Shown {
  panel: vscode.WebviewPanel;
  document: vscode.TextDocument;
  question: Question;
  report: Report;
}

export class ReportView implements vscode.Disposable {
  private shown: Shown | undefined;
  /** Rises with each change, so that an answer that comes late is dropped. */
  private round = 0;
  private readonly previews = new Previews();
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly extension: vscode.Uri,
  ) {
    this.listeners = vscode.Disposable.from(
      this.previews,
      server.onDidChange((status) => {
        if (!status || status.uri === this.shown?.document.uri.toString()) {
          void this.refresh();
        }
      }),
      onDidGo((closed) => {
        if (closed === this.shown?.document) {
          this.shown.panel.dispose();
        }
      }),
    );
  }

  async show(document: vscode.TextDocument, question: Question): Promise<void> {
    const panel = this.shown?.panel ?? this.newPanel(beside(document));
    const file = fileName(document);
    const report = { file, verdict: "", isStale: true, isNarrow: false, explanations: [] };
    this.shown = { panel, document, question, report: { ...report, steering: unsteered() } };
    panel.title = `Explain ${file}`;
    panel.reveal(panel.visible ? undefined : beside(document), true);
    await this.refresh();
  }

  dispose(): void {
    this.shown?.panel.dispose();
    this.listeners.dispose();
  }

  private async refresh(): Promise<void> {
    const round = ++this.round;
    const shown = this.shown;
    if (!shown) {
      return;
    }
    const { document, question } = shown;
    const steered = (how: Steer) => shown.report.steering[how].map(({ axiom }) => axiom);
    const post = (news: Partial<Report>): boolean => {
      if (round === this.round) {
        shown.report = { ...shown.report, ...news };
        void shown.panel.webview.postMessage(shown.report);
      }
      return round === this.round;
    };
    const status = this.server.statusOf(document);
    const verdict = this.server.problem ? "no server" : verdictOf(status).text;
    post({ verdict, isStale: true, notice: this.server.problem });
    // A hidden view asks again when it is loaded.
    if (status?.state !== "done" || !shown.panel.visible) {
      return;
    }
    let explanations: Explanation[] = [];
    try {
      ({ explanations } = await this.server.request("owl/explain", document, question));
      const isNarrow = Object.keys(question).length > 0;
      const scope = repairScope(question, explanations, status);
      if (post({ explanations, isNarrow, repairs: undefined, isStale: !!scope }) && scope) {
        const lists = { retain: steered("retain"), remove: steered("remove") };
        const params = { ...scope, ...lists, yes: steered("yes"), no: steered("no") };
        const ask = (substitutions: boolean) =>
          this.server.request("owl/repair", document, { ...params, substitutions });
        // Plans that only weaken are quick, and can be used while the others are checked.
        const weakenings = await ask(false);
        if (post({ repairs: weakenings, isStale: false })) {
          const repairs = await ask(true);
          if (JSON.stringify(repairs) !== JSON.stringify(weakenings)) {
            post({ repairs });
          }
        }
      }
    } catch (error) {
      if (!isOvertaken(error)) {
        post({ explanations, repairs: undefined, isStale: false, notice: reasonOf(error) });
      }
    }
  }

  private async grant(wish: Wish, shown: Shown): Promise<void> {
    switch (wish.to) {
      case "load":
        return this.refresh();
      case "widen":
        return this.show(shown.document, {});
      case "reveal":
        return reveal(wish.location);
      case "keep":
        return apply(await this.server.request("owl/keep", shown.document, { axiom: wish.axiom }));
      case "steer":
        shown.report.steering[wish.how].push(...wish.about);
        return this.refresh();
      case "reset":
        shown.report.steering = unsteered();
        return this.refresh();
      case "preview":
        return this.previews.show(wish.edit);
      case "apply":
        shown.report.steering = unsteered();
        await apply(wish.edit);
        return this.previews.close();
    }
  }

  private newPanel(viewColumn: vscode.ViewColumn): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      "owl-ls.report",
      "Explain",
      { viewColumn, preserveFocus: true },
      { enableFindWidget: true },
    );
    loadPage(panel.webview, this.extension, "view");
    panel.webview.onDidReceiveMessage((wish: Wish) =>
      reporting(() => this.shown && this.grant(wish, this.shown)),
    );
    panel.onDidDispose(() => {
      this.shown = undefined;
      this.round++;
    });
    return panel;
  }
}

/** A group that is already there will do, or each question would make the editors narrower. */
function beside(document: vscode.TextDocument): vscode.ViewColumn {
  const { activeTextEditor, visibleTextEditors, tabGroups } = vscode.window;
  const own = visibleTextEditors.find((editor) => editor.document === document) ?? activeTextEditor;
  const other = tabGroups.all.findLast(({ viewColumn }) => viewColumn !== own?.viewColumn);
  return (tabGroups.all.length > 1 && other?.viewColumn) || vscode.ViewColumn.Beside;
}

function unsteered(): Steering {
  return { retain: [], remove: [], yes: [], no: [] };
}

/** Which plans to ask for, if what is explained is an error. */
function repairScope(question: Question, explanations: Explanation[], status: Status) {
  const subject = explanations[0]?.subject;
  if (status.consistent === false) {
    return {};
  }
  if (!question.subject && !question.axiom) {
    return explanations.length > 0 ? {} : undefined;
  }
  return subject && status.unsatisfiable.includes(subject) ? { class: subject } : undefined;
}
