import type { Evidence } from "../core/evidence/evidence";
import type { Dataset } from "../core/model/dataset";
import type { Side } from "../core/model/sides";
import type { Method } from "../core/options";
import type { NamedInstance } from "../core/pose";
import type { Solution } from "../core/solution";
import type { Known } from "./cross-table";
import type { OptionGroup } from "../language/option";
import type { TypedOptions } from "./schema";

/** What a command did. Without a solution, it only loaded the matrix. */
export interface Run {
  readonly dataset: Dataset;
  readonly solution?: Solution;
  /** The command that reproduces it. */
  readonly command: string;
  /** The whole command, ready to paste, with these options added or replaced. */
  readonly commandWith: (options: TypedOptions) => string;
  /** The options that its notices may suggest. */
  readonly suggestible?: OptionGroup;
  readonly readSeconds: number;
  /** The `--sign` that the data was read with. */
  readonly sign?: string;
  /** Absent for a clustering that was only scored. */
  readonly method?: Method;
  readonly seed?: number;
  readonly k?: number;
  readonly delta?: number;
  /** The agreements found in each copy with shuffled signs. */
  readonly shuffles?: readonly number[];
  /** What the groups are to be set against. */
  readonly known?: readonly Known[];
  /** The search has ended, and another result with the bound will follow. */
  readonly boundPending?: boolean;
  /** The objective on this matrix. Without it, the agreements with the matrix's own signs. */
  readonly instance?: NamedInstance;
  /** Whose groups they are: the people, or the samples. Without it, the rows'. */
  readonly side?: Side;
  readonly evidence?: Evidence;
  /** Another result will follow, with the test against chance. */
  readonly evidencePending?: boolean;
  /** What `groups` chose and why, a sentence for each choice. */
  readonly choices?: readonly string[];
}
