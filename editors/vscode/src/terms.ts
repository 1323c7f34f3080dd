// The commands that open a frame, and that add, retire or move terms.

import * as vscode from "vscode";
import { pickName } from "./browsing";
import { registered } from "./commands";
import { applyAndSave } from "./edits";
import { Frames } from "./frames";
import { withoutIcons, type CurrentOntology } from "./ontology";
import type { Subject } from "./protocol";
import type { Server } from "./server";

/** What a tree passes to a command. An editor's menu passes a URI, which has neither. */
interface Given {
  iri?: string;
  ontology?: vscode.TextDocument;
}

export function terms(
  { workspaceState }: vscode.ExtensionContext,
  server: Server,
  current: CurrentOntology,
): vscode.Disposable {
  const frames = new Frames(server, current, workspaceState);

  /** The tree's item, or else the name at the cursor in an ontology or in a frame. */
  async function target(given?: Given): Promise<[vscode.TextDocument, Subject | undefined]> {
    if (given?.iri) {
      return [given.ontology ?? current.require(), { name: given.iri }];
    }
    const editor = vscode.window.activeTextEditor;
    const owner = editor && (await frames.ontologyOf(editor.document.uri));
    const at = (owner ? editor : current.editor)?.selection.active;
    const frame = owner && editor.document.uri.toString();
    const position = at && { line: at.line, character: at.character };
    return [owner ?? current.require(), position && { position, ...(frame && { frame }) }];
  }

  /** Its frame. With no name at the cursor, the user searches for one. */
  async function chosen(given: Given | undefined, title: string) {
    const [ontology, subject] = await target(given);
    const ask = (params: Subject) => server.request("owl/frame", ontology, params);
    let frame = subject && (await (given?.iri ? ask(subject) : ask(subject).catch(() => {})));
    if (!frame) {
      const name = await pickName(server, ontology, title);
      frame = name && (await ask({ name: name.iri }));
    }
    return frame && { ontology, frame };
  }

  async function newClass(relation?: "subclass" | "sibling", given?: Given): Promise<void> {
    const relative = relation && (await chosen(given, `New ${relation} of`));
    if (relation && !relative) {
      return;
    }
    const [ontology] = relative ? [relative.ontology] : await target();
    const title = relative ? `New ${relation} of ${relative.frame.label}` : "New class";
    const label = await vscode.window.showInputBox({ title, prompt: "Its label" });
    if (!label) {
      return;
    }
    const key = `idRange ${ontology.uri.toString()}`;
    const params = { label, ...(relative && { relation, name: relative.frame.iri }) };
    const ask = (idRange = "") => server.request("owl/newClass", ontology, { ...params, idRange });
    // A range that was remembered may since have gone from the file.
    let answer = await ask(workspaceState.get(key)).catch(() => ask());
    if ("idRanges" in answer) {
      const items = answer.idRanges.map((owner) => ({ owner, label: withoutIcons(owner) }));
      const mine = await vscode.window.showQuickPick(items, { title: "Which ID range is yours?" });
      if (!mine) {
        return;
      }
      await workspaceState.update(key, mine.owner);
      answer = await ask(mine.owner);
    }
    if ("uri" in answer) {
      await frames.show(ontology, answer, true);
    }
  }

  const commands: Record<string, (given?: Given) => Promise<void>> = {
    async openFrame(given) {
      const found = await chosen(given, "Open the frame of");
      await (found && frames.show(found.ontology, found.frame));
    },
    newClass: () => newClass(),
    newSubclass: (given) => newClass("subclass", given),
    newSibling: (given) => newClass("sibling", given),
    async makeObsolete(given) {
      const found = await chosen(given, "Make obsolete");
      const consider =
        found &&
        (await vscode.window.showInputBox({
          title: `Make ${found.frame.label} obsolete`,
          prompt: "The label or ID of a term to consider instead, or nothing",
        }));
      if (found && consider !== undefined) {
        const params = { name: found.frame.iri, consider };
        await applyAndSave((await server.request("owl/obsolete", found.ontology, params)).edit);
      }
    },
    async merge(given) {
      const found = await chosen(given, "Merge");
      const title = `Merge ${found?.frame.label} into`;
      const heir = found && (await pickName(server, found.ontology, title));
      if (found && heir) {
        const params = { name: found.frame.iri, into: heir.iri };
        await applyAndSave((await server.request("owl/merge", found.ontology, params)).edit);
      }
    },
    async renameNamespace() {
      const [ontology] = await target();
      const ask = (prompt: string, value?: string) =>
        vscode.window.showInputBox({ title: "Rename a namespace", prompt, value });
      const old = await ask("The namespace as it is: an IRI, or a prefix with its colon");
      const wanted = old && (await ask("The IRI that it is to have", old));
      if (old && wanted) {
        const params = { old, new: wanted };
        await applyAndSave((await server.request("owl/renameNamespace", ontology, params)).edit);
      }
    },
    forgetIdRange: async () => {
      const [ontology] = await target();
      await workspaceState.update(`idRange ${ontology.uri.toString()}`, undefined);
    },
  };

  return vscode.Disposable.from(frames, ...registered(commands));
}
