// The view of what was gained and lost since the last commit.

import * as vscode from "vscode";
import type { BrowsedOntology } from "./browsed";
import { fileName } from "./edits";
import { isOvertaken, reasonOf } from "./failures";
import type { Changes, Consequence, Name } from "./protocol";
import type { Server } from "./server";
import { counted } from "./verdict";

const NOTHING = "http://www.w3.org/2002/07/owl#Nothing";
const SIDES = {
  gained: {
    title: "Gained",
    look: ["diff-added", "charts.green"],
    ofNothing: ["error", "charts.red"],
  },
  lost: {
    title: "Lost",
    look: ["diff-removed", "charts.red"],
    ofNothing: ["pass", "charts.green"],
  },
} as const;
const RELATIONS = {
  SubClassOf: "subclass of",
  SubPropertyOf: "subproperty of",
  EquivalentTo: "≡",
  Type: "instance of",
};

type Side = keyof typeof SIDES;
/** It has the fields of a tree's branch that the commands on a name need. */
type Row = Name & { side: Side; change: Consequence; why: string; ontology: vscode.TextDocument };
type Node = Side | Row;

export class ChangesView implements vscode.TreeDataProvider<Node>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;

  private readonly view = vscode.window.createTreeView("owl-ls.changes", {
    treeDataProvider: this,
  });
  private readonly listeners: vscode.Disposable;
  private shown: { ontology: vscode.TextDocument; changes: Changes } | undefined;

  constructor(
    private readonly server: Server,
    private readonly browsed: BrowsedOntology,
  ) {
    const following = browsed.onDidChange(() => this.changed.fire());
    this.listeners = vscode.Disposable.from(this.view, this.changed, following);
  }

  async getChildren(parent?: Node): Promise<Node[]> {
    if (!parent) {
      await this.fetch();
    }
    if (!this.shown || typeof parent === "object") {
      return [];
    }
    const { ontology, changes } = this.shown;
    if (!parent) {
      return (["gained", "lost"] as const).filter((side) => changes[side].total > 0);
    }
    return changes[parent].changes.map((change) => {
      return { ...change.subject, side: parent, change, why: change.axiom, ontology };
    });
  }

  getTreeItem(node: Node): vscode.TreeItem {
    if (typeof node === "string") {
      const item = new vscode.TreeItem(SIDES[node].title, vscode.TreeItemCollapsibleState.Expanded);
      const { total = 0, changes = [] } = this.shown?.changes[node] ?? {};
      item.id = node;
      item.description = total > changes.length ? `${changes.length} of ${total}` : `${total}`;
      return item;
    }
    const { relation, object, stated, text, axiom } = node.change;
    const isEmpty = object.iri === NOTHING;
    const [icon, colour] = SIDES[node.side][isEmpty ? "ofNothing" : "look"];
    const item = new vscode.TreeItem(node.label);
    item.id = `${node.side} ${axiom}`;
    const emptiness = node.side === "gained" ? "unsatisfiable" : "no longer unsatisfiable";
    item.description = isEmpty ? emptiness : `${RELATIONS[relation]} ${object.label}`;
    item.description += stated ? " (stated)" : "";
    item.tooltip = text;
    item.accessibilityInformation = { label: `${node.side}: ${node.label} ${item.description}` };
    item.iconPath = new vscode.ThemeIcon(icon, new vscode.ThemeColor(colour));
    item.contextValue = `owl-ls ${node.kind} ${node.side}`;
    item.command = { title: "Go to", command: "owl-ls.goToName", arguments: [node] };
    return item;
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private async fetch(): Promise<void> {
    const ontology = this.browsed.document;
    if (this.shown?.ontology !== ontology) {
      this.shown = undefined;
      this.view.description = ontology && fileName(ontology);
    }
    if (!ontology || !this.server.statusOf(ontology)) {
      return;
    }
    try {
      const changes = await this.server.request("owl/changes", ontology, {});
      const since = changes.since === "commit" ? "since the last commit" : "since it was opened";
      const open = counted(changes.undecided, "name", "names");
      this.shown = { ontology, changes };
      this.view.description = `${fileName(ontology)} · since ${changes.since}`;
      this.view.message = changes.undecided
        ? `${open} could not be compared.`
        : changes.gained.total + changes.lost.total > 0
          ? undefined
          : `No class or individual has moved ${since}.`;
    } catch (error) {
      if (!isOvertaken(error)) {
        this.shown = undefined;
        this.view.message = reasonOf(error);
      }
    }
  }
}
