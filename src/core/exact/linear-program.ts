/** The one kind of linear program that the proofs need, on HiGHS. Its answers are only hints. */
import type { Highs, Model } from "highs";
import type { Meter } from "./meter";

/** A variable of at least 0, which counts `coefficient` times in each of its constraints. */
export interface Variable {
  readonly worth: number;
  readonly constraints: readonly number[];
  readonly coefficient?: number;
}

export interface Optimum {
  readonly value: number;
  /** One for each variable. */
  readonly amounts: Float64Array;
  /** One for each variable: its worth less its constraints' duals, which is at most 0. */
  readonly gains: Float64Array;
  /** One for each constraint. */
  readonly duals: Float64Array;
}

const PRIMAL_SIMPLEX = 4;
/** HiGHS hands back control after about this much work, so that it can be stopped. */
const WORK_PER_RUN = 1e8;
const FEWEST_ITERATIONS = 200;

/** Maximises over variables that are added as they are found, each time from the last basis. */
export class LinearProgram {
  private readonly model: Model;
  private constraints = 0;
  private nonzeros = 0;

  constructor(
    private readonly highs: Highs,
    private readonly meter: Meter,
  ) {
    this.model = highs.createModel();
    this.model.options.set({
      output_flag: false,
      presolve: "off",
      simplex_strategy: PRIMAL_SIMPLEX,
      simplex_scale_strategy: 0,
      primal_feasibility_tolerance: 1e-9,
      dual_feasibility_tolerance: 1e-9,
    });
    this.model.changeObjectiveSense(highs.constants.objectiveSense.maximize);
  }

  /** Each holds its variables' sum to at most its limit, or to exactly that. */
  addConstraints(limits: readonly number[], exactly = false): void {
    const upper = Float64Array.from(limits);
    const starts = new Int32Array(limits.length + 1);
    const [indices, values] = [new Int32Array(), new Float64Array()];
    const { numCols } = this.model.getDimensions();
    this.model.addRows({
      lower: exactly ? upper : upper.map(() => -Infinity),
      upper,
      matrix: { format: "csr", numRows: limits.length, numCols, starts, indices, values },
    });
    this.constraints += limits.length;
  }

  addVariables(variables: readonly Variable[]): void {
    const numCols = variables.length;
    const starts = new Int32Array(numCols + 1);
    variables.forEach((one, index) => (starts[index + 1] = starts[index] + one.constraints.length));
    const indices = new Int32Array(starts[numCols]);
    const values = new Float64Array(starts[numCols]);
    variables.forEach(({ constraints, coefficient = 1 }, index) => {
      indices.set(constraints, starts[index]);
      values.fill(coefficient, starts[index], starts[index + 1]);
    });
    this.model.addCols({
      cost: Float64Array.from(variables, ({ worth }) => worth),
      lower: new Float64Array(numCols),
      upper: new Float64Array(numCols).fill(Infinity),
      matrix: { format: "csc", numRows: this.constraints, numCols, starts, indices, values },
    });
    this.nonzeros += indices.length;
  }

  /** Removes the variables at these ascending places. Those after them move up. */
  removeVariables(places: readonly number[]): void {
    if (places.length === 0) return;
    this.model.deleteCols({ kind: "set", indices: places });
    this.nonzeros = this.model.getDimensions().numNonzeros;
  }

  solve(): Optimum {
    const { model, meter } = this;
    const { iterationLimit } = this.highs.constants.modelStatus;
    const perIteration = 5000 + 40 * this.constraints + 4 * this.nonzeros;
    for (let status: number = iterationLimit; status === iterationLimit;) {
      meter.spend(2e5 + 10 * perIteration);
      const work = Math.min(Math.max(WORK_PER_RUN, FEWEST_ITERATIONS * perIteration), meter.left);
      model.options.set("simplex_iteration_limit", 1 + Math.floor(work / perIteration));
      status = model.run().modelStatus;
      meter.spend(perIteration * Number(model.info.get("simplex_iteration_count")));
    }
    const { colValue, colDual, rowDual } = model.getSolution();
    return { value: model.getObjectiveValue(), amounts: colValue, gains: colDual, duals: rowDual };
  }

  dispose(): void {
    this.model.dispose();
  }
}
