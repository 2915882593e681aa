/** What the parts of a matrix's view share: the result, and what the user has chosen in it. */
import type { Framing, Member } from "../result/queries";
import type { Summary } from "../result/schema";
import type { Side } from "../core/model/sides";
import type { Step } from "../result/steps";
import type { Informant } from "./answers";
import type { Host } from "./host";

export type Panel = "Details" | "Evidence" | "Profiles" | "Members" | "Cross-table" | "Sizes";

/** Plain JSON, so that it can outlive the view. */
export interface Choices {
  readonly framing: Framing;
  readonly dragging: "zoom" | "pan";
  /** None is open at first. */
  readonly panel?: Panel;
  /** The side whose members are listed. */
  readonly side: Side;
  /** 0 is the unmatched. */
  readonly cluster?: number;
  /** A member to point out in the picture. */
  readonly found?: Member;
  /** The user has asked for the cards of clusters that are no more than chance. */
  readonly describesNoise?: boolean;
  /** The names that the user has given the groups in this view. */
  readonly groupNames?: readonly string[];
}

/** Keeps the user's choices for a report while no view shows it. */
export interface ChoiceMemory {
  get(reportId: string): Choices | undefined;
  set(reportId: string, choices: Choices): void;
}

export interface Explorer extends Informant {
  readonly host: Host;
  readonly summary: Summary;
  /** Always the latest, even in a handler from an earlier rendering. */
  readonly choices: Choices;
  choose(changes: Partial<Choices>): void;
  /** A step may first have to ask for its members, and may fail. */
  goOn(step: Step | Promise<Step>): void;
}

export interface ExplorerProps {
  readonly explorer: Explorer;
}
