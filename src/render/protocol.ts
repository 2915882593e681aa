/**
 * Every message between a view and its host, which is the extension. All travel as JSON.
 *
 * A cell's output sends only `query`, `export` and `copy`, and is sent only `reply` and `failure`.
 * The editor tab uses them all.
 */
import type { Answer, Framing, Query } from "../result/queries";
import type { TypedOptions } from "../result/schema";
import type { Report } from "../stored/report";
import type { ExportFormat } from "./export";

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
  | { readonly type: "run"; readonly options: TypedOptions }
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
  readonly options: TypedOptions;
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
