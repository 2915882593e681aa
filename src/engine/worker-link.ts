import { removeDrafts } from "../node/files/atomic";
import { startThread, type InputStream, type Thread } from "../node/threads/link";
import { EngineError, type Failure } from "./failure";
import type { Calls, InputOf, News, CallReply, CallRequest } from "./calls";

interface Pending {
  readonly call: keyof Calls;
  readonly stop: Int32Array;
  stoppedAt?: number;
  readonly drafts: string[];
  readonly listen: (news: News) => void;
  resolve(value: unknown): void;
  reject(error: EngineError): void;
}

const NAMES_LOST = "In a notebook, run again the cells that define names.";

const FAILURES = {
  memory: () => ({
    kind: "fault",
    message: `Bicluster ran out of memory. Try a smaller matrix. ${NAMES_LOST}`,
  }),
  crash: (detail) => ({
    kind: "fault",
    message: `Bicluster's worker died (${detail}). Try again. ${NAMES_LOST}`,
  }),
  stdin: (detail) => ({ kind: "input", message: `Standard input cannot be read (${detail}).` }),
} satisfies Record<string, (detail: string) => Failure>;

/** One session worker from its start to its end. Every call on it is answered, even if it dies. */
export class WorkerLink {
  private readonly worker: Thread<CallRequest>;
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;
  private ending?: Promise<void>;

  constructor(assets: string, stdin?: InputStream) {
    this.worker = startThread<CallRequest, CallReply>({
      assets,
      script: "session-worker.js",
      stdin,
      receive: (reply) => this.receive(reply),
      fail: (cause, detail) => void this.end(FAILURES[cause](detail)),
    });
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
    const request: CallRequest<Name> = { id: ++this.lastId, call, input, stop };
    return new Promise((resolve, reject) => {
      this.worker.post(request);
      this.pending.set(request.id, { call, stop, drafts: [], listen, resolve, reject } as Pending);
    });
  }

  /** Asks the open calls to stop. Gives the milliseconds for which one has ignored that so far. */
  stopCalls(only?: keyof Calls): number {
    const now = performance.now();
    let earliest = now;
    for (const call of this.pending.values()) {
      if (only && call.call !== only) continue;
      Atomics.store(call.stop, 0, 1);
      earliest = Math.min(earliest, (call.stoppedAt ??= now));
    }
    return now - earliest;
  }

  /** Ends the worker and its own threads, clears up after them, and fails the calls still open. */
  end(failure: Failure): Promise<void> {
    return (this.ending ??= (async () => {
      this.stopCalls();
      await this.worker.end();
      const open = [...this.pending.values()];
      this.pending.clear();
      await removeDrafts(open.flatMap(({ drafts }) => drafts));
      for (const call of open) call.reject(new EngineError(failure));
    })());
  }

  private receive(reply: CallReply): void {
    const call = this.pending.get(reply.id);
    if (!call) return;
    if (reply.type === "draft") return void call.drafts.push(reply.path);
    if (reply.type !== "done" && reply.type !== "failed") return call.listen(reply);
    this.pending.delete(reply.id);
    if (reply.type === "done") call.resolve(reply.value);
    else call.reject(new EngineError(reply.failure));
  }
}
