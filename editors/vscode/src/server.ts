// Starts the server, and keeps what it last said of each document.

import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import { LanguageClient, State, type StaticFeature } from "vscode-languageclient/node";
import { choose } from "./choices";
import { onlyOntologies } from "./forwarding";
import { findServer, type Search } from "./locate";
import { CANDIDATES, onDidGo } from "./owlFiles";
import type { FrameFacts, Question, Requests, Status } from "./protocol";
import { Starts } from "./starts";

const SECTION = "owl-ls";
const EXPLAIN = "owl-ls.explain";
/** The diagnostics whose hover links to the same places as their related information. */
const EXPLAINED: unknown[] = ["unsatisfiable", "unsatisfiable-property", "inconsistent"];

export class Server implements vscode.Disposable {
  readonly log = vscode.window.createOutputChannel("owl-ls");
  readonly ownEnvironment: string;
  /** Why there is no server, if there is none. */
  problem: string | undefined;

  private readonly changed = new vscode.EventEmitter<Status | undefined>();
  /** With a document's new status, or with nothing when the server starts or stops. */
  readonly onDidChange = this.changed.event;

  private readonly asked = new vscode.EventEmitter<{
    document: vscode.TextDocument;
    question: Question;
  }>();
  /** When a hover's link or a code action asks for a full report. */
  readonly onDidAsk = this.asked.event;

  private readonly inferred = new vscode.EventEmitter<FrameFacts>();
  readonly onDidInfer = this.inferred.event;

  private readonly statuses = new Map<string, Status>();
  private client: LanguageClient | undefined;
  private readonly starts = new Starts();

