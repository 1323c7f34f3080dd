// Makes the trees, the view of changes and the query panel, with their commands.

import * as vscode from "vscode";
import { BrowsedOntology } from "./browsed";
import { ChangesView } from "./changes";
import { registered } from "./commands";
import { reporting } from "./failures";
import { Hierarchy, type Branch } from "./hierarchy";
import { iconOf, provideColours } from "./looks";
import { rangeOf, withoutIcons, type CurrentOntology } from "./ontology";
import type { Name } from "./protocol";
import { QueryPanel } from "./query";
import type { ReportView } from "./report";
import type { Server } from "./server";

const IS_STATED = "owl-ls.isStated";

export function browsing(
  context: vscode.ExtensionContext,
  server: Server,
  current: CurrentOntology,
  report: ReportView,
): vscode.Disposable {
  const browsed = new BrowsedOntology(server, current);
  const query = new QueryPanel(context, server, browsed, report);
  const isStated = () => context.workspaceState.get(IS_STATED, false);
  const trees = {
    classes: new Hierarchy("classes", server, browsed, isStated),
    properties: new Hierarchy("properties", server, browsed, isStated),
    individuals: new Hierarchy("individuals", server, browsed, isStated),
  };

  async function showStated(stated: boolean): Promise<void> {
    await context.workspaceState.update(IS_STATED, stated);
    await vscode.commands.executeCommand("setContext", IS_STATED, stated);
    Object.values(trees).forEach((tree) => tree.refresh());
  }

  async function showInTree({ iri, kind, label }: Name): Promise<void> {
    const params = { iri, kind, stated: isStated() };
    const { tree, path } = await server.request("owl/path", browsed.require(), params);
    if (path.length === 0) {
      throw new Error(`${label} is built in, and has no place in a tree.`);
    }
    await trees[tree].reveal(path);
  }

  const commands: Record<string, (branch: Branch) => unknown> = {
    showStated: () => showStated(true),
    showInferred: () => showStated(false),
    browseActiveFile: () => browsed.become(current.require()),
    async findName() {
      const name = await pickName(server, browsed.require(), "Find in the trees");
      await (name && showInTree(name));
    },
    async revealName() {
      const position = current.editor?.selection.active;
      const params = position && {
        position: { line: position.line, character: position.character },
      };
      const [name] = params ? await server.request("owl/names", current.require(), params) : [];
      if (!name) {
        throw new Error("Put the cursor on a class, a property or an individual.");
      }
      await showInTree(name);
    },
    goToName: ({ location }) => location && browsed.goTo(location),
    async findUses({ location }) {
      if (location) {
        await browsed.goTo(location);
        const place = [vscode.Uri.parse(location.uri), rangeOf(location.range).start];
        await vscode.commands.executeCommand("editor.action.findReferences", ...place);
      }
    },
    copyIri: ({ iri }) => vscode.env.clipboard.writeText(iri),
    explainNode: ({ ontology, iri }) => report.show(ontology, { subject: iri }),
    whyNode: ({ ontology, why }) => report.show(ontology, { axiom: why }),
    whyNotNode: ({ ontology, why }) => report.show(ontology, { axiom: why }),
    query: () => query.show(),
  };

  void vscode.commands.executeCommand("setContext", IS_STATED, isStated());
  return vscode.Disposable.from(
    browsed,
    query,
    provideColours(),
    new ChangesView(server, browsed),
    ...Object.values(trees),
    ...registered(commands),
  );
}

/** The server searches, since it also knows synonyms and there may be too many names to send. */
export function pickName(
  server: Server,
  ontology: vscode.TextDocument,
  title: string,
): Promise<Name | undefined> {
  const picker = vscode.window.createQuickPick<vscode.QuickPickItem & { name: Name }>();
  picker.title = withoutIcons(title);
  picker.placeholder = "A name, a label, a synonym or an ID";
  // The server has ranked them, with obsolete terms last. VS Code heeds this, but has no type for it.
  Object.assign(picker, { sortByLabel: false });
  picker.onDidChangeValue((text) =>
    reporting(async () => {
      const names = await server.request("owl/names", ontology, { text });
      if (text === picker.value) {
        picker.items = names.map((name) => ({
          name,
          label: withoutIcons(name.label),
          description: withoutIcons(name.detail) + (name.deprecated ? " · deprecated" : ""),
          iconPath: iconOf(name.deprecated ? "deprecated" : name.kind),
          alwaysShow: true,
        }));
      }
    }),
  );
  picker.show();
  return new Promise<Name | undefined>((resolve) => {
    picker.onDidAccept(() => resolve(picker.selectedItems[0]?.name));
    picker.onDidHide(() => resolve(undefined));
  }).finally(() => picker.dispose());
}
