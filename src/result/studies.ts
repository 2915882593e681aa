/** Sweeps, comparisons and experiments, as tables and charts. */
import { maxOf } from "../core/extremes";
import type { Dataset } from "../core/model/dataset";
import type { NamedInstance } from "../core/pose";
import type { Bound, Solution } from "../core/solution";
import type { Sweep } from "../core/sweep";
import { originFacts, trivialText } from "./facts";
import type { StudyResult } from "./result";
import type { Chart, Fact, Series, StudyTable } from "./schema";
import { readingNotices, summariseMatrix, trivialAnswer } from "./summary";
import { counted, duration, fixed, numeral, percent } from "./wording";

export interface StudyContext {
  readonly dataset: Dataset;
  readonly instance: NamedInstance;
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
  const { instance } = context;
  const scores = points.map(({ solution }) => instance.score.of(solution));
  const rows = points.map(({ k, solution: { clustering } }, at) => [
    String(k),
    numeral(scores[at]),
    percent(scores[at], instance.score.whole),
    at === 0 ? "" : numeral(scores[at] - scores[at - 1]),
    numeral(clustering.clusters),
  ]);
  const header = ["k", yTitle, "Of all", "Gain", "Clusters"];
  const chart: Chart = {
    title: `${yTitle} against k`,
    kind: "lines",
    xTitle: "k, the most clusters allowed",
    yTitle,
    x: points.map(({ k }) => k),
    series: [{ name: yTitle, y: scores }],
    levels: [{ name: "trivial", y: instance.score.trivial }],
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
        objective: instance.objective,
        suggestedK,
        rule,
        interrupted,
        trivial,
        points: points.map(({ k, solution }) => ({
          k,
          ...outcome(solution),
          ...instance.figures(solution),
        })),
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
  const { instance } = context;
  const scores = runs.map(({ solution }) => instance.score.of(solution));
  const leads = runs.map(({ solution }) => instance.score.lead(solution));
  const marked = leads.indexOf(maxOf(leads));
  const winners = runs.filter((_, at) => leads[at] === leads[marked]).map(({ name }) => name);
  const most = bound ? instance.score.ofBound(bound) : NaN;
  const ofBound = (score: number): string[] => (bound ? [percent(score, most)] : []);
  const header = ["Method", yTitle, ...(bound ? ["Of the bound"] : []), "Clusters", "Time"];
  const rows = runs.map(({ name, solution: { clustering, seconds } }, at) => [
    name,
    numeral(scores[at]),
    ...ofBound(scores[at]),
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
      { name: "trivial", y: instance.score.trivial },
      ...(bound ? [{ name: "bound", y: most }] : []),
    ],
  };
  return {
    kind: "study",
    study: {
      title: `Most ${yTitle.toLowerCase()}: ${numeral(scores[marked])}, by ${winners.join(", ")}`,
      command: context.command,
      finding: bound ? `The bound on the best possible is ${numeral(most, Math.ceil)}.` : "",
      facts,
      notices,
      charts: [chart],
      tables: [{ title: "Methods", header, rows, marked }],
    },
    figures: {
      matrix,
      compare: {
        objective: instance.objective,
        upperBound: bound?.value ?? null,
        trivial,
        methods: runs.map(({ name, solution }) => ({
          method: name,
          ...outcome(solution),
          ...instance.figures(solution),
        })),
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
  { dataset, instance }: StudyContext,
  runs: readonly { readonly solution: Solution }[],
  cutShort: boolean,
): Setting {
  const matrix = summariseMatrix(dataset.matrix);
  const trivial = trivialAnswer(instance.weights);
  const interrupted = cutShort || runs.some(({ solution }) => solution.interrupted);
  return {
    matrix,
    trivial,
    yTitle: instance.score.name,
    facts: [
      {
        label: "Trivial",
        text: trivialText({ ...trivial, agreements: instance.score.trivial }, instance.score.whole),
      },
      ...originFacts({ matrix, reading: dataset.reading }),
    ],
    notices: [
      ...readingNotices({ dataset, instance }),
      ...instance.notices,
      ...new Set(runs.flatMap(({ solution }) => solution.notices)),
      ...(interrupted ? [INTERRUPTED] : []),
    ],
  };
}
