/**
 * The search for the objective `profile`. Moving rows outright gets stuck on sparse data, so each
 * start first shares every row among the groups, as in a mixture of Gaussians, and rounds at the end.
 */
import { Cancelled } from "../errors";
import { PROFILE_SHRINKAGE, profileFit } from "../model/group-sums";
import type { SignedMatrix } from "../model/matrix";
import { sumOfSquares } from "../model/residuals";
import { alone, type Pool, type Task, type Workspace } from "../pool";
import { Random } from "../random";
import { inShortCalls, TO_THE_END } from "../wasm/short-calls";

export interface MixtureOptions {
  readonly k: number;
  readonly seed: number;
  readonly effort?: number;
  readonly time?: number;
  /** Each row's group, from 0, in earlier answers to go on from. */
  readonly starts?: readonly Int32Array[];
}

/** The residuals in shared memory, scaled to a variance of 1. */
interface SharedRows {
  readonly columns: number;
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly residuals: Float32Array;
}

interface MixtureStart {
  readonly rows: SharedRows;
  readonly k: number;
  readonly seed: number;
  readonly stream: number;
  readonly from?: Int32Array;
}

/** Each group takes a float for every row and three for every column. */
export const MOST_PROFILE_GROUPS = 64;
const USUAL_STARTS = 8;
const SOFT_ROUNDS = 40;
const MOST_HARD_ROUNDS = 30;
/** A move must gain this much, in variances, so that rounding cannot move a row to and fro. */
const LEAST_GAIN = 1e-3;
/** Starting threads costs more than they save on fewer entries × starts. */
const WORTH_THREADS = 1e6;

/** Each row's group, from 0 and below k. Throws Cancelled if stopped before there is any answer. */
export function mixtureGroups(
  residuals: SignedMatrix,
  { k, seed, effort = 1, time, starts = [] }: MixtureOptions,
  everyThread: Pool,
): Promise<Int32Array> {
  const count = starts.length + (time === undefined ? Math.ceil(USUAL_STARTS * effort) : Infinity);
  const deadline = Date.now() + 1000 * (time ?? Infinity);
  const pool = residuals.weights.length * count < WORTH_THREADS ? alone(everyThread) : everyThread;
  return pool.arena.scopedAsync(async () => {
    const job = { rows: shareRows(residuals, pool), k: Math.min(k, residuals.rows), seed };
    let best: { groups: Int32Array; fit: number; stream: number } | undefined;
    const offer = (groups: Int32Array, stream: number): void => {
      const fit = profileFit(residuals, groups);
      if (!best || (fit - best.fit || best.stream - stream) > 0) best = { groups, fit, stream };
    };
    starts.forEach((groups, at) => offer(groups, count + at));
    let next = 0;
    const lane = async (): Promise<void> => {
      while (next < count && !pool.stopped() && (next === 0 || Date.now() < deadline)) {
        const stream = next++;
        pool.progress("Searching", time === undefined ? stream / count : undefined);
        offer(await pool.run(FIT_MIXTURE, { ...job, stream, from: starts[stream] }), stream);
      }
    };
    await Promise.all(Array.from({ length: pool.threads }, lane));
    if (!best) throw new Cancelled();
    return best.groups;
  });
}

function shareRows(matrix: SignedMatrix, { arena }: Workspace): SharedRows {
  const { rows, columns, rowStart, columnIndex, weights } = matrix;
  const spread = Math.sqrt(sumOfSquares(matrix) / weights.length) || 1;
  const [start, index] = [arena.int32(rows + 1), arena.int32(weights.length)];
  start.set(rowStart);
  index.set(columnIndex);
  const residuals = arena.float32(weights.length);
  for (let entry = 0; entry < weights.length; entry++) residuals[entry] = weights[entry] / spread;
  return { columns, start, index, residuals };
}

