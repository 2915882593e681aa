/** What the user has chosen in one view, which all of its parts follow. */
import type { Framing, Member } from "../result/queries";
import type { Summary } from "../result/schema";
import type { Side } from "../result/sides";
import type { Source } from "./queries";
import type { Theme } from "./theme";

export type Panel = "Highlights" | "Members" | "Blocks and sizes";

/** Plain JSON, so that it can outlive the view. */
export interface Choices {
  readonly framing: Framing;
  readonly dragging: "zoom" | "pan";
  readonly panel: Panel;
  /** The side whose members are listed. */
  readonly side: Side;
  /** 0 is the unmatched. */
  readonly cluster?: number;
  /** A member to point out in the picture. */
  readonly found?: Member;
}

export interface State extends Choices {
  readonly theme: Theme;
}

export class Store<Value extends object> {
  private readonly watchers: { keys: readonly (keyof Value)[]; listener: () => void }[] = [];

  constructor(public value: Value) {}

  set(changes: Partial<Value>): void {
    const before = this.value;
    this.value = { ...before, ...changes };
    for (const { keys, listener } of this.watchers) {
      if (keys.some((key) => before[key] !== this.value[key])) listener();
    }
  }

  /** Calls back now, and whenever one of the fields changes. */
  watch(keys: readonly (keyof Value)[], listener: () => void): void {
    this.watchers.push({ keys, listener });
    listener();
  }
}

/** What each part of a matrix's view works with. */
export interface Explorer extends Source {
  readonly summary: Summary;
  readonly state: Store<State>;
  /** Aborts when the view is taken down. */
  readonly signal: AbortSignal;
}
