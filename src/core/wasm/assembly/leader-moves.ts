// Moves of one side's vertices, the leaders, after which each vertex of the other side follows to
// its best cluster. A move's gain counts what the followers make of it, so a leader is not held in
// place by the followers that came to its cluster for its sake. For bipartite graphs with no penalty.
import { add, at, Graph, nextRandom, noiseAt, put } from "./shared/records";
import { BARRED, drawSlot, Podium, rank } from "./shared/gains";

@unmanaged
class Followers {
  /** Where vertex 0's row of gains would stand. Only the followers have rows, and podiums. */
  table: usize;
  width: i32;
  /** How many of the slots may be used. */
  slots: i32;
  podiums: usize;
  /** Room for two rows of a table. */
  scratch: usize;
  /** For each leader, the sweeps that it may still skip. */
  rest: usize;
  /** One number, to which sweeps add the edges that they touch. */
  work: usize;
}

/** A leader rests for one sweep for each of these many temperatures by which it is held. */
const HELD_PER_REST: f32 = 3;
const LONGEST_REST: f32 = 30;

function podiumOf(podiums: usize, vertex: i32): Podium {
  return changetype<Podium>(podiums + ((<usize>vertex) << 4));
}

/** Fills these followers' rows of the table, which start at zero, and their podiums. */
export function fillFollowers(
  graph: Graph,
  labels: usize,
  followers: Followers,
  first: i32,
  last: i32,
): void {
  const neighbour = graph.neighbour;
  const weight = graph.weight;
  const rowBytes = (<usize>followers.width) << 2;
  for (let follower = first; follower < last; follower++) {
    const row = followers.table + <usize>follower * rowBytes;
    const end = at(graph.start, follower + 1);
    for (let edge = at(graph.start, follower); edge < end; edge++) {
      add(row, at(labels, at(neighbour, edge)), at(weight, edge));
    }
    for (let slot = followers.slots; slot < followers.width; slot++) put(row, slot, BARRED);
    rank(row, rowBytes, podiumOf(followers.podiums, follower));
  }
}

/** Gives each of these followers its best cluster. */
export function settleFollowers(labels: usize, followers: Followers, first: i32, last: i32): void {
  for (let follower = first; follower < last; follower++) {
    put(labels, follower, podiumOf(followers.podiums, follower).slot);
  }
}

/**
 * Draws a cluster for each of these leaders in turn, from the Boltzmann distribution of its gains.
 * Returns the sum of what the moves gained. The followers' labels are left to `settleFollowers`.
 */
export function sweepLeaders(
  graph: Graph,
  labels: usize,
  followers: Followers,
  noise: usize,
  temperature: f32,
  seed: u32,
  first: i32,
  last: i32,
): f64 {
  const table = followers.table;
  const gains = followers.scratch;
  const rowBytes = (<usize>followers.width) << 2;
  let state = seed;
  let total: i64 = 0;
  for (let leader = first; leader < last; leader++) {
    state = nextRandom(state);
    if (temperature > 0 && at(followers.rest, leader) > 0) {
      add(followers.rest, leader, -1);
      continue;
    }
    const from = at(labels, leader);
    const begin = at(graph.start, leader);
    const end = at(graph.start, leader + 1);
    add(followers.work, 0, end - begin);
    const held = weigh(graph, followers, leader, from);
    const to = drawSlot(gains, followers.slots, from, noiseAt(noise, state), temperature);
    if (to == from) {
      const rest = min(<f32>held / (HELD_PER_REST * temperature + 1e-9), LONGEST_REST);
      put(followers.rest, leader, <i32>max(rest, 0));
      continue;
    }
    total += at(gains, to) - at(gains, from);
    put(labels, leader, to);
    add(followers.work, 0, 2 * (end - begin));
    for (let edge = begin; edge < end; edge++) {
      const follower = at(graph.neighbour, edge);
      const amount = at(graph.weight, edge);
      const row = table + <usize>follower * rowBytes;
      add(row, from, -amount);
      add(row, to, amount);
    }
    // Ranking apart from the stores above spares the wide loads a stall.
    for (let edge = begin; edge < end; edge++) {
      const follower = at(graph.neighbour, edge);
      const row = table + <usize>follower * rowBytes;
      const podium = podiumOf(followers.podiums, follower);
      inline.always(rank(row, rowBytes, podium));
    }
  }
  return <f64>total;
}

/**
 * Writes into the first scratch row what the followers' best gains would add up to with the leader
 * in each slot, less what they would with no leader. Returns by how much `from` beats all others.
 */
function weigh(graph: Graph, followers: Followers, leader: i32, from: i32): i32 {
  const neighbour = graph.neighbour;
  const weight = graph.weight;
  const table = followers.table;
  const podiums = followers.podiums;
  const rowBytes = (<usize>followers.width) << 2;
  // Single slots add up apart from whole rows: a wide load would stall on a narrow store.
  const gains = followers.scratch;
  const singles = gains + rowBytes;
  const zero = i32x4.splat(0);
  for (let offset: usize = 0; offset < 2 * rowBytes; offset += 16) v128.store(gains + offset, zero);

  let staying = 0;
  const end = at(graph.start, leader + 1);
  for (let edge = at(graph.start, leader); edge < end; edge++) {
    const follower = at(neighbour, edge);
    const amount = at(weight, edge);
    const row = table + <usize>follower * rowBytes;
    const podium = podiumOf(podiums, follower);
    const first = podium.first;
    const second = podium.second;
    const left = at(row, from) - amount;
    const without = max(left, select(second, first, podium.slot == from));
    staying += first - without;
    if (second + amount <= without) {
      // Only the follower's favourite slot would feel the leader.
      add(singles, podium.slot, max(first + amount, max(second, left)) - without);
      continue;
    }
    const shift = i32x4.splat(amount - without);
    for (let offset: usize = 0; offset < rowBytes; offset += 16) {
      const gain = i32x4.max_s(i32x4.add(v128.load(row + offset), shift), zero);
      v128.store(gains + offset, i32x4.add(v128.load(gains + offset), gain));
    }
  }

  let rival = BARRED;
  for (let slot = 0; slot < followers.slots; slot++) {
    const gain = at(gains, slot) + at(singles, slot);
    put(gains, slot, gain);
    rival = select(max(rival, gain), rival, slot != from);
  }
  put(gains, from, staying);
  return staying - rival;
}
