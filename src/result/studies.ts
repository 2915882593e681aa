/** Sweeps, comparisons and experiments, as tables and charts. */
import { maxOf } from "../core/extremes";
import type { Dataset } from "../core/model/dataset";
import type { Bound, Solution } from "../core/solution";
import type { Sweep } from "../core/sweep";
import { originFacts, trivialText } from "./facts";
import type { StudyResult } from "./result";
import type { Chart, Fact, Series, StudyTable } from "./schema";
import { summariseMatrix, trivialAnswer } from "./summary";
import { counted, duration, fixed, numeral, percent } from "./wording";

export interface StudyContext {
  readonly dataset: Dataset;
  readonly command: string;
}

export interface NamedSolution {
  readonly name: string;
  readonly solution: Solution;
}

/** One method on one planted matrix. */
export interface Trial extends NamedSolution {
  /** The value of what the experiment varies, such as the noise. */
  readonly x: number;
  /** What the planted clustering scores. */
  readonly planted?: number;
}

const INTERRUPTED = "The work was interrupted, so these are the results so far.";

export function sweepResult(context: StudyContext, sweep: Sweep): StudyResult {
  const { points, suggestedK, rule, interrupted } = sweep;
  const { matrix, trivial, yTitle, facts, notices } = setting(context, points, interrupted);
  const marked = points.findIndex(({ k }) => k === suggestedK);
  const rows = points.map(({ k, solution: { agreements, clustering } }, at) => [
    String(k),
    numeral(agreements),
    percent(agreements, matrix.totalWeight),
    at === 0 ? "" : numeral(agreements - points[at - 1].solution.agreements),
    numeral(clustering.clusters),
  ]);
  const header = ["k", yTitle, "Of all", "Gain", "Clusters"];
  const chart: Chart = {
    title: `${yTitle} against k`,
    kind: "lines",
    xTitle: "k, the most clusters allowed",
    yTitle,
    x: points.map(({ k }) => k),
    series: [{ name: yTitle, y: points.map(({ solution }) => solution.agreements) }],
    levels: [{ name: "trivial", y: trivial.agreements }],
    marked,
  };
  return {
    kind: "study",
    study: {
      title: `Suggested k: ${suggestedK}`,
      command: context.command,
      finding: `That is ${rule}.`,
      facts,
      notices,
      charts: [chart],
      tables: [{ title: "Sweep", header, rows, marked }],
    },
    figures: {
      matrix,
      sweep: {
        suggestedK,
        rule,
        interrupted,
        trivial,
        points: points.map(({ k, solution }) => ({ k, ...outcome(solution) })),
      },
    },
  };
}

export function compareResult(
  context: StudyContext,
  runs: readonly NamedSolution[],
  bound: Bound | null,
): StudyResult {
  const { matrix, trivial, yTitle, facts, notices } = setting(context, runs, false);
  const scores = runs.map(({ solution }) => solution.agreements);
  const best = maxOf(scores);
  const winners = runs.filter((_, at) => scores[at] === best).map(({ name }) => name);
  const ofBound = (agreements: number): string[] =>
    bound ? [percent(agreements, bound.value)] : [];
  const header = ["Method", yTitle, ...(bound ? ["Of the bound"] : []), "Clusters", "Time"];
  const rows = runs.map(({ name, solution: { agreements, clustering, seconds } }) => [
    name,
    numeral(agreements),
    ...ofBound(agreements),
    numeral(clustering.clusters),
    duration(seconds.search),
  ]);
  const chart: Chart = {
    title: `${yTitle} of each method`,
    kind: "bars",
    xTitle: "Method",
    yTitle,
    x: runs.map(({ name }) => name),
    series: [{ name: yTitle, y: scores }],
    levels: [
      { name: "trivial", y: trivial.agreements },
      ...(bound ? [{ name: "bound", y: bound.value }] : []),
    ],
  };
  return {
    kind: "study",
    study: {
      title: `Most ${yTitle.toLowerCase()}: ${numeral(best)}, by ${winners.join(", ")}`,
      command: context.command,
      finding: bound ? `The bound on the best possible is ${numeral(bound.value, Math.ceil)}.` : "",
      facts,
      notices,
      charts: [chart],
      tables: [{ title: "Methods", header, rows, marked: scores.indexOf(best) }],
    },
    figures: {
      matrix,
      compare: {
        upperBound: bound?.value ?? null,
        trivial,
        methods: runs.map(({ name, solution }) => ({ method: name, ...outcome(solution) })),
      },
    },
  };
}

