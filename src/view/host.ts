/** What a view asks of its surroundings: the extension if there is one, or else the browser. */
import { resultCsv } from "../render/csv";
import { EXPORT_FORMATS, PRINT_ZOOM, type ExportFormat } from "../render/export";
import { drawFigure } from "../render/figure/figure";
import type { HostMessage, ViewMessage } from "../render/protocol";
import type { Answer, Framing, Query } from "../result/queries";
import type { TypedOptions } from "../result/schema";
import { resultJson } from "../stored/json";
import type { Report } from "../stored/report";
import { restoreResult } from "../stored/restore";
import { create } from "./dom";

export interface Host {
  /** Whether the view has a page to itself, and so may take more height. */
  readonly fillsPage: boolean;
  readonly formats: readonly ExportFormat[];
  /** Rejects if nobody holds the full result. */
  ask(reportId: string, query: Query): Promise<Answer>;
  save(report: Report, format: ExportFormat, framing?: Framing): Promise<void>;
  copy(text: string): Promise<void>;
  /** Runs the command again with further options, where that can be done. */
  readonly rerun?: (options: TypedOptions) => void;
}

export interface LinkedHost extends Host {
  /** Takes the replies to queries, and ignores all else. */
  receive(message: HostMessage): void;
}

export function linkedHost(post: (message: ViewMessage) => void, fillsPage: boolean): LinkedHost {
  const waiting = new Map<number, (message: HostMessage) => void>();
  // Every editor of a notebook hears each reply, so their numbers must not meet.
  let request = Math.floor(Math.random() * 2 ** 48);
  return {
    fillsPage,
    formats: EXPORT_FORMATS,
    ask: (reportId, query) =>
      new Promise((resolve, reject) => {
        waiting.set(++request, (message) => {
          if (message.type === "reply") resolve(message.answer);
          if (message.type === "failure") reject(new Error(message.message));
        });
        post({ type: "query", request, reportId, query });
      }),
    save: async (report, format, framing) => post({ type: "export", format, report, framing }),
    copy: async (text) => post({ type: "copy", text }),
    receive(message) {
      if (message.type !== "reply" && message.type !== "failure") return;
      waiting.get(message.request)?.(message);
      waiting.delete(message.request);
    },
  };
}

export function browserHost(fillsPage: boolean): Host {
  return {
    fillsPage,
    formats: EXPORT_FORMATS.filter((format) => format !== "html"),
    ask: () => Promise.reject(new Error("Nothing holds the full result.")),
    copy: (text) => navigator.clipboard.writeText(text),
    async save(report, format, framing) {
      const result = restoreResult(report);
      const text =
        format === "csv"
          ? resultCsv(result)
          : format === "json"
            ? resultJson(result)
            : drawFigure(result, framing);
      const href = URL.createObjectURL(format === "png" ? await paint(text) : new Blob([text]));
      create("a", { href, download: `${report.kind}.${format}` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    },
  };
}

/** Scrolls a page of the view's own as little as will show the element. A notebook is left alone. */
export function reveal(host: Host, element: Element | null | undefined): void {
  if (host.fillsPage) element?.scrollIntoView({ block: "nearest" });
}

async function paint(svg: string): Promise<Blob> {
  const image = create("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = new OffscreenCanvas(PRINT_ZOOM * image.width, PRINT_ZOOM * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
