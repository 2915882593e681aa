import type { Precautions } from "../core/model/dataset";
import { Cancelled, InputError } from "../core/errors";
import { type Monitor, throwIfStopped } from "../core/monitor";
import type { ReaderOptions } from "./reader-options";

/** What every step of reading one source needs. */
export interface Job {
  readonly name: string;
  /** What a place in the source is called. */
  readonly unit: "line" | "row" | "record";
  readonly options: ReaderOptions;
  readonly monitor: Monitor;
  /** Steps add to these. */
  readonly notices: string[];
  readonly precautions: Precautions;
}

/** Few enough entries for a loop over them to take a small part of a second. */
export const STEP = 2 ** 19;

export function newJob(name: string, options: ReaderOptions, monitor: Monitor): Job {
  return { name, unit: "line", options, monitor, notices: [], precautions: {} };
}

export function placeOf(job: Job, line: number): string {
  return `${job.name}, ${job.unit} ${line}`;
}

/** An error at a line, or in the source as a whole. */
export function fault(job: Job, message: string, line?: number): InputError {
  return new InputError(`${line === undefined ? job.name : placeOf(job, line)}: ${message}`);
}

export function checkIn(job: Job, phase: string, fraction?: number): void {
  throwIfStopped(job.monitor);
  job.monitor.progress(phase, fraction);
}

/** Works through 0 up to `total` in pieces, between which it can be stopped. */
export function inPieces(
  job: Job,
  phase: string,
  total: number,
  work: (from: number, to: number) => void,
): void {
  for (let from = 0; from < total; from += STEP) {
    checkIn(job, phase, from / total);
    work(from, Math.min(from + STEP, total));
  }
}

/** Runs a library on the user's bytes. Whatever it throws, the file is at fault. */
export async function decoding<T>(job: Job, kind: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw blamed(error, kind, job);
  }
}

/** What a library threw, as a fault of the file. */
export function blamed(error: unknown, kind: string, job: Job): Error {
  if (error instanceof InputError || error instanceof Cancelled) return error;
  const message = error instanceof Error ? error.message : String(error);
  // HDF5 lists every call down to the fault, and the last says most.
  const reason = /.*\(\): ([^\n]*)/s.exec(message)?.[1] ?? message.split("\n")[0];
  return fault(job, `this ${kind} is damaged or cut short (${reason}). Save or fetch it again.`);
}
