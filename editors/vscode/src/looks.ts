// The icons and colours of names in trees and lists.

import * as vscode from "vscode";

export const RED = new vscode.ThemeColor("list.errorForeground");

const SCHEME = "owl-ls-colour";
const COLOURS = { unsatisfiable: RED, deprecated: new vscode.ThemeColor("disabledForeground") };
/** The colours are those that Protégé's users know. */
const ICONS: Record<string, [icon: string, colour: string]> = {
  class: ["circle-large-filled", "charts.yellow"],
  "defined class": ["symbol-constant", "charts.yellow"],
  "object property": ["arrow-right", "charts.blue"],
  "data property": ["symbol-numeric", "charts.green"],
  "annotation property": ["note", "descriptionForeground"],
  individual: ["debug-breakpoint-log", "charts.purple"],
  deprecated: ["archive", "disabledForeground"],
};

export function iconOf(kind: string): vscode.ThemeIcon {
  const [icon, colour] = ICONS[kind] ?? ["circle-outline", "foreground"];
  return new vscode.ThemeIcon(icon, new vscode.ThemeColor(colour));
}

/** A tree item's text takes a colour only from a file decoration, and so only through a URI. */
export function coloured(path: keyof typeof COLOURS): vscode.Uri {
  return vscode.Uri.from({ scheme: SCHEME, path });
}

export function provideColours(): vscode.Disposable {
  return vscode.window.registerFileDecorationProvider({
    provideFileDecoration: ({ scheme, path }) =>
      scheme === SCHEME ? { color: COLOURS[path as keyof typeof COLOURS] } : null,
  });
}
