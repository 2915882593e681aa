/** The cells of a picture: which members fall in each, and how what they show is written down. */
import { fromBase64, toBase64 } from "./base64";
import { placeIn, type Details } from "./details";
import type { Bins, Framing, Tile } from "./queries";
import { bySide, type Side } from "../core/model/sides";
import { edgesOf } from "./span";

/** A cell runs from −LEVELS to +LEVELS. Few levels keep a stored tile small. */
export const LEVELS = 12;
/** A cell with nothing to show. */
export const BLANK = -128;
/** A cell's coverage runs from 1, for few entries, up to this. */
export const FULL_COVERAGE = 4;

const SAMPLED = 10_000;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

export interface Raster extends Readonly<Record<Side, Bins>> {
  /** Each member's bin, or −1 for those out of sight. */
  readonly binOf: Readonly<Record<Side, Int32Array>>;
  /** How many members each bin holds. */
  readonly sizes: Readonly<Record<Side, Int32Array>>;
}

export function rasterOf(details: Details, framing: Framing, bins: Record<Side, Bins>): Raster {
  const sizes = bySide((side) => new Int32Array(bins[side].count));
  const binOf = bySide((side) => {
    const roster = details[side];
    // A block's mean is of all its members, in sight or not.
    const { from, to } = bins[side].edges ? { from: 0, to: roster.ids.length } : framing[side];
    const edges = edgesOf(bins[side]);
    const atPlace = new Int32Array(roster.ids.length).fill(-1);
    for (let bin = 0; bin < bins[side].count; bin++) {
      const [start, end] = [Math.max(edges[bin], from), Math.min(edges[bin + 1], to)];
      atPlace.fill(bin, start, end);
      sizes[side][bin] = end - start;
    }
    return atPlace.map((_, slot) => atPlace[placeIn(roster, slot, framing.order)]);
  });
  return { ...bins, binOf, sizes };
}

export function cellBytes(cells: Int8Array): string {
  return toBase64(new Uint8Array(cells.buffer));
}

export function levelsOf(tile: Tile): Int8Array {
  return new Int8Array(fromBase64(tile.cells).buffer);
}

/** How full each cell is, against the fuller cells. Undefined where all are about as full. */
export function coverageOf(entries: Float64Array, { columns, sizes }: Raster): string | undefined {
  const shares = entries.map(
    (count, cell) =>
      count / sizes.rows[Math.floor(cell / columns.count)] / sizes.columns[cell % columns.count],
  );
  const filled = Float64Array.from(sampleOf(shares).filter((share) => share > 0)).sort();
  const full = filled[Math.floor(0.85 * (filled.length - 1))] ?? 1;
  const steps = Int8Array.from(shares, (share) =>
    share > 0 ? Math.ceil(FULL_COVERAGE * Math.min(share / full, 1)) : FULL_COVERAGE,
  );
  return steps.some((step) => step < FULL_COVERAGE) ? cellBytes(steps) : undefined;
}

/** Steps of the golden ratio cannot fall in with the length of a row, as even steps could. */
export function sampleOf(values: ArrayLike<number>): number[] {
  if (values.length <= SAMPLED) return Array.from(values);
  return Array.from(
    { length: SAMPLED },
    (_, at) => values[Math.floor(((at * GOLDEN_RATIO) % 1) * values.length)],
  );
}
