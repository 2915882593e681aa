/** The library's options, which are those of the commands: `rowInfo` is `--row-info`. */
import { CHOSEN_OBJECTIVE, OBJECTIVE } from "../core/objective-table";
import { EVIDENCE, JUDGING, NO_BOUND, SEARCH, THREADS } from "../core/options";
import { READING } from "../formats/reader-options";
import type { Values } from "../language/option";
import type { Clusters } from "./types";

/** By the name of their type, for which `scripts/declarations.ts` takes their summaries. */
export const OPTIONS = {
  ReadOptions: READING,
  GroupsOptions: { ...CHOSEN_OBJECTIVE, ...SEARCH, ...NO_BOUND, ...THREADS },
  ClusterOptions: { ...OBJECTIVE, ...SEARCH, ...EVIDENCE, ...NO_BOUND, ...THREADS },
  ScoreOptions: { ...OBJECTIVE, ...JUDGING, ...NO_BOUND, ...THREADS },
};

/** A field, a sheet or a value of the file may be given as a number. */
type OrNumber<Value> = string extends Value
  ? string | number
  : readonly string[] extends Value
    ? readonly (string | number)[]
    : Value;

type Arguments<Group> = {
  readonly [Key in keyof Group]?: Group[Key] extends { value: { isPath: true } }
    ? string
    : OrNumber<Values<Group>[Key]>;
};

export type ReadOptions = Arguments<typeof OPTIONS.ReadOptions>;

export type ScoreOptions = Arguments<typeof OPTIONS.ScoreOptions>;

export type GroupsOptions = Arguments<typeof OPTIONS.GroupsOptions>;

export type ClusterOptions = Arguments<typeof OPTIONS.ClusterOptions> & {
  /** Earlier answers to fuse and go on from. */
  readonly start?: readonly Clusters[];
};
