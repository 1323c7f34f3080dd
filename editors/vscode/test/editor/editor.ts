// A real VS Code for tests: code-server with the packaged extension, on a copy of the examples.

import assert from "node:assert/strict";
import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium, type Browser, type Locator, type Page } from "playwright-core";
import { isProgram, onPath } from "../../src/locate";

/** How long to wait for anything. On a slow machine, set OWL_LS_PATIENCE to more seconds. */
const PATIENCE = Number(process.env.OWL_LS_PATIENCE ?? 60) * 1000;
export const WINDOW = { width: 1400, height: 900 };
const TOOLS = process.env.OWL_LS_TOOLS ?? "";

const QUIET = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  // A tooltip under the resting pointer would cover what is to be clicked next.
  "workbench.hover.delay": 3_600_000,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.fontFamily": "DejaVu Sans Mono",
  "editor.fontSize": 13,
  "breadcrumbs.enabled": false,
  "files.autoSave": "off",
  "remote.autoForwardPorts": false,
  "git.enabled": false,
  "extensions.autoCheckUpdates": false,
  "telemetry.telemetryLevel": "off",
  "security.workspace.trust.startupPrompt": "never",
};

export interface Setup {
  settings?: object;
  /** Adds to the workspace, before the editor starts. */
  prepare?: (folder: string) => void;
  isUntrusted?: boolean;
  env?: NodeJS.ProcessEnv;
}

export class Editor {
  readonly home = mkdtempSync(path.join(tmpdir(), "owl-ls-"));
  readonly folder = path.join(this.home, "examples");
  page!: Page;
  private hasFailed = false;
  private browser: Browser | undefined;
  private server: ChildProcess | undefined;

