/**
 * Every message between a view and its host, which is the extension. All travel as JSON. A cell's
 * output sends only a `ResultMessage`, and is sent only a `Reply`. The editor tab uses them all.
 */
import type { FilePreview } from "../core/model/file-preview";
import type { Answer, Framing, Query } from "../result/queries";
import type { TypedOptions } from "../result/schema";
import type { Side } from "../core/model/sides";
import type { Invocation, TabForm } from "../result/steps";
import type { Report } from "../stored/report";
import type { Exportable } from "./export";
import type { FigureOptions } from "./figure/options";

/** The host asks where to save, and uses the full result if it has it. It reports faults itself. */
export interface ExportRequest {
  readonly format: Exportable;
  readonly report: Report;
  readonly framing?: Framing;
  readonly figure?: FigureOptions;
}

/** What to call the file. */
export function exportName({ format, report }: ExportRequest): { stem: string; ending: string } {
  return format === "profiles"
    ? { stem: format, ending: "csv" }
    : { stem: report.kind, ending: format };
}

export type ResultMessage =
  /** Answered by `reply` with `answer(result, query)`, or by `failure` if the result is gone. */
  | {
      readonly type: "query";
      readonly request: number;
      readonly reportId: string;
      readonly query: Query;
    }
  | ({ readonly type: "export" } & ExportRequest)
  | { readonly type: "copy"; readonly text: string }
  /** The user has named the groups. The host saves that with the result. */
  | { readonly type: "rename"; readonly reportId: string; readonly names: readonly string[] }
  /** In a notebook: put the command in a new cell below the result's, and run it. */
  | { readonly type: "goOn"; readonly reportId?: string; readonly command: string };

export type ViewMessage =
  | ResultMessage
  /** The tab's page has loaded, perhaps again. The host sends `tab`, and whatever else is current. */
  | { readonly type: "ready" }
  /** Run this on the tab's file. `label` names it in the history. */
  | ({ readonly type: "run"; readonly label?: string } & Invocation)
  | { readonly type: "cancel" }
  /** Show an earlier run again, by its place in the history. */
  | { readonly type: "recall"; readonly run: number }
  /** Answered by `preview`, for the file as these options read it. */
  | { readonly type: "preview"; readonly options: TypedOptions }
  /** Answered by `picked`, if the user picks a file for the option. */
  | { readonly type: "pickFile"; readonly option: string }
  | { readonly type: "strips"; readonly strips: StripNames }
  | { readonly type: "openInNotebook" };

export type Reply =
  | { readonly type: "reply"; readonly request: number; readonly answer: Answer }
  | { readonly type: "failure"; readonly request: number; readonly message: string };

export type HostMessage =
  | Reply
  | ({ readonly type: "tab" } & TabState)
  /** The page validates it. One with the `id` of the report on show keeps the zoom and selection. */
  | { readonly type: "report"; readonly report: unknown }
  /** Shows the progress bar and Cancel, until `idle` or `error`. */
  | { readonly type: "progress"; readonly phase: string; readonly fraction?: number }
  | { readonly type: "idle"; readonly note?: string }
  | { readonly type: "error"; readonly message: string }
  /** Shows an offer to run again, until the next `progress` or `report`. */
  | { readonly type: "fileChanged"; readonly deleted: boolean }
  | { readonly type: "preview"; readonly preview: FilePreview }
  | { readonly type: "picked"; readonly option: string; readonly path: string };

/** The annotations that the user chose to see, by name, so that they outlast a result. */
export type StripNames = Partial<Record<Side, readonly string[]>>;

/** Its verb and options are those of the latest run, or of the one that was recalled. */
export interface TabState extends TabForm {
  readonly fileName: string;
  /** None for a saved result, which cannot be run again. */
  readonly controls: readonly Control[];
  /** The runs so far, oldest first, and the place of the one on show. */
  readonly history: readonly {
    readonly label: string;
    readonly command: string;
    readonly reportId?: string;
  }[];
  readonly shown?: number;
  readonly strips?: StripNames;
  /** Restricted Mode: the page says that cells will not run. */
  readonly restricted: boolean;
}

/** An option, as a field of the tab's form. */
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
