/** A table of amounts as a network: its links, and what each pair would hold with no groups. */
import { sumOf, type SignedMatrix } from "./matrix";
import { withEntries } from "./reshape";
import { requireFinite, type ValueMatrix } from "./values";

/** The values above 0, or 1 for each of them. */
export function linksOf(table: ValueMatrix, binary = false): SignedMatrix {
  const { rows, columns, rowStart, columnIndex, values } = table;
  if (!binary) requireFinite(table);
  const weights = Float64Array.from(values);
  if (binary) weights.forEach((value, entry) => (weights[entry] = Number(value > 0)));
  const listed: SignedMatrix = { rows, columns, rowStart, columnIndex, weights, background: 0 };
  return withEntries(listed, (entry) => weights[entry] > 0);
}

/** Barber's weights: each link less its row's sum times its column's, over the total. */
export function lessExpected(links: SignedMatrix, resolution = 1): SignedMatrix {
  const { rowStart, columnIndex, weights } = links;
  const rowSums = new Float64Array(links.rows);
  const columnSums = new Float64Array(links.columns);
  for (let row = 0; row < links.rows; row++) {
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      rowSums[row] += weights[entry];
      columnSums[columnIndex[entry]] += weights[entry];
    }
  }
  return { ...links, expected: { rowSums, columnSums, total: sumOf(rowSums) || 1, resolution } };
}
