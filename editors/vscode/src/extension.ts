// The entry point: makes the parts, and names the commands.

import * as vscode from "vscode";
import { browsing } from "./browsing";
import { registered } from "./commands";
import { convert } from "./convert";
import { reporting, withoutLinks } from "./failures";
import { install } from "./install";
import { CurrentOntology } from "./ontology";
import { recogniseOwlFiles } from "./owlFiles";
import { ReportView } from "./report";
import { Server } from "./server";
import { statusBar } from "./statusBar";
import { terms } from "./terms";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (running = new Server(context));
  const current = new CurrentOntology();
  const report = new ReportView(server, context.extensionUri);

  const commands: Record<string, (argument: never) => unknown> = {
    showReport: () => report.show(current.require(), {}),
    async why() {
      const document = current.require();
      const axiom = await vscode.window.showInputBox({
        title: "Why, or why not?",
        prompt: "An axiom, such as: Seal SubClassOf eats some Animal",
        value: current.selection,
      });
      return axiom && report.show(document, { axiom });
    },
    convert: () => convert(server, current.require()),
    restart: () => server.restart(),
    showLog: () => server.log.show(true),
    install: () => installAndStart(server),
    offerHelp: () => offerHelp(server),
  };

  // The extension wakes for any file, since an ontology may have any language. Most need no server.
  const startIfNeeded = () => current.document && server.startOnce();

  context.subscriptions.push(
    recogniseOwlFiles(),
    current.onDidChange(startIfNeeded),
    server,
    current,
    report,
    server.onDidAsk(({ document, question }) => reporting(() => report.show(document, question))),
    statusBar(server, current),
    terms(context, server, current),
    browsing(context, server, current, report),
    ...registered(commands),
  );
  startIfNeeded();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

async function installAndStart(server: Server): Promise<void> {
  server.log.show(true);
  if (await install(server.ownEnvironment, server.log)) {
    await server.restart();
  }
}

async function offerHelp(server: Server): Promise<void> {
  const offers = [
    { title: "Install…", command: "owl-ls.install" },
    { title: "Set Its Path", command: "workbench.action.openSettings", argument: "owl-ls.path" },
    { title: "Try Again", command: "owl-ls.restart" },
  ];
  const problem = server.problem && withoutLinks(server.problem);
  const chosen = problem && (await vscode.window.showErrorMessage(problem, ...offers));
  if (chosen) {
    await vscode.commands.executeCommand(chosen.command, chosen.argument);
  }
}
