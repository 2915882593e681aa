/** The units of work that `best` hands to the threads. */
import type { Labels } from "../clustering";
import type { MatrixGraph } from "../graph";
import type { Factors } from "../paper/assignment";
import { sampleClustering } from "../paper/sampling";
import type { Task, Workspace } from "../parallel/pool";
import { TO_THE_END } from "../parallel/steps";
import { Random } from "../random";
import { fuse } from "./fuse";
import { finish, refine } from "./refine";
import type { Conditions, Search } from "./search";

/** What all tasks of one search are given. Its arrays are in shared memory. */
export interface Problem {
  readonly graph: MatrixGraph;
  readonly factors: Factors;
  readonly conditions: Conditions;
  readonly rowsLead: boolean;
  readonly seed: number;
}

interface Job {
  readonly problem: Problem;
  /** Each task has its own random stream, so it does not matter which thread runs it, or when. */
  readonly stream: number;
}

export interface Trial extends Job {
  readonly sweeps: number;
  /** The best so far in this line of trials. The result is no worse. */
  readonly champion?: Labels;
  /** Start from the champion, and not afresh. */
  readonly reheat: boolean;
  /** When to give up, by `Date.now()`. */
  readonly deadline: number;
}

const START_SAMPLES = 12;
const MOST_START_CLUSTERS = 8;
/** First temperatures are drawn from these ranges, evenly in the logarithm. */
const FRESH_HEAT = [0.7, 2];
const REHEAT = [0.25, 0.5];

/** One start, refined, and fused with the champion. */
export const TRIAL: Task<Trial, Labels> = {
  name: "best.trial",
  run({ problem, stream, sweeps, champion, reheat, deadline }, workspace) {
    const { graph, rowsLead } = problem;
    const stopped = (): boolean => workspace.stopped() || Date.now() > deadline;
    if (champion && stopped()) return champion;
    const search = searchOf({ problem, stream }, { ...workspace, stopped });
    const labels = shared(champion && reheat ? champion : freshStart(problem, search), search);
    const [least, most] = reheat ? REHEAT : FRESH_HEAT;
    const hot = least * (most / least) ** search.random.uniform();
    refine(graph, labels, { hot, sweeps, rowsLead }, search);
    if (champion) fuse(graph, labels, shared(champion, search), search);
    return labels.slice();
  },
};

export const FUSION: Task<Job & { readonly parents: readonly [Labels, Labels] }, Labels> = {
  name: "best.fusion",
  run(job, workspace) {
    const search = searchOf(job, workspace);
    const [labels, other] = job.parents.map((parent) => shared(parent, search));
    fuse(job.problem.graph, labels, other, search);
    return labels.slice();
  },
};

export const FINISH: Task<Job & { readonly labels: Labels }, Labels> = {
  name: "best.finish",
  run(job, workspace) {
    const search = searchOf(job, workspace);
    const labels = shared(job.labels, search);
    finish(job.problem.graph, labels, search);
    return labels.slice();
  },
};

export const BEST_TASKS = [TRIAL, FUSION, FINISH];

function searchOf({ problem, stream }: Job, workspace: Workspace): Search {
  return { ...workspace, ...problem.conditions, random: new Random(problem.seed, stream) };
}

function shared(labels: Labels, { arena }: Workspace): Labels {
  const copy = arena.int32(labels.length);
  copy.set(labels);
  return copy;
}

/** A short run of the paper's method, with a small random k. */
function freshStart({ factors }: Problem, search: Search): Labels {
  const { random } = search;
  const k = Math.min(2 + random.below(MOST_START_CLUSTERS - 1), search.k);
  return sampleClustering(
    factors,
    { k, samples: START_SAMPLES, random },
    { ...search, ...TO_THE_END },
  );
}
