import type { Address } from "./arena";

export interface AlgebraKernels extends LowRankKernels, RelaxationKernels {}

/** A block holds one line of `width` floats for each vertex. Ranges exclude `last`. */
interface LowRankKernels {
  /**
   * product[v] = mass[v] · shift + Σ weight · block[neighbour], over v's edges. `width` is a
   * multiple of 8.
   */
  multiplyBlock(
    start: Address,
    neighbour: Address,
    weight: Address,
    first: number,
    last: number,
    width: number,
    block: Address,
    mass: Address,
    shift: Address,
    product: Address,
  ): void;

  /** Adds blockᵀ · block to `gram`, which is in doubles. */
  addGram(block: Address, first: number, last: number, width: number, gram: Address): void;

  /** product = block · transform, for a square transform in doubles. */
  transformBlock(
    block: Address,
    first: number,
    last: number,
    width: number,
    transform: Address,
    product: Address,
  ): void;

  /**
   * Labels each point with the first of k directions that has the largest inner product with it,
   * and returns the sum of those products. A tile holds 16 points, coordinate by coordinate.
   */
  assignPoints(
    tiles: Address,
    tileCount: number,
    rank: number,
    directions: Address,
    width: number,
    k: number,
    labels: Address,
  ): number;

  /**
   * Adds each point to the line that its label names. `sums` is four banks of k lines, taken in
   * turn, so that no addition waits for the last. `count` and `width` are multiples of 4.
   */
  addByLabel(
    points: Address,
    count: number,
    width: number,
    labels: Address,
    k: number,
    sums: Address,
  ): void;
}

/**
 * These read the lines from `first` up to `last` of a `LineMatrix`, through its `start` and `index`.
 * Vectors hold `dimension` floats: 16, or a multiple of 32.
 */
interface RelaxationKernels {
  /**
   * On − entries, with c the inner product of the entry's two vectors: moves `current` by
   * step · given · (c + shift), and sets `ahead` as far again, both clipped to [given, 0].
   * Returns Σ (given · max(c + shift, 0) − ahead · c).
   */
  adjustWeights(
    start: Address,
    index: Address,
    first: number,
    last: number,
    dimension: number,
    lineVectors: Address,
    crossVectors: Address,
    given: Address,
    current: Address,
    ahead: Address,
    step: number,
    shift: number,
  ): number;

  /** For each entry, the inner product of its two vectors. */
  measureCosines(
    start: Address,
    index: Address,
    first: number,
    last: number,
    dimension: number,
    lineVectors: Address,
    crossVectors: Address,
    cosines: Address,
  ): void;

  /** sums[line − first] = Σ weight · crossVectors[index], over the line's entries. */
  gatherVectors(
    start: Address,
    index: Address,
    weight: Address,
    first: number,
    last: number,
    dimension: number,
    crossVectors: Address,
    sums: Address,
  ): void;

  /** Adds weight · lineVectors[line] to sums[index], for each entry. */
  scatterVectors(
    start: Address,
    index: Address,
    weight: Address,
    first: number,
    last: number,
    dimension: number,
    lineVectors: Address,
    sums: Address,
  ): void;

  /**
   * With s = sums[v − first]: notes |s| in `lengths`, and turns v's unit vector x to the direction
   * of s + (damping · mass − overshoot · |s|) · x, if that has one. Spoils `sums`, and returns
   * Σ ⟨x, s⟩ as it was before.
   */
  turnVectors(
    first: number,
    last: number,
    dimension: number,
    vectors: Address,
    sums: Address,
    masses: Address,
    lengths: Address,
    damping: number,
    overshoot: number,
  ): number;

  /** `count` is a multiple of 4. */
  addFloats(target: Address, source: Address, count: number): void;

  /** Adds Wᵀ · diag(lineSizes)⁻¹ · W · vector to `result`. Both are in doubles. */
  addGramProduct(
    start: Address,
    index: Address,
    weight: Address,
    first: number,
    last: number,
    lineSizes: Address,
    vector: Address,
    result: Address,
  ): void;

  /**
   * Adds Wᵀ · diag(lineSizes)⁻¹ · W to a square of doubles, with each term off the diagonal in only
   * one of its two places.
   */
  addHalfGram(
    start: Address,
    index: Address,
    weight: Address,
    first: number,
    last: number,
    lineSizes: Address,
    order: number,
    half: Address,
  ): void;
}
