import type { Axis, ValueName } from "../../../core/model/dataset";
import { isNamed, plainName } from "../field-names";
import type { Heading } from "../heading";

/** What a recogniser knows of a grid that a certain tool wrote. Fields count from 0. */
export interface KnownExport {
  /** Finishes the sentence "This is …". */
  readonly name: string;
  readonly heading: Heading;
  /** Without it, the general guess stands. */
  readonly idField?: number;
  /** The fields that describe the rows, even if they hold numbers. */
  readonly describing: readonly number[];
  readonly valueNames?: readonly ValueName[];
  /** Takes the tool's own decoration off the ids and annotations. */
  readonly tidied?: (axis: Axis) => Axis;
  /** What else the user should know, once the rows are read. */
  readonly noticeOn?: (rows: Axis) => string | undefined;
}

/** A place in a file where an export may start. */
interface Candidate {
  /** The first of `lines`. */
  readonly header: FieldNames;
  readonly lines: readonly (readonly string[])[];
  /** The comments and titles before it. */
  readonly above: readonly (readonly string[])[];
}

export type Recogniser = (candidate: Candidate) => KnownExport | undefined;

/** Tools write their own fields first, so a very wide table need not be searched to its end. */
const MOST_SEARCHED = 5000;

/** A header, searched without regard to case, punctuation or order. */
export class FieldNames {
  private readonly names: readonly string[];

  constructor(readonly cells: readonly string[]) {
    this.names = cells.slice(0, MOST_SEARCHED).map(plainName);
  }

  /** The first field with any of these names, or −1. */
  find(...names: readonly string[]): number {
    const wanted = names.map(plainName);
    return this.names.findIndex((name) => wanted.includes(name));
  }

  has(...names: readonly string[]): boolean {
    return names.every((name) => this.find(name) >= 0);
  }

  /** The fields with these names, and the index that R or pandas put before them on the way. */
  describing(...names: readonly string[]): number[] {
    const wanted = new Set(names.map(plainName));
    return this.names.flatMap((name, field) =>
      wanted.has(name) || (field === 0 && isNamed("index", name)) ? [field] : [],
    );
  }
}
