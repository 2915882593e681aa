import { InputError } from "../../core/errors";
import type { Axis, Dataset } from "../../core/model/dataset";
import { planted } from "../../core/model/planted";
import { valuesOfWeights } from "../../core/model/values";
import { DEFAULT_SEED, SEED } from "../../core/options";
import { LIMITS, type Limit } from "../../formats/limits";
import { commandOn } from "../../language/command-line";
import { pick } from "../../language/option";
import type { CommandOf } from "../../language/syntax";
import { COUNT, decimal, PROBABILITY } from "../../language/value-types";
import { defineVerb } from "../../language/verb";
import { describeRun } from "../../result/result";
import { MATRIX_OUTPUT } from "../output-options";
import type { Context, Origin, Value } from "../session/context";
import { runOf } from "../session/result-command";

/** The paper's experiment. */
export const PLANTED = { rows: 100, columns: 50, k: 5, noise: 0, density: 1 } as const;

export const GENERATE = defineVerb({
  name: "generate",
  summary: "Makes the paper's planted matrix: random clusters, with some signs flipped.",
  options: {
    rows: { value: COUNT, summary: `${PLANTED.rows} by default` },
    columns: { value: COUNT, summary: `${PLANTED.columns} by default` },
    k: { value: COUNT, summary: `the clusters to plant; ${PLANTED.k} by default` },
    noise: {
      value: PROBABILITY,
      summary: `the chance of a flipped sign; ${PLANTED.noise} by default`,
    },
    density: {
      value: decimal("P", "a number above 0, up to 1", (value) => value > 0 && value <= 1),
      summary: `the share of entries that are not missing; ${PLANTED.density} by default`,
    },
    ...SEED,
    ...MATRIX_OUTPUT,
  },
  example: "generate --rows 200 --columns 80 --k 4 --noise 0.1 --out planted.csv",
  makes: "matrix",
});

export async function perform(
  command: CommandOf<typeof GENERATE>,
  context: Context,
): Promise<Value> {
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
  const origin: Origin = {
    kind: "generated",
    name: command.name ?? "planted",
    options,
    command: commandOn(GENERATE, undefined, options),
  };
  const subject = { dataset, origin, files: [], seconds: (Date.now() - began) / 1000 };
  return {
    subject,
    result: describeRun(runOf(GENERATE, subject, {}), context.monitor),
    clustering,
  };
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
