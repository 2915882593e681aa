/**
 * Every message between a view and its host, which is the extension. All travel as JSON.
 *
 * A cell's output sends only `query`, `export` and `copy`, and is sent only `reply` and `failure`.
 * The editor tab uses them all.
 */
import type { OptionValues, Report, Side } from "./report";

export type ViewMessage =
  /** The tab's page has loaded, perhaps again. The host sends `tab`, and whatever else is current. */
  | { readonly type: "ready" }
  /** Answered by `reply` with `answer(result, query)`, or by `failure` if the result is gone. */
  | {
      readonly type: "query";
      readonly request: number;
      readonly reportId: string;
      readonly query: Query;
    }
  /** The host asks where to save, and uses the full result if it has it. It reports faults itself. */
  | {
      readonly type: "export";
      readonly format: ExportFormat;
      readonly report: Report;
      readonly framing?: Framing;
    }
  | { readonly type: "copy"; readonly text: string }
  /** Cluster the file again. Controls that are left empty are left out. */
  | { readonly type: "run"; readonly options: OptionValues }
  | { readonly type: "cancel" }
  | { readonly type: "openInNotebook" };

export type HostMessage =
  | { readonly type: "reply"; readonly request: number; readonly answer: Answer }
  | { readonly type: "failure"; readonly request: number; readonly message: string }
  | ({ readonly type: "tab" } & TabState)
  /** The page validates it. One with the `id` of the report on show keeps the zoom and selection. */
  | { readonly type: "report"; readonly report: unknown }
  /** Shows the progress bar and Cancel, until `idle` or `error`. */
  | { readonly type: "progress"; readonly phase: string; readonly fraction?: number }
  | { readonly type: "idle" }
  | { readonly type: "error"; readonly message: string }
  /** Shows an offer to run again, until the next `progress` or `report`. */
  | { readonly type: "fileChanged"; readonly deleted: boolean };

export interface TabState {
  readonly fileName: string;
  /** None for a saved result, which cannot be run again. */
  readonly controls: readonly Control[];
  /** The options behind what is shown. */
  readonly options: OptionValues;
  /** Restricted Mode: the page says that cells will not run. */
  readonly restricted: boolean;
}

/** An option of `cluster`, as a field of the tab's form. */
export interface Control {
  /** Without the dashes. */
  readonly name: string;
  readonly help: string;
  /** "search" controls are always in sight. "reading" ones fold away. */
  readonly group: "search" | "reading";
  /** A tick box, a text box, or a list of choices. */
  readonly input: "flag" | "text" | readonly string[];
  /** What an empty text box means, such as "any". */
  readonly placeholder?: string;
  /** Values that a text box offers, beside whatever may be typed. */
  readonly suggestions?: readonly string[];
}

export const EXPORT_FORMATS = ["csv", "json", "html", "svg", "png"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export type Order = "clusters" | "file";
export type Show = "signs" | "disagreements";

/** Places along one side of the picture, from 0: `from` up to, and not including, `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** What a picture shows. */
export interface Framing extends Readonly<Record<Side, Span>> {
  readonly order: Order;
  readonly show: Show;
  /** For each side, a place in the summary's strips, or −1 for none. */
  readonly strips: Readonly<Record<Side, number>>;
}

export type Query = PictureQuery | MembersQuery | SearchQuery | EntryQuery;

export interface Answers {
  readonly picture: Picture;
  readonly members: MemberPage;
  readonly search: MemberPage;
  readonly entry: Entry;
}
export type Answer = Answers[Query["kind"]];

export interface PictureQuery {
  readonly kind: "picture";
  readonly framing: Framing;
  /** The most cells that there is room for. */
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
}

/** One side of a grid: `count` cells of `step` places each, starting at the place `from`. */
export interface Bins {
  readonly from: number;
  readonly step: number;
  readonly count: number;
}

export interface Tile extends Readonly<Record<Side, Bins>> {
  /** A signed byte for each cell, row by row, in base64: see `LEVELS` and `BLANK`. */
  readonly cells: string;
}

/** What is drawn along one side of the picture. */
export interface Edge {
  /** A name for each place of the span, or none if the span is too long to label. */
  readonly labels: readonly string[];
  /** None in the file's order. */
  readonly bands: readonly Band[];
  /** The commonest category in each bin, or −1 where none is known. */
  readonly strip?: { readonly bins: Bins; readonly categories: readonly number[] };
}

/** `contrast` is how surely a member has more + inside its cluster than outside. */
export type MemberSort = "position" | "name" | "margin" | "contrast" | Share;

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
