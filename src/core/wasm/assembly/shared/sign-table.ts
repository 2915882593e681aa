// The followers' table where every weight is −1, 0 or 1. It gives the same gains as the table for
// any weights, several times as fast.
//
// A row has 32 slots of 16 bits: one cache line. A podium is two sets of slots, each in the bits of
// a word: `top`, those with the row's highest gain, and `next`, those with one less. A leader
// changes a gain by 1, so the podiums alone say what it is worth in each slot.
import { Followers } from "./followers";
import { at, Graph } from "./records";

/** Counters of four bits take this many additions. Each addition is of four edges. */
const EDGES_PER_COUNT = 4 * 15;

function rowOf(table: usize, follower: i32): usize {
  return table + ((<usize>follower) << 6);
}

function podiumOf(podiums: usize, follower: i32): usize {
  return podiums + ((<usize>follower) << 3);
}

/** Fills a follower's row, which starts at zero, and its podium. */
export function fill(graph: Graph, labels: usize, followers: Followers, follower: i32): void {
  const neighbour = graph.neighbour;
  const weight = graph.weight;
  const row = rowOf(followers.table, follower);
  const end = at(graph.start, follower + 1);
  for (let edge = at(graph.start, follower); edge < end; edge++) {
    const cell = row + ((<usize>at(labels, at(neighbour, edge))) << 1);
    store<i16>(cell, load<i16>(cell) + at(weight, edge));
  }
  for (let slot = followers.slots; slot < 32; slot++) store<i16>(row + (slot << 1), i16.MIN_VALUE);
  const podium = podiumOf(followers.podiums, follower);
  rank(v128.load(row), v128.load(row, 16), v128.load(row, 32), v128.load(row, 48), podium);
}

/** A follower's best slot. Ties fall as they do in the table for any weights. */
export function favourite(followers: Followers, follower: i32): i32 {
  const top = load<i32>(podiumOf(followers.podiums, follower));
  let slot = 0;
  for (let lane = 0; lane < 4; lane++) {
    const inLane = top & (0x11111111 << lane);
    slot = max(slot, select(ctz(inLane), 0, inLane != 0));
  }
  return slot;
}

/** Moves a leader's weights from one slot to another, in each of its followers' rows. */
export function move(graph: Graph, followers: Followers, leader: i32, from: i32, to: i32): void {
  const neighbour = graph.neighbour;
  const weight = graph.weight;
  const table = followers.table;
  const podiums = followers.podiums;
  const change0 = changeIn(0, from, to);
  const change1 = changeIn(8, from, to);
  const change2 = changeIn(16, from, to);
  const change3 = changeIn(24, from, to);
  const end = at(graph.start, leader + 1);
  let edge = at(graph.start, leader);
  if (edge == end) return;
  // V8 would work out the changes anew for each edge, were the loop's test at its top.
  do {
    const follower = at(neighbour, edge);
    const sign = v128.load16_splat(weight + ((<usize>edge) << 2));
    const row = rowOf(table, follower);
    const gains0 = i16x8.add(v128.load(row), i16x8.mul(sign, change0));
    const gains1 = i16x8.add(v128.load(row, 16), i16x8.mul(sign, change1));
    const gains2 = i16x8.add(v128.load(row, 32), i16x8.mul(sign, change2));
    const gains3 = i16x8.add(v128.load(row, 48), i16x8.mul(sign, change3));
    v128.store(row, gains0);
    v128.store(row, gains1, 16);
    v128.store(row, gains2, 32);
    v128.store(row, gains3, 48);
    inline.always(rank(gains0, gains1, gains2, gains3, podiumOf(podiums, follower)));
  } while (++edge < end);
}

/** For the eight slots from `first` on: −1 at `from`, and 1 at `to`. */
function changeIn(first: i32, from: i32, to: i32): v128 {
  const slots = i16x8(0, 1, 2, 3, 4, 5, 6, 7);
  const left = i16x8.eq(slots, i16x8.splat(<i16>(from - first)));
  return i16x8.sub(left, i16x8.eq(slots, i16x8.splat(<i16>(to - first))));
}

function rank(gains0: v128, gains1: v128, gains2: v128, gains3: v128, podium: usize): void {
  let top = i16x8.max_s(i16x8.max_s(gains0, gains1), i16x8.max_s(gains2, gains3));
  top = i16x8.max_s(top, i32x4.shuffle(top, top, 2, 3, 0, 1));
  top = i16x8.max_s(top, i32x4.shuffle(top, top, 1, 0, 3, 2));
  top = i16x8.max_s(top, i16x8.shuffle(top, top, 1, 0, 3, 2, 5, 4, 7, 6));
  const low = i8x16.narrow_i16x8_s(i16x8.sub_sat_s(gains0, top), i16x8.sub_sat_s(gains1, top));
  const high = i8x16.narrow_i16x8_s(i16x8.sub_sat_s(gains2, top), i16x8.sub_sat_s(gains3, top));
  store<i32>(podium, ~(i8x16.bitmask(low) | (i8x16.bitmask(high) << 16)));
  const oneLess = i8x16.splat(-1);
  const next = i8x16.bitmask(i8x16.eq(low, oneLess));
  store<i32>(podium, next | (i8x16.bitmask(i8x16.eq(high, oneLess)) << 16), 4);
}

