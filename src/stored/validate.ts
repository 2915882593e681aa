/** Checks a report that came from a file before anything trusts it. */
import * as v from "valibot";
import { VALUE_KINDS } from "../core/model/dataset";
import { InputError } from "../core/errors";
import { METHODS } from "../core/solution";
import type { Study, Summary } from "../result/schema";
import { REPORT_VERSION, type Report } from "./report";

export const text = v.string();
export const real = v.pipe(v.number(), v.finite());
export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const size = v.pipe(count, v.minValue(1), v.maxValue(2 ** 31));
const texts = v.array(text);

function bySide<Schema extends v.GenericSchema>(
  schema: Schema,
): v.ObjectSchema<{ rows: Schema; columns: Schema }, undefined> {
  return v.object({ rows: schema, columns: schema });
}

const block = { positive: count, negative: count };

const clustering = v.object({
  agreements: real,
  upperBound: v.nullable(real),
  proof: v.nullable(v.picklist(["spectral", "cycles", "total"])),
  boundPending: v.boolean(),
  optimal: v.boolean(),
  interrupted: v.boolean(),
  trivial: v.object({ agreements: real, answer: v.picklist(["together", "apart"]) }),
  clusters: count,
  largest: v.array(
    v.object({ rows: size, columns: size, ...block, agreements: real, weight: real }),
  ),
  unmatched: bySide(count),
  blocks: v.pipe(
    v.array(v.array(v.object(block))),
    v.check((blocks) => blocks.every((line) => line.length === blocks.length)),
  ),
  method: v.optional(v.picklist(METHODS)),
  seed: v.optional(real),
  k: v.optional(count),
  delta: v.optional(v.object({ value: real, reached: v.boolean() })),
  shuffles: v.optional(v.array(real)),
});

const strip = v.object({
  name: text,
  annotation: count,
  categories: texts,
  limits: v.optional(v.array(real)),
  prominent: v.boolean(),
  makeUp: v.array(v.array(count)),
});

const summary: v.GenericSchema<unknown, Summary> = v.object({
  command: text,
  notices: texts,
  advice: v.optional(
    v.object({ command: text, options: v.record(text, v.union([text, v.literal(true)])) }),
  ),
  reading: v.object({
    source: text,
    format: text,
    layout: v.picklist(["wide", "long"]),
    signRule: text,
    valueKind: v.picklist(VALUE_KINDS),
  }),
  matrix: v.object({
    rows: size,
    columns: size,
    ...block,
    missing: count,
    weighted: v.boolean(),
    totalWeight: real,
    absent: v.picklist(["missing", "negative"]),
  }),
  strips: bySide(v.array(strip)),
  clustering: v.optional(clustering),
  seconds: v.optional(v.object({ read: real, search: v.optional(real), bound: v.optional(real) })),
});

const chart = v.pipe(
  v.object({
    title: text,
    kind: v.picklist(["lines", "bars"]),
    xTitle: text,
    yTitle: text,
    x: v.array(v.union([real, text])),
    series: v.array(
      v.object({ name: text, y: v.array(v.nullable(real)), dashed: v.optional(text) }),
    ),
    levels: v.array(v.object({ name: text, y: real })),
    marked: v.optional(count),
  }),
  v.check(({ x, series }) => series.every(({ y }) => y.length === x.length)),
);

const table = v.pipe(
  v.object({ title: text, header: texts, rows: v.array(texts), marked: v.optional(count) }),
  v.check(({ header, rows }) => rows.every((cells) => cells.length === header.length)),
);

const study: v.GenericSchema<unknown, Study> = v.object({
  title: text,
  command: text,
  finding: text,
  facts: v.array(v.object({ label: text, text })),
  notices: texts,
  charts: v.array(chart),
  tables: v.array(table),
});

const stored = { version: v.literal(REPORT_VERSION), id: v.optional(text) };
const part = v.optional(text);

const report: v.GenericSchema<unknown, Report> = v.variant("kind", [
  v.object({ ...stored, kind: v.literal("study"), study }),
  v.object({
    ...stored,
    kind: v.picklist(["matrix", "clustering"]),
    summary,
    packed: v.object({ rows: text, columns: text, entries: part, values: part, overview: part }),
  }),
]);

const envelope = v.looseObject({ version: v.number() });

export function damaged(where: string): InputError {
  return new InputError(`This saved result is damaged, at ${where}. Run its command again.`);
}

export function parsed<Output>(
  schema: v.GenericSchema<unknown, Output>,
  input: unknown,
  name: string,
): Output {
  const outcome = v.safeParse(schema, input, { abortEarly: true });
  if (outcome.success) return outcome.output;
  throw damaged([name, v.getDotPath(outcome.issues[0])].filter(Boolean).join("."));
}

/** Takes a report, or a result JSON that holds one. `restoreResult` checks its packed parts. */
export function parseReport(input: unknown): Report {
  if (!v.is(envelope, input)) throw new InputError("This is not a result that Bicluster saved.");
  if (input.version > REPORT_VERSION) {
    throw new InputError(
      `A newer Bicluster saved this result, in version ${input.version} of the format. Update Bicluster to open it.`,
    );
  }
  if (input.format !== "bicluster") return parsed(report, input, "report");
  const inner = parseReport(parsed(envelope, input.report, "report"));
  if (inner.kind === "study") return inner;
  const withSeconds = { ...inner.summary, seconds: input.seconds };
  return { ...inner, summary: parsed(summary, withSeconds, "result") };
}
