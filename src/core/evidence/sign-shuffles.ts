import type { SignedMatrix } from "../model/matrix";
import type { Random } from "../random";

/** A copy with the signs dealt out again at random. What is missing stays missing. */
export function shuffled(matrix: SignedMatrix, random: Random): SignedMatrix {
  const signs = matrix.weights.filter((weight) => weight !== 0);
  random.shuffle(signs);
  const places = matrix.background === 0 ? matrix : scattered(matrix, signs.length, random);
  let next = 0;
  const weights = places.weights.map((weight) => (weight === 0 ? 0 : signs[next++]));
  return { ...places, weights };
}

/**
 * Over a background of −, every pair but the missing holds a sign, so the listed signs may land
 * anywhere. This lists the missing pairs with the weight 0, and `count` random others with 1.
 */
function scattered(matrix: SignedMatrix, count: number, random: Random): SignedMatrix {
  const { rows, columns } = matrix;
  const missing = missingPairs(matrix);
  const ranks = sortedSample(count, rows * columns - missing.length, random);

  const rowStart = new Int32Array(rows + 1);
  const columnIndex = new Int32Array(matrix.columnIndex.length);
  const weights = matrix.weights.slice();
  let passed = 0;
  for (let entry = 0; entry < weights.length; entry++) {
    const drawn = (ranks[entry - passed] ?? Infinity) + passed;
    const isMissing = passed < missing.length && missing[passed] <= drawn;
    const pair = isMissing ? missing[passed++] : drawn;
    rowStart[Math.floor(pair / columns) + 1]++;
    columnIndex[entry] = pair % columns;
    weights[entry] = isMissing ? 0 : 1;
  }
  for (let row = 0; row < rows; row++) rowStart[row + 1] += rowStart[row];
  return { ...matrix, rowStart, columnIndex, weights };
}

function missingPairs({ rows, columns, rowStart, columnIndex, weights }: SignedMatrix): number[] {
  const pairs: number[] = [];
  for (let row = 0; row < rows; row++) {
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      if (weights[entry] === 0) pairs.push(row * columns + columnIndex[entry]);
    }
  }
  return pairs;
}

/** `count` different whole numbers below `limit`, ascending, with every such set equally likely. */
function sortedSample(count: number, limit: number, random: Random): Float64Array {
  const sample = new Float64Array(count);
  let held = 0;
  if (limit <= 32 * count) {
    for (let value = 0; held < count; value++) {
      if (random.uniform() * (limit - value) < count - held) sample[held++] = value;
    }
  }
  // Where the sample is sparse, repeats are rare: draw, and draw again for each repeat.
  while (held < count) {
    for (let index = held; index < count; index++) {
      const fraction = (random.uint32() + random.uniform()) / 2 ** 32;
      sample[index] = Math.min(Math.floor(fraction * limit), limit - 1);
    }
    held = 0;
    for (const value of sample.sort()) {
      if (held === 0 || value !== sample[held - 1]) sample[held++] = value;
    }
  }
  return sample;
}
