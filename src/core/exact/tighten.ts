/** Which linear programs a solution is given, for how long, and what their proofs make of it. */
import { packingLimit } from "../bound/cycles";
import { boundOf, disagreementsAllowance, provesOptimal } from "../bound/rounding";
import { Cancelled } from "../errors";
import { fromLabels, toLabels, type Labels } from "../model/clustering";
import { isWeighted, type SignedMatrix } from "../model/matrix";
import { agreements, disagreements } from "../model/score";
import type { Pool } from "../pool";
import type { Solution } from "../solution";
import { branchAndPrice } from "./branching";
import { CycleLp } from "./cycle-lp";
import { Meter } from "./meter";
import { greedyCycles, packingProof } from "./packing";
import type { Proof } from "./proof";
import { isClusterLpCheap, isMostlyMissing, isWithinClusterLp, isWithinCycleLp } from "./reach";
import { fromUnits, toUnits, wholeWeights, type WholeWeights } from "./whole-weights";

export interface TightenOptions {
  readonly k?: number;
  readonly seed: number;
  readonly effort?: number;
  /** Go on until the answer is proved optimal. */
  readonly exact?: boolean;
  /** Work harder than by default, until no more than this many disagreements are left unproved. */
  readonly slack?: number;
  /** As from `Date.now()`. It takes the place of the work allowed for `exact` and `slack`. */
  readonly deadline?: number;
  /** A better clustering may take the place of the one given. */
  readonly improves?: boolean;
}

/** Under `exact`, real weights count as proved once this share of the disagreements is all that is left. */
export const TOLERANCE = 1e-6;

/** In the meter's steps, at the default effort. */
const WORK = { default: 1.2e8, slack: 4e9, cycles: 3e10 };

/** `solution` has a bound already. It is returned as it is, if no linear program suits the matrix. */
export async function tighten(
  matrix: SignedMatrix,
  solution: Solution,
  options: TightenOptions,
  pool: Pool,
): Promise<Solution> {
  const isWanted = options.exact === true || options.slack !== undefined;
  const suitsClusters = isWanted ? isWithinClusterLp(matrix) : isClusterLpCheap(matrix);
  const suitsCycles =
    isWanted &&
    isWithinCycleLp(matrix) &&
    (!suitsClusters || isMostlyMissing(matrix)) &&
    packingLimit(matrix) > (solution.bound?.unavoidable ?? 0);

  const tightening = new Tightening(matrix, solution, options, pool);
  if (suitsCycles) await tightening.byCycles();
  if (suitsClusters) await tightening.byClusters();
  const tight = { ...tightening.solution, interrupted: pool.stopped() && !tightening.isDone() };
  if (!options.exact || tight.optimal || tight.interrupted) return tight;
  const notice = whyUnproved(matrix, suitsClusters, Date.now() > (options.deadline ?? Infinity));
  return { ...tight, notices: [...tight.notices, notice] };
}

function whyUnproved({ rows, columns }: SignedMatrix, wasTried: boolean, isLate: boolean): string {
  if (!wasTried) {
    return (
      `A table of ${rows} × ${columns} with these entries is too large for --exact to prove. ` +
      `The bound shown is the one that it can have; --delta works for a lower one.`
    );
  }
  return isLate
    ? "The time ran out before the answer was proved optimal. Give --exact more --time, or none."
    : "Rounding the weights leaves a gap that --exact cannot close. The bound shown still holds.";
}

class Tightening {
  constructor(
    private readonly matrix: SignedMatrix,
    public solution: Solution,
    private readonly options: TightenOptions,
    private readonly pool: Pool,
  ) {
    this.firstGap = this.gap();
  }

  private readonly firstGap: number;

  isDone(): boolean {
    return this.solution.optimal || this.gap() <= (this.options.slack ?? 0);
  }

  async byCycles(): Promise<void> {
    const { matrix, options, pool } = this;
    const found = this.solution.disagreements;
    const whole = wholeWeights(matrix, found);
    const { parts } = whole.scale;
    const meter = this.meter(options.exact ? WORK.cycles : WORK.slack);
    const foundUnits = toUnits(whole.scale, found);
    const enough = parts * (Math.round(foundUnits) - this.slackUnits(whole) - 0.9);
    try {
      const start = greedyCycles(matrix, whole, { seed: options.seed, found }, pool);
      const program = new CycleLp(matrix, whole, start, meter);
      const highs = await pool.highs();
      meter.finishes(() =>
        program.solve(highs, (weight) => {
          this.report(whole, foundUnits - Math.ceil(weight / parts - 1e-6));
          return weight >= enough;
        }),
      );
      this.adopt(packingProof(matrix, whole, program.packing));
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
    }
  }

