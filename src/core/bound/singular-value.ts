/** An over-estimate of σ, the largest singular value of N = diag(a)^−½ · W · diag(b)^−½. */
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import type { Pool, Task, Workspace } from "../pool";
import { eigenvalueCeiling, innerProduct, type LanczosSettings } from "./lanczos";
import {
  overSlices,
  stepThrough,
  type ExpectedFactors,
  type LineMatrix,
  type SliceShare,
} from "./line-matrix";

export interface ScaledMatrix {
  readonly layout: LineMatrix;
  /** W. */
  readonly weights: Float32Array;
  /** a and b, all positive. */
  readonly lineSizes: Float32Array;
  readonly crossSizes: Float32Array;
}

type Settings = Omit<LanczosSettings, "order">;

/** Up to this many crosses, NᵀN is written out and the answer is certain. */
const MOST_FOR_CHOLESKY = 128;
const ROUNDING_MARGIN = 1e-9;

/** `enough` is a value of σ². `onStep` hears of each pass over the entries. */
export async function singularValueCeiling(
  scaled: ScaledMatrix,
  settings: Settings,
  pool: Pool,
  onStep: () => void,
): Promise<number> {
  const { crosses, expected } = scaled.layout;
  const correction = expected && gramCorrection(scaled, expected);
  const square = await pool.arena.scopedAsync(() =>
    crosses <= MOST_FOR_CHOLESKY && !correction
      ? byCholesky(scaled, settings, pool)
      : byLanczos(scaled, correction, settings, pool, onStep),
  );
  return Math.sqrt(square + (correction?.rounding ?? 0)) * (1 + ROUNDING_MARGIN);
}

interface GramCorrection {
  /** Adds to Wᵀ·A⁻¹·W·x what an expected term changes in it. */
  apply(vector: Float64Array, product: Float64Array): void;
  /** More than σ² can lose where the term and the entries cancel. */
  readonly rounding: number;
}

/**
 * With W − u·vᵀ in place of W, and A = diag(a), the product gains (q·⟨v, x⟩ − ⟨p, x⟩)·v − ⟨v, x⟩·p,
 * where p = Wᵀ·A⁻¹·u and q = uᵀ·A⁻¹·u.
 */
function gramCorrection(
  { layout: { start, index, lines, crosses }, weights, lineSizes, crossSizes }: ScaledMatrix,
  { lines: u, crosses: v }: ExpectedFactors,
): GramCorrection {
  const p = new Float64Array(crosses);
  let q = 0;
  for (let line = 0; line < lines; line++) {
    const factor = u[line] / lineSizes[line];
    q += factor * u[line];
    for (let entry = start[2 * line]; entry < start[2 * line + 2]; entry++) {
      p[index[entry]] += factor * weights[entry];
    }
  }
  const squaredNorm = q * v.reduce((sum, factor, at) => sum + factor ** 2 / crossSizes[at], 0);
  return {
    apply(vector, product) {
      const along = innerProduct(v, vector);
      const ofV = q * along - innerProduct(p, vector);
      for (let at = 0; at < crosses; at++) product[at] += ofV * v[at] - along * p[at];
    },
    rounding: 16 * (lines + crosses) * Number.EPSILON * squaredNorm,
  };
}

function byLanczos(
  scaled: ScaledMatrix,
  correction: GramCorrection | undefined,
  settings: Settings,
  pool: Pool,
  onStep: () => void,
): Promise<number> {
  const { layout } = scaled;
  const order = layout.crosses;
  const scales = crossScales(scaled);
  const vector = pool.arena.float64(order);
  const parts = layout.sliceStart.slice(1).map(() => pool.arena.float64(order));
  const multiply = async (unscaled: Float64Array, product: Float64Array): Promise<void> => {
    multiplyEach(vector, unscaled, scales);
    await overSlices(layout, MULTIPLY_BY_GRAM, { scaled, vector, parts }, pool);
    const sum = addUp(parts);
    correction?.apply(vector, sum);
    multiplyEach(product, sum, scales);
    onStep();
  };
  return eigenvalueCeiling(multiply, { ...settings, order });
}

