/** What a certificate holds, and the matrix that it is checked against. See docs/certificate.md. */
import * as v from "valibot";

export const CERTIFICATE_FORMAT = "bicluster-certificate";

/** The listed entries row by row, in ascending columns. Every other pair weighs `background`. */
export interface ListedWeights {
  readonly rows: number;
  readonly columns: number;
  readonly rowStart: ArrayLike<number>;
  readonly columnIndex: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
  readonly background: 0 | -1;
  /** For modularity: resolution · row sum · column sum / total is taken off every pair. */
  readonly expected?: { readonly resolution: number };
}

/** A certificate that is malformed, or that does not prove what it claims. */
export class Refuted extends Error {}

export function demand(condition: boolean, fault: string): asserts condition {
  if (!condition) throw new Refuted(fault);
}

const whole = v.pipe(v.number(), v.safeInteger());
const count = v.pipe(whole, v.minValue(0));
const positive = v.pipe(whole, v.minValue(1));
const wholes = v.pipe(v.array(whole), v.readonly());
const counts = v.pipe(v.array(count), v.readonly());

const prices = v.object({ rows: wholes, columns: wholes, cluster: count });
export type Tree =
  | { readonly prices: v.InferOutput<typeof prices> }
  | { readonly pair: readonly [number, number]; readonly together: Tree; readonly apart: Tree };
const tree: v.GenericSchema<Tree> = v.lazy(() =>
  v.union([
    v.strictObject({ prices }),
    v.strictObject({ pair: v.strictTuple([count, count]), together: tree, apart: tree }),
  ]),
);

const certificateSchema = v.object({
  format: v.literal(CERTIFICATE_FORMAT),
  version: v.literal(1),
  /** For people: the command that made it. */
  command: v.string(),
  /** How the table's values became the weights. */
  weights: v.variant("objective", [
    v.object({ objective: v.picklist(["agreements", "contrast"]) }),
    v.object({
      objective: v.literal("modularity"),
      binary: v.boolean(),
      resolution: v.pipe(v.number(), v.gtValue(0)),
    }),
  ]),
  matrix: v.object({ rows: positive, columns: positive, sha256: v.string() }),
  k: v.nullable(positive),
  scale: v.object({
    times: positive,
    exponent: v.pipe(whole, v.minValue(-1200), v.maxValue(1200)),
    cap: count,
    parts: positive,
  }),
  clusters: v.object({ rows: counts, columns: counts }),
  /** The two claims, in the scale's units: these clusters have no more, and none have fewer. */
  disagreements: count,
  bound: count,
  proof: v.variant("kind", [
    v.object({
      kind: v.literal("cycles"),
      cycles: v.pipe(v.array(v.object({ amount: positive, path: counts })), v.readonly()),
    }),
    v.object({ kind: v.literal("prices"), side: v.picklist(["rows", "columns"]), tree }),
    v.object({ kind: v.literal("one cluster") }),
  ]),
  seal: v.string(),
});
export type Certificate = v.InferOutput<typeof certificateSchema>;

/** Checks only the form. */
export function parseCertificate(json: unknown): Certificate {
  const parsed = v.safeParse(certificateSchema, json, { abortEarly: true });
  if (parsed.success) return parsed.output;
  const place = v.getDotPath(parsed.issues[0]) ?? "format";
  throw new Refuted(`It is not a certificate of version 1: see its field "${place}".`);
}
