// Registers the commands that package.json declares.

import * as vscode from "vscode";
import { reporting } from "./failures";

/** By their names after `owl-ls.`. What one throws is shown to the user. */
export function registered<Given>(
  commands: Record<string, (given: Given) => unknown>,
): vscode.Disposable[] {
  return Object.entries(commands).map(([name, run]) =>
    vscode.commands.registerCommand(`owl-ls.${name}`, (given: Given) =>
      reporting(() => run(given)),
    ),
  );
}
