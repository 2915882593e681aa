/** What verbs are given, and what they make. */
import type { Clustering } from "../../core/model/clustering";
import type { Dataset } from "../../core/model/dataset";
import type { Monitor } from "../../core/monitor";
import type { Pool } from "../../core/pool";
import type { PlantedOptions } from "../../core/model/planted";
import type { Known } from "../../result/cross-table";
import type { Result } from "../../result/result";
import type { Reader } from "../../node/files/sources";
import type { READING } from "../../formats/reader-options";
import type { Values } from "../../language/option";
import type { Place, Verbs } from "../../language/verb";
import type { OutputOptions } from "../output-options";
import type { RunSettings } from "../calls";

export type ReadingOptions = Values<typeof READING>;

/** Where a matrix came from: enough to read it again, and to write the command that would. */
export type Origin =
  | { readonly kind: "path"; readonly path: string; readonly reading: ReadingOptions }
  | { readonly kind: "stdin"; readonly reading: ReadingOptions }
  | {
      readonly kind: "pasted";
      readonly name: string;
      readonly text: string;
      readonly reading: ReadingOptions;
    }
  | {
      readonly kind: "generated";
      readonly name: string;
      readonly options: PlantedOptions;
      readonly command: string;
      /** Only those that prepare data. */
      readonly reading?: ReadingOptions;
    };

/** The matrix that a command works on. */
export interface Subject {
  readonly dataset: Dataset;
  readonly origin: Origin;
  /** The full paths of the files that it was read from. */
  readonly files: readonly string[];
  readonly seconds: number;
  /** What the command's `--against` names. */
  readonly known?: readonly Known[];
}

/** What a name stands for. */
export interface Value {
  readonly result: Result;
  readonly subject?: Subject;
  /** The one that was found, scored or planted. */
  readonly clustering?: Clustering;
  /** What `--certificate` is to write, and the command that checks it. */
  readonly certificate?: { readonly text: string; readonly command: string };
}

export interface Context extends Reader {
  readonly verbs: Verbs;
  readonly place: Place;
  readonly settings: RunSettings;
  readonly names: ReadonlyMap<string, Value>;
  readonly monitor: Monitor;
  /** Lends `work` the command's threads. */
  withPool<Answer>(work: (pool: Pool) => Promise<Answer>): Promise<Answer>;
  /** Shows text, for a verb that makes no value. */
  say(text: string): void;
  /** Writes a value that an earlier command made. A verb's own value is written for it. */
  write(value: Value, options: OutputOptions): Promise<void>;
  /** Shows a value that the command's final one will replace. Only cells can do that. */
  readonly showEarly?: (value: Value) => Promise<void>;
}
