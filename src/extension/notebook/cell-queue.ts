import { workspace, type NotebookCellExecution } from "vscode";
import type { Engine } from "../../engine/engine";
import { settingsFor } from "../run-settings";
import type { CellProgress } from "./cell-progress";
import { CellOutputs } from "./outputs";

/** One notebook's engine, and the cells that wait for it. */
export class CellQueue {
  private readonly waiting: NotebookCellExecution[] = [];
  private running?: Promise<void>;
  private executions = 0;

  constructor(
    readonly engine: Engine,
    private readonly progress: CellProgress,
  ) {}

  /** Runs the cells in turn, after those that already wait. A failure skips all that are left. */
  run(executions: readonly NotebookCellExecution[]): Promise<void> {
    for (const execution of executions) this.waiting.push(execution);
    return (this.running ??= this.drain().finally(() => (this.running = undefined)));
  }

  interrupt(): void {
    this.skipWaiting();
    this.engine.interrupt();
  }

  async end(): Promise<void> {
    this.skipWaiting();
    await this.engine.dispose();
    await this.running;
  }

  private async drain(): Promise<void> {
    for (let next; (next = this.waiting.shift());) {
      next.executionOrder = ++this.executions;
      next.start(Date.now());
      const success = await this.execute(next);
      if (success === false) this.skipWaiting();
      this.progress.show(next.cell, undefined);
      next.end(success, Date.now());
    }
  }

  /** An interrupted cell has neither succeeded nor failed. */
  private async execute(execution: NotebookCellExecution): Promise<boolean | undefined> {
    const { cell } = execution;
    const outputs = new CellOutputs(execution);
    try {
      if (!workspace.isTrusted) throw new Error("Cells do not run in Restricted Mode.");
      const { interrupted } = await this.engine.run(cell.document.getText(), {
        ...settingsFor(cell.notebook.uri),
        onProgress: (progress) => this.progress.show(cell, progress),
        onOutput: (output) => outputs.show(output),
      });
      return interrupted ? undefined : true;
    } catch (error) {
      return outputs.showFailure(error) === "cancelled" ? undefined : false;
    }
  }

  private skipWaiting(): void {
    for (const execution of this.waiting.splice(0)) execution.end(undefined);
  }
}
