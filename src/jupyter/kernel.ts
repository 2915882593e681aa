/** Answers Jupyter's requests with an `Engine`. */
import * as v from "valibot";
import { version } from "../../package.json";
import { Engine } from "../engine/engine";
import { lineOf, type EngineError } from "../engine/failure";
import { VERBS } from "../engine/verbs";
import { diagnose } from "../language/assist";
import { CellDisplay } from "./cell-display";
import type { Channel, Exchange } from "./channels";
import { LANGUAGE_INFO } from "./kernelspec";
import { PROTOCOL_VERSION } from "./messages";
import { completionReply, inspectionReply } from "./typing-aids";

const CODE = v.object({ code: v.string() });
const CURSOR = v.object({ ...CODE.entries, cursor_pos: v.number() });
const EXECUTION = v.object({
  ...CODE.entries,
  silent: v.optional(v.boolean(), false),
  store_history: v.optional(v.boolean(), true),
  stop_on_error: v.optional(v.boolean(), true),
});
const SHUTDOWN = v.object({ restart: v.optional(v.boolean(), false) });

type Handler = (exchange: Exchange) => object | Promise<object>;

export class Kernel {
  private readonly engine: Engine;
  private executions = 0;
  /** Shell requests take turns. Control requests do not wait for them. */
  private turn = Promise.resolve();
  private readonly waiting = new Set<Exchange>();
  /** Those that were waiting when a cell failed or was interrupted. */
  private readonly aborted = new WeakSet<Exchange>();

  constructor(
    private readonly assets: string,
    private readonly onShutdown: () => void,
  ) {
    this.engine = new Engine(assets);
  }

  private readonly handlers = new Map<string, Handler>(
    Object.entries<Handler>({
      kernel_info_request: () => ({
        protocol_version: PROTOCOL_VERSION,
        implementation: "bicluster",
        implementation_version: version,
        language_info: { ...LANGUAGE_INFO, version },
        banner: `Bicluster ${version}. For the verbs, run: help`,
        help_links: [],
      }),
      execute_request: (exchange) => this.execute(exchange),
      complete_request: ({ content }) =>
        completionReply(v.parse(CURSOR, content), this.engine.names),
      inspect_request: ({ content }) =>
        inspectionReply(v.parse(CURSOR, content), this.engine.values),
      is_complete_request: ({ content }) => ({
        status: diagnose(v.parse(CODE, content).code, VERBS).length > 0 ? "invalid" : "complete",
      }),
      history_request: () => ({ history: [] }),
      comm_info_request: () => ({ comms: {} }),
      interrupt_request: () => {
        this.interrupt();
        return {};
      },
      shutdown_request: ({ content }) => v.parse(SHUTDOWN, content),
    }),
  );

  receive(exchange: Exchange, channel: Channel): void {
    if (channel === "control") return void this.answer(exchange);
    this.waiting.add(exchange);
    this.turn = this.turn.then(() => {
      this.waiting.delete(exchange);
      return this.answer(exchange);
    });
  }

  /** A search then gives its best answer so far. */
  interrupt(): void {
    this.engine.interrupt();
  }

  dispose(): Promise<void> {
    return this.engine.dispose();
  }

  private async answer(exchange: Exchange): Promise<void> {
    exchange.publish("status", { execution_state: "busy" });
    const handler = this.handlers.get(exchange.type);
    try {
      if (handler) exchange.reply({ status: "ok", ...(await handler(exchange)) });
    } catch (error) {
      exchange.reply({ status: "error", ...errorContent("Error", (error as Error).message) });
    }
    exchange.publish("status", { execution_state: "idle" });
    if (exchange.type === "shutdown_request") this.onShutdown();
  }

  private async execute(exchange: Exchange): Promise<object> {
    if (this.aborted.has(exchange)) return { status: "aborted", execution_count: this.executions };
    const { code, silent, store_history, stop_on_error } = v.parse(EXECUTION, exchange.content);
    if (store_history && !silent) this.executions++;
    const count = { execution_count: this.executions };
    const publish: Exchange["publish"] = silent ? (): void => undefined : exchange.publish;
    publish("execute_input", { code, ...count });

    const failure = await this.run(code, new CellDisplay(publish, this.assets));
    if (!failure) return { ...count, payload: [], user_expressions: {} };
    publish("error", failure);
    if (stop_on_error) for (const later of this.waiting) this.aborted.add(later);
    return { status: "error", ...count, ...failure };
  }

  /** Gives what stopped the cell short, if anything did. */
  private async run(code: string, display: CellDisplay): Promise<object | undefined> {
    const { onOutput, onProgress } = display;
    try {
      const work = this.engine.run(code, { folder: process.cwd(), onOutput, onProgress });
      const { interrupted } = await display.follow(work);
      return interrupted ? errorContent("Interrupted", "Interrupted.") : undefined;
    } catch (error) {
      const { kind, message, span } = error as EngineError;
      if (kind === "cancelled") return errorContent("Interrupted", message);
      const where = span && code.trim().includes("\n") ? `Line ${lineOf(span, code)}: ` : "";
      return errorContent("Error", where + message);
    }
  }
}

/** Front ends show the traceback alone. */
function errorContent(ename: string, evalue: string): object {
  return { ename, evalue, traceback: [evalue] };
}
