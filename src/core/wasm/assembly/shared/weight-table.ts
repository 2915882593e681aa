// The followers' table for any weights: a row of 32-bit gains for each follower, and its podium.
import { Followers } from "./followers";
import { BARRED } from "./gains";
import { add, at, Graph, put } from "./records";

/** The two highest gains in a row, and the slot of the first. */
@unmanaged
class Podium {
  first: i32;
  second: i32;
  slot: i32;
}

function podiumOf(podiums: usize, vertex: i32): Podium {
  return changetype<Podium>(podiums + ((<usize>vertex) << 4));
}

/** Fills a follower's row, which starts at zero, and its podium. */
export function fill(graph: Graph, labels: usize, followers: Followers, follower: i32): void {
  const neighbour = graph.neighbour;
  const weight = graph.weight;
  const rowBytes = (<usize>followers.width) << 2;
  const row = followers.table + <usize>follower * rowBytes;
  const end = at(graph.start, follower + 1);
  for (let edge = at(graph.start, follower); edge < end; edge++) {
    add(row, at(labels, at(neighbour, edge)), at(weight, edge));
  }
  for (let slot = followers.slots; slot < followers.width; slot++) put(row, slot, BARRED);
  rank(row, rowBytes, podiumOf(followers.podiums, follower));
}

/** A follower's best slot. */
export function favourite(followers: Followers, follower: i32): i32 {
  return podiumOf(followers.podiums, follower).slot;
}

/** Moves a leader's weights from one slot to another, in each of its followers' rows. */
export function move(graph: Graph, followers: Followers, leader: i32, from: i32, to: i32): void {
  const neighbour = graph.neighbour;
  const weight = graph.weight;
  const table = followers.table;
  const podiums = followers.podiums;
  const rowBytes = (<usize>followers.width) << 2;
  const begin = at(graph.start, leader);
  const end = at(graph.start, leader + 1);
  for (let edge = begin; edge < end; edge++) {
    const amount = at(weight, edge);
    const row = table + <usize>at(neighbour, edge) * rowBytes;
    add(row, from, -amount);
    add(row, to, amount);
  }
  // Ranking apart from the stores above spares the wide loads a stall.
  for (let edge = begin; edge < end; edge++) {
    const follower = at(neighbour, edge);
    inline.always(rank(table + <usize>follower * rowBytes, rowBytes, podiumOf(podiums, follower)));
  }
}

/** Finds each lane's two highest gains, then folds the four lanes in half, twice. */
function rank(row: usize, rowBytes: usize, podium: Podium): void {
  let first = v128.load(row);
  let second = i32x4.splat(i32.MIN_VALUE);
  let slots = i32x4(0, 1, 2, 3);
  let firstSlots = slots;
  for (let offset: usize = 16; offset < rowBytes; offset += 16) {
    const gains = v128.load(row + offset);
    slots = i32x4.add(slots, i32x4.splat(4));
    firstSlots = i32x4.max_s(firstSlots, v128.and(slots, i32x4.gt_s(gains, first)));
    second = i32x4.max_s(second, i32x4.min_s(first, gains));
    first = i32x4.max_s(first, gains);
  }
  const lanes = first;
  let other = i32x4.shuffle(first, first, 2, 3, 0, 1);
  second = i32x4.max_s(second, i32x4.min_s(first, other));
  second = i32x4.max_s(second, i32x4.shuffle(second, second, 2, 3, 0, 1));
  first = i32x4.max_s(first, other);
  other = i32x4.shuffle(first, first, 1, 0, 3, 2);
  second = i32x4.max_s(second, i32x4.min_s(first, other));
  second = i32x4.max_s(second, i32x4.shuffle(second, second, 1, 0, 3, 2));
  first = i32x4.max_s(first, other);
  let slot = v128.and(firstSlots, i32x4.eq(lanes, first));
  slot = i32x4.max_s(slot, i32x4.shuffle(slot, slot, 2, 3, 0, 1));
  slot = i32x4.max_s(slot, i32x4.shuffle(slot, slot, 1, 0, 3, 2));
  podium.first = i32x4.extract_lane(first, 0);
  podium.second = i32x4.extract_lane(second, 0);
  podium.slot = i32x4.extract_lane(slot, 0);
}

/**
 * Writes into the first scratch row what the followers' best gains would add up to with the leader
 * in each slot, less what they would with no leader.
 */
export function weigh(graph: Graph, followers: Followers, leader: i32, from: i32): void {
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

  for (let offset: usize = 0; offset < rowBytes; offset += 16) {
    v128.store(gains + offset, i32x4.add(v128.load(gains + offset), v128.load(singles + offset)));
  }
  put(gains, from, staying);
}
