// Moves of one side's vertices, the leaders, after which each vertex of the other side follows to
// its best cluster. A move's gain counts what the followers make of it, so a leader is not held in
// place by the followers that came to its cluster for its sake. For bipartite graphs with no penalty.
import { Followers } from "./shared/followers";
import { drawSlot, leadOf } from "./shared/gains";
import { add, at, Graph, nextRandom, noiseAt, put } from "./shared/records";
import * as signs from "./shared/sign-table";
import * as weights from "./shared/weight-table";

/** A leader rests for one sweep for each of these many temperatures by which it is held. */
const HELD_PER_REST: f32 = 3;
const LONGEST_REST: f32 = 30;

/** Fills these followers' rows of the table, which start at zero, and their podiums. */
export function fillFollowers(
  graph: Graph,
  labels: usize,
  followers: Followers,
  first: i32,
  last: i32,
): void {
  for (let follower = first; follower < last; follower++) {
    if (followers.hasSigns) signs.fill(graph, labels, followers, follower);
    else weights.fill(graph, labels, followers, follower);
  }
}

/** Gives each of these followers its best cluster. */
export function settleFollowers(labels: usize, followers: Followers, first: i32, last: i32): void {
  for (let follower = first; follower < last; follower++) {
    if (followers.hasSigns) put(labels, follower, signs.favourite(followers, follower));
    else put(labels, follower, weights.favourite(followers, follower));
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
  const gains = followers.scratch;
  let state = seed;
  let total: i64 = 0;
  for (let leader = first; leader < last; leader++) {
    state = nextRandom(state);
    if (temperature > 0 && at(followers.rest, leader) > 0) {
      add(followers.rest, leader, -1);
      continue;
    }
    const from = at(labels, leader);
    const degree = at(graph.start, leader + 1) - at(graph.start, leader);
    add(followers.work, 0, degree);
    if (followers.hasSigns) signs.weigh(graph, followers, leader, from);
    else weights.weigh(graph, followers, leader, from);
    const to = drawSlot(gains, followers.slots, from, noiseAt(noise, state), temperature);
    if (to == from) {
      const held = leadOf(gains, followers.slots, from);
      const rest = min(<f32>held / (HELD_PER_REST * temperature + 1e-9), LONGEST_REST);
      put(followers.rest, leader, <i32>max(rest, 0));
      continue;
    }
    total += at(gains, to) - at(gains, from);
    put(labels, leader, to);
    add(followers.work, 0, 2 * degree);
    if (followers.hasSigns) signs.move(graph, followers, leader, from, to);
    else weights.move(graph, followers, leader, from, to);
  }
  return <f64>total;
}
