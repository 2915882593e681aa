import { basename, extname } from "node:path";
import { CancellationTokenSource, window, workspace } from "vscode";
import type { CancellationToken, Disposable, Uri } from "vscode";
import type { Engine } from "../../engine/engine";
import { EngineError, type Question } from "../../engine/failure";
import { CLUSTER } from "../../engine/verbs/cluster";
import { commandLine } from "../../language/command-line";
import type { Control, HostMessage, ViewMessage } from "../../render/protocol";
import type { TypedOptions } from "../../result/schema";
import type { Report } from "../../stored/report";
import { openNewNotebook } from "../notebook/open";
import { messageOf } from "../notify";
import { answerView } from "../view-requests";
import { settingsFor } from "../workspace";
import { asFormValues, controlsFor } from "./controls";
import type { Page } from "./page";
import { cellFor } from "./reproduce";
import { watch } from "./watch";

/** One file's tab: what it shows, and the work behind that. */
export class Tab implements Disposable {
  /** The run under way. It is cancelled once its news is no longer wanted. */
  private run?: CancellationTokenSource;
  /** The command behind what is shown. */
  private command?: string;
  /** What has become of the file since the last run began. */
  private change?: HostMessage;
  private readonly watcher: Disposable;

  constructor(
    private readonly file: Uri,
    private readonly engine: Engine,
    private readonly page: Page,
  ) {
    this.watcher = watch(file.fsPath, (deleted) => {
      this.change = { type: "fileChanged", deleted };
      if (!this.run) page.show(this.change);
    });
    // The search runs while the page is still loading.
    void this.start({});
  }

  async receive(message: ViewMessage): Promise<void> {
    const { engine, file, page } = this;
    switch (message.type) {
      case "ready":
        return page.catchUp();
      case "run":
        return this.start(message.options);
      case "cancel":
        return engine.interrupt();
      case "openInNotebook":
        await openNewNotebook(cellFor(this.command ?? this.commandWith({}), file));
        return;
      default:
        return answerView(message, { engine, document: file, post: page.post });
    }
  }

  dispose(): void {
    this.run?.cancel();
    this.watcher.dispose();
    void this.engine.dispose();
  }

  /** Takes the place of any run that is under way. */
  private async start(options: TypedOptions): Promise<void> {
    if (this.run) this.engine.interrupt();
    this.run?.cancel();
    const { token } = (this.run = new CancellationTokenSource());
    this.change = undefined;
    const ending = await this.load(options, token).then(
      (): HostMessage => ({ type: "idle" }),
      (error: unknown): HostMessage => ({ type: "error", message: messageOf(error) }),
    );
    if (token.isCancellationRequested) return;
    this.run = undefined;
    this.page.show(ending);
    if (this.change) this.page.show(this.change);
  }

  private async load(options: TypedOptions, token: CancellationToken): Promise<void> {
    const { scheme, fsPath } = this.file;
    if (scheme !== "file")
      throw new Error("Bicluster reads files on disk. Save a copy, and open that.");
    this.page.show({ type: "progress", phase: "Reading" });
    const saved = extname(fsPath).toLowerCase() === ".json" && (await this.engine.open(fsPath));
    if (token.isCancellationRequested) return;
    if (!saved) return this.cluster(options, token);
    this.showForm([], {});
    this.showReport(saved);
  }

  private async cluster(options: TypedOptions, token: CancellationToken): Promise<void> {
    const settings = settingsFor(this.file);
    this.showForm(controlsFor(settings.effort), options);
    try {
      // Under one name, each result frees the one before it.
      await this.engine.run(`shown = ${this.commandWith(options)}`, {
        ...settings,
        previews: false,
        onProgress: (progress) => {
          if (!token.isCancellationRequested) this.page.show({ type: "progress", ...progress });
        },
        onOutput: ({ report }) => {
          if (report && !token.isCancellationRequested) this.showReport(report);
        },
      });
    } catch (error) {
      const question = error instanceof EngineError && error.question;
      if (!question || token.isCancellationRequested) throw error;
      // Behind the question, the page says where in the file it arose.
      this.page.show({ type: "error", message: error.message });
      const answer = await ask(question, this.file, token);
      if (!answer) throw error;
      await this.load({ ...options, ...answer }, token);
    }
  }

  private commandWith(options: TypedOptions): string {
    return commandLine(CLUSTER, basename(this.file.fsPath), options);
  }

  private showForm(controls: Control[], options: TypedOptions): void {
    const fileName = basename(this.file.fsPath);
    this.page.show({ type: "tab", fileName, controls, options, restricted: !workspace.isTrusted });
  }

  private showReport(report: Report): void {
    this.command = (report.kind === "study" ? report.study : report.summary).command;
    this.page.show({ type: "report", report });
  }
}

/** Where the reader could not tell what the file means, asks the person. */
async function ask(
  { prompt, choices }: Question,
  file: Uri,
  token: CancellationToken,
): Promise<TypedOptions | undefined> {
  const look = { title: `${basename(file.fsPath)}: ${prompt}`, ignoreFocusOut: true };
  const choice = await window.showQuickPick(choices, look, token);
  return choice && asFormValues(choice.options);
}
