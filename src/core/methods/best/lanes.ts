/** Plans the trials of one search in lanes, runs them on the pool, and fuses their results. */
import type { Labels } from "../../model/clustering";
import { Cancelled } from "../../errors";
import type { Pool } from "../../pool";
import { mayMissFaintClusters } from "./beliefs";
import { hasExpectedTerm } from "./levels";
import type { PreparedSearch } from "./problem";
import { FINISH, FIRST_TRIAL, FUSION, TRIAL, type TrialTask } from "./trial";

/** In each lane, one round in this many starts afresh. The others reheat the lane's best. */
const FRESH_EVERY = 4;
/** On a graph with this many edges, one lane in four has fine starts. */
const LARGE = 2 ** 19;
const FINE_EVERY = 4;
/** Message passing finds clusters near its threshold only on some tries. */
const BELIEF_TRIALS = 2;
/** Far beyond the streams of any lane. */
const FIRST_BELIEF_STREAM = 2 ** 30;

/** The time of finishing, and of each level of fusions, against that of preparing. */
const FINISHING = 0.5;
const FUSING = 0.3;

/** `lanes` independent lines of trials, each `rounds` long, with `sweeps` in each trial. */
export interface Workload {
  readonly lanes: number;
  readonly rounds: number;
  readonly sweeps: number;
}

const SWEEPS = 100;
const FEWEST_SWEEPS = 2;
/** Below this many entries, longer lanes do better than more of them. */
const SMALL = 20_000;

/**
 * How much work an effort stands for. It depends on the matrix alone, never on the machine.
 * The usual number of trials is 8 at 100,000 entries and 4 from a million on. Small matrices can
 * afford more, and tiny ones need few. Effort goes half into more trials, half into longer ones.
 */
export function workload(entries: number, effort: number): Workload {
  const usual = Math.min(Math.max(8 * (100_000 / entries) ** 0.3, 4), 32, 16 + entries / 32);
  const wanted = usual * Math.sqrt(effort);
  const even = Math.max(2 * Math.round(wanted / 2), 1);
  const lanes = Math.min(even, entries < SMALL ? 8 : 16);
  const rounds = Math.max(Math.round(wanted / lanes), 1);
  const sweeps = Math.max((SWEEPS * usual * effort) / (lanes * rounds), FEWEST_SWEEPS);
  return { lanes, rounds, sweeps };
}

/** When the lanes of one search run their trials, and when they end. */
export interface Course {
  readonly lanes: number;
  /** Whether the lanes end at a time, so that no further trial may follow them. */
  readonly isTimed: boolean;
  /** What a lane does in a round. */
  readonly plan: (round: number) => Pick<TrialTask, "sweeps" | "deadline">;
  /** Whether a lane ends with the round that it has just done. */
  readonly isLast: (round: number) => boolean;
  /** How far the search is, from 0 to 1, once this many trials are done. */
  readonly fraction: (trialsDone: number) => number;
}

export function byWork({ lanes, rounds, sweeps }: Workload): Course {
  return {
    lanes,
    isTimed: false,
    plan: () => ({ sweeps, deadline: Infinity }),
    isLast: (round) => round + 1 >= rounds,
    fraction: (trialsDone) => trialsDone / (lanes * rounds),
  };
}

/**
 * Trials grow longer until the time is nearly up. The first is so short that it may always finish.
 * Time is kept for fusing and finishing, which cost in proportion to the preparing since `began`.
 */
export function byClock(began: number, seconds: number, lanes: number): Course {
  const kept = (Date.now() - began) * (FINISHING + FUSING * Math.ceil(Math.log2(lanes)));
  const deadline = began + 1000 * seconds - kept;
  return {
    lanes,
    isTimed: true,
    plan: (round) =>
      round === 0 ? { sweeps: 4, deadline: Infinity } : { sweeps: 20 * round ** 1.3, deadline },
    isLast: () => Date.now() >= deadline,
    fraction: () => Math.min((Date.now() - began) / (1000 * seconds), 1),
  };
}

/** The result is no worse than any of `starts`. */
export async function runTrials(
  problem: PreparedSearch,
  { lanes, isTimed, plan, isLast, fraction }: Course,
  starts: readonly Labels[],
  pool: Pool,
): Promise<Labels> {
  const given = await fuseAll(problem, starts, pool);
  const isLarge = problem.graph.neighbour.length >= LARGE;
  const wantsBeliefs = (labels?: Labels): boolean =>
    isLarge && labels !== undefined && mayMissFaintClusters(problem.graph, labels);
  let done = 0;
  const runLane = async (lane: number): Promise<Labels | undefined> => {
    // Half of the lanes go on from what was given, and the rest look elsewhere.
    const goesOn = given !== undefined && lane % 2 === 0;
    const isFine = lane % FINE_EVERY === 1 && isLarge;
    const isGrown = lane % 2 === 1 && hasExpectedTerm(problem.graph);
    const freshStart = isGrown ? "grown start" : isFine ? "fine start" : "rough start";
    let champion = goesOn ? given : undefined;
    for (let round = 0; ; round++) {
      const isFresh = (round + Number(goesOn)) % FRESH_EVERY === 0;
      const believes = isTimed && round % FRESH_EVERY === 1 && wantsBeliefs(champion);
      const from = believes ? "beliefs" : isFresh ? freshStart : "champion";
      const stream = FIRST_TRIAL + round * lanes + lane;
      champion = await pool.run(TRIAL, { ...plan(round), problem, stream, champion, from });
      pool.progress("Searching", fraction(++done));
      if (pool.stopped() || isLast(round)) return champion;
    }
  };
  const champions = Array.from({ length: lanes }, (_, lane) => runLane(lane));
  const labels = await fuseAll(problem, champions, pool);
  if (!labels) throw new Cancelled();
  const answer = await pool.run(FINISH, { problem, stream: 0, labels });
  if (isTimed || pool.stopped() || !wantsBeliefs(answer)) return answer;
  return orFromBeliefs(problem, answer, plan(0), pool);
}

/** The answer stands, unless trials that start from message passing lead to a better one. */
async function orFromBeliefs(
  problem: PreparedSearch,
  answer: Labels,
  plan: ReturnType<Course["plan"]>,
  pool: Pool,
): Promise<Labels> {
  const trials = Array.from({ length: BELIEF_TRIALS }, (_, trial) =>
    pool.run(TRIAL, { ...plan, problem, stream: FIRST_BELIEF_STREAM + trial, from: "beliefs" }),
  );
  const labels = (await fuseAll(problem, [answer, ...trials], pool)) ?? answer;
  return pool.run(FINISH, { problem, stream: 0, labels, holder: answer });
}

/** Fuses in pairs, like a tournament, and each pair as soon as both are there. */
async function fuseAll(
  problem: PreparedSearch,
  all: readonly (Labels | Promise<Labels | undefined>)[],
  pool: Pool,
  node = 1,
): Promise<Labels | undefined> {
  if (all.length <= 1) return all.at(0);
  const half = all.length >> 1;
  const [first, second] = await Promise.all([
    fuseAll(problem, all.slice(0, half), pool, 2 * node),
    fuseAll(problem, all.slice(half), pool, 2 * node + 1),
  ]);
  if (!first || !second) return first ?? second;
  return pool.run(FUSION, { problem, stream: -node, parents: [first, second] });
}
