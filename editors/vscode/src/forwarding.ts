// Which openings, edits and closings of documents the server is told of.

import type * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient";
import { FRAME_SCHEME, isGone, isOntology } from "./owlFiles";

/**
 * Keeps other RDF and XML from the server, until an edit makes an ontology of it. It also hides
 * a change of language, for which the server would read the whole project again.
 */
export function onlyOntologies(open: (document: vscode.TextDocument) => Promise<void>) {
  let sent = new WeakSet<vscode.TextDocument>();

  async function openIfWanted(document: vscode.TextDocument, send: typeof open): Promise<void> {
    if (!sent.has(document) && (isOntology(document) || document.uri.scheme === FRAME_SCHEME)) {
      sent.add(document);
      await send(document);
    }
  }

  const middleware: Middleware = {
    didOpen: openIfWanted,
    didChange: (change, next) =>
      sent.has(change.document) ? next(change) : openIfWanted(change.document, open),
    async didClose(document, next) {
      if (isGone(document) && sent.delete(document)) {
        await next(document);
      }
    },
  };
  // A server that is started again after a crash must be sent each document anew.
  return { middleware, forget: () => void (sent = new WeakSet()) };
}
