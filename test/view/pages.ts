/** The built view in a real browser, in each of its three homes, with the host's end played here. */
import { execFile } from "node:child_process";
import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { decode } from "fast-png";
import type { Browser, Frame, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { splitWords } from "../../src/language/words";
import { answer } from "../../src/result/answer";
import { exportResult } from "../../src/render/export";
import { tabPage } from "../../src/render/page";
import { assets, overTheWire } from "../result/results";
import { launchBrowser } from "../support/browser";

/** Nothing listens here: the tests answer for it inside the browser. */
const ORIGIN = "http://127.0.0.1";

export const eventually = (read) => expect.poll(read, { timeout: 30_000 });

export function usePages() {
  let browser: Browser;
  let folder: string;
  let faults: string[] = [];
  beforeAll(async () => {
    [browser, folder] = await Promise.all([launchBrowser(), mkdtemp(join(tmpdir(), "view-"))]);
    await cp("samples", folder, { recursive: true });
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    const seen = faults;
    faults = [];
    expect(seen).toEqual([]);
  });
  afterAll(() => Promise.all([browser.close(), rm(folder, { recursive: true })]));

  async function newPage(options = {}) {
    const page = await browser.newPage({ viewport: { width: 1100, height: 1000 }, ...options });
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => {
      if (/^(https?|wss?):/.test(request.url()) && !request.url().startsWith(ORIGIN))
        faults.push(request.url());
    });
    return page;
  }

  /** `held` is the full result that answers queries, if the host has one. */
  async function hosted(html: string, held) {
    const page = await newPage();
    const sent = [];
    const post = (message) =>
      page.evaluate((data) => window.postMessage(data), overTheWire(message));
    await page.exposeFunction("toHost", async (message) => {
      if (message.type !== "query") return sent.push(overTheWire(message));
      const { request, query } = message;
      const reply = held
        ? { type: "reply", answer: answer(held, query) }
        : { type: "failure", message: "Gone." };
      return post({ request, ...reply }).catch(() => expect(page.isClosed()).toBe(true));
    });
    await page.addInitScript(`window.acquireVsCodeApi = () => ({
      postMessage: (message) => void toHost(message),
      getState: () => JSON.parse(sessionStorage.state ?? "null"),
      setState: (state) => { sessionStorage.state = JSON.stringify(state); },
    });`);
    await page.route(`${ORIGIN}/**`, async (route) =>
      route.request().url().endsWith("view.js")
        ? route.fulfill({ contentType: "text/javascript", body: await assets("view.js") })
        : route.fulfill({ contentType: "text/html", body: html }),
    );
    await page.goto(`${ORIGIN}/`);
    return { page, sent, post };
  }

  async function openSaved(options) {
    const page = await newPage(options);
    await page.goto(pathToFileURL(join(folder, "saved.html")).href);
    await drawn(page);
    return page;
  }

  /** Runs the built command among the samples, and gives what it prints. */
  async function run(command: string) {
    const words = splitWords(command, 0, { commands: [], tokens: [], problems: [] });
    const args = [resolve("dist/cli.js"), ...words.map(({ text }) => text)];
    return (await promisify(execFile)(process.execPath, args, { cwd: folder })).stdout;
  }

  return {
    run,
    read: (name: string) => readFile(join(folder, name), "utf8"),

    async saved(result, options = {}) {
      await writeFile(join(folder, "saved.html"), await exportResult(result, "html", assets));
      return openSaved(options);
    },

    async savedBy(command: string, options = {}) {
      await run(`${command} --out saved.html`);
      return openSaved(options);
    },

    tab: (held?) => hosted(tabPage(`${ORIGIN}/view.js`, "bm9uY2U"), held),

    async notebook(held?) {
      const script = `import { activate } from "/view.js";
        window.renderer = activate({
          postMessage: (message) => void toHost(message),
          onDidReceiveMessage: (listener) => addEventListener("message", ({ data }) => listener(data)),
        });`;
      const html = `<!DOCTYPE html><meta charset="utf-8"><div id="a"></div><div id="b"></div><script type="module">${script}</script>`;
      const { page, sent } = await hosted(html, held);
      const render = (report, id = "a") =>
        page.evaluate(
          ([text, id]) =>
            renderer.renderOutputItem(
              { id, json: () => JSON.parse(text) },
              document.getElementById(id),
            ),
          [typeof report === "string" ? report : JSON.stringify(report), id],
        );
      return { page, sent, render };
    },
  };
}

export const drawn = (page: Page | Frame) =>
  page.locator(".bicluster[data-state=drawn]").first().waitFor();

export const press = (page: Page | Frame, name: string) =>
  page.getByRole("button", { name, exact: true }).click();

export async function choose(page: Page | Frame, menu: string, item: string) {
  await press(page, menu);
  await page.getByRole("menu").getByLabel(item).click();
  if (await page.getByRole("menu").count()) await page.locator(":focus").press("Escape");
}

export const show = (page: Page, label: string) =>
  page.getByLabel("What the cells show").selectOption({ label });

export const openPanel = (page: Page | Frame, name: string) =>
  page.getByRole("tab", { name }).click();

export const legend = (page: Page | Frame) =>
  page.getByRole("group", { name: "Legend" }).locator("text").allTextContents();

export const labelsOf = (page: Page, axis: "x" | "y") =>
  page.locator(`.heatmap .${axis === "x" ? "column" : "row"}-label`);

export const labels = (page: Page, axis: "x" | "y") => labelsOf(page, axis).allTextContents();

export const firstColumn = (scope, name: string) =>
  scope.getByRole("table", { name, exact: true }).getByRole("rowheader").allTextContents();

/** The point of the page at which a row's label and a column's label cross. */
export async function pointAt(page: Page, row: string, column: string) {
  const box = (axis, name) => labelsOf(page, axis).getByText(name, { exact: true }).boundingBox();
  const [down, across] = [await box("y", row), await box("x", column)];
  return { x: across.x + across.width / 2, y: down.y + down.height / 2 };
}

export async function colourAt(page: Page, point: { x: number; y: number }) {
  const { data } = decode(await page.screenshot({ clip: { ...point, width: 1, height: 1 } }));
  return `#${Buffer.from(data.subarray(0, 3)).toString("hex")}`;
}
