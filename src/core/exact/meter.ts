import type { Monitor } from "../monitor";

/** Thrown through a proof whose work or time has run out, or which the user has stopped. */
class Spent extends Error {}

/** The clock and the stop flag are read about once a millisecond. */
const WORK_BETWEEN_LOOKS = 1e6;

/** Waits for `work` to end, or to be spent. */
export async function untilSpent(work: Promise<void>): Promise<void> {
  try {
    await work;
  } catch (error) {
    if (!(error instanceof Spent)) throw error;
  }
}

/**
 * Counts a proof's work, in steps of roughly a nanosecond. The count does not depend on the
 * machine, so a proof with a limit on work and no deadline always ends at the same place.
 */
export class Meter {
  used = 0;
  private nextLook = 0;

  /** `deadline` is as from `Date.now()`. */
  constructor(
    private readonly monitor: Pick<Monitor, "stopped">,
    private limit = Infinity,
    private readonly deadline = Infinity,
  ) {}

  get left(): number {
    return this.limit - this.used;
  }

  spend(work: number): void {
    this.used += work;
    if (this.used > this.limit) throw new Spent();
    if (this.used < this.nextLook) return;
    if (this.monitor.stopped() || Date.now() > this.deadline) throw new Spent();
    this.nextLook = this.used + WORK_BETWEEN_LOOKS;
  }

  /** Runs `work` on at most `allowance` of what is left, and says whether it ran to its end. */
  finishes(work: () => void, allowance = Infinity): boolean {
    const { limit } = this;
    this.limit = Math.min(limit, this.used + allowance);
    try {
      work();
      return true;
    } catch (error) {
      if (error instanceof Spent) return false;
      throw error;
    } finally {
      this.limit = limit;
    }
  }
}
