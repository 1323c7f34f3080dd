// The frame of a webview. Only our own script and styles may run in it.

import * as vscode from "vscode";

/** `name` is that of its script in dist/, and of its own styles in media/. */
export function loadPage(webview: vscode.Webview, extension: vscode.Uri, name: string): void {
  const inside = (path: string) => vscode.Uri.joinPath(extension, path);
  const address = (path: string) => webview.asWebviewUri(inside(path)).toString();
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  webview.options = { enableScripts: true, localResourceRoots: [inside("dist"), inside("media")] };
  webview.html = `<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="${policy}">
        <link nonce="${nonce}" rel="stylesheet" href="${address("media/page.css")}">
        <link nonce="${nonce}" rel="stylesheet" href="${address(`media/${name}.css`)}">
      </head>
      <body><script nonce="${nonce}" src="${address(`dist/${name}.js`)}"></script></body>
    </html>`;
}
