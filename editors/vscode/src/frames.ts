// Frames: documents that are no files. Saving one edits the files where its axioms stand.

import * as vscode from "vscode";
import { applyAndSave } from "./edits";
import { reasonOf, reporting, withoutLinks } from "./failures";
import type { CurrentOntology } from "./ontology";
import { FRAME_SCHEME } from "./owlFiles";
import type { Frame, FrameFacts } from "./protocol";
import type { Server } from "./server";

const FACTS_SCHEME = "owl-facts";
const THEIRS_SCHEME = "owl-frame-now";
const STORE = "frames";

/** What a frame last agreed with the files on. It outlives a reload of the window. */
interface Saved extends Frame {
  ontology: string;
  mtime: number;
}

export class Frames implements vscode.Disposable {
  private readonly saved: Map<string, Saved>;
  /** The read-only texts: the facts beside each frame, and the other side of a comparison. */
  private readonly texts = new Map<string, string>();
  private readonly fileChanged = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  private readonly textChanged = new vscode.EventEmitter<vscode.Uri>();
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly current: CurrentOntology,
    private readonly memory: vscode.Memento,
  ) {
    this.saved = new Map(memory.get<[string, Saved][]>(STORE, []));
    const readOnly: vscode.TextDocumentContentProvider = {
      onDidChange: this.textChanged.event,
      provideTextDocumentContent: (uri) => this.texts.get(uri.toString()) ?? "# Reasoning…\n",
    };
    this.listeners = vscode.Disposable.from(
      this.fileChanged,
      this.textChanged,
      vscode.workspace.registerFileSystemProvider(FRAME_SCHEME, this.fileSystem(), {
        isCaseSensitive: true,
      }),
      vscode.workspace.registerTextDocumentContentProvider(FACTS_SCHEME, readOnly),
      vscode.workspace.registerTextDocumentContentProvider(THEIRS_SCHEME, readOnly),
      server.onDidInfer((facts) => reporting(() => this.receive(facts))),
      vscode.workspace.onDidSaveTextDocument((frame) => reporting(() => this.catchUp(frame))),
      vscode.window.onDidChangeActiveTextEditor((editor) => reporting(() => this.follow(editor))),
      vscode.window.tabGroups.onDidChangeTabs(({ closed }) => closed.length && this.forget()),
    );
    void reporting(() => this.follow(vscode.window.activeTextEditor));
  }

  /** The ontology that a frame belongs to, which is opened again if it was closed. */
  async ontologyOf(frame: vscode.Uri): Promise<vscode.TextDocument | undefined> {
    const saved = this.saved.get(frame.toString());
    return saved && vscode.workspace.openTextDocument(vscode.Uri.parse(saved.ontology));
  }

  /** A new term's frame opens with its text unsaved, so that closing it asks first. */
  async show(ontology: vscode.TextDocument, frame: Frame, isNew = false): Promise<void> {
    const uri = vscode.Uri.parse(frame.uri);
    if (!documentAt(uri)?.isDirty) {
      const text = isNew ? "" : frame.text;
      this.keep(uri, { ...frame, text, ontology: ontology.uri.toString(), mtime: 0 });
    }
    const viewColumn = vscode.ViewColumn.One;
    const editor = await vscode.window.showTextDocument(uri, { viewColumn, preview: false });
    if (isNew) {
      const everything = new vscode.Range(0, 0, editor.document.lineCount, 0);
      await editor.edit((builder) => builder.replace(everything, frame.text));
      const end = editor.document.lineAt(editor.document.lineCount - 2).range.end;
      editor.selection = new vscode.Selection(end, end);
    }
    await this.showFacts(uri);
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private async showFacts(frame: vscode.Uri): Promise<void> {
    const options = { viewColumn: vscode.ViewColumn.Two, preserveFocus: true, preview: true };
    await vscode.window.showTextDocument(factsOf(frame), options);
    // VS Code drops news of a document that it is still opening.
    this.textChanged.fire(factsOf(frame));
  }

  /** The status bar, the views and any facts in sight become those of the frame with the focus. */
  private async follow(editor: vscode.TextEditor | undefined): Promise<void> {
    if (editor?.document.uri.scheme === FRAME_SCHEME) {
      const ontology = await this.ontologyOf(editor.document.uri);
      const isStillActive = editor === vscode.window.activeTextEditor;
      if (ontology && isStillActive && ontology !== this.current.document) {
        this.current.become(ontology);
      }
      const shown = vscode.window.visibleTextEditors.map(({ document }) => document.uri);
      const facts = shown.find(({ scheme }) => scheme === FACTS_SCHEME);
      if (facts && facts.toString() !== factsOf(editor.document.uri).toString()) {
        await this.showFacts(editor.document.uri);
      }
    }
  }

  private async receive({ uri: given, text, basis }: FrameFacts): Promise<void> {
    const uri = vscode.Uri.parse(given);
    this.showText(factsOf(uri), text);
    const saved = this.saved.get(uri.toString());
    const document = documentAt(uri);
    if (!basis) {
      await this.ontologyOf(uri);
    } else if (saved && basis !== saved.basis && document && !document.isDirty) {
      // The files have changed, perhaps by an undo, and the frame has nothing to lose.
      // If the term itself has gone, the text stays, and saving it brings the term back.
      const now = await this.fetch(uri, saved.iri, saved.text).catch(() => ({ ...saved, basis }));
      if (!document.isDirty) {
        this.keep(uri, now);
      }
    }
  }

  /** After saving, the files may say more than the text, as they do after a merge. */
  private async catchUp(frame: vscode.TextDocument): Promise<void> {
    const saved = this.saved.get(frame.uri.toString());
    const now = saved && (await this.fetch(frame.uri, saved.iri, saved.text));
    if (now && now.text !== saved.text && !frame.isDirty) {
      this.keep(frame.uri, now);
    }
  }

  private async save(uri: vscode.Uri, text: string): Promise<void> {
    const saved = this.entry(uri);
    const ontology = await vscode.workspace.openTextDocument(vscode.Uri.parse(saved.ontology));
    const params = { text, basis: saved.basis };
    let answer = await this.server.request("owl/saveFrame", ontology, params);
    if ("conflict" in answer && (await this.wantsMerge(uri, answer.conflict))) {
      answer = await this.server.request("owl/saveFrame", ontology, { ...params, merge: true });
    }
    if ("conflict" in answer) {
      throw new Error(answer.conflict);
    }
    await applyAndSave(answer.edit);
    const now = await this.fetch(uri, answer.iri, text);
    // If the files now say more than the text, `catchUp` brings that in once the frame is clean.
    const basis = now.text === text ? now.basis : answer.basis;
    this.keep(uri, { ...now, text, basis }, false);
  }

  private async wantsMerge(uri: vscode.Uri, conflict: string): Promise<boolean> {
    const [merge, compare] = ["Save Only My Changes", "Compare"];
    const detail = "Nothing was saved, and your text is as you left it.";
    const options = { modal: true, detail };
    const chosen = await vscode.window.showWarningMessage(conflict, options, merge, compare);
    if (chosen === compare) {
      const theirs = uri.with({ scheme: THEIRS_SCHEME });
      this.showText(theirs, (await this.fetch(uri, this.entry(uri).iri)).text);
      void vscode.commands.executeCommand("vscode.diff", theirs, uri, "In the files ↔ yours");
    }
    return chosen === merge;
  }

  private async fetch(uri: vscode.Uri, iri: string, text?: string): Promise<Saved> {
    const saved = this.entry(uri);
    const ontology = await vscode.workspace.openTextDocument(vscode.Uri.parse(saved.ontology));
    const frame = await this.server.request("owl/frame", ontology, { name: iri, text });
    return { ...saved, ...frame };
  }

  private keep(uri: vscode.Uri, saved: Saved, reloads = true): void {
    this.saved.set(uri.toString(), { ...saved, mtime: Date.now() });
    void this.memory.update(STORE, [...this.saved]);
    if (reloads) {
      this.fileChanged.fire([{ type: vscode.FileChangeType.Changed, uri }]);
    }
  }

  /** A frame without a tab is dropped, and the facts beside it are closed. */
  private async forget(): Promise<void> {
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    const uriOf = ({ input }: vscode.Tab) =>
      input instanceof vscode.TabInputTextDiff
        ? input.modified.toString()
        : input instanceof vscode.TabInputText && input.uri.toString();
    for (const key of [...this.saved.keys()].filter((key) => !tabs.map(uriOf).includes(key))) {
      if (Date.now() - (this.saved.get(key)?.mtime ?? 0) > 1000) {
        const facts = factsOf(vscode.Uri.parse(key)).toString();
        this.saved.delete(key);
        this.texts.delete(facts);
        await vscode.window.tabGroups.close(tabs.filter((tab) => uriOf(tab) === facts));
      }
    }
    await this.memory.update(STORE, [...this.saved]);
  }

  private showText(uri: vscode.Uri, text: string): void {
    this.texts.set(uri.toString(), text);
    this.textChanged.fire(uri);
  }

  private entry(uri: vscode.Uri): Saved {
    const saved = this.saved.get(uri.toString());
    if (!saved) {
      throw vscode.FileSystemError.FileNotFound(uri);
    }
    return saved;
  }

  private fileSystem(): vscode.FileSystemProvider {
    const refuse = (uri: vscode.Uri) => {
      throw vscode.FileSystemError.NoPermissions(uri);
    };
    return {
      onDidChangeFile: this.fileChanged.event,
      watch: () => new vscode.Disposable(() => {}),
      stat: (uri) => {
        const { mtime, text } = this.entry(uri);
        return { type: vscode.FileType.File, ctime: 0, mtime, size: Buffer.byteLength(text) };
      },
      readFile: (uri) => Buffer.from(this.entry(uri).text),
      writeFile: (uri, content) =>
        this.save(uri, Buffer.from(content).toString()).catch((error: unknown) => {
          throw new Error(withoutLinks(reasonOf(error)));
        }),
      readDirectory: () => [],
      createDirectory: refuse,
      delete: refuse,
      rename: refuse,
    };
  }
}

function factsOf(frame: vscode.Uri): vscode.Uri {
  const path = frame.path.replace(/[^/]*$/, (name) => `Inferred: ${name}`);
  return frame.with({ scheme: FACTS_SCHEME, path });
}

function documentAt(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri.toString());
}
