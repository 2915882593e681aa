/** One run of a cell or of a terminal's command: what comes before and after each verb. */
import { throwIfStopped } from "../../core/monitor";
import { plain } from "../../result/wording";
import { EngineError } from "../failure";
import { locate } from "../../node/files/paths";
import type { Command } from "../../language/syntax";
import { findVerb } from "../../language/verb";
import type { OutputOptions } from "../output-options";
import type { InputOf } from "../calls";
import { withPool } from "../../node/threads/with-pool";
import { freshId } from "../../node/unique";
import { VERBS } from "../verbs";
import type { Context, Value } from "./context";
import { deliveriesOf, type Delivery } from "./deliveries";
import { failureOf } from "./failure-of";
import { withTypedNames } from "./group-names";
import { declaredInputs, withWildcardsExpanded } from "./inputs";
import { OutputList } from "./output-list";
import type { Caller, Session } from "./session";
import { PASTED } from "./subject";

/** The options that all verbs treat alike. */
interface CommonOptions extends OutputOptions {
  readonly threads?: number;
}

/** What a verb's file exports beside its grammar. It gives a value if the verb `makes` one. */
type Perform = (command: Command, context: Context) => Promise<Value | undefined>;

export class Execution {
  private readonly outputs: OutputList;

  constructor(
    private readonly session: Session,
    private readonly request: InputOf<"run">,
    private readonly caller: Caller,
  ) {
    this.outputs = new OutputList(request.place, caller, session.assets);
  }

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
    const options = command.options as CommonOptions;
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
    const value = withTypedNames(made, options.groupNames);

    // The value is named and shown first, so that a failed write loses nothing.
    values.hold(id, value, command.name ?? (command.pasted === undefined ? undefined : PASTED));
    this.caller.send({ type: "names", values: values.listNames() });
    if (options.json) await this.outputs.showJson(value.result);
    else await this.outputs.showResult(value.result, id, this.request.previews);
    this.outputs.settle();
    await this.write(value, deliveries, inputs);
  }

  /** `id` is that of the report which the command will show. */
  private contextFor(command: Command, id: string): Context {
    const { values, builtFolder } = this.session;
    const { place, settings } = this.request;
    const { monitor, stop } = this.caller;
    const { json, threads = settings.threads } = command.options as CommonOptions;
    const showEarly = async (value: Value): Promise<void> => {
      values.hold(id, value);
      await this.outputs.showResult(value.result, id, false);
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
      say: (text) => this.outputs.say(text),
      write: (value, options) =>
        this.write(withTypedNames(value, options.groupNames), deliveriesOf(options), []),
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
      this.outputs.say("", [`Wrote ${path}.`, ...notices].map(plain));
    }
  }
}