/** The paper's two plots and its table of times, as means over the trials at each `x`. */
export function experimentResult(
  context: { command: string; notices: readonly string[]; xTitle: string },
  trials: readonly Trial[],
): StudyResult {
  const { command, notices, xTitle } = context;
  const x = [...new Set(trials.map((trial) => trial.x))].sort((a, b) => a - b);
  const names = [...new Set(trials.map(({ name }) => name))];
  const means = (name: string, measure: (trial: Trial) => number): (number | null)[] =>
    x
      .map((value) => {
        const found = trials.filter((trial) => trial.name === name && trial.x === value);
        return found.reduce((sum, trial) => sum + measure(trial), 0) / found.length;
      })
      .map((mean) => (Number.isNaN(mean) ? null : mean));
  const each = (measure: (solution: Solution) => number): Series[] =>
    names.map((name) => ({ name, y: means(name, ({ solution }) => measure(solution)) }));

  const planted = { name: "planted", y: means(names[0], (trial) => trial.planted ?? NaN) };
  const agreements = each((solution) => solution.agreements);
  if (planted.y.some((mean) => mean !== null)) agreements.push(planted);
  const clusters = each(({ beforeMerging }) => beforeMerging.clusters);
  const singletons = each(({ beforeMerging }) => beforeMerging.singletons);
  const both = clusters.flatMap((series, at) => [
    series,
    { name: `${series.name}: singletons`, y: singletons[at].y, dashed: "singletons" },
  ]);
  const chart = (title: string, yTitle: string, series: Series[]): Chart => {
    return { title, kind: "lines", xTitle, yTitle, x, series, levels: [] };
  };
  const table = (title: string, series: Series[], show: (mean: number) => string): StudyTable => ({
    title,
    header: [xTitle, ...x.map(String)],
    rows: series.map(({ name, y }) => [
      name,
      ...y.map((mean) => (mean === null ? "" : show(mean))),
    ]),
  });
  const tenths = (mean: number): string => fixed(mean, 1);
  const times = each(({ seconds }) => seconds.search);
  const repeats = trials.filter((trial) => trial.name === names[0] && trial.x === x[0]).length;
  return {
    kind: "study",
    study: {
      title: "The methods on planted matrices",
      command,
      finding: `Each figure is a mean over ${counted(repeats, "matrix", "matrices")}. Clusters and singletons are counted before the unmatched are merged.`,
      facts: [],
      notices,
      charts: [
        chart("Agreements", "Agreements", agreements),
        chart("Clusters and singletons", "Count", both),
      ],
      tables: [
        table("Agreements", agreements, tenths),
        table("Clusters and singletons", both, tenths),
        table("Time", times, duration),
      ],
    },
    figures: {
      trials: trials.map(({ x, name, planted, solution }) => ({
        x,
        method: name,
        planted,
        ...outcome(solution),
        beforeMerging: solution.beforeMerging,
      })),
    },
  };
}

function outcome({ agreements, clustering, interrupted, seconds }: Solution): object {
  return { agreements, clusters: clustering.clusters, interrupted, seconds: seconds.search };
}

interface Setting {
  readonly matrix: ReturnType<typeof summariseMatrix>;
  readonly trivial: ReturnType<typeof trivialAnswer>;
  readonly yTitle: string;
  readonly facts: readonly Fact[];
  readonly notices: readonly string[];
}

/** What every study of one matrix says about it. */
function setting(
  { dataset }: StudyContext,
  runs: readonly { readonly solution: Solution }[],
  cutShort: boolean,
): Setting {
  const matrix = summariseMatrix(dataset.matrix);
  const trivial = trivialAnswer(dataset.matrix);
  const interrupted = cutShort || runs.some(({ solution }) => solution.interrupted);
  return {
    matrix,
    trivial,
    yTitle: matrix.weighted ? "Agreements by weight" : "Agreements",
    facts: [
      { label: "Trivial", text: trivialText(trivial, matrix.totalWeight) },
      ...originFacts({ matrix, reading: dataset.reading }),
    ],
    notices: [
      ...dataset.notices,
      ...new Set(runs.flatMap(({ solution }) => solution.notices)),
      ...(interrupted ? [INTERRUPTED] : []),
    ],
  };
}
