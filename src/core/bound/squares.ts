/**
 * Strengthens the relaxation by squares: two rows and two columns. If three of a square's pairs
 * share a cluster, so does the fourth: Zₐ + Z_b + Z_c − Z_d ≤ 2. Each square takes an amount from
 * the weights of a, b and c and gives it to d, and the bound pays twice that amount for it.
 */
import type { SignedMatrix } from "../model/matrix";
import { throwIfStopped } from "../monitor";
import type { Pool } from "../pool";
import type { Random } from "../random";
import { relax, type Relaxation } from "./relaxation";

/** How fast Λ and the amounts move at first, and the share of that which is left in the end. */
const PACE = { lift: 0.2, amount: 0.4, last: 0.15 };
const DAMPING = 0.1;
const ROUNDS_BETWEEN_DRAWS = 5;
/** The last rounds draw no squares, so that the amounts can come to rest. */
const DRAWING_SHARE = 0.9;
/** For each entry: the most squares that are held, and that a draw may add, and a draw's work. */
const PER_ENTRY = { held: 2, added: 0.3, work: 20 };
const PARTNERS = 4;
const SQUARES_PER_PARTNER = 3;
const LEAST_VIOLATION = 0.04;
/** Amounts are whole multiples of this in the end, so that sums of them are exact. */
const GRAIN = 2 ** -24;

/** They take about 70 bytes for each entry, and need the weights listed. */
export function areSquaresAffordable({ weights, expected }: SignedMatrix): boolean {
  return !expected && weights.length <= 2 ** 22;
}

export class Squares {
  /** Four entries for each square, d last. */
  private readonly corners: Int32Array;
  private readonly amounts: Float32Array;
  private readonly steps: Float32Array;
  private count = 0;
  /** For each entry: its two vectors' inner product, Λ, and W after the last round and after this one. */
  private readonly cosines: Float32Array;
  private readonly lifts: Float32Array;
  private readonly latest: Float32Array;
  private readonly next: Float32Array;
  /** The lines that have an entry at cross j stand from `crossStart[j]` up to the next. */
  private readonly crossStart: Int32Array;
  private readonly crossLines: Int32Array;

  /** The relaxation has been balanced, and its weights are taken over. */
  constructor(
    private readonly relaxation: Relaxation,
    private readonly random: Random,
    private readonly pool: Pool,
  ) {
    const { layout, weights } = relaxation;
    const { start, index, given } = layout;
    const room = Math.ceil(PER_ENTRY.held * given.length);
    this.corners = new Int32Array(4 * room);
    this.amounts = new Float32Array(room);
    this.steps = new Float32Array(room);
    this.cosines = pool.arena.float32(given.length);
    this.lifts = weights.map((weight, entry) => weight - given[entry]);
    this.latest = weights.slice();
    this.next = new Float32Array(given.length);
    const crossStart = (this.crossStart = new Int32Array(layout.crosses + 1));
    for (const cross of index) crossStart[cross + 1]++;
    for (let cross = 0; cross < layout.crosses; cross++) crossStart[cross + 1] += crossStart[cross];
    const place = crossStart.slice();
    this.crossLines = new Int32Array(given.length);
    for (let line = 0; line < layout.lines; line++)
      for (let entry = start[2 * line]; entry < start[2 * line + 2]; entry++)
        this.crossLines[place[index[entry]]++] = line;
  }

  /** Moves the amounts, Λ and the vectors towards their saddle point, until `done` reaches 1. */
  async balance(done: (round: number) => number): Promise<void> {
    for (let round = 0, share = done(0); share < 1; share = done(++round)) {
      this.measure();
      if (round % ROUNDS_BETWEEN_DRAWS === 0 && share < DRAWING_SHARE) this.renew();
      this.move(PACE.last ** share);
      await relax(this.relaxation, { step: 0, damping: DAMPING, overshoot: 0 }, this.pool);
    }
  }

  /**
   * Sets W to B + Λ and what the squares move, rounded up. Returns what the bound must pay for
   * them, which is exact.
   */
  fix(): number {
    const { corners, amounts, lifts } = this;
    const { layout, weights } = this.relaxation;
    const moved = new Float64Array(weights.length);
    let total = 0;
    for (let square = 0; square < this.count; square++) {
      const amount = Math.floor(amounts[square] / GRAIN) * GRAIN;
      total += amount;
      for (let corner = 0; corner < 4; corner++)
        moved[corners[4 * square + corner]] += corner < 3 ? -amount : amount;
    }
    for (let entry = 0; entry < weights.length; entry++) {
      const size = Math.abs(layout.given[entry]) + lifts[entry] + Math.abs(moved[entry]);
      weights[entry] = layout.given[entry] + lifts[entry] + moved[entry] + size * 2 ** -22;
    }
    return 2 * total;
  }

  private measure(): void {
    const { layout, dimension, lines, crosses } = this.relaxation;
    throwIfStopped(this.pool);
    this.pool.kernels.measureCosines(
      layout.start.byteOffset,
      layout.index.byteOffset,
      0,
      layout.lines,
      dimension,
      lines.vectors.byteOffset,
      crosses.vectors.byteOffset,
      this.cosines.byteOffset,
    );
  }

