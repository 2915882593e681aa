/** A real VS Code in a real browser, and the things that a person does in it. */
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Browser, BrowserContextOptions, Frame, Locator, Page } from "playwright-core";
import { serve, type Server, type ServerOptions } from "../../../scripts/editor/serve";
import { VSIX } from "../../../scripts/editor/vsix";
import { launchBrowser } from "../../support/browser";
import { eventually, PATIENCE } from "./eventually";
import { removeSampleFolder, sampleFolder } from "./sample-folder";

export interface WorkbenchOptions extends ServerOptions {
  /** Adds to the folder, and may give a `.code-workspace` file to open in its place. */
  readonly prepare?: (folder: string) => Promise<string> | Promise<void>;
  readonly folderName?: string;
  readonly window?: BrowserContextOptions;
}

export class Workbench {
  private constructor(
    readonly page: Page,
    readonly folder: string,
    readonly server: Server,
    private readonly browser: Browser,
  ) {}

  /** Installs the packaged extension in a new profile, and opens a folder with the samples. */
  static async open(options: WorkbenchOptions = {}): Promise<Workbench> {
    const folder = await sampleFolder(options.folderName);
    const workspace = await options.prepare?.(folder);
    const [server, browser] = await Promise.all([
      serve({ vsix: VSIX, ...options }),
      launchBrowser(),
    ]);
    const page = await browser.newPage({
      viewport: { width: 1400, height: 900 },
      ...options.window,
    });
    page.setDefaultTimeout(PATIENCE);
    const query = workspace
      ? `workspace=${encodeURIComponent(workspace)}`
      : `folder=${encodeURIComponent(folder)}`;
    await page.goto(`${server.url}/?${query}`);
    const workbench = new Workbench(page, folder, server, browser);
    // This banner comes late, and closes any menu that is open.
    if (options.restricted) await page.getByText("Restricted Mode is intended for").waitFor();
    // Until the extensions are known, a notebook would open as raw JSON.
    await workbench.findCommand("Bicluster: New Notebook");
    await page.keyboard.press("Escape");
    return workbench;
  }

  async close(): Promise<void> {
    await this.browser.close();
    await this.server.stop();
    await removeSampleFolder(this.folder);
  }

  get quickInput(): Locator {
    return this.page.locator(".quick-input-box input");
  }

  get quickPicks(): Locator {
    return this.page.locator(".quick-input-list .monaco-list-row");
  }

  /** Runs a command from the palette. */
  async command(title: string): Promise<void> {
    await (await this.findCommand(title)).click();
  }

  /** Chooses from the open quick pick. */
  async pick(label: string): Promise<void> {
    await this.quickPicks.filter({ hasText: label }).first().click();
  }

  /** Opens a file from the Explorer, in its default editor. */
  async openFile(name: string): Promise<void> {
    await this.inExplorer(name).dblclick();
    await this.tab(name).waitFor();
  }

  /** Right-clicks a file in the Explorer, and chooses an item that opens a webview or a quick pick. */
  async explorerMenu(name: string, item: string): Promise<void> {
    const opened = this.page.locator("iframe.webview:visible, .quick-input-widget:visible");
    // The menu closes whenever the editor moves the focus, as it may while it starts.
    await eventually(`"${item}" to open ${name}`, async () => {
      await this.pointAtMenu(name, item);
      // A menu ignores clicks for a moment after it opens, but not keys.
      await this.page.keyboard.press("Enter");
      await opened.first().waitFor({ timeout: 20_000 });
      return true;
    });
  }

  /** Lists files that were made since the Explorer last looked. */
  async refreshExplorer(): Promise<void> {
    await this.page.locator(".explorer-folders-view").hover();
    await this.page.getByRole("button", { name: "Refresh Explorer" }).click();
  }

  async pointAtMenu(name: string, item: string): Promise<void> {
    await this.page.keyboard.press("Escape");
    await this.inExplorer(name).click({ button: "right", timeout: 5000 });
    await this.page.getByRole("menuitem", { name: item }).hover({ timeout: 5000 });
  }

