/**
 * Notebooks that Jupyter has run, opened in VS Code. Microsoft's Jupyter extension, which would run
 * Python there, is in no registry but its marketplace. Drawing an output does not involve it.
 */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { afterEach, beforeAll, expect, it } from "vitest";
import { eventually } from "../editor/support/eventually";
import { Workbench } from "../editor/support/workbench";
import { PYTHON, registerKernel, SENATE_IN_PYTHON, writeNotebook } from "./jupyter-home";

async function prepare(folder: string) {
  await writeNotebook(join(folder, "python.ipynb"), "python3", SENATE_IN_PYTHON);
  await writeNotebook(join(folder, "kernel.ipynb"), "bicluster", "groups southern-women.csv");
  const convert = ["--execute", "--to=notebook", "--inplace"];
  const settings = { cwd: folder, env: registerKernel(folder), stdio: "pipe" } as const;
  // Given both at once, nbconvert would run the second on the kernel of the first.
  for (const name of ["python.ipynb", "kernel.ipynb"]) {
    execFileSync(PYTHON, ["-m", "nbconvert", ...convert, name], settings);
  }
}

let editor: Workbench;
beforeAll(async () => {
  editor = await Workbench.open({ prepare });
  return () => editor.close();
});
afterEach(() => editor.closeTabs());

it("a Python result draws itself, and can be explored", async () => {
  await editor.openFile("python.ipynb");
  const view = await eventually("the result's frame", async () =>
    editor.page.frames().find((frame) => frame.url() === "about:srcdoc"),
  );
  await view.getByRole("searchbox").fill("obama");
  await view.getByRole("option", { name: "OBAMA (D IL)" }).waitFor();
  await editor.page.screenshot({ path: ".cache/vscode-python.png" });
});

it("an output of the Jupyter kernel is drawn by the extension, which can run the cell", async () => {
  await editor.openFile("kernel.ipynb");
  const view = await editor.view("more than chance");
  expect(view.url()).not.toBe("about:srcdoc");
  await editor.command("Notebook: Clear All Outputs");
  await view.locator(".bicluster").waitFor({ state: "detached" });
  await editor.command("Notebook: Run All");
  await editor.view("more than chance");
});