  /** The vectors are then moved by W one step further on, as in the plain relaxation. */
  private move(pace: number): void {
    const { corners, amounts, steps, cosines, lifts, latest, next, count } = this;
    const { layout, weights, shift } = this.relaxation;
    const { given } = layout;
    for (let entry = 0; entry < given.length; entry++) {
      const lift =
        lifts[entry] - pace * PACE.lift * Math.abs(given[entry]) * (cosines[entry] + shift);
      next[entry] = given[entry] + (lifts[entry] = (lift + Math.abs(lift)) / 2);
    }
    for (let square = 0, at = 0; square < count; square++, at += 4) {
      const a = corners[at];
      const b = corners[at + 1];
      const c = corners[at + 2];
      const d = corners[at + 3];
      const violation = cosines[a] + cosines[b] + cosines[c] - cosines[d] - 2;
      const wanted = amounts[square] + pace * steps[square] * violation;
      const amount = (amounts[square] = (wanted + Math.abs(wanted)) / 2);
      next[a] -= amount;
      next[b] -= amount;
      next[c] -= amount;
      next[d] += amount;
    }
    for (let entry = 0; entry < given.length; entry++) {
      weights[entry] = 2 * next[entry] - latest[entry];
      latest[entry] = next[entry];
    }
  }

  /** Drops the idle squares, and draws violated ones. The more squares share an entry, the less each moves. */
  private renew(): void {
    const { corners, amounts, steps } = this;
    const { given } = this.relaxation.layout;
    let kept = 0;
    for (let square = 0; square < this.count; square++) {
      if (amounts[square] === 0) continue;
      for (let corner = 0; corner < 4; corner++)
        corners[4 * kept + corner] = corners[4 * square + corner];
      amounts[kept++] = amounts[square];
    }
    this.count = kept;
    this.draw(Math.min(kept + Math.ceil(PER_ENTRY.added * given.length), amounts.length));
    const uses = new Int32Array(given.length);
    for (let at = 0; at < 4 * this.count; at++) uses[corners[at]]++;
    for (let square = 0; square < this.count; square++) {
      let [size, crowd] = [0, 0];
      for (let at = 4 * square; at < 4 * square + 4; at++) {
        size += Math.abs(given[corners[at]]);
        crowd += uses[corners[at]];
      }
      steps[square] = (PACE.amount * size) / crowd;
    }
  }

  /** Compares lines that meet at a random entry, on all the crosses that they share. */
  private draw(wanted: number): void {
    const { crossStart, crossLines, random } = this;
    const { start, index, crosses } = this.relaxation.layout;
    const entryAt = new Int32Array(crosses).fill(-1);
    const [own, theirs] = [new Int32Array(crosses + 1), new Int32Array(crosses + 1)];
    for (let work = PER_ENTRY.work * index.length; work > 0 && this.count < wanted;) {
      throwIfStopped(this.pool);
      const line = crossLines[random.below(index.length)];
      const [first, end] = [start[2 * line], start[2 * line + 2]];
      for (let entry = first; entry < end; entry++) entryAt[index[entry]] = entry;
      work -= end - first;
      for (let partner = 0; partner < PARTNERS; partner++) {
        const cross = index[first + random.below(end - first)];
        const meeting = crossStart[cross + 1] - crossStart[cross];
        const other = crossLines[crossStart[cross] + random.below(meeting)];
        let shared = 0;
        for (let entry = start[2 * other]; entry < start[2 * other + 2]; entry++) {
          own[shared] = entryAt[index[entry]];
          theirs[shared] = entry;
          shared += Number(own[shared] >= first && own[shared] < end);
        }
        const most = Math.min(SQUARES_PER_PARTNER, shared >> 1, wanted - this.count);
        let taken = 0;
        while (taken < most && this.takeWorst(own, theirs, shared - 2 * taken)) taken++;
        work -= 10 + start[2 * other + 2] - start[2 * other] + (taken + 1) * shared;
      }
    }
  }

  /**
   * Of two lines' entries at the crosses that they share: the cross that ties the lines most closely
   * and the one that parts them most. If that square is violated, it is added and they are struck out.
   */
  private takeWorst(own: Int32Array, theirs: Int32Array, shared: number): boolean {
    const { corners, cosines } = this;
    let tie = 0;
    let part = 0;
    let closest = -Infinity;
    let widest = -Infinity;
    for (let at = 0; at < shared; at++) {
      const sum = cosines[own[at]] + cosines[theirs[at]];
      const difference = Math.abs(cosines[own[at]] - cosines[theirs[at]]);
      if (sum > closest) {
        tie = at;
        closest = sum;
      }
      if (difference > widest) {
        part = at;
        widest = difference;
      }
    }
    if (tie === part || closest + widest < 2 + LEAST_VIOLATION) return false;
    const [near, far] = cosines[own[part]] > cosines[theirs[part]] ? [own, theirs] : [theirs, own];
    corners.set([own[tie], theirs[tie], near[part], far[part]], 4 * this.count);
    this.amounts[this.count++] = 0;
    for (const used of [Math.max(tie, part), Math.min(tie, part)]) {
      own[used] = own[--shared];
      theirs[used] = theirs[shared];
    }
    return true;
  }
}
