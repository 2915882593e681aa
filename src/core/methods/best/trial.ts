/** The units of work that `best` hands to the threads. */
import type { Labels } from "../../model/clustering";
import type { Task, Workspace } from "../../pool";
import { Random } from "../../random";
import { beliefStart } from "./beliefs";
import { graphGain } from "./contract";
import { fuse } from "./fuse";
import { finish, refine } from "./refine";
import type { PreparedSearch } from "./problem";
import type { Search } from "./conditions";
import { fineStart, grownStart, roughStart } from "./starts";

interface SearchTask {
  readonly problem: PreparedSearch;
  /** Each task has its own random stream, so it does not matter which thread runs it, or when. */
  readonly stream: number;
}

export interface TrialTask extends SearchTask {
  readonly sweeps: number;
  /** The best so far in this line of trials. The result is no worse. */
  readonly champion?: Labels;
  readonly from: keyof typeof HEAT;
  /** When to give up, by `Date.now()`. */
  readonly deadline: number;
}

export const FIRST_TRIAL = 1;
/** First temperatures are drawn from these ranges, evenly in the logarithm. */
const HEAT = {
  "rough start": [0.7, 2],
  "fine start": [0.55, 0.7],
  "grown start": [0.25, 0.4],
  beliefs: [0.4, 0.45],
  champion: [0.25, 0.5],
};

/** One start, refined, and fused with the champion. Once stopped, only the first trial begins. */
export const TRIAL: Task<TrialTask, Labels | undefined> = {
  name: "best.trial",
  run({ problem, stream, sweeps, champion, from, deadline }, workspace) {
    const { graph, factors, rowsLead } = problem;
    const stopped = (): boolean => workspace.stopped() || Date.now() > deadline;
    if (stopped() && (champion || stream !== FIRST_TRIAL)) return champion;
    const search = searchOf({ problem, stream }, { ...workspace, stopped });
    let start = from === "champion" ? champion : undefined;
    if (from === "fine start") start = fineStart(graph, search);
    if (from === "grown start") start = grownStart(graph, rowsLead, search);
    if (from === "beliefs") start = beliefStart(graph, search);
    const labels = shared(start ?? roughStart(factors, search), search);
    const [least, most] = HEAT[from];
    const hot = least * (most / least) ** search.random.uniform();
    refine(graph, labels, { hot, sweeps, rowsLead }, search);
    if (champion) fuse(graph, labels, shared(champion, search), search);
    return labels.slice();
  },
};

export const FUSION: Task<SearchTask & { readonly parents: readonly [Labels, Labels] }, Labels> = {
  name: "best.fusion",
  run(job, workspace) {
    const search = searchOf(job, workspace);
    const [labels, other] = job.parents.map((parent) => shared(parent, search));
    fuse(job.problem.graph, labels, other, search);
    return labels.slice();
  },
};

interface FinishTask extends SearchTask {
  readonly labels: Labels;
  /** A finished answer, which is returned unless `labels` end strictly better. */
  readonly holder?: Labels;
}

export const FINISH: Task<FinishTask, Labels> = {
  name: "best.finish",
  run(job, workspace) {
    const search = searchOf(job, workspace);
    const labels = shared(job.labels, search);
    finish(job.problem.graph, labels, search);
    const gainOf = (some: Labels): number => graphGain(job.problem.graph, some, search);
    const { holder } = job;
    return holder && gainOf(shared(holder, search)) >= gainOf(labels) ? holder : labels.slice();
  },
};

function searchOf({ problem, stream }: SearchTask, workspace: Workspace): Search {
  return { ...workspace, ...problem.conditions, random: new Random(problem.seed, stream) };
}

function shared(labels: Labels, { arena }: Workspace): Labels {
  const copy = arena.int32(labels.length);
  copy.set(labels);
  return copy;
}
