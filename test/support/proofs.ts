import { check } from "../../src/certificate/check";
import { tighten, type TightenOptions } from "../../src/core/exact/tighten";
import { boundOf } from "../../src/core/bound/rounding";
import { fromLabels } from "../../src/core/model/clustering";
import { sumOf, weightAt, type SignedMatrix } from "../../src/core/model/matrix";
import type { Pool } from "../../src/core/pool";
import { Random } from "../../src/core/random";
import { assess } from "../../src/core/solve";
import { certificateOf } from "../../src/engine/certify";
import { fromGrid } from "./matrices";

const sign = (random: Random) => (random.uniform() < 0.5 ? 1 : -1);

/** Each draws one entry. Modularity's are counts or amounts, from which its weights are made. */
export const ENTRIES = {
  signs: sign,
  "signs with gaps": (random) => (random.uniform() < 0.3 ? 0 : sign(random)),
  "mostly missing": (random) => (random.uniform() < 0.77 ? 0 : random.uniform() < 0.75 ? 1 : -1),
  "half stars": (random) => (random.below(10) - 5) / 2,
  residuals: (random) => (random.uniform() < 0.15 ? 0 : random.gaussian()),
  "eight orders of magnitude": (random) => sign(random) * 10 ** (8 * random.uniform() - 4),
  "tiny and vast": (random) => sign(random) * [1e-300, 3e-300, 1e290][random.below(9) >> 2],
  "modularity of presence": (random) => random.below(2),
  "modularity of counts": (random) => random.below(2) * random.below(9),
  "modularity of amounts": (random) => random.below(2) * random.uniform(),
} satisfies Record<string, (random: Random) => number>;

export function withModularity(values: number[][], resolution = 1): SignedMatrix {
  const matrix = fromGrid(values);
  const rowSums = Float64Array.from(values, sumOf);
  const columnSums = Float64Array.from(values[0], (_, at) => sumOf(values.map((line) => line[at])));
  const expected = { rowSums, columnSums, total: sumOf(rowSums), resolution };
  return { ...matrix, weights: Float64Array.from(matrix.weights), expected };
}

/** A seeded table of up to `most` rows, with its weights written out. Some columns are twins. */
export function seededCase(kind: keyof typeof ENTRIES, seed: number, most = 6) {
  const random = new Random(seed);
  const rows = seed % 10 === 0 ? 1 + random.below(most) : most - random.below(2);
  const lines = [];
  for (let count = 1 + random.below(14); count > 0; count--) {
    const fresh = Array.from({ length: rows }, () => ENTRIES[kind](random));
    lines.push(lines.length > 0 && random.below(8) === 0 ? lines[0] : fresh);
  }
  const values = lines[0].map((_, row) => lines.map((line) => line[row]));
  values[0][0] ||= 1;
  const matrix = kind.startsWith("modularity")
    ? withModularity(values, [1, 1, 0.5, 1.3][random.below(4)])
    : fromGrid(values, random.below(2) ? 0 : -1);
  const grid = values.map((line, row) => line.map((_, column) => weightAt(matrix, row, column)));
  return { matrix, grid, k: random.below(2) ? undefined : 1 + random.below(4) };
}

/** Each column wants two rows and no third, so the LP takes halves of the pairs round odd cycles. */
export function matchingCase(seed: number) {
  const random = new Random(seed);
  const size = seed % 2 ? () => 2 + random.below(2) : () => 2 + random.uniform();
  const lines = Array.from({ length: 12 }, () => {
    const line = [size(), size(), -9, -9, -9, -9, -9];
    random.shuffle(line);
    return line;
  });
  const grid = lines[0].map((_, row) => lines.map((line) => line[row]));
  return { matrix: fromGrid(grid), grid, k: [undefined, undefined, 3, 4, 5][random.below(5)] };
}

/** Starts from one cluster of everything and no bound, so that the proof must do all the work. */
export async function provedFromNothing(
  matrix: SignedMatrix,
  options: Partial<TightenOptions>,
  pool: Pool,
) {
  const lump = fromLabels(matrix, new Int32Array(matrix.rows + matrix.columns));
  const start = await assess(matrix, lump, { seed: 1, bound: false }, pool);
  const bounded = {
    ...start,
    bound: boundOf(matrix, 0, "total"),
    optimal: start.disagreements === 0,
  };
  return tighten(matrix, bounded, { seed: 1, exact: true, improves: true, ...options }, pool);
}

/** A solution's certificate, as it is read back from a file. */
export async function written(matrix: SignedMatrix, solution, options, pool: Pool) {
  const certificate = await certificateOf(
    matrix,
    solution,
    { seed: 1, command: "", ...options },
    pool,
  );
  return JSON.parse(JSON.stringify(certificate));
}

export function checked(matrix: SignedMatrix, certificate: unknown) {
  return check(matrix, certificate, () => undefined);
}
