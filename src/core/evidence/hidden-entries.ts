/** Judging groups of rows by how well they predict entries that they were not shown. */
import { forEachGroup, PROFILE_SHRINKAGE } from "../model/group-sums";
import type { SignedMatrix } from "../model/matrix";
import { withEntries } from "../model/reshape";
import { residualsOf } from "../model/residuals";
import type { Random } from "../random";

/** Each row's group, as a number from 0, in at most k groups. */
export type RowGrouper = (residuals: SignedMatrix, k: number) => Promise<Int32Array>;

export interface Fold {
  readonly shown: SignedMatrix;
  readonly hidden: SignedMatrix;
}

/** Sums over hidden residuals r and their predictions p. */
export interface Predictions {
  readonly entries: number;
  /** Σ r², Σ p², Σ p·r and Σ (p·r)². */
  readonly squares: number;
  readonly predictedSquares: number;
  readonly products: number;
  readonly productSquares: number;
}

export const TENTHS = 10;

/** Deals the entries into tenths. A fold hides one tenth, and shows those that `shows` picks. */
export function dealTenths(
  residuals: SignedMatrix,
  random: Random,
): (hides: number, shows: (tenth: number) => boolean) => Fold {
  const tenthOf = new Uint8Array(residuals.weights.length).map(() => random.below(TENTHS));
  return (hides, shows) => ({
    // Centred again, or the shown part of a row would give away the sum of its hidden part.
    shown: residualsOf(withEntries(residuals, (entry) => shows(tenthOf[entry]))),
    hidden: withEntries(residuals, (entry) => tenthOf[entry] === hides),
  });
}

/**
 * Predicts each hidden residual by its group's mean in its column. Where the hidden entries are the
 * shown ones, each is left out of its own prediction.
 */
export function predict({ shown, hidden }: Fold, groupOf: Int32Array): Predictions {
  const { rowStart, columnIndex, weights } = hidden;
  const own = Number(shown === hidden);
  let [squares, predictedSquares, products, productSquares] = [0, 0, 0, 0];
  forEachGroup(shown, groupOf, ({ rows, sums, counts }) => {
    for (const row of rows) {
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        const column = columnIndex[entry];
        const residual = weights[entry];
        const mean = (sums[column] - own * residual) / (counts[column] - own + PROFILE_SHRINKAGE);
        squares += residual * residual;
        predictedSquares += mean * mean;
        products += mean * residual;
        productSquares += (mean * residual) ** 2;
      }
    }
  });
  return { entries: weights.length, squares, predictedSquares, products, productSquares };
}

export function addPredictions(all: readonly Predictions[]): Predictions {
  const total = (key: keyof Predictions): number => all.reduce((sum, one) => sum + one[key], 0);
  return {
    entries: total("entries"),
    squares: total("squares"),
    predictedSquares: total("predictedSquares"),
    products: total("products"),
    productSquares: total("productSquares"),
  };
}

/** The share of the hidden variance that the predictions explain, once they are shrunk to fit best. */
export function explainedShare({ squares, predictedSquares, products }: Predictions): number {
  const factor = Math.min(Math.max(products / predictedSquares, 0), 1) || 0;
  return (factor * (2 * products - factor * predictedSquares)) / squares || 0;
}

/** With no groups, each product is as likely to be negative as positive, and this is standard normal. */
export function predictionZ({ products, productSquares }: Predictions): number {
  return products / Math.sqrt(productSquares) || 0;
}
