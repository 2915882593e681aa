/** `bicluster run`. */
import { dirname } from "node:path";
import type { Engine } from "../engine/engine";
import { EngineError, lineOf, refusal } from "../engine/failure";
import { writableTarget, writeAtomically } from "../node/files/atomic";
import { locate } from "../node/files/paths";
import type { CommandOf } from "../language/syntax";
import { endingOf } from "../language/value-types";
import { displayOf, errorOf, isOurs, notebookText, parseNotebook } from "./ipynb";
import { readNotebookBytes, textOf } from "./ipynb";
import type { Output } from "../engine/calls";
import type { RUN } from "../engine/verbs/run";
import type { Terminal } from "./terminal";

/**
 * Stops at the first cell that fails or is interrupted, and still saves what was done. The cells
 * after that one keep the outputs they had.
 */
export async function runNotebook(
  { operand, options }: CommandOf<typeof RUN>,
  engine: Engine,
  terminal: Terminal,
  isInterrupted: () => boolean,
): Promise<void> {
  const source = locate(operand?.text ?? "", process.cwd());
  const target = options.out ? locate(options.out, process.cwd()) : source;
  const original = await readNotebookBytes(source);
  const notebook = parseNotebook(source.name, original);
  if (endingOf(writableTarget(target).path) !== "ipynb") {
    throw refusal(`${target.name} is not an .ipynb file. Save to one with --out.`);
  }
  const cells = notebook.cells.filter((cell) => isOurs(cell, notebook));
  if (cells.length === 0) throw refusal(`${source.name} has no cells in the language bicluster.`);

  let failure: EngineError | undefined;
  for (const [count, cell] of cells.entries()) {
    if (failure || isInterrupted()) break;
    const outputs: Output[] = [];
    const errors: object[] = [];
    try {
      await engine.run(textOf(cell), {
        folder: dirname(source.path),
        threads: options.threads,
        onProgress: (progress) => terminal.progress(progress),
        onOutput: (output) => (outputs[output.index] = output),
      });
    } catch (error) {
      const { kind, message, span } = error as EngineError;
      const where = `cell ${notebook.cells.indexOf(cell) + 1}${span ? `, line ${lineOf(span, textOf(cell))}` : ""}`;
      failure = new EngineError({ kind, message: `${source.name}, ${where}: ${message}` });
      errors.push(errorOf(message));
    }
    for (const { text } of outputs) terminal.print(`${text}\n`);
    cell.execution_count = count + 1;
    cell.outputs = [...outputs.map(displayOf), ...errors];
  }
  if (target.path === source.path && !original.equals(await readNotebookBytes(source))) {
    throw refusal(`${source.name} changed while it ran, so it is left as it is. Try --out.`);
  }
  await writeAtomically(target, notebookText(notebook));
  if (failure) throw failure;
  terminal.warn(`Wrote ${target.name}.`);
}
