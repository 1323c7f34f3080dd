// A choice that the server puts to the user, as a list. A notification would run its lines together.

import * as vscode from "vscode";
import { withoutIcons } from "./ontology";
import type { Choice } from "./protocol";

export async function choose({ title, remark, items }: Choice): Promise<number | null> {
  const offers = items.map(({ label, detail }, index) => {
    return { index, label: withoutIcons(label), detail: withoutIcons(detail) };
  });
  // The search may end while the user is busy elsewhere, and a click there must not lose it.
  const options = { title: withoutIcons(title), placeHolder: remark, ignoreFocusOut: true };
  return (await vscode.window.showQuickPick(offers, options))?.index ?? null;
}