  constructor(private readonly context: vscode.ExtensionContext) {
    this.ownEnvironment = path.join(context.globalStorageUri.fsPath, "server");
    context.subscriptions.push(
      onDidGo(({ uri }) => this.statuses.delete(uri.toString())),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.starts.hasBegun && this.restart()),
      vscode.workspace.onDidChangeConfiguration(async (change) => {
        if (change.affectsConfiguration(`${SECTION}.path`) && this.starts.hasBegun) {
          await this.restart();
        } else if (change.affectsConfiguration(SECTION) && this.client?.isRunning()) {
          const settings = { [SECTION]: this.chosenSettings() };
          await this.client.sendNotification("workspace/didChangeConfiguration", { settings });
        }
      }),
    );
  }

  statusOf(document: vscode.TextDocument): Status | undefined {
    return this.statuses.get(document.uri.toString());
  }

  async request<Method extends keyof Requests>(
    method: Method,
    document: vscode.TextDocument,
    params: Requests[Method]["params"],
  ): Promise<Requests[Method]["result"]> {
    const textDocument = { uri: document.uri.toString() };
    const result = await this.starts.outlast(() => {
      // A client that is starting again after a crash holds the request back itself.
      if (!this.client || this.client.state === State.Stopped) {
        throw new Error(this.problem ?? "The owl-ls server is not running.");
      }
      const whole = { ...params, textDocument };
      return this.client.sendRequest<Requests[Method]["result"] | null>(method, whole);
    });
    if (result === null) {
      throw new Error("The ontology is no longer open.");
    }
    return result;
  }

  startOnce(): void {
    if (!this.starts.hasBegun) {
      void this.restart();
    }
  }

  restart(): Promise<void> {
    return this.starts.add(() => this.stop().then(() => this.start()));
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    this.statuses.clear();
    this.changed.fire(undefined);
    await client?.dispose().catch((error) => this.log.appendLine(String(error)));
  }

  dispose(): void {
    this.changed.dispose();
    this.asked.dispose();
    this.inferred.dispose();
    this.log.dispose();
  }

  private async start(): Promise<void> {
    const found = this.find();
    this.problem = "problem" in found ? found.problem : undefined;
    if ("program" in found) {
      this.log.appendLine(`Starting ${found.program}`);
      this.client = this.clientFor(found.program);
      await this.client.start().catch(() => {
        this.problem = `${found.program} did not start. The log says why.`;
      });
    }
    this.changed.fire(undefined);
    if (this.problem) {
      void vscode.commands.executeCommand("owl-ls.offerHelp");
    }
  }

  private find(): Search {
    const setting = vscode.workspace.getConfiguration(SECTION).inspect<string>("path");
    return findServer({
      userSetting: setting?.globalValue,
      workspaceSetting: setting?.workspaceValue,
      isTrusted: vscode.workspace.isTrusted,
      folders: (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath),
      home: homedir(),
      searchPath: process.env.PATH ?? "",
      ownEnvironment: this.ownEnvironment,
    });
  }

  private clientFor(program: string): LanguageClient {
    // Not in the workspace, where Python could take the workspace's files for modules.
    const options = { cwd: this.context.extensionPath };
    const open = (document: vscode.TextDocument): Promise<void> =>
      client.sendNotification(
        "textDocument/didOpen",
        client.code2ProtocolConverter.asOpenTextDocumentParams(document),
      );
    const { middleware, forget } = onlyOntologies(open);
    const client: LanguageClient = new LanguageClient(
      SECTION,
      "owl-ls",
      { command: program, args: ["serve"], options },
      {
        documentSelector: CANDIDATES,
        outputChannel: this.log,
        initializationOptions: () => this.chosenSettings(),
        markdown: { isTrusted: { enabledCommands: [EXPLAIN] } },
        middleware: {
          ...middleware,
          handleDiagnostics: (uri, diagnostics, next) => next(uri, withoutSteps(diagnostics)),
          executeCommand: (command, given, next): unknown => {
            const document = vscode.workspace.textDocuments.find(
              ({ uri }) => uri.toString() === vscode.Uri.parse(String(given[0])).toString(),
            );
            return command === EXPLAIN && document
              ? this.asked.fire({ document, question: (given[1] ?? {}) as Question })
              : next(command, given);
          },
          workspace: { configuration: ({ items }) => items.map(() => this.chosenSettings()) },
        },
      },
    );
    client.registerFeature(EXTRAS);
    client.onRequest("owl/choose", choose);
    client.onNotification("owl/status", (status: Status) => {
      if (client === this.client) {
        this.statuses.set(status.uri, status);
        this.changed.fire(status);
      }
    });
    client.onNotification("owl/frameFacts", (facts: FrameFacts) => this.inferred.fire(facts));
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped) {
        forget();
      }
      if (client === this.client) {
        this.problem = newState === State.Stopped ? "The owl-ls server has stopped." : undefined;
        this.statuses.clear();
        this.changed.fire(undefined);
      }
    });
    return client;
  }

  /** Only those that the user has set: VS Code's defaults must not override owl-ls.toml. */
  private chosenSettings(): Record<string, unknown> {
    const manifest = this.context.extension.packageJSON as Manifest;
    const names = Object.keys(manifest.contributes.configuration[1].properties);
    const configuration = vscode.workspace.getConfiguration();
    return Object.fromEntries(
      names.flatMap((name) => {
        const values = configuration.inspect(name);
        const isSet = (values?.workspaceValue ?? values?.globalValue) !== undefined;
        return isSet ? [[name.slice(SECTION.length + 1), configuration.get(name)]] : [];
      }),
    );
  }
}

/** VS Code puts related information at the top of a hover, and pushes the argument out of sight. */
function withoutSteps(diagnostics: vscode.Diagnostic[]): vscode.Diagnostic[] {
  if (!vscode.workspace.getConfiguration(SECTION).get<boolean>("relatedInformation")) {
    for (const diagnostic of diagnostics.filter(({ code }) => EXPLAINED.includes(code))) {
      diagnostic.relatedInformation = undefined;
    }
  }
  return diagnostics;
}

interface Manifest {
  contributes: { configuration: [editor: unknown, server: { properties: object }] };
}

/** Tells the server that hovers may link to commands, and that it may send `owl/choose`. */
const EXTRAS: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { commandLinks: true, choose: true };
  },
  initialize() {},
  clear() {},
  getState: () => ({ kind: "static" }),
};