/** Lanczos only proposes a ceiling t here. A Cholesky factor of t·I − NᵀN proves it. */
async function byCholesky(scaled: ScaledMatrix, settings: Settings, pool: Pool): Promise<number> {
  const { lines, crosses: order } = scaled.layout;
  const gram = await gramMatrix(scaled, pool);
  const multiply = (vector: Float64Array, product: Float64Array): void => {
    for (let row = 0; row < order; row++) {
      const line = gram[row];
      let sum = 0;
      for (let column = 0; column < order; column++) sum += line[column] * vector[column];
      product[row] = sum;
    }
  };
  const proposed = await eigenvalueCeiling(multiply, { ...settings, order, steps: 2 * order + 8 });
  for (let margin = ROUNDING_MARGIN / 10; margin < Infinity; margin *= 10) {
    const ceiling = proposed * (1 + margin);
    const slack = new Matrix(gram).neg();
    for (let row = 0; row < order; row++) slack.set(row, row, ceiling - gram[row][row]);
    if (new CholeskyDecomposition(slack).isPositiveDefinite())
      return ceiling * (1 + (lines + order + 8) * order * Number.EPSILON);
  }
  return NaN;
}

async function gramMatrix(scaled: ScaledMatrix, pool: Pool): Promise<Float64Array[]> {
  const { layout } = scaled;
  const order = layout.crosses;
  const parts = layout.sliceStart.slice(1).map(() => pool.arena.float64(order * order));
  await overSlices(layout, FORM_GRAM, { scaled, parts }, pool);
  const half = addUp(parts);
  const scales = crossScales(scaled);
  return Array.from(scales, (rowScale, row) =>
    scales.map((columnScale, column) => {
      const mirrored = row === column ? 0 : half[column * order + row];
      return (half[row * order + column] + mirrored) * (rowScale * columnScale);
    }),
  );
}

function crossScales({ crossSizes }: ScaledMatrix): Float64Array {
  return new Float64Array(crossSizes).map((size) => 1 / Math.sqrt(size));
}

function multiplyEach(target: Float64Array, first: Float64Array, second: Float64Array): void {
  for (let index = 0; index < target.length; index++) target[index] = first[index] * second[index];
}

/** Adds the other parts into the first. */
function addUp([sum, ...others]: readonly Float64Array[]): Float64Array {
  for (const part of others)
    for (let index = 0; index < sum.length; index++) sum[index] += part[index];
  return sum;
}

interface GramWork extends SliceShare {
  readonly scaled: ScaledMatrix;
  /** Where each slice puts its part of the answer. */
  readonly parts: readonly Float64Array[];
}

export const MULTIPLY_BY_GRAM: Task<GramWork & { readonly vector: Float64Array }, never[]> = {
  name: "multiply by Gram matrix",
  run: (work, workspace) =>
    addParts(work, workspace.kernels.addGramProduct, work.vector.byteOffset, workspace),
};

export const FORM_GRAM: Task<GramWork, never[]> = {
  name: "form Gram matrix",
  run: (work, workspace) =>
    addParts(work, workspace.kernels.addHalfGram, work.scaled.layout.crosses, workspace),
};

/** The two kernels differ in one argument: the vector to multiply, or the matrix's order. */
function addParts(
  { scaled: { layout, weights, lineSizes }, parts, slices }: GramWork,
  kernel: Workspace["kernels"]["addGramProduct"],
  argument: number,
  workspace: Workspace,
): never[] {
  for (const slice of slices) {
    const part = parts[slice].fill(0);
    stepThrough(layout, slice, workspace, (first, last) =>
      kernel(
        layout.start.byteOffset,
        layout.index.byteOffset,
        weights.byteOffset,
        first,
        last,
        lineSizes.byteOffset,
        argument,
        part.byteOffset,
      ),
    );
  }
  return [];
}
