/** A result in memory, from which every text, file and picture is made. */
import type { Dataset } from "../core/model/dataset";
import { UNWATCHED, type Monitor } from "../core/monitor";
import type { Method, Solution } from "../core/solution";
import { detailsOf, type Details } from "./details";
import type { OptionValues, Study, Summary } from "./schema";
import { summarise } from "./summary";

/** What a command did. Without a solution, it only loaded the matrix. */
export interface Run {
  readonly dataset: Dataset;
  readonly solution?: Solution;
  /** The command that reproduces it. */
  readonly command: string;
  /** The whole command, ready to paste, with these options added or replaced. */
  readonly commandWith: (options: OptionValues) => string;
  readonly readSeconds: number;
  /** The `--sign` that the data was read with. */
  readonly sign?: string;
  /** Absent for a clustering that was only scored. */
  readonly method?: Method;
  readonly seed?: number;
  readonly k?: number;
  readonly delta?: number;
  /** The agreements found in each copy with shuffled signs. */
  readonly shuffles?: readonly number[];
  /** The search has ended, and another result with the bound will follow. */
  readonly boundPending?: boolean;
}

export type Result = MatrixResult | StudyResult;

export interface MatrixResult {
  readonly kind: "matrix" | "clustering";
  readonly summary: Summary;
  /** Worked out when first asked for, since the text summary needs none of it. */
  readonly details: () => Details;
}

export interface StudyResult {
  readonly kind: "study";
  readonly study: Study;
  /** The same figures unrounded, as fields of the result JSON. */
  readonly figures: Readonly<Record<string, unknown>>;
}

/**
 * A later run with the same `clustering` object, as when the bound follows, shares this one's work.
 * Throws `Cancelled` if the monitor stops it, so pass none for an interrupted solution.
 */
export function describeRun(run: Run, monitor: Monitor = UNWATCHED): MatrixResult {
  return {
    kind: run.solution ? "clustering" : "matrix",
    summary: summarise(run, monitor),
    details: () => detailsOf(run),
  };
}
