/**
 * Running under `ulimit -v`, which clusters often set. For each WebAssembly memory Node reserves
 * 10 GB of addresses, nearly all unused, so that the hardware can check the bounds. A flag makes it
 * check them in code instead, but only a process that starts with the flag has it.
 */
import { spawn, type StdioOptions } from "node:child_process";
import { fstatSync, readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { ResourceLimits } from "node:worker_threads";
import { maxOf } from "../core/extremes";

const FLAG = "--disable-wasm-trap-handler";
const GIGABYTE = 2 ** 30;
/** Room for the solver's memory, those of the libraries, and some that await collection. */
const AMPLE = 128 * GIGABYTE;
const [PAGE, MOST_PAGES] = [2 ** 16, 65_536];
/** Even with the flag, each memory reserves all that it might grow to. Four may be alive at once. */
const SHARE_OF_ONE_MEMORY = 1 / 5;
/** What a thread reserves, with room to spare, once its code is kept to `CODE_MEGABYTES`. */
const THREAD_BYTES = 160 * 2 ** 20;
const CODE_MEGABYTES = 32;

/** In bytes, if it is low enough to matter. Only Linux enforces one. */
function addressLimit(): number | undefined {
  try {
    const limits = readFileSync("/proc/self/limits", "latin1");
    const limit = Number(/^Max address space +(\d+)/m.exec(limits)?.[1]);
    return limit < AMPLE ? limit : undefined;
  } catch {
    return undefined;
  }
}

function lacksFlag(): boolean {
  const given = [...process.execArgv, process.env.NODE_OPTIONS ?? ""];
  return process.allowedNodeEnvironmentFlags.has(FLAG) && !given.join().includes(FLAG);
}

/** What to say when memory has run out, if the limit may be the cause. */
export function addressLimitMessage(): string | undefined {
  const limit = addressLimit();
  if (limit === undefined) return undefined;
  const size = `${Number((limit / GIGABYTE).toFixed(1))} GB`;
  const cause = `Bicluster ran out of memory: "ulimit -v" limits its address space to ${size}.`;
  if (lacksFlag()) return `${cause} Raise that limit, or start with NODE_OPTIONS=${FLAG}.`;
  return process.allowedNodeEnvironmentFlags.has(FLAG)
    ? `${cause} Raise that limit, or give fewer --threads.`
    : `${cause} Raise that limit, or use Node 20.15 or later, which needs far less.`;
}

function pagesIn(bytes: number): number {
  return Math.min(Math.max(Math.floor(bytes / PAGE), 1), MOST_PAGES);
}

/** By default a thread reserves half a gigabyte for its compiled code. */
export function threadLimits(): ResourceLimits {
  return addressLimit() === undefined ? {} : { codeRangeSizeMb: CODE_MEGABYTES };
}

/**
 * The most WebAssembly pages and threads that a solve may have. It must stay well inside the limit,
 * since a thread that cannot start ends the whole process.
 */
export function roomToSolve(): { pages: number; threads: number } {
  const limit = addressLimit();
  if (limit === undefined) return { pages: MOST_PAGES, threads: Infinity };
  // An earlier solve's memory holds its addresses until it is collected.
  setFlagsFromString("--expose-gc");
  (runInNewContext("gc") as () => void)();
  const status = readFileSync("/proc/self/status", "latin1");
  const free = limit - 1024 * Number(/^VmSize:\s+(\d+)/m.exec(status)?.[1]);
  return { pages: pagesIn(free / 3), threads: Math.max(Math.floor(free / 4 / THREAD_BYTES), 1) };
}

/** Under such a limit, runs this script again with the flag, and ends as that does. False if it need not. */
export function restartWithinLimit(): boolean {
  const limit = addressLimit();
  if (limit === undefined || !lacksFlag()) return false;
  const pages = `--wasm-max-mem-pages=${pagesIn(SHARE_OF_ONE_MEMORY * limit)}`;
  const args = [FLAG, pages, ...process.execArgv, ...process.argv.slice(1)];
  const child = spawn(process.execPath, args, { stdio: descriptorsIn(args) });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => child.kill(signal));
  }
  child.on("error", ({ message }) => {
    process.stderr.write(`bicluster: ${addressLimitMessage()} (${message})\n`);
    process.exit(1);
  });
  child.on("exit", (code, signal) => {
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
    process.exit(code ?? 1);
  });
  return true;
}

/** The standard three, and any that a shell opened for an argument such as `<(zcat ratings.gz)`. */
function descriptorsIn(args: readonly string[]): StdioOptions {
  const named = args.map((word) => Number(/\/(?:dev|proc\/self)\/fd\/(\d{1,4})$/.exec(word)?.[1]));
  const passed = [0, 1, 2, ...named.filter(isOpen)];
  return Array.from({ length: maxOf(passed) + 1 }, (_, descriptor) =>
    passed.includes(descriptor) ? descriptor : "ignore",
  );
}

function isOpen(descriptor: number): boolean {
  try {
    return Boolean(fstatSync(descriptor));
  } catch {
    return false;
  }
}