/**
 * Writes into the scratch row what the followers' best gains would add up to with the leader in
 * each slot, less a constant. Each edge gives the set of slots in which it is worth 1 more than in
 * the others, and the sets are counted bit by bit, in four bits for each slot.
 */
export function weigh(graph: Graph, followers: Followers, leader: i32, from: i32): void {
  const neighbour = graph.neighbour;
  const weight = graph.weight;
  const podiums = followers.podiums;
  const gains = followers.scratch;
  const zero = i32x4.splat(0);
  for (let offset: usize = 0; offset < 128; offset += 16) v128.store(gains + offset, zero);
  const own = i32x4.splat(1 << from);
  const ones = i32x4.splat(0x11111111);
  const end = at(graph.start, leader + 1);
  for (let edge = at(graph.start, leader); edge < end;) {
    let counts0 = zero;
    let counts1 = zero;
    let counts2 = zero;
    let counts3 = zero;
    const pause = min(edge + EDGES_PER_COUNT, end);
    do {
      // Lanes past the leader's last edge repeat its follower, with no weight.
      const isReal = i32x4.gt_s(i32x4.splat(end - edge), i32x4(0, 1, 2, 3));
      const signs = v128.and(v128.load(weight + ((<usize>edge) << 2)), isReal);
      const low = inline.always(twoPodiums(podiums, neighbour, edge, end));
      const high = inline.always(twoPodiums(podiums, neighbour, min(edge + 2, end - 1), end));
      const slots = inline.always(betterSlots(low, high, signs, own));
      counts0 = i32x4.add(counts0, v128.and(slots, ones));
      counts1 = i32x4.add(counts1, v128.and(i32x4.shr_u(slots, 1), ones));
      counts2 = i32x4.add(counts2, v128.and(i32x4.shr_u(slots, 2), ones));
      counts3 = i32x4.add(counts3, v128.and(i32x4.shr_u(slots, 3), ones));
      edge += 4;
    } while (edge < pause);
    inline.always(addCounts(gains, counts0, counts1, counts2, counts3, 0));
    inline.always(addCounts(gains + 16, counts0, counts1, counts2, counts3, 4));
  }
}

function twoPodiums(podiums: usize, neighbour: usize, edge: i32, end: i32): v128 {
  const first = v128.load64_zero(podiumOf(podiums, at(neighbour, edge)));
  return v128.load64_lane(podiumOf(podiums, at(neighbour, min(edge + 1, end - 1))), first, 1);
}

/** For each of four edges, the slots in which the leader is worth more to the follower. */
function betterSlots(low: v128, high: v128, signs: v128, own: v128): v128 {
  const top = i32x4.shuffle(low, high, 0, 2, 4, 6);
  const next = i32x4.shuffle(low, high, 1, 3, 5, 7);
  const zero = i32x4.splat(0);

  // A + raises the follower's best in each slot that would be at the top without the leader.
  const raised = v128.or(v128.andnot(top, own), v128.and(v128.or(next, own), i32x4.eq(top, own)));
  // A − lowers it only in a slot that would be alone at the top without the leader.
  const others = v128.and(top, i32x4.add(top, i32x4.splat(-1)));
  const isAlone = i32x4.eq(v128.or(others, v128.and(next, own)), zero);
  const lowered = v128.and(top, v128.or(own, isAlone));
  const ofPlus = v128.and(raised, i32x4.gt_s(signs, zero));
  return v128.or(ofPlus, v128.andnot(i32x4.lt_s(signs, zero), lowered));
}

/** Adds up the four lanes of the counters in one half of each byte: those of 16 of the slots. */
function addCounts(gains: usize, of0: v128, of1: v128, of2: v128, of3: v128, shift: i32): void {
  const half = i8x16.splat(15);
  const bytes0 = v128.and(i32x4.shr_u(of0, shift), half);
  const bytes1 = v128.and(i32x4.shr_u(of1, shift), half);
  const bytes2 = v128.and(i32x4.shr_u(of2, shift), half);
  const bytes3 = v128.and(i32x4.shr_u(of3, shift), half);
  let sums = inline.always(addPairs(addPairs(bytes0, bytes1), addPairs(bytes2, bytes3)));
  for (let offset: usize = 0; offset < 128; offset += 32) {
    const counted = v128.and(sums, i32x4.splat(255));
    v128.store(gains + offset, i32x4.add(v128.load(gains + offset), counted));
    sums = i32x4.shr_u(sums, 8);
  }
}

/** The sums of neighbouring lanes: those of `first`, then those of `second`. */
function addPairs(first: v128, second: v128): v128 {
  const even = i32x4.shuffle(first, second, 0, 2, 4, 6);
  return i32x4.add(even, i32x4.shuffle(first, second, 1, 3, 5, 7));
}
