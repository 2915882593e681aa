/** What any view may ask of the host, whether it is a cell's output or a tab. */
import { homedir } from "node:os";
import { basename, join, parse } from "node:path";
import { env, Uri, window } from "vscode";
import type { Engine } from "../engine/engine";
import { exportName, type Reply, type ResultMessage, type ViewMessage } from "../render/protocol";
import { complain, inform, messageOf } from "./notify";
import { folderOf } from "./run-settings";

export interface ViewHost {
  readonly engine: Engine;
  /** The notebook, or the tab's file. */
  readonly document: Uri;
  post(message: Reply): void;
}

type Request<Type> = Extract<ResultMessage, { type: Type }>;

export async function answerView(message: ViewMessage, host: ViewHost): Promise<void> {
  if (message.type === "query") host.post(await reply(message, host.engine));
  if (message.type === "export") await host.engine.outlast(save(message, host)).catch(complain);
  if (message.type === "rename") await host.engine.rename(message.reportId, message.names);
  if (message.type === "copy") await env.clipboard.writeText(message.text);
}

async function reply(
  { request, reportId, query }: Request<"query">,
  engine: Engine,
): Promise<Reply> {
  try {
    return { type: "reply", request, answer: await engine.query(reportId, query) };
  } catch (error) {
    return { type: "failure", request, message: messageOf(error) };
  }
}

async function save(request: Request<"export">, host: ViewHost): Promise<void> {
  const { report, format, framing, figure } = request;
  const { stem, ending } = exportName(request);
  const folder = folderOf(host.document);
  const name = `${parse(host.document.path.replace(/\.gz$/i, "")).name}-${stem}.${ending}`;
  const target = await window.showSaveDialog({
    title: `Export as ${ending.toUpperCase()}`,
    defaultUri: Uri.file(join(folder ?? homedir(), name)),
    filters: { [ending.toUpperCase()]: [ending] },
  });
  if (!target) return;
  if (target.scheme !== "file") throw new Error("Choose a folder on the disk that holds the data.");
  const path = target.fsPath;
  const notices = await host.engine.save({ report, format, framing, figure, folder, path });
  inform([`Saved ${basename(path)}.`, ...notices].join(" "));
}
