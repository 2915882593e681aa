import { Worker } from "node:worker_threads";
import { Cancelled, InputError } from "../../core/errors";
import { threadLimits } from "../address-space";
import type { SolverJob, Outcome } from "./solver-worker";
import type { SharedState } from "./workspace";

interface Assignment {
  readonly job: SolverJob;
  resolve(output: unknown): void;
  reject(error: Error): void;
}

/** Solver threads, started as jobs need them, and the queue that feeds them. */
export class Crew {
  private readonly workers = new Map<Worker, Assignment | undefined>();
  private readonly queue: Assignment[] = [];
  private ending?: Promise<unknown>;
  private failure?: Error;

  constructor(
    private readonly script: string,
    private readonly shared: SharedState,
    private readonly size: number,
  ) {}

  run(job: SolverJob): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.queue.push({ job, resolve, reject });
      if (this.failure) void this.end(this.failure);
      else this.dispatch();
    });
  }

  expect(jobs: number): void {
    while (!this.failure && this.workers.size < Math.min(jobs, this.size)) {
      this.workers.set(this.hire(), undefined);
    }
  }

  /** Ends the threads, and only then fails their jobs: no caller frees memory that is in use. */
  async end(reason: Error): Promise<void> {
    const failure = (this.failure ??= reason);
    await (this.ending ??= Promise.all([...this.workers.keys()].map((one) => one.terminate())));
    const unfinished = [...this.workers.values(), ...this.queue.splice(0)];
    this.workers.clear();
    for (const assignment of unfinished) assignment?.reject(failure);
  }

  private dispatch(): void {
    while (this.queue.length > 0) {
      const idle = [...this.workers].find(([, assignment]) => !assignment)?.[0];
      if (!idle && this.workers.size === this.size) return;
      const worker = idle ?? this.hire();
      const [assignment] = this.queue.splice(0, 1);
      this.workers.set(worker, assignment);
      worker.postMessage(assignment.job);
    }
  }

  private hire(): Worker {
    const worker = new Worker(this.script, {
      workerData: this.shared,
      resourceLimits: threadLimits(),
    });
    return worker
      .on("message", (outcome: Outcome) => this.settle(worker, outcome))
      .on("error", (error: Error) => void this.end(died(error.message)))
      .on("exit", (code) => void this.end(died(`exit code ${code}`)));
  }

  private settle(worker: Worker, outcome: Outcome): void {
    if (this.failure) return;
    if ("failure" in outcome) return void this.end(revive(outcome.failure));
    this.workers.get(worker)?.resolve(outcome.output);
    this.workers.set(worker, undefined);
    this.dispatch();
  }
}

function died(cause: string): Error {
  return new InputError(`A solver thread died (${cause}). Try again, with fewer --threads.`);
}

function revive({ name, message }: { name: string; message: string }): Error {
  if (name === "Cancelled") return new Cancelled();
  return name === "InputError" ? new InputError(message) : new Error(message);
}
