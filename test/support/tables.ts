/** As much of a dataset as an objective reads, from a grid of values in which null is missing. */
export function datasetOf(grid: (number | null)[][]) {
  const listed = grid.map((line) =>
    line.flatMap((value, column) => (value === null ? [] : [column])),
  );
  const rowStart = new Int32Array(grid.length + 1);
  listed.forEach((columns, row) => (rowStart[row + 1] = rowStart[row] + columns.length));
  const table = {
    rows: grid.length,
    columns: grid[0].length,
    rowStart,
    columnIndex: Int32Array.from(listed.flat()),
    values: Float64Array.from(grid.flat().filter((value) => value !== null)),
    unlisted: "missing" as const,
  };
  return { values: () => table };
}
