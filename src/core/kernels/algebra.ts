/** An array's `byteOffset` in the shared memory. */
type Address = number;

/** A block holds one line of `width` floats for each vertex. Ranges exclude `last`. */
export interface AlgebraKernels {
  /** product[v] = shift + Σ weight · block[neighbour], over v's edges. `width` is a multiple of 8. */
  multiplyBlock(
    start: Address,
    neighbour: Address,
    weight: Address,
    first: number,
    last: number,
    width: number,
    block: Address,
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

  /** Adds each point to the line of `sums` that its label names. `width` is a multiple of 4. */
  addByLabel(points: Address, count: number, width: number, labels: Address, sums: Address): void;
}
