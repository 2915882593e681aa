import { basename, dirname, extname, relative, sep } from "node:path";
import { CancellationTokenSource, Uri, window, workspace } from "vscode";
import type { CancellationToken, Disposable } from "vscode";
import type { Engine } from "../../engine/engine";
import { EngineError, type Question } from "../../engine/failure";
import { VERBS } from "../../engine/verbs";
import { CLUSTER } from "../../engine/verbs/cluster";
import { commandLine } from "../../language/command-line";
import { findOption } from "../../language/option";
import { parseCell } from "../../language/parse";
import { findVerb } from "../../language/verb";
import type { HostMessage, ViewMessage } from "../../render/protocol";
import type { TypedOptions } from "../../result/schema";
import {
  isPartOfFile,
  switched,
  TAB_VERBS,
  type Invocation,
  type TabForm,
  type TabVerb,
} from "../../result/steps";
import type { Report } from "../../stored/report";
import { openNewNotebook } from "../notebook/open";
import { messageOf } from "../notify";
import { answerView } from "../view-requests";
import { settingsFor } from "../run-settings";
import { asFormValues, controlsFor } from "./controls";
import { History, type PastRun } from "./history";
import { companionOf, tablesBeside } from "./neighbours";
import type { Page } from "./page";
import type { Recollection } from "./recollection";
import { cellFor } from "./reproduce";
import { watch } from "./watch";

const KEPT_RESULT = "Cancelled, so the result from before stays.";
const KEPT_FINISHED =
  "Cancelled, so the finished result stays. The best answer so far is in the history.";

/** A run that is under way. Its token is cancelled once its news is no longer wanted. */
interface Attempt {
  readonly label: string;
  readonly token: CancellationToken;
  isInterrupted?: boolean;
  note?: string;
}

/** One file's tab: what it shows, and the work behind that. */
export class Tab implements Disposable {
  private running?: { readonly attempt: Attempt; readonly source: CancellationTokenSource };
  private form: TabForm = { verb: "groups", options: {} };
  /** False for a saved result, which cannot be run again. */
  private hasForm = false;
  private readonly history = new History();
  /** What has become of the file since the last run began. */
  private change?: HostMessage;
  private previews = 0;
  private readonly watcher: Disposable;

  constructor(
    private readonly file: Uri,
    private readonly engine: Engine,
    private readonly page: Page,
    private readonly recollection: Recollection,
  ) {
    this.watcher = watch(file.fsPath, (deleted) => {
      this.change = { type: "fileChanged", deleted };
      if (!this.running) page.show(this.change);
    });
  }

  /** Without a verb, as when the editor restores its tabs, it takes the one last used on the file. */
  start(verb?: TabVerb): Promise<void> {
    return this.attempt("First run", (attempt) => this.open(verb, attempt));
  }

  async switchTo(verb: TabVerb): Promise<void> {
    if (!this.hasForm || verb === this.form.verb) return;
    await this.attempt(TAB_VERBS[verb], (attempt) => this.run(switched(this.form, verb), attempt));
  }

  async receive(message: ViewMessage): Promise<void> {
    const { engine, file, page, history, recollection } = this;
    switch (message.type) {
      case "ready":
        return page.catchUp();
      case "run": {
        const { verb, options, label = "Run" } = message;
        return this.attempt(label, (attempt) => this.run({ verb, options }, attempt));
      }
      case "cancel":
        if (this.running) this.running.attempt.isInterrupted = true;
        return engine.interrupt();
      case "recall":
        return this.attempt("", async () => this.show(history.runs[message.run]));
      case "preview":
        return this.preview(message.options);
      case "pickFile":
        return this.pickFile(message.option);
      case "strips":
        recollection.keep({ strips: message.strips });
        return this.showForm();
      case "openInNotebook": {
        const commands = history.path().map(({ command }) => command);
        const cells = commands.length > 0 ? commands : [this.commandOf(this.form)];
        return void (await openNewNotebook(cells.map((command) => cellFor(command, file))));
      }
      case "rename":
        if (history.shown) recollection.keepNames(history.shown.report, message.names);
    }
    return answerView(message, { engine, document: file, post: page.post });
  }

  dispose(): void {
    this.running?.source.cancel();
    this.watcher.dispose();
    void this.engine.dispose();
  }

  /** Takes the place of any run that is under way. */
  private async attempt(label: string, work: (attempt: Attempt) => Promise<void>): Promise<void> {
    if (this.running) this.engine.interrupt();
    this.running?.source.cancel();
    const source = new CancellationTokenSource();
    const attempt: Attempt = { label, token: source.token };
    this.running = { attempt, source };
    const ending = await work(attempt).then(
      (): HostMessage => ({ type: "idle", note: attempt.note }),
      (error: unknown) => this.endingFor(error),
    );
    if (attempt.token.isCancellationRequested) return;
    this.running = undefined;
    this.page.show(ending);
    if (this.change) this.page.show(this.change);
  }

  private endingFor(error: unknown): HostMessage {
    const isCancelled = error instanceof EngineError && error.kind === "cancelled";
    return isCancelled
      ? { type: "idle", note: this.history.shown ? KEPT_RESULT : "Cancelled." }
      : { type: "error", message: messageOf(error) };
  }

