/** What any view may ask of the host, whether it is a cell's output or a tab. */
import { homedir } from "node:os";
import { basename, join, parse } from "node:path";
import { env, Uri, window } from "vscode";
import type { Engine } from "../engine/engine";
import type { Reply, ResultMessage, ViewMessage } from "../render/protocol";
import { complain, inform, messageOf } from "./notify";
import { folderOf } from "./workspace";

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

async function save({ report, format, framing }: Request<"export">, host: ViewHost): Promise<void> {
  const folder = folderOf(host.document);
  const name = `${parse(host.document.path.replace(/\.gz$/i, "")).name}-${report.kind}.${format}`;
  const target = await window.showSaveDialog({
    title: `Export as ${format.toUpperCase()}`,
    defaultUri: Uri.file(join(folder ?? homedir(), name)),
    filters: { [format.toUpperCase()]: [format] },
  });
  if (!target) return;
  if (target.scheme !== "file") throw new Error("Choose a folder on the disk that holds the data.");
  await host.engine.save({ report, format, framing, folder, path: target.fsPath });
  inform(`Saved ${basename(target.fsPath)}.`);
}
