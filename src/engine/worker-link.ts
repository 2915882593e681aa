import { rm } from "node:fs/promises";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { Worker } from "node:worker_threads";
import { EngineError, type Failure } from "./failure";
import type { Calls, InputOf, News, Reply, Request, WorkerSetup } from "./protocol";

interface Pending {
  readonly stop: Int32Array;
  stoppedAt?: number;
  readonly drafts: string[];
  readonly listen: (news: News) => void;
  resolve(value: unknown): void;
  reject(error: EngineError): void;
}

/** One session worker from its start to its end. Every call on it is answered, even if it dies. */
export class WorkerLink {
  private readonly worker: Worker;
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;
  private ending?: Promise<void>;

  constructor(assets: string, stdin?: Readable) {
    const workerData: WorkerSetup = { assets };
    this.worker = new Worker(join(assets, "session-worker.js"), { workerData, stdin: !!stdin })
      .on("message", (reply: Reply) => this.receive(reply))
      .on("error", (error: NodeJS.ErrnoException) => void this.end(death(error)))
      .on("exit", (code) => void this.end(death(new Error(`exit code ${code}`))));
    if (this.worker.stdin) {
      stdin?.on("error", ({ message }) => void this.end(unreadable(message)));
      stdin?.pipe(this.worker.stdin);
    }
  }

  get alive(): boolean {
    return this.ending === undefined;
  }

  call<Name extends keyof Calls>(
    call: Name,
    input: InputOf<Name>,
    listen: (news: News) => void = () => undefined,
  ): Promise<ReturnType<Calls[Name]>> {
    const stop = new Int32Array(new SharedArrayBuffer(4));
    const request: Request<Name> = { id: ++this.lastId, call, input, stop };
    return new Promise((resolve, reject) => {
      this.worker.postMessage(request);
      this.pending.set(request.id, { stop, drafts: [], listen, resolve, reject } as Pending);
    });
  }

  /** Asks every open call to stop. Gives the milliseconds for which one has ignored that so far. */
  stopCalls(): number {
    const now = performance.now();
    let earliest = now;
    for (const call of this.pending.values()) {
      Atomics.store(call.stop, 0, 1);
      earliest = Math.min(earliest, (call.stoppedAt ??= now));
    }
    return now - earliest;
  }

  /** Ends the worker and its own threads, clears up after them, and fails the calls still open. */
  end(failure: Failure): Promise<void> {
    return (this.ending ??= (async () => {
      this.stopCalls();
      await this.worker.terminate();
      const open = [...this.pending.values()];
      this.pending.clear();
      await Promise.allSettled(open.flatMap(({ drafts }) => drafts.map((path) => rm(path))));
      for (const call of open) call.reject(new EngineError(failure));
    })());
  }

  private receive(reply: Reply): void {
    const call = this.pending.get(reply.id);
    if (!call) return;
    if (reply.type === "draft") return void call.drafts.push(reply.path);
    if (reply.type !== "done" && reply.type !== "failed") return call.listen(reply);
    this.pending.delete(reply.id);
    if (reply.type === "done") call.resolve(reply.value);
    else call.reject(new EngineError(reply.failure));
  }
}

function death({ code, message }: NodeJS.ErrnoException): Failure {
  const cause =
    code === "ERR_WORKER_OUT_OF_MEMORY"
      ? "Bicluster ran out of memory. Try a smaller matrix."
      : `Bicluster's worker died (${message}). Try again.`;
  return {
    kind: "fault",
    message: `${cause} In a notebook, run again the cells that define names.`,
  };
}

function unreadable(cause: string): Failure {
  return { kind: "input", message: `Standard input cannot be read (${cause}).` };
}