  async byClusters(): Promise<void> {
    const { matrix, options, pool } = this;
    const { exact, slack, k } = options;
    const meter = this.meter(exact ? Infinity : slack === undefined ? WORK.default : WORK.slack);
    // The weights are rounded to suit the answer in hand, so a far better answer needs them anew.
    for (let found = Infinity; this.solution.disagreements < found / 2;) {
      if (this.isDone() || pool.stopped()) return;
      found = this.solution.disagreements;
      const whole = wholeWeights(matrix, found);
      const { proof, labels } = await branchAndPrice({
        matrix,
        whole,
        k,
        labels: toLabels(matrix, this.solution.clustering),
        proved: Math.floor(toUnits(whole.scale, this.solution.bound?.unavoidable ?? 0)),
        slack: this.slackUnits(whole),
        highs: () => pool.highs(),
        meter,
        onProgress: (best, unavoidable) => this.report(whole, best - unavoidable),
      });
      this.adopt(proof, labels);
    }
  }

  private gap(): number {
    return this.solution.disagreements - (this.solution.bound?.unavoidable ?? 0);
  }

  private meter(work: number): Meter {
    const { exact, slack, effort = 1, deadline = Infinity } = this.options;
    const isTimed = (exact === true || slack !== undefined) && deadline < Infinity;
    return isTimed ? new Meter(this.pool, Infinity, deadline) : new Meter(this.pool, effort * work);
  }

  /** Part of the tolerance is kept for what the rounding of the weights has lost. */
  private slackUnits({ scale, isExact }: WholeWeights): number {
    const tolerance = isExact ? 0 : (TOLERANCE / 4) * this.solution.disagreements;
    return Math.floor(toUnits(scale, Math.max(this.options.slack ?? 0, tolerance)));
  }

  private report({ scale }: WholeWeights, units: number): void {
    const gap = Math.max(Math.min(fromUnits(scale, units), this.gap()), 0);
    const shown = gap >= 100 ? Math.ceil(gap) : Number(gap.toPrecision(3));
    this.pool.progress(`Proving, with a gap of ${shown}`, 1 - gap / this.firstGap);
  }

  private adopt(proof: Proof, labels?: Labels): void {
    const { matrix, options } = this;
    let { solution } = this;
    if (labels && options.improves) solution = withBetter(matrix, solution, labels);
    const found = solution.disagreements;
    const unavoidable = provedBy(matrix, proof);
    if (!(unavoidable <= found)) {
      throw new Error(
        `A proof came to ${unavoidable} disagreements, but a clustering with ${found} exists. ` +
          `This is a bug in Bicluster: please report it, and use --no-bound until it is fixed.`,
      );
    }
    const name = proof.argument.kind === "cycles" ? "cycles" : "clusters";
    const bound =
      solution.bound && solution.bound.unavoidable >= unavoidable
        ? solution.bound
        : boundOf(matrix, unavoidable, name);
    const gap = found - bound.unavoidable;
    const isProved = provesOptimal(matrix, bound.unavoidable, found);
    const isTolerated =
      !isProved && options.exact === true && isWeighted(matrix) && gap <= TOLERANCE * found;
    this.solution = {
      ...solution,
      bound,
      proof:
        solution.proof && provedBy(matrix, solution.proof) >= unavoidable ? solution.proof : proof,
      optimal: isProved || isTolerated,
      ...(isTolerated && { tolerance: gap }),
    };
  }
}

/** The disagreements that a proof shows every clustering to have, as floating point counts them. */
export function provedBy(
  matrix: SignedMatrix,
  { scale, unavoidable }: Omit<Proof, "argument">,
): number {
  const count = fromUnits(scale, unavoidable);
  return Math.max(count - disagreementsAllowance(matrix, count), 0);
}

/** The search's own answer stays, unless the labels are better by more than rounding. */
function withBetter(matrix: SignedMatrix, solution: Solution, labels: Labels): Solution {
  const clustering = fromLabels(matrix, labels);
  const found = disagreements(matrix, clustering);
  if (found + disagreementsAllowance(matrix, found) >= solution.disagreements) return solution;
  return {
    ...solution,
    clustering,
    agreements: agreements(matrix, clustering),
    disagreements: found,
  };
}
