/** One run of a cell or of a terminal's command: what comes before and after each verb. */
import { throwIfStopped } from "../../core/monitor";
import { exportResult, previewPng } from "../../render/export";
import { noticesOf, summaryText } from "../../render/text";
import { plain } from "../../result/wording";
import type { Shelved } from "../../stored/store";
import { EngineError } from "../failure";
import { locate } from "../../node/files/paths";
import type { Command } from "../../language/syntax";
import { findVerb } from "../../language/verb";
import type { OutputOptions } from "../output-options";
import type { InputOf, Output } from "../calls";
import { withPool } from "../../node/threads/with-pool";
import { freshId } from "../../node/unique";
import { VERBS } from "../verbs";
import type { Context, Value } from "./context";
import { deliveriesOf, renamed, type Delivery } from "./deliveries";
import { failureOf } from "./failure-of";
import { declaredInputs, withWildcardsExpanded } from "./inputs";
import type { Caller, Session } from "./session";
import { PASTED } from "./subject";

/** The options that all verbs treat alike. */
interface Common extends OutputOptions {
  readonly threads?: number;
}

/** What a verb's file exports beside its grammar. It gives a value if the verb `makes` one. */
type Perform = (command: Command, context: Context) => Promise<Value | undefined>;

export class Execution {
  /** The place of the next output. */
  private index = 0;
  /** What is on show. */
  private pictured?: Shelved;

  constructor(
    private readonly session: Session,
    private readonly request: InputOf<"run">,
    private readonly caller: Caller,
  ) {}

  async run(): Promise<{ interrupted: boolean }> {
    const { monitor } = this.caller;
    for (const command of this.request.commands) {
      try {
        throwIfStopped(monitor);
        await this.perform(withWildcardsExpanded(command, this.request.settings.folder));
      } catch (error) {
        throw new EngineError({ ...failureOf(error), span: command });
      }
      if (monitor.stopped()) return { interrupted: true };
    }
    return { interrupted: false };
  }

  private async perform(command: Command): Promise<void> {
    const { values, dataFiles } = this.session;
    const { folder } = this.request.settings;
    const options = command.options as Common;
    const makes = findVerb(VERBS, command.verb)?.makes;
    const deliveries = makes ? deliveriesOf(options) : [];
    const inputs = declaredInputs(command, folder);
    if (makes) {
      // A file that cannot be written is refused before the work, and not after it.
      const named = values.names.get(command.operand?.text ?? "")?.subject?.files ?? [];
      for (const { path } of deliveries) {
        this.session.checkTarget(locate(path, folder), makes, [...inputs, ...named]);
      }
    }

    const id = freshId();
    const context = this.contextFor(command, id);
    // The bundler takes in every file that this pattern can name.
    const { perform } = (await import(`../verbs/${command.verb}.ts`)) as { perform: Perform };
    const made = await perform(command, context).finally(() => dataFiles.noteRead(context.opened));
    if (!made) return;
    const value = renamed(made, options);

    // The value is named and shown first, so that a failed write loses nothing.
    values.hold(id, value, command.name ?? (command.pasted === undefined ? undefined : PASTED));
    this.caller.send({ type: "names", values: values.listNames() });
    if (options.json) this.show(await this.jsonOf(value));
    else await this.present(value, id, this.request.previews);
    this.index++;
    await this.write(value, deliveries, inputs);
  }

  /** `id` is that of the report which the command will show. */
  private contextFor(command: Command, id: string): Context {
    const { values, builtFolder } = this.session;
    const { place, settings } = this.request;
    const { monitor, stop } = this.caller;
    const { json, threads = settings.threads } = command.options as Common;
    const showEarly = async (value: Value): Promise<void> => {
      values.hold(id, value);
      await this.present(value, id, false);
    };
    return {
      verbs: VERBS,
      place,
      settings,
      monitor,
      names: values.names,
      opened: [],
      withPool: (work) =>
        withPool({ assets: builtFolder, threads, stop, progress: monitor.progress }, work),
      say: (text) => this.say(text),
      write: (value, options) => this.write(renamed(value, options), deliveriesOf(options), []),
      showEarly: place === "cell" && !json ? showEarly : undefined,
    };
  }

  private async write(
    value: Value,
    deliveries: readonly Delivery[],
    inputs: string[],
  ): Promise<void> {
    for (const { path, ending, figure } of deliveries) {
      const place = locate(path, this.request.settings.folder);
      const target = { place, ending, inputs, figure };
      const notices = await this.session.write(value, target, this.caller);
      this.say("", [`Wrote ${path}.`, ...notices].map(plain));
    }
  }

  /** A large matrix takes a while to draw, so each stage is shown as soon as it is ready. */
  private async present({ result }: Value, id: string, withPng: boolean): Promise<void> {
    const { monitor } = this.caller;
    const words = { text: summaryText(result), notices: noticesOf(result) };
    if (this.request.place === "terminal") return this.show(words);
    // Whoever interrupts gets the figures at once, and the picture when it is done.
    let isShown = this.pictured?.report.id === id;
    const heedInterrupt = (): void => {
      if (isShown || !monitor.stopped()) return;
      this.show(words);
      isShown = true;
    };
    heedInterrupt();
    monitor.progress("Drawing");
    const { storeStage } = await import("../../stored/store");
    this.pictured = storeStage(result, id, this.pictured, heedInterrupt);
    const { report } = this.pictured;
    const wantsPng = withPng && !monitor.stopped();
    const isLarge = report.kind !== "study" && report.packed.overview !== undefined;
    if (!wantsPng || isLarge) this.show({ ...words, report });
    if (wantsPng)
      this.show({ ...words, report, png: await previewPng(result, this.session.assets) });
  }

  private async jsonOf({ result }: Value): Promise<Shown> {
    const bytes = await exportResult(result, "json", this.session.assets);
    const notices = this.request.place === "terminal" ? noticesOf(result) : [];
    return { text: new TextDecoder().decode(bytes), notices };
  }

  private say(text: string, notices: readonly string[] = []): void {
    this.show({ text, notices });
    this.index++;
  }

  private show(shown: Shown): void {
    const parts = [shown.text.trimEnd(), ...(this.request.place === "cell" ? shown.notices : [])];
    const text = parts.filter(Boolean).join("\n\n");
    this.caller.send({ type: "output", output: { ...shown, text, index: this.index } });
  }
}

type Shown = Omit<Output, "index">;
