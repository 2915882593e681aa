import { InputError } from "../core/errors";
import { countText } from "./message-parts";

const MEGABYTE = 2 ** 20;

/** Each limit, with the words for what it counts. docs/formats.md lists them. */
export const LIMITS = {
  rows: [10_000_000, "rows"],
  columns: [10_000_000, "columns"],
  entries: [250_000_000, "entries"],
  words: [10_000_000, "different words"],
  line: [64 * MEGABYTE, "bytes in a line"],
  unpacked: [16_384 * MEGABYTE, "bytes that a file may unpack to"],
  binary: [4000 * MEGABYTE, "bytes, packed or unpacked, in a binary file"],
  workbook: [500 * MEGABYTE, "unpacked bytes in a workbook"],
  cells: [50_000_000, "cells in a sheet or a table of text"],
  cellsAtOnce: [250_000_000, "cells in a Feather or R file"],
  json: [256 * MEGABYTE, "bytes of JSON"],
  nesting: [32, "levels of nesting"],
} as const;

export type Limit = keyof typeof LIMITS;

/** `place` is the file's name, with the line where there is one. */
export function checkLimit(limit: Limit, amount: number, place: string): void {
  const [most, unit] = LIMITS[limit];
  if (amount <= most) return;
  const advice = limit === "json" || limit === "workbook" ? "Save it as CSV" : "Read a part of it";
  throw new InputError(
    `${place}: ${countText(amount)} is over the limit of ${countText(most)} ${unit}. ` +
      `${advice}, or check that the file is not damaged.`,
  );
}
