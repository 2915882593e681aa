/** The verbs that make a matrix: `load` and `generate`. */
import type { Axis, Dataset } from "../../core/model/dataset";
import { InputError } from "../../core/errors";
import { planted } from "../../core/model/planted";
import { valuesOfWeights } from "../../core/model/values";
import { LIMITS, type Limit } from "../../formats/limits";
import { describeRun } from "../../result/result";
import { DEFAULT_SEED, pick } from "../../language/options";
import type { CommandOf } from "../../language/syntax";
import { PLANTED } from "../../language/verbs";
import type { Context, Subject, Value } from "./context";
import { runOf } from "./reproduce";
import { subjectOf } from "./subject";

export async function load(command: CommandOf<"load">, context: Context): Promise<Value> {
  return unclustered(await subjectOf(command, context), context);
}

export function generate(command: CommandOf<"generate">, context: Context): Value {
  const defaults = { ...PLANTED, seed: DEFAULT_SEED };
  const options = { ...defaults, ...pick(command.options, defaults) };
  const { rows, columns, k, noise, density } = options;
  requireWithin("rows", rows, "--rows");
  requireWithin("columns", columns, "--columns");
  requireWithin("entries", rows * columns * density, "--density or the size");
  if (k > Math.min(rows, columns)) {
    throw new InputError(`${k} clusters need at least ${k} rows and columns. Lower --k.`);
  }

  const began = Date.now();
  const { matrix, clustering } = planted(options, context.monitor);
  const dataset: Dataset = {
    matrix,
    values: () => valuesOfWeights(matrix),
    rows: axisOf("r", clustering.rowClusters),
    columns: axisOf("c", clustering.columnClusters),
    reading: {
      source: "planted matrix",
      format: "generated",
      layout: "wide",
      signRule: `+ inside ${k} planted clusters and − across, each flipped with chance ${noise}`,
      valueKind: "votes",
    },
    notices: [],
  };
  const origin = { kind: "generated", name: command.name ?? "planted", options } as const;
  const subject = { dataset, origin, files: [], seconds: (Date.now() - began) / 1000 };
  return { ...unclustered(subject, context), clustering };
}

function unclustered(subject: Subject, { monitor }: Context): Value {
  return { subject, result: describeRun(runOf("load", subject, {}), monitor) };
}

/** The planted cluster is in words, so that a reader of the written table sets it aside. */
function axisOf(prefix: string, clusters: Int32Array): Axis {
  const values = Array.from(clusters, (cluster) => `group ${cluster}`);
  return {
    ids: values.map((_, index) => `${prefix}${index + 1}`),
    annotations: [{ name: "planted", values }],
  };
}

function requireWithin(what: Limit, count: number, option: string): void {
  const [limit, things] = LIMITS[what];
  if (count <= limit) return;
  const most = limit.toLocaleString("en-US");
  throw new InputError(`A matrix may have at most ${most} ${things}. Lower ${option}.`);
}
