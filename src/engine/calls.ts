/** The calls that an `Engine` makes on its session worker, and what comes back. */
import type { FilePreview } from "../core/model/file-preview";
import type { Exportable } from "../render/export";
import type { FigureOptions } from "../render/figure/options";
import type { Answer, Framing, Query } from "../result/queries";
import type { Report } from "../stored/report";
import type { Failure } from "./failure";
import type { Command } from "../language/syntax";
import type { Place } from "../language/verb";

export interface RunSettings {
  /** Where relative paths start. Without it, only absolute paths work. */
  readonly folder?: string;
  /** For commands that give no `--threads`. */
  readonly threads?: number;
  /** For commands that give neither `--effort` nor `--time`. */
  readonly effort?: number;
}

/** What one command shows. */
export interface Output {
  /** Its place among the cell's outputs, from 0. A later output with this index replaces this one. */
  readonly index: number;
  /** In a cell, the notices are part of it. */
  readonly text: string;
  /** For a terminal's standard error. */
  readonly notices: readonly string[];
  /** In a cell, unless there is only text to show, as for `help` and `export`. */
  readonly report?: Report;
  readonly png?: Uint8Array;
}

/** A held value as a cell would show it. */
export interface Preview {
  readonly text: string;
  readonly report: Report;
  readonly png?: Uint8Array;
}

/** What a name stands for. */
export interface NamedValue {
  readonly name: string;
  /** Its kind and size, in a few words. */
  readonly shape: string;
  readonly reportId: string;
}

export interface Progress {
  readonly phase: string;
  readonly fraction?: number;
}

/** Such as "Searching… 40%". */
export function progressText({ phase, fraction }: Progress): string {
  return fraction === undefined ? `${phase}…` : `${phase}… ${Math.floor(100 * fraction)}%`;
}

export interface Calls {
  run(input: {
    readonly commands: readonly Command[];
    readonly place: Place;
    readonly settings: RunSettings;
    /** False leaves out each output's PNG. */
    readonly previews: boolean;
  }): { readonly interrupted: boolean };
  open(input: { readonly path: string }): Report | undefined;
  preview(input: { readonly reportId: string; readonly withPng: boolean }): Preview;
  query(input: { readonly reportId: string; readonly query: Query }): Answer;
  /** The first rows of a `load` command's file, and which `neighbours` hold titles for the result. */
  previewFile(input: {
    readonly command: Command;
    readonly folder: string;
    readonly neighbours: readonly string[];
    readonly reportId?: string;
  }): FilePreview;
  holds(input: { readonly reportId?: string }): boolean;
  rename(input: { readonly reportId: string; readonly names: readonly string[] }): void;
  save(input: {
    /** Perhaps from a file, so it is validated. */
    readonly report: unknown;
    readonly format: Exportable;
    readonly path: string;
    readonly framing?: Framing;
    readonly figure?: FigureOptions;
    /** Where the paths in the report's command start, so that its data is never replaced. */
    readonly folder?: string;
  }): readonly string[];
}

export type InputOf<Name extends keyof Calls> = Parameters<Calls[Name]>[0];

export interface CallRequest<Name extends keyof Calls = keyof Calls> {
  readonly id: number;
  readonly call: Name;
  readonly input: InputOf<Name>;
  /** Shared memory, not 0 once the call should stop: a busy worker reads no messages. */
  readonly stop: Int32Array;
}

/** What a call may send before it ends. */
export type News =
  | ({ readonly type: "progress" } & Progress)
  | { readonly type: "output"; readonly output: Output }
  | { readonly type: "names"; readonly values: readonly NamedValue[] }
  /** A file about to be written and then renamed. If the worker dies, the host removes it. */
  | { readonly type: "draft"; readonly path: string };

export type CallReply = { readonly id: number } & (
  | News
  | { readonly type: "done"; readonly value: unknown }
  | { readonly type: "failed"; readonly failure: Failure }
);
