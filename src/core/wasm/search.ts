import type { Graph } from "./graph";
import type { Arena } from "./arena";

/** An array's `byteOffset` in the shared memory. */
type Address = number;

/** Documented in `assembly`. Each works on the vertices, or groups, from `first` up to `last`. */
export interface SearchKernels {
  countColumns(graph: Address, counts: Address, first: number, last: number): void;
  mirrorRows(graph: Address, rows: number, next: Address, first: number, last: number): void;
  fillFollowers(
    graph: Address,
    labels: Address,
    followers: Address,
    first: number,
    last: number,
  ): void;
  settleFollowers(labels: Address, followers: Address, first: number, last: number): void;
  sweepLeaders(
    graph: Address,
    labels: Address,
    followers: Address,
    noise: Address,
    temperature: number,
    seed: number,
    first: number,
    last: number,
  ): number;
  sweepGathering(
    graph: Address,
    labels: Address,
    clusters: Address,
    noise: Address,
    temperature: number,
    seed: number,
    first: number,
    last: number,
  ): number;
  contractEdges(
    graph: Address,
    groups: Address,
    memberStart: Address,
    members: Address,
    coarse: Address,
    capacity: number,
    sums: Address,
    first: number,
    last: number,
  ): number;
  addInside(graph: Address, labels: Address, inside: Address, first: number, last: number): void;
  linkFriends(graph: Address, labels: Address, parent: Address, first: number, last: number): void;
}

/** The most clusters that `sweepLeaders` can tell apart. */
export const MOST_SLOTS = 64;

/** A sweep reads from a random one of 4,096 places, and up to a row of gains beyond it. */
export const NOISE_LENGTH = 4096 + MOST_SLOTS;

/** Writes numbers and the addresses of arrays as one record for a kernel. */
export function record(arena: Arena, fields: readonly (number | Int32Array)[]): Address {
  const words = arena.int32(fields.length);
  words.set(fields.map((field) => (typeof field === "number" ? field : field.byteOffset)));
  return words.byteOffset;
}

export function graphRecord(arena: Arena, graph: Graph): Address {
  const { vertices, start, neighbour, weight, rowMass, columnMass, penalty } = graph;
  return record(arena, [vertices, start, neighbour, weight, rowMass, columnMass, penalty]);
}
