import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import type { ListedWeights } from "./claims";

/** Over runs of equal values, so that it does not depend on which pairs are listed. */
export function matrixHash(matrix: ListedWeights): string {
  const { rows, columns, rowStart, columnIndex, weights, background, expected } = matrix;
  const hash = sha256.create().update(`${rows} ${columns}\n`);
  if (expected) hash.update(`${bits(expected.resolution)}\n`);
  for (let row = 0; row < rows; row++) {
    const runs: [value: number, length: number][] = [];
    const extend = (value: number, length: number): void => {
      const last = runs.at(-1);
      if (last?.[0] === value) last[1] += length;
      else if (length > 0) runs.push([value, length]);
    };
    let column = 0;
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      extend(background, columnIndex[entry] - column);
      extend(weights[entry], 1);
      column = columnIndex[entry] + 1;
    }
    extend(background, columns - column);
    hash.update(`${runs.map(([value, length]) => `${bits(value)}*${length}`).join(" ")}\n`);
  }
  return bytesToHex(hash.digest());
}

/** Catches an edit that leaves the claims true, such as a move between two equally good clusters. */
export function sealOf(certificate: object): string {
  const inOrder = (_: string, value: unknown): unknown =>
    value && typeof value === "object" && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1)))
      : value;
  return bytesToHex(sha256(JSON.stringify({ ...certificate, seal: undefined }, inOrder)));
}

const double = new DataView(new ArrayBuffer(8));

/** A double's 64 bits, as 16 hexadecimal digits. −0 counts as 0. */
function bits(value: number): string {
  double.setFloat64(0, value + 0);
  return double.getBigUint64(0).toString(16).padStart(16, "0");
}
