/** What a view asks of its surroundings: the extension if there is one, or else the browser. */
import { resultCsv } from "../render/csv";
import { EXPORT_FORMATS, type ExportFormat } from "../render/export";
import { layOutFigure } from "../render/figure/figure";
import { pixelsIn } from "../render/figure/paper";
import { svgDocument, type Sheet } from "../render/figure/svg";
import { profilesCsv } from "../render/profiles-csv";
import { exportName } from "../render/protocol";
import type { ExportRequest, Reply, ResultMessage, StripNames } from "../render/protocol";
import type { Answer, Query } from "../result/queries";
import type { MatrixResult } from "../result/result";
import type { Step } from "../result/steps";
import { resultJson } from "../stored/json";
import { restoreResult } from "../stored/restore";

export interface Host {
  /** Whether the view has a page to itself, and so may fill its height. */
  readonly fillsPage: boolean;
  readonly formats: readonly ExportFormat[];
  /** Rejects if nobody holds the full result. */
  ask(reportId: string, query: Query): Promise<Answer>;
  save(request: ExportRequest): Promise<void>;
  copy(text: string): Promise<void>;
  /** Keeps the groups' names with the result, where it is kept. */
  rename?(reportId: string, names: readonly string[]): void;
  /** Runs a step from the result that `command` gave. Without this, the view writes it out. */
  goOn?(step: Step, command: string, reportId?: string): void;
  /** Opens the tab's set-up. */
  readonly setUp?: () => void;
  /** The annotations last chosen for a source's results. */
  readonly strips?: {
    get(source: string): StripNames | undefined;
    set(source: string, names: StripNames): void;
  };
  /** Other results of the same file, to compare with. */
  readonly earlier?: readonly { readonly label: string; readonly result: () => MatrixResult }[];
}

export interface LinkedHost extends Host {
  receive(reply: Reply): void;
}

export function linkedHost(post: (message: ResultMessage) => void, fillsPage: boolean): LinkedHost {
  const waiting = new Map<number, (reply: Reply) => void>();
  // Every editor of a notebook hears each reply, so their numbers must not meet.
  let request = Math.floor(Math.random() * 2 ** 48);
  return {
    fillsPage,
    formats: EXPORT_FORMATS,
    ask: (reportId, query) =>
      new Promise((resolve, reject) => {
        waiting.set(++request, (reply) =>
          reply.type === "reply" ? resolve(reply.answer) : reject(new Error(reply.message)),
        );
        post({ type: "query", request, reportId, query });
      }),
    save: async (wanted) => post({ type: "export", ...wanted }),
    copy: async (text) => post({ type: "copy", text }),
    rename: (reportId, names) => post({ type: "rename", reportId, names }),
    receive(reply) {
      waiting.get(reply.request)?.(reply);
      waiting.delete(reply.request);
    },
  };
}

export function browserHost(fillsPage: boolean): Host {
  return {
    fillsPage,
    formats: ["csv", "json", "svg", "png"],
    ask: () => Promise.reject(new Error("Nothing holds the full result.")),
    copy: (text) => navigator.clipboard.writeText(text),
    async save(request) {
      const href = URL.createObjectURL(await fileFor(request));
      const { stem, ending } = exportName(request);
      Object.assign(document.createElement("a"), { href, download: `${stem}.${ending}` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    },
  };
}

async function fileFor({ report, format, framing, figure }: ExportRequest): Promise<Blob> {
  const result = restoreResult(report);
  if (format === "csv") return new Blob([resultCsv(result)]);
  if (format === "profiles") return new Blob([profilesCsv(result)]);
  if (format === "json") return new Blob([resultJson(result)]);
  const sheet = layOutFigure(result, framing, figure);
  return format === "png" ? asPng(sheet) : new Blob([svgDocument(sheet)]);
}

/** Scrolls a page of the view's own as little as will show the element. A notebook is left alone. */
export function reveal(host: Host, element: Element | null | undefined): void {
  if (host.fillsPage) element?.scrollIntoView({ block: "nearest" });
}

export function svgAddress(svg: string): string {
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

async function asPng(sheet: Sheet): Promise<Blob> {
  const image = Object.assign(new Image(), { src: svgAddress(svgDocument(sheet)) });
  await image.decode();
  const { width, height } = pixelsIn(sheet);
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, width, height);
  return canvas.convertToBlob();
}
