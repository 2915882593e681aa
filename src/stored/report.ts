/**
 * A report is a result as it is stored in a notebook or sent to a view: plain JSON, of a bounded
 * size whatever the matrix. This is its schema, and the check that comes before anything trusts it.
 */
import * as v from "valibot";
import { InputError } from "../core/errors";
import { studySchema, summarySchema, type Checked } from "../result/schema";
import { REPORT_VERSION } from "./version";

const common = {
  version: v.literal(REPORT_VERSION),
  /** Names the full result to whoever holds it. It stays the same when the bound follows. */
  id: v.optional(v.string()),
};

/** The bulky parts, each as JSON, deflated, in base 64. `parts.ts` says what they hold. */
const packed = v.object({
  /** Every member of the side, or a selection when there are too many. */
  rows: v.string(),
  columns: v.string(),
  /** The whole matrix, if it fits. */
  entries: v.optional(v.string()),
  /** Each entry's value as it was in the file, if that fits too. */
  values: v.optional(v.string()),
  /** The values as numbers, if they fit too. */
  numbers: v.optional(v.string()),
  /** Coarse pictures, where the matrix or its numbers do not fit. */
  overview: v.optional(v.string()),
});
export type Packed = Checked<typeof packed>;

/** A matrix, with or without a clustering. */
const matrixReport = v.object({
  ...common,
  kind: v.picklist(["matrix", "clustering"]),
  summary: summarySchema,
  packed,
});
export type MatrixReport = Checked<typeof matrixReport>;

const studyReport = v.object({
  ...common,
  kind: v.literal("study"),
  study: studySchema,
  /** The study's figures unrounded, as fields of the result JSON. */
  figures: v.optional(v.record(v.string(), v.any())),
});
export type StudyReport = Checked<typeof studyReport>;

export const reportSchema = v.variant("kind", [studyReport, matrixReport]);
export type Report = MatrixReport | StudyReport;

export function damaged(where: string): InputError {
  return new InputError(`This saved result is damaged, at ${where}. Run its command again.`);
}

/** Gives the input itself, so that the fields of a later version survive being saved again. */
export function checked<Schema extends v.GenericSchema>(
  schema: Schema,
  input: unknown,
  name: string,
): Checked<Schema> {
  const outcome = v.safeParse(schema, input, { abortEarly: true });
  if (outcome.success) return input as Checked<Schema>;
  throw damaged([name, v.getDotPath(outcome.issues[0])].filter(Boolean).join("."));
}

/** Refuses what is no stored result at all, or is of a later version of the format. */
export function requireKnownVersion(input: unknown): asserts input is Record<string, unknown> {
  if (!v.is(v.object({ version: v.number() }), input)) {
    throw new InputError("This is not a result that Bicluster saved.");
  }
  if (input.version > REPORT_VERSION) {
    throw new InputError(
      `A newer Bicluster saved this result, in version ${input.version} of the format. Update Bicluster to open it.`,
    );
  }
}
