// The verdict on the active ontology, in the status bar.

import * as vscode from "vscode";
import type { CurrentOntology } from "./ontology";
import { isEditable, isOntology } from "./owlFiles";
import type { Server } from "./server";
import { verdictOf, type Verdict } from "./verdict";

const NO_SERVER: Verdict = { text: "no server", icon: "warning", severity: "warning" };

export function statusBar(server: Server, current: CurrentOntology): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("verdict", vscode.StatusBarAlignment.Left);
  item.name = "OWL verdict";

  function update(): void {
    // The verdict is also of use while the focus is in a view, a preview or the log.
    const active = vscode.window.activeTextEditor?.document;
    const isElsewhere = active && isEditable(active) && !isOntology(active);
    const document = current.document;
    if (!document || isElsewhere) {
      return item.hide();
    }
    const verdict = server.problem ? NO_SERVER : verdictOf(server.statusOf(document));
    item.text = `$(${verdict.icon}) OWL: ${verdict.text}`;
    item.backgroundColor =
      verdict.severity && new vscode.ThemeColor(`statusBarItem.${verdict.severity}Background`);
    [item.tooltip, item.command] = server.problem
      ? [server.problem, "owl-ls.offerHelp"]
      : verdict.isAboutText
        ? ["What could be read is coherent. Show the problems", "workbench.actions.view.problems"]
        : ["Explain and repair", "owl-ls.showReport"];
    item.show();
  }

  update();
  return vscode.Disposable.from(
    item,
    server.onDidChange(update),
    current.onDidChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
  );
}
