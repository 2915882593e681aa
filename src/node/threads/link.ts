/** A worker thread and its parent, each as the other sees it. */
import { join } from "node:path";
import type { Readable } from "node:stream";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { threadLimits } from "../address-space";

export type InputStream = Readable;

export interface ThreadSettings<Reply> {
  /** The folder of the built files, which the thread is told too. */
  readonly assets: string;
  readonly script: string;
  /** What the thread reads as its standard input. */
  readonly stdin?: InputStream;
  receive(reply: Reply): void;
  /** The thread has ended or can do no more, perhaps because it was told to end. */
  fail(cause: "memory" | "crash" | "stdin", detail: string): void;
}

export interface Thread<Request> {
  post(request: Request): void;
  end(): Promise<unknown>;
}

export function startThread<Request, Reply>(settings: ThreadSettings<Reply>): Thread<Request> {
  const { assets, script, stdin, receive, fail } = settings;
  const options = { workerData: assets, stdin: !!stdin, resourceLimits: threadLimits() };
  const worker = new Worker(join(assets, script), options)
    .on("message", receive)
    .on("error", ({ code, message }: NodeJS.ErrnoException) =>
      fail(code === "ERR_WORKER_OUT_OF_MEMORY" ? "memory" : "crash", message),
    )
    .on("exit", (code) => fail("crash", `exit code ${code}`));
  if (worker.stdin) stdin?.on("error", ({ message }) => fail("stdin", message)).pipe(worker.stdin);
  return { post: (request) => worker.postMessage(request), end: () => worker.terminate() };
}

export interface Parent<Request, Reply> {
  readonly assets: string;
  post(reply: Reply): void;
  listen(receive: (request: Request) => void): void;
}

/** For a script that `startThread` started. */
export function parentThread<Request, Reply>(): Parent<Request, Reply> {
  return {
    assets: workerData as string,
    post: (reply) => parentPort?.postMessage(reply),
    listen: (receive) => void parentPort?.on("message", receive),
  };
}