  /** Answers the dialog that asks where to save. */
  async saveAs(path: string): Promise<void> {
    // The dialog fills in its own suggestion once it has listed the folder.
    await this.quickPicks.filter({ hasText: ".." }).first().waitFor();
    await eventually("a suggested name", async () =>
      /\.\w+$/.test(await this.quickInput.inputValue()),
    );
    await this.quickInput.fill(path);
    await this.page.keyboard.press("Enter");
  }

  /** Chooses an item of a view's Export menu, and saves under this name in the folder. */
  async exportAs(view: Frame, item: string, name: string): Promise<void> {
    await view.getByRole("button", { name: "Export" }).click();
    await view.getByRole("menuitem", { name: item, exact: true }).click();
    await this.saveAs(join(this.folder, name));
  }

  /** Waits for the word that a file was saved, and reads it. */
  async saved(name: string, encoding: BufferEncoding = "utf8"): Promise<string> {
    await this.notification(`Saved ${name}`).waitFor();
    return readFile(join(this.folder, name), encoding);
  }

  async setTheme(name: string): Promise<void> {
    await this.command("Preferences: Color Theme");
    await this.quickInput.fill(name);
    await this.pick(name);
  }

  /** Closes every tab, and drops its changes. */
  async closeTabs(): Promise<void> {
    await this.page.keyboard.press("Escape");
    for (let open; (open = await this.tab("").count()) > 0;) {
      await this.command("View: Revert and Close Editor");
      await eventually("a tab to close", async () => (await this.tab("").count()) < open);
    }
    await this.command("Notifications: Clear All Notifications");
  }

  async typeInCell(text: string): Promise<void> {
    await this.cells.first().click();
    await this.page.keyboard.insertText(text);
  }

  async runFocusedCell(): Promise<void> {
    await this.page.locator(".code-cell-row.focused .run-button-container .action-label").click();
  }

  async cellText(): Promise<string> {
    return (await this.cells.first().innerText()).replaceAll("\u00a0", " ");
  }

  /** Of the cells in sight, from the top. */
  async cellTexts(): Promise<string[]> {
    const cells = await this.cells.evaluateAll((all) =>
      all.map((one) => ({ top: one.getBoundingClientRect().top, text: one.textContent })),
    );
    return cells.sort((a, b) => a.top - b.top).map(({ text }) => text.replaceAll("\u00a0", " "));
  }

  tab(name: string): Locator {
    return this.page.locator(".tabs-container .tab").filter({ hasText: name });
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator(".notification-list-item-message").filter({ hasText: text });
  }

  /** The webview, of a tab or of a notebook's outputs, that is in sight and shows `content`. */
  view(content: string | RegExp): Promise<Frame> {
    return eventually(`a webview that shows ${content}`, async () => {
      for (const frame of this.page.frames()) {
        const host = frame.parentFrame();
        if (!host?.parentFrame() || !(await (await host.frameElement()).isVisible())) continue;
        if (await frame.getByText(content).filter({ visible: true }).count()) return frame;
      }
      return undefined;
    });
  }

  private get cells(): Locator {
    return this.page.locator(".code-cell-row .cell-editor-container .view-lines");
  }

  private inExplorer(name: string): Locator {
    return this.page.locator(".explorer-folders-view").getByText(name, { exact: true });
  }

  /** The palette lists only what was known when it opened, so this opens it until it finds. */
  private findCommand(title: string): Promise<Locator> {
    const row = this.quickPicks.filter({ has: this.page.getByText(title, { exact: true }) });
    return eventually(`the command "${title}"`, async () => {
      // Out of any webview, which would pass the key on only later.
      await this.page.locator(".part.statusbar").focus();
      await this.page.keyboard.press("F1");
      await this.quickInput.fill(`>${title}`, { timeout: 3000 });
      await row.first().waitFor({ timeout: 3000 });
      return row.first();
    });
  }
}
