import { Cancelled } from "./errors";

/** How long work says how far it is, and learns that it should stop. */
export interface Monitor {
  /** Cheap enough to ask every few milliseconds. Once true, it stays true. */
  stopped(): boolean;
  /** `phase` is a word for people, such as "Reading". `fraction` runs from 0 to 1 within it. */
  progress(phase: string, fraction?: number): void;
}

export const UNWATCHED: Monitor = { stopped: () => false, progress: () => undefined };

export function throwIfStopped(monitor: Pick<Monitor, "stopped">): void {
  if (monitor.stopped()) throw new Cancelled();
}