export const FIT_MIXTURE: Task<MixtureStart, Int32Array> = {
  name: "fit mixture",
  run({ rows, k, seed, stream, from }, workspace) {
    const mixture = new Mixture(rows, k, workspace);
    const random = new Random(seed, stream);
    mixture.assign(from ?? new Int32Array(rows.start.length - 1).map(() => random.below(k)));
    for (let round = 0; !from && round < SOFT_ROUNDS && !workspace.stopped(); round++) {
      mixture.soften();
    }
    const groups = mixture.likeliest();
    mixture.assign(groups);
    for (let round = 0; round < MOST_HARD_ROUNDS; round++) if (!mixture.moveRows(groups)) break;
    return groups;
  },
};

/** Each row's shares in the groups, and the groups' sums and counts that follow from them. */
class Mixture {
  private readonly rows: number;
  private readonly width: number;
  private readonly sums: Float32Array;
  /** With the shrinkage added. */
  private readonly counts: Float32Array;
  private readonly means: Float32Array;
  private readonly shares: Float32Array;
  private readonly gains: Float32Array;
  private readonly address: number;

  constructor(
    private readonly data: SharedRows,
    private readonly k: number,
    private readonly workspace: Workspace,
  ) {
    const { arena } = workspace;
    const width = (this.width = 4 * Math.ceil(k / 4));
    this.rows = data.start.length - 1;
    [this.sums, this.counts, this.means] = [0, 1, 2].map(() => arena.float32(data.columns * width));
    this.shares = arena.float32(this.rows * width);
    this.gains = arena.float32(width);
    const { start, index, residuals } = data;
    this.address = arena.record([
      start,
      index,
      residuals,
      width,
      this.sums,
      this.counts,
      this.shares,
    ]);
  }

  assign(groups: Int32Array): void {
    this.shares.fill(0);
    groups.forEach((group, row) => (this.shares[row * this.width + group] = 1));
    this.addUp();
  }

  /** Shares each row out in proportion to exp(−squared error / 2), under the groups' means. */
  soften(): void {
    const { sums, counts, means, shares, width, k } = this;
    for (let at = 0; at < means.length; at++) means[at] = sums[at] / counts[at];
    inShortCalls(this.data, [0, this.rows], TO_THE_END, (first, last) =>
      this.workspace.kernels.scoreRows(this.address, means.byteOffset, first, last),
    );
    for (let first = 0; first < shares.length; first += width) {
      const highest = shares[first + largestOf(shares, first, k)];
      let total = 0;
      for (let at = first; at < first + k; at++) {
        // Tiny shares would turn into denormal floats, which are slow.
        total += shares[at] = shares[at] < highest - 20 ? 0 : Math.exp(shares[at] - highest);
      }
      for (let at = first; at < first + k; at++) shares[at] /= total;
    }
    this.addUp();
  }

  likeliest(): Int32Array {
    return new Int32Array(this.rows).map((_, row) =>
      largestOf(this.shares, row * this.width, this.k),
    );
  }

  /** Moves each row in turn to the group where it adds most to the fit. False if none moved. */
  moveRows(groups: Int32Array): boolean {
    const { address, gains, shares, width } = this;
    const { kernels } = this.workspace;
    let moved = false;
    inShortCalls(this.data, [0, this.rows], this.workspace, (first, last) => {
      for (let row = first; row < last; row++) {
        kernels.weighJoining(address, row, gains.byteOffset);
        const to = largestOf(gains, 0, this.k);
        if (gains[to] < gains[groups[row]] + LEAST_GAIN) continue;
        kernels.addRows(address, -1, row, row + 1);
        shares[row * width + groups[row]] = 0;
        shares[row * width + (groups[row] = to)] = 1;
        kernels.addRows(address, 1, row, row + 1);
        moved = true;
      }
    });
    return moved;
  }

  private addUp(): void {
    this.sums.fill(0);
    this.counts.fill(PROFILE_SHRINKAGE);
    inShortCalls(this.data, [0, this.rows], TO_THE_END, (first, last) =>
      this.workspace.kernels.addRows(this.address, 1, first, last),
    );
  }
}

/** Which of the `count` numbers from `first` on is the largest. */
function largestOf(numbers: Float32Array, first: number, count: number): number {
  let best = 0;
  for (let at = 1; at < count; at++) if (numbers[first + at] > numbers[first + best]) best = at;
  return best;
}