  private async open(verb: TabVerb | undefined, attempt: Attempt): Promise<void> {
    const { scheme, fsPath } = this.file;
    if (scheme !== "file")
      throw new Error("Bicluster reads files on disk. Save a copy, and open that.");
    this.page.show({ type: "progress", phase: "Reading" });
    const saved = extname(fsPath).toLowerCase() === ".json" && (await this.engine.open(fsPath));
    if (saved) return this.show(this.history.note(saved, this.form, attempt.label));

    const companion = await companionOf(fsPath);
    const plain: TabForm = { verb: verb ?? "groups", options: {} };
    const titled = companion && { ...plain, options: { "column-info": companion } };
    const { form } = this.recollection.kept;
    const first = form && verb && verb !== form.verb ? switched(form, verb) : (form ?? titled);
    try {
      await this.run(first || plain, attempt);
    } catch (error) {
      // A companion that does not fit was our guess, and must not stand in the user's way.
      const isOurs = first === titled && companion && messageOf(error).includes(companion);
      if (!isOurs) throw error;
      await this.run(plain, attempt);
    }
    if (!attempt.token.isCancellationRequested)
      void this.preview(this.form.options).catch(() => undefined);
  }

  private async run(invocation: Invocation, attempt: Attempt): Promise<void> {
    const { token } = attempt;
    if (token.isCancellationRequested) return;
    const settings = settingsFor(this.file);
    this.change = undefined;
    this.page.show({ type: "progress", phase: "Reading" });
    // Any other verb, such as a sweep, is a side trip that leaves the form as it is.
    const { verb, options } = invocation;
    const fillsForm = verb === "groups" || verb === "cluster";
    if (fillsForm) this.form = { verb, options };
    const { form } = this;
    this.hasForm = true;
    this.showForm();
    try {
      const { interrupted } = await this.engine.run(this.commandOf(invocation), {
        ...settings,
        previews: false,
        onProgress: (progress) => {
          if (!token.isCancellationRequested) this.page.show({ type: "progress", ...progress });
        },
        onOutput: ({ report }) => {
          if (report && !token.isCancellationRequested) this.take(report, form, attempt);
        },
      });
      // The file should open whole again.
      if (fillsForm && !interrupted && !isPartOfFile(form)) this.recollection.keep({ form });
    } catch (error) {
      const question = error instanceof EngineError && error.question;
      if (!question || token.isCancellationRequested) throw error;
      // Behind the question, the page says where in the file it arose.
      this.page.show({ type: "error", message: error.message });
      const answer = await ask(question, this.file, token);
      if (!answer) throw error;
      await this.run({ ...invocation, options: { ...invocation.options, ...answer } }, attempt);
    }
  }

  /** What a cancelled search has reached does not take the place of a finished result. */
  private take(report: Report, form: TabForm, attempt: Attempt): void {
    const { shown } = this.history;
    const isCutShort =
      attempt.isInterrupted && shown && !shown.isCutShort && shown.report.id !== report.id;
    const run = this.history.note(report, form, attempt.label);
    if (!isCutShort) return this.show(run);
    attempt.note = KEPT_FINISHED;
    this.showForm();
  }

  private show(run: PastRun): void {
    this.history.shown = run;
    this.form = run.form;
    this.showForm();
    this.page.show({ type: "report", report: this.recollection.withNames(run.report) });
  }

  private showForm(): void {
    const { runs, shown } = this.history;
    this.page.show({
      type: "tab",
      ...this.form,
      controls: this.hasForm ? controlsFor(this.form.verb, settingsFor(this.file).effort) : [],
      fileName: basename(this.file.fsPath),
      history: runs.map(({ label, command, report }) => ({ label, command, reportId: report.id })),
      shown: shown && runs.indexOf(shown),
      strips: this.recollection.kept.strips,
      restricted: !workspace.isTrusted,
    });
  }

  /** A step may bring along options that its new verb does not take. */
  private commandOf({ verb: name, options }: Invocation): string {
    const verb = findVerb(VERBS, name) ?? CLUSTER;
    const taken = Object.entries(options).filter(([option]) =>
      findOption(verb.options, `--${option}`),
    );
    return commandLine(verb, basename(this.file.fsPath), Object.fromEntries(taken));
  }

  private async preview(options: TypedOptions): Promise<void> {
    const { commands, problems } = parseCell(this.commandOf({ verb: "load", options }), VERBS);
    // An option is half typed.
    if (problems.length > 0) return;
    const turn = ++this.previews;
    const { fsPath } = this.file;
    const preview = await this.engine.previewFile({
      command: commands[0],
      folder: dirname(fsPath),
      neighbours: await tablesBeside(fsPath),
      reportId: this.history.shown?.report.id,
    });
    if (turn === this.previews) this.page.show({ type: "preview", preview });
  }

  private async pickFile(option: string): Promise<void> {
    const folder = dirname(this.file.fsPath);
    const look = {
      title: "Choose the table of titles",
      openLabel: "Use",
      defaultUri: Uri.file(folder),
    };
    const [picked] = (await window.showOpenDialog(look)) ?? [];
    const path = picked && relative(folder, picked.fsPath).replaceAll(sep, "/");
    if (path) this.page.post({ type: "picked", option, path });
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
