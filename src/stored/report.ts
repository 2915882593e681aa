/**
 * A result as it is stored in a notebook or sent to a view: plain JSON, of a bounded size whatever
 * the matrix. Saved notebooks hold this format, so fields may be added but never changed.
 */
import type { Study, Summary } from "../result/schema";

export const REPORT_MIME = "application/vnd.bicluster.report.v1+json";
export const REPORT_VERSION = 1;

export type Report = MatrixReport | StudyReport;

interface Stored {
  readonly version: typeof REPORT_VERSION;
  /** Names the full result to whoever holds it. It stays the same when the bound follows. */
  readonly id?: string;
}

/** A matrix, with or without a clustering. */
export interface MatrixReport extends Stored {
  readonly kind: "matrix" | "clustering";
  readonly summary: Summary;
  readonly packed: Packed;
}

/** Tables and charts: a sweep, a comparison or an experiment. */
export interface StudyReport extends Stored {
  readonly kind: "study";
  readonly study: Study;
}

/** The bulky parts, each as JSON, deflated, in base64. */
export interface Packed {
  /** Every member of the side, or a selection when there are too many. */
  readonly rows: string;
  readonly columns: string;
  /** The whole matrix, if it fits. */
  readonly entries?: string;
  /** Each entry's value as it was in the file, if that fits too. */
  readonly values?: string;
  /** Coarse pictures of a matrix that does not fit. */
  readonly overview?: string;
}
