/** What a view may ask of a result, and the answers. All travel as JSON. */
import type { CrossTable } from "./schema";
import type { Side } from "../core/model/sides";

export type Order = "clusters" | "file";

/**
 * What the cells show: the values as read, their departures from the usual, each block's mean, the
 * signs, or only the signs that go against the clustering.
 */
export const SHOWS = ["values", "relative", "blocks", "signs", "disagreements"] as const;
export type Show = (typeof SHOWS)[number];

/** Places along one side of the picture, from 0: `from` up to, and not including, `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** What a picture shows. */
export interface Framing extends Readonly<Record<Side, Span>> {
  readonly order: Order;
  readonly show: Show;
  /** For each side, places in the summary's strips. */
  readonly strips: Readonly<Record<Side, readonly number[]>>;
  /** The columns run down the picture, where long names can be read, and the rows across. */
  readonly turned?: boolean;
}

export type Query = PictureQuery | MembersQuery | SearchQuery | EntryQuery | CrossTableQuery;

export interface Answers {
  readonly picture: Picture;
  readonly members: MemberPage;
  readonly search: MemberPage;
  readonly entry: Entry;
  /** There is none where only some of the members are at hand. */
  readonly crossTable: { readonly table?: CrossTable };
}
export type Answer = Answers[Query["kind"]];

export interface PictureQuery {
  readonly kind: "picture";
  readonly framing: Framing;
  /** The pixels that the rows may take, and the columns, whichever way the picture is turned. */
  readonly height: number;
  readonly width: number;
}

export interface Picture extends Readonly<Record<Side, Edge>> {
  readonly tile: Tile;
  /** In cluster order, the clusters that are large enough to outline. */
  readonly boxes: readonly Box[];
  /** Drawn from a stored overview, which has less detail than was asked for. */
  readonly coarse: boolean;
}

export interface Box extends Readonly<Record<Side, Span>> {
  readonly cluster: number;
}

export interface Band extends Span {
  /** 0 for the unmatched, and null for a run of clusters that are too small to tell apart. */
  readonly cluster: number | null;
  /** The names of its first members in sight, which stand in for labels that have no room. */
  readonly firmest?: readonly string[];
}

/** One side of a grid: `count` cells of `step` places each, starting at the place `from`. */
export interface Bins {
  readonly from: number;
  readonly step: number;
  readonly count: number;
  /** For bins of uneven size: where they meet, both ends included. */
  readonly edges?: readonly number[];
}

export interface Tile extends Readonly<Record<Side, Bins>> {
  /** A signed byte for each cell, row by row, in base64: see `LEVELS` and `BLANK`. */
  readonly cells: string;
  /** Likewise, how full each cell is: see `FULL_COVERAGE`. */
  readonly coverage?: string;
  /** What the levels stand for. A tile of signs has none. */
  readonly scale?: Scale;
  /** For blocks: each one's mean, as people read it. */
  readonly means?: readonly string[];
}

export interface Scale {
  readonly title: string;
  /** Its two ends are opposites. Otherwise it runs from little to much, and zero is blank. */
  readonly diverging: boolean;
  /** The cells take no values but those of the ticks. */
  readonly stepped?: boolean;
  /** Each lies `at` −1 to 1, from the lowest level to the highest. */
  readonly ticks: readonly { readonly at: number; readonly label: string }[];
}

/** What is drawn along one side of the picture. */
export interface Edge {
  /** A name for each place of the span, or none if the span is too long to label. */
  readonly labels: readonly string[];
  /** None in the file's order. */
  readonly bands: readonly Band[];
  /** One for each of the framing's strips. */
  readonly strips: readonly DrawnStrip[];
}

export interface DrawnStrip {
  readonly bins: Bins;
  /** The commonest category in each bin, or −1 where none is known. */
  readonly categories: readonly number[];
  /** Where a member may have several: for each category, its share of each bin's members. */
  readonly shares?: readonly (readonly number[])[];
}

/** `distinctness` is how surely a member has more + inside its cluster than outside. */
export type MemberSort = "position" | "index" | "name" | "margin" | "distinctness" | Share;

/** The shares that describe a member. Each is null where there is nothing to take a share of. */
export interface Shares {
  /** Of its entries: those that agree, and for a row those that go with most of its cluster. */
  readonly agreeing: number | null;
  readonly typical: number | null;
  /** Of its entries inside its cluster, and of those outside: the +. */
  readonly inside: number | null;
  readonly outside: number | null;
}
export type Share = keyof Shares;

export interface MembersQuery {
  readonly kind: "members";
  readonly side: Side;
  /** 0 for the unmatched. Without it, all members. */
  readonly cluster?: number;
  readonly sort: MemberSort;
  readonly descending: boolean;
  readonly offset: number;
  readonly limit: number;
}

export interface SearchQuery {
  readonly kind: "search";
  readonly text: string;
  readonly limit: number;
}

export interface MemberPage {
  readonly members: readonly Member[];
  /** How many there are on all pages. */
  readonly total: number;
  /** Taken from a stored selection of the members. */
  readonly partial: boolean;
}

/** A row or a column. */
export interface Member extends Shares {
  readonly side: Side;
  /** Its place in the file, and in cluster order, from 0. */
  readonly index: number;
  readonly position: number;
  readonly id: string;
  readonly title: string;
  readonly cluster: number;
  readonly margin: number;
  readonly entries: number;
  readonly measures: readonly {
    readonly name: string;
    readonly help: string;
    readonly value: number | null;
  }[];
  readonly annotations: readonly { readonly name: string; readonly value: string }[];
}

export interface EntryQuery {
  readonly kind: "entry";
  readonly order: Order;
  readonly row: number;
  readonly column: number;
}

/** What a stored report does not hold is left out. */
export interface Entry {
  readonly row?: Member;
  readonly column?: Member;
  /** 0 is missing. */
  readonly weight?: number;
  /** As it was in the file. */
  readonly value?: string;
}

export interface CrossTableQuery {
  readonly kind: "crossTable";
  readonly side: Side;
  /** An annotation, by its place, or labels from elsewhere. */
  readonly against: number | Comparison;
}

/** Labels for members, such as an earlier result's groups. They are matched by id. */
export interface Comparison {
  readonly name: string;
  readonly ids: readonly string[];
  readonly labels: readonly string[];
}
