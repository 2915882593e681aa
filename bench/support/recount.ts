import type { SignedMatrix } from "../../src/core/model/matrix";

/** Calls `visit` for every pair that has a sign, those of the background too. */
export function forEachSign(
  matrix: SignedMatrix,
  visit: (row: number, column: number, weight: number) => void,
): void {
  const line = new Float64Array(matrix.columns);
  for (let row = 0; row < matrix.rows; row++) {
    line.fill(-1);
    for (let entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
      const column = matrix.columnIndex[entry];
      if (matrix.background === 0) visit(row, column, matrix.weights[entry]);
      else line[column] = matrix.weights[entry];
    }
    if (matrix.background !== 0) line.forEach((weight, column) => visit(row, column, weight));
  }
}

/** Agreements by their definition, pair by pair, with none of the solver's code. */
export function recount(
  matrix: SignedMatrix,
  together: (row: number, column: number) => boolean,
): number {
  let agreements = 0;
  forEachSign(matrix, (row, column, weight) => {
    if (together(row, column) === weight > 0) agreements += Math.abs(weight);
  });
  return agreements;
}

/** Barber's Q by its definition. `labels` are the rows', then the columns'. */
export function recountModularity(links: SignedMatrix, labels: readonly number[]): number {
  const [ofRows, ofColumns] = [new Map<number, number>(), new Map<number, number>()];
  let [inside, total] = [0, 0];
  forEachSign(links, (row, column, weight) => {
    const [rowModule, columnModule] = [labels[row], labels[links.rows + column]];
    ofRows.set(rowModule, (ofRows.get(rowModule) ?? 0) + weight);
    ofColumns.set(columnModule, (ofColumns.get(columnModule) ?? 0) + weight);
    if (rowModule === columnModule) inside += weight;
    total += weight;
  });
  let expected = 0;
  for (const [module, sum] of ofRows) expected += (sum * (ofColumns.get(module) ?? 0)) / total;
  return (inside - expected) / total;
}
