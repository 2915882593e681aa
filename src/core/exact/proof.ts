/** A proof in whole numbers, as a certificate holds it. docs/certificate.md says what each part means. */

/** A weight w stands as ±min(⌊|w| · times · 2^exponent⌋, cap), in units of `parts` parts each. */
export interface WholeScale {
  readonly times: number;
  readonly exponent: number;
  readonly cap: number;
  readonly parts: number;
}

/** A path of + entries from a row to a column, whose two ends have a − between them. */
export interface Cycle {
  readonly amount: number;
  /** A row, a column, a row and so on. */
  readonly path: readonly number[];
}

export interface PriceList {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  readonly cluster: number;
}

export type Branch =
  | { readonly prices: PriceList }
  | { readonly pair: readonly [number, number]; readonly together: Branch; readonly apart: Branch };

export type Argument =
  | { readonly kind: "cycles"; readonly cycles: readonly Cycle[] }
  | { readonly kind: "prices"; readonly side: "rows" | "columns"; readonly tree: Branch };

export interface Proof {
  readonly scale: WholeScale;
  /** No clustering has fewer disagreements, in the scale's units. */
  readonly unavoidable: number;
  readonly argument: Argument;
}
