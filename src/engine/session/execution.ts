/** One run of a cell or of a terminal's command: what comes before and after each verb. */
import { InputError } from "../../core/errors";
import { throwIfStopped } from "../../core/monitor";
import { exportResult, previewPng } from "../../render/export";
import { noticesOf, summaryText } from "../../render/text";
import { plain } from "../../result/wording";
import type { Shelved } from "../../stored/store";
import { EngineError } from "../failure";
import type { Holding } from "../../node/files/data-files";
import { locate } from "../../node/files/paths";
import { helpText } from "../../language/help";
import type { Command } from "../../language/syntax";
import { endingOf } from "../../language/values";
import { isVerb } from "../../language/verbs";
import type { InputOf, Output } from "../protocol";
import { withPool } from "../../node/threads/with-pool";
import { uniqueId } from "../unique";
import type { Context, Value } from "./context";
import { failureOf } from "./failure-of";
import { generate, load } from "./load";
import type { Caller, Session } from "./session";
import { PASTED, unknownName } from "./subject";
import { declaredInputs } from "./writing";

/** The options that all verbs treat alike. */
interface Common {
  readonly out?: readonly string[];
  readonly json?: boolean;
  readonly threads?: number;
}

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
        await this.perform(command);
      } catch (error) {
        throw new EngineError({ ...failureOf(error), span: command });
      }
      if (monitor.stopped()) return { interrupted: true };
    }
    return { interrupted: false };
  }

  private async perform(command: Command): Promise<void> {
    const { store } = this.session;
    const operand = command.operand?.text ?? "";
    if (command.verb === "help") {
      return this.say(helpText(this.request.place, isVerb(operand) ? operand : undefined));
    }
    const { out = [] } = command.options as Common;
    if (command.verb === "export") {
      const value = store.names.get(operand);
      if (!value) throw unknownName(operand, store);
      return this.write(value, out, []);
    }

    const { folder } = this.request.settings;
    const inputs = declaredInputs(command, folder);
    const holding: Holding = ["load", "generate"].includes(command.verb) ? "matrix" : "result";
    const named = store.names.get(operand)?.subject?.files ?? [];
    for (const path of out) {
      this.session.checkTarget(locate(path, folder), holding, [...inputs, ...named]);
    }
    await this.write(await this.make(command), out, inputs);
  }

  /** Runs the verb, and then names and shows its value, so that a failed write loses nothing. */
  private async make(command: Command): Promise<Value> {
    const { store, dataFiles, builtFolder } = this.session;
    const { place, settings } = this.request;
    const { monitor, stop } = this.caller;
    const { json, threads = settings.threads } = command.options as Common;
    const id = uniqueId();
    const showEarly = async (value: Value): Promise<void> => {
      store.hold(id, value);
      await this.present(value, id, false);
    };
    const context: Context = {
      place,
      settings,
      monitor,
      names: store.names,
      opened: [],
      withPool: (work) =>
        withPool({ assets: builtFolder, threads, stop, progress: monitor.progress }, work),
      showEarly: place === "cell" && !json ? showEarly : undefined,
    };
    const value = await evaluate(command, context).finally(() =>
      dataFiles.noteRead(context.opened),
    );

    store.hold(id, value, command.name ?? (command.pasted === undefined ? undefined : PASTED));
    this.caller.send({ type: "names", names: [...store.names.keys()] });
    if (json) this.show(await this.jsonOf(value));
    else await this.present(value, id, this.request.previews);
    this.index++;
    return value;
  }

  private async write(value: Value, paths: readonly string[], inputs: string[]): Promise<void> {
    for (const path of paths) {
      const place = locate(path, this.request.settings.folder);
      const target = { place, ending: endingOf(path), inputs };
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

/** Solvers are loaded only when a verb needs them. */
async function evaluate(command: Command, context: Context): Promise<Value> {
  switch (command.verb) {
    case "load":
      return load(command, context);
    case "generate":
      return generate(command, context);
    case "cluster":
      return (await import("./cluster")).cluster(command, context);
    case "score":
      return (await import("./cluster")).score(command, context);
    case "sweep":
      return (await import("./studies")).sweep(command, context);
    case "compare":
      return (await import("./studies")).compare(command, context);
    default:
      throw new InputError(`${command.verb} does not work here.`);
  }
}