  async start({ settings, prepare, isUntrusted, env: given }: Setup = {}): Promise<void> {
    cpSync("../../examples", this.folder, { recursive: true });
    prepare?.(this.folder);
    const data = path.join(this.home, "data");
    write(path.join(data, "User", "settings.json"), JSON.stringify({ ...QUIET, ...settings }));

    const node = path.join(TOOLS, "bin", "node");
    const words = [
      path.join(TOOLS, "share", "code-server", "out", "node", "entry.js"),
      ...["--config", path.join(this.home, "config.yaml"), "--user-data-dir", data],
      ...["--extensions-dir", path.join(this.home, "extensions")],
    ];
    // VSCODE_CLI keeps it from taking PATH from a login shell.
    const env = { ...process.env, EXTENSIONS_GALLERY: "{}", VSCODE_CLI: "1", ...given };
    execFileSync(node, [...words, "--install-extension", path.resolve("owl-ls.vsix")], { env });
    words.push("--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-proxy");
    words.push("--disable-telemetry", "--disable-update-check");
    words.push(...(isUntrusted ? [] : ["--disable-workspace-trust"]));
    this.server = spawn(node, words, { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
    for (const signal of ["SIGINT", "SIGTERM"]) {
      process.once(signal, () => void this.stop().finally(() => process.exit(1)));
    }
    let said = "";
    this.server.stdout?.on("data", (text) => (said += String(text)));
    const address = await eventually(() => /listening on (http:\S+)/.exec(said)?.[1]);

    this.browser = await chromium.launch({
      executablePath: onPath("chromium", process.env.PATH ?? "").find(isProgram),
      chromiumSandbox: process.getuid?.() !== 0,
      args: [
        ...["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
        ...["--disable-background-networking", "--disable-component-update"],
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ],
    });
    this.page = await this.browser.newPage({ viewport: WINDOW });
    this.page.setDefaultTimeout(PATIENCE);
    await this.page.goto(`${address}?folder=${encodeURIComponent(this.folder)}`);
  }

  /** A test that builds on those before it, and so is skipped once one has failed. */
  step(title: string, body: () => Promise<void>): void {
    test(title, async (context) => {
      if (this.hasFailed) {
        return context.skip("an earlier step failed");
      }
      await body().catch(async (error: unknown) => {
        this.hasFailed = true;
        await this.screenshot("failed");
        cpSync(path.join(this.home, "data", "logs"), "build/logs", { recursive: true });
        throw error;
      });
    });
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    if (this.server?.pid && (this.server.exitCode ?? this.server.signalCode) === null) {
      const ended = once(this.server, "exit");
      process.kill(-this.server.pid, "SIGKILL");
      await ended;
    }
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  /** In the first group, where `goTo` looks, though a view may have made another the active one. */
  async open(file: string): Promise<void> {
    await this.page.keyboard.press("Control+1");
    if (await this.page.locator(".sidebar .title", { hasText: "OWL" }).isVisible()) {
      await this.show("Explorer");
    }
    await this.page.getByRole("treeitem", { name: file }).first().dblclick();
    await this.page.locator(`.monaco-editor[data-uri$="${file}"] .view-line`).first().waitFor();
  }

  /** Shows one of the side bar's views. */
  async show(name: string): Promise<void> {
    await this.page.locator(".activitybar").getByRole("tab", { name }).click();
  }

  /** Runs a command from the palette. */
  async run(title: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.input.fill(`>${title}`);
    await this.pick(title);
  }

  get input(): Locator {
    return this.page.locator(".quick-input-box input");
  }

  async answer(question: string, text: string): Promise<void> {
    await this.page.locator(".quick-input-title", { hasText: question }).waitFor();
    await this.input.fill(text);
    await this.page.keyboard.press("Enter");
  }

  async pick(text: string): Promise<void> {
    await this.page.locator(".quick-input-list-entry", { hasText: text }).first().click();
  }

  /** Puts the cursor at the end of the first `text` in the first editor. */
  async goTo(text: string): Promise<void> {
    await this.page.keyboard.press("Control+1");
    await this.page.keyboard.press("Control+Home");
    await this.page.keyboard.press("Control+f");
    const wanted = this.page.locator(".find-widget textarea").first();
    await wanted.clear();
    await wanted.fill(text);
    await this.status(`(${text.length} selected)`);
    await this.page.keyboard.press("Escape");
    await this.page.keyboard.press("ArrowRight");
  }

  /** VS Code drops the key if its own search for a light bulb starts at the same time. */
  async listActions(): Promise<void> {
    await eventually(async () => {
      await this.page.keyboard.press("Control+.");
      await this.page.locator(".action-widget .monaco-list-row").first().waitFor({ timeout: 4000 });
      return true;
    });
  }

  /** Picks from the open list of code actions, which a click would only dismiss. */
  async action(title: RegExp): Promise<void> {
    const focused = this.page.locator(".action-widget .monaco-list-row.focused");
    await eventually(async () => {
      const isWanted = title.test(await focused.innerText());
      await this.page.keyboard.press(isWanted ? "Enter" : "ArrowDown");
      return isWanted;
    });
  }

  async status(text: string): Promise<void> {
    await this.page.locator(".statusbar-item", { hasText: text }).first().waitFor();
  }

  line(text: string | RegExp): Locator {
    return this.page.locator(".view-line", { hasText: text }).first();
  }

  /** The page of the explanation and repair view. */
  get view(): Locator {
    const outer = this.page.frameLocator("iframe.webview:not([src*='purpose=webviewView'])");
    return outer.frameLocator("#active-frame").locator("body");
  }

  /** The page of the view that holds such an element, where several views are open. */
  pageWith(selector: string): Promise<Locator> {
    return eventually<Locator>(async () => {
      for (const frame of this.page.frames().slice(1)) {
        if (await frame.locator(selector).first().isVisible()) {
          return frame.locator("body");
        }
      }
    });
  }

  /** The words on the screen that have a squiggle under them. */
  underlined(severity: "error" | "warning" | "info"): Promise<string[]> {
    return this.page.evaluate((severity) => {
      const characters = [...document.querySelectorAll(".view-line span span")].flatMap((span) =>
        [...(span.textContent ?? "")].map((character, index) => {
          const range = new Range();
          range.setStart(span.firstChild ?? span, index);
          range.setEnd(span.firstChild ?? span, index + 1);
          const { x, y, width, height } = range.getBoundingClientRect();
          return { character, x: x + width / 2, y: y + height / 2 };
        }),
      );
      const words = [...document.querySelectorAll(`.squiggly-${severity}`)].map((squiggle) => {
        const { left, right, top, bottom } = squiggle.getBoundingClientRect();
        const above = characters.filter(
          ({ x, y }) => left < x && x < right && top < y && y < bottom,
        );
        return above.map(({ character }) => character.replace("\u00a0", " ")).join("");
      });
      return words.sort();
    }, severity);
  }

  async screenshot(name: string, of: Page | Locator = this.page): Promise<void> {
    await sleep(500);
    await of.screenshot({ path: `build/screenshots/${name}.png` });
  }
}

export function write(file: string, text: string, mode?: number): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text, { mode });
}

/** Tries until `attempt` gives something without throwing. */
export async function eventually<T>(
  attempt: () => T | undefined | Promise<T | undefined>,
): Promise<T> {
  for (const end = Date.now() + PATIENCE; ; await sleep(100)) {
    try {
      const result = await attempt();
      assert.ok(result);
      return result;
    } catch (error) {
      if (Date.now() > end) {
        throw error;
      }
    }
  }
}

export async function becomes<T>(read: () => Promise<T>, wanted: T): Promise<void> {
  await eventually(async () => {
    assert.deepEqual(await read(), wanted);
    return true;
  });
}
