import type { Address } from "./arena";

/** Documented in `assembly`. Each works on the vertices, or groups, from `first` up to `last`. */
export interface SearchKernels {
  countColumns(graph: Address, counts: Address, first: number, last: number): void;
  mirrorRows(
    graph: Address,
    rows: number,
    lift: number,
    next: Address,
    first: number,
    last: number,
  ): void;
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
  joinParts(
    graph: Address,
    labels: Address,
    parts: Address,
    noise: Address,
    temperature: number,
    seed: number,
    first: number,
    last: number,
  ): void;
  passMessages(
    graph: Address,
    labels: Address,
    beliefs: Address,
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

/** The faster table for signs: its slots, the highest degree of a follower, and the words of a row and a podium. */
export const SIGN_TABLE = { slots: 32, degree: 2 ** 15 - 2, words: [16, 2] } as const;

/** The most clusters that `passMessages` can tell apart. */
export const MESSAGE_LENGTH = 32;

/** A sweep reads from a random one of 4,096 places, and up to a row of gains beyond it. */
export const NOISE_LENGTH = 4096 + MOST_SLOTS;
