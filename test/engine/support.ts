import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { Engine } from "../../src/engine/engine";
import { DIST } from "../support/pool";

export const TABLE = "id,x,y\na,1,-1\nb,-1,1\nc,-1,-1\n";

/** A copy of the samples, with `t.csv` and any other files, that lasts for one test. */
export function scratch(files: Record<string, string> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "bicluster é "));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  cpSync("samples", folder, { recursive: true });
  const path = (name: string) => join(folder, name);
  const write = (name: string, text: string) => writeFileSync(path(name), text);
  const read = (name: string) => readFileSync(path(name), "utf8");
  for (const [name, text] of Object.entries({ "t.csv": TABLE, ...files })) write(name, text);
  return { folder, path, write, read };
}

/** A real engine on the built worker, in a scratch folder. */
export function kernel(files: Record<string, string> = {}, assets = DIST) {
  const place = scratch(files);
  const engine = new Engine(assets);
  onTestFinished(() => engine.dispose());
  /** Gives the outputs as the cell would show them in the end. */
  const run = async (cell: string, options = {}) => {
    const outputs = [];
    const onOutput = (output) => (outputs[output.index] = output);
    await engine.run(cell, { folder: place.folder, previews: false, onOutput, ...options });
    return outputs;
  };
  const json = async (command: string, options = {}) =>
    JSON.parse(
      (await run(`${command} --json`, options)).findLast(({ text }) => text[0] === "{").text,
    );
  return { ...place, engine, run, json };
}
