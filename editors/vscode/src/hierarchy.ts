// A tree of classes, properties or individuals, stated or inferred.

import * as vscode from "vscode";
import type { BrowsedOntology } from "./browsed";
import { fileName } from "./edits";
import { isOvertaken, reasonOf } from "./failures";
import { coloured, iconOf, RED } from "./looks";
import type { TreeName, TreeNode } from "./protocol";
import type { Server } from "./server";

const VIEWS = {
  classes: "owl-ls.hierarchy",
  properties: "owl-ls.properties",
  individuals: "owl-ls.individuals",
};

export interface Branch extends TreeNode {
  /** The way down to it. A name with several parents is in the tree several times. */
  id: string;
  parent?: Branch;
  ontology: vscode.TextDocument;
}

export class Hierarchy implements vscode.TreeDataProvider<Branch>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;

  private readonly view: vscode.TreeView<Branch>;
  private readonly listeners: vscode.Disposable;
  /** By the parent's id. They stand in while an edit overtakes the answer. */
  private readonly lastLevels = new Map<string, Branch[]>();

  constructor(
    private readonly tree: TreeName,
    private readonly server: Server,
    private readonly browsed: BrowsedOntology,
    private readonly isStated: () => boolean,
  ) {
    const options = { treeDataProvider: this, showCollapseAll: true };
    this.view = vscode.window.createTreeView(VIEWS[tree], options);
    this.listeners = vscode.Disposable.from(
      this.view,
      this.changed,
      browsed.onDidChange(() => this.refresh()),
    );
    this.refresh();
  }

  /** VS Code asks for children only while the view is open, so a closed one costs nothing. */
  refresh(): void {
    const { document } = this.browsed;
    const which = this.isStated() ? "stated" : "inferred";
    this.view.description = document && `${fileName(document)} · ${which}`;
    this.changed.fire();
  }

  /** Opens the way down to a name, and selects it. */
  async reveal(path: string[]): Promise<void> {
    let branch: Branch | undefined;
    for (const iri of path) {
      branch = (await this.getChildren(branch)).find((child) => child.iri === iri);
      if (!branch) {
        return;
      }
    }
    await (branch && this.view.reveal(branch, { focus: true }));
  }

  getParent({ parent }: Branch): Branch | undefined {
    return parent;
  }

  async getChildren(parent?: Branch): Promise<Branch[]> {
    const ontology = this.browsed.document;
    if (!ontology || !this.server.statusOf(ontology)) {
      this.view.message = this.server.problem;
      return [];
    }
    const above = parent?.id ?? ontology.uri.toString();
    try {
      const params = { parent: parent?.iri, tree: this.tree, stated: this.isStated() };
      const nodes = await this.server.request("owl/hierarchy", ontology, params);
      nodes.sort((a, b) => Number(!a.unsatisfiable) - Number(!b.unsatisfiable));
      const level = nodes.map((node) => {
        return { ...node, parent, ontology, id: `${above} ${node.kind} ${node.iri}` };
      });
      if (!parent) {
        this.view.message = level.length > 0 ? undefined : `It has no ${this.tree}.`;
      }
      this.lastLevels.set(above, level);
      return level;
    } catch (error) {
      if (isOvertaken(error)) {
        return this.lastLevels.get(above) ?? [];
      }
      this.view.message = `${reasonOf(error)} The stated tree needs no reasoning.`;
      return [];
    }
  }

  getTreeItem(branch: Branch): vscode.TreeItem {
    const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    const { label, kind, unsatisfiable, inferred, defined, deprecated } = branch;
    const folding = unsatisfiable === "root" ? Expanded : Collapsed;
    const item = new vscode.TreeItem(label, branch.hasChildren ? folding : None);
    const marks = [
      unsatisfiable && (unsatisfiable === "root" ? "unsatisfiable" : "derived"),
      inferred && "inferred",
      deprecated && "deprecated",
      ...branch.equivalents.map((other) => `≡ ${other.label}`),
    ].filter(Boolean);
    const what = defined && kind === "class" ? "defined class" : kind;
    item.id = branch.id;
    item.description = marks.join(" · ");
    item.tooltip = `${label} (${what})\n${branch.iri}`;
    item.accessibilityInformation = { label: [label, ...marks, what].join(" ") };
    item.iconPath = iconOf(what);
    item.contextValue = `owl-ls ${kind.replace(/.* /, "")} ${flags(branch)}`;
    item.command = { title: "Go to", command: "owl-ls.goToName", arguments: [branch] };
    if (unsatisfiable) {
      item.resourceUri = coloured("unsatisfiable");
      item.iconPath = new vscode.ThemeIcon(
        unsatisfiable === "root" ? "error" : "circle-slash",
        RED,
      );
    } else if (deprecated) {
      item.resourceUri = coloured("deprecated");
      item.iconPath = iconOf("deprecated");
    }
    return item;
  }

  dispose(): void {
    this.listeners.dispose();
  }
}

function flags({ unsatisfiable, inferred }: Branch): string {
  return unsatisfiable ? "unsatisfiable" : inferred ? "inferred" : "";
}
