/** The ε-net of the unit ball, and its k-fold product that Algorithm 1 walks. */
import { paddedRank, type Coefficients } from "./assignment";

/** The common logarithm of the paper's count of candidates, (2√r/ε)^(rk). */
export function netDigits(rank: number, k: number, epsilon: number): number {
  return rank * k * Math.log10((2 * Math.sqrt(rank)) / epsilon);
}

/**
 * Points of the ball, one within ε of every other, each padded to `paddedRank`; or undefined if
 * there are more than `most`. They are the centres of the cubes of diagonal 2ε that meet the ball,
 * and those outside it are drawn in to its surface, which brings them no further from any point.
 */
export function epsilonNet(rank: number, epsilon: number, most: number): number[][] | undefined {
  const side = (2 * epsilon) / Math.sqrt(rank);
  const points: number[][] = [];
  const centre = new Array<number>(paddedRank(rank)).fill(0);
  const extend = (axis: number, squareLeft: number): void => {
    if (axis === rank) {
      const length = Math.max(Math.hypot(...centre), 1);
      points.push(centre.map((coordinate) => coordinate / length));
      return;
    }
    for (let cube = 0; (cube * side) ** 2 < squareLeft && points.length <= most; cube++) {
      for (const sign of [1, -1]) {
        if (points.length > most) return;
        centre[axis] = sign * (cube + 0.5) * side;
        extend(axis + 1, squareLeft - (cube * side) ** 2);
      }
    }
  };
  extend(0, 1);
  return points.length <= most ? points : undefined;
}

/** `count` of the matrices whose k columns are points of the net, from the one numbered `first`. */
export function* netCandidates(
  points: Float32Array,
  rank: number,
  k: number,
  { first, count }: { readonly first: number; readonly count: number },
): Generator<Coefficients> {
  const width = paddedRank(rank);
  const size = points.length / width;
  for (let number = first; number < first + count; number++) {
    const coefficients: number[] = [];
    for (let column = 0, rest = number; column < k; column++, rest = Math.floor(rest / size))
      for (let axis = 0; axis < width; axis++)
        coefficients.push(points[(rest % size) * width + axis]);
    yield coefficients;
  }
}
