#!/usr/bin/env node
/** The `bicluster` command. */
import { version } from "../../package.json";
import { Engine } from "../engine/engine";
import { EngineError } from "../engine/failure";
import { VERBS } from "../engine/verbs";
import { helpText } from "../engine/verbs/help";
import { parseArguments } from "../language/parse";
import type { Command } from "../language/syntax";
import { restartWithinLimit } from "../node/address-space";
import { Terminal } from "./terminal";

const EXIT = { done: 0, fault: 1, input: 2, cancelled: 130 } as const;
type Ending = keyof typeof EXIT;
/** Slurm sends SIGTERM, and a lost connection SIGHUP: the best answer so far is worth as much then. */
const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const LINGER_MS = 500;

async function main(args: string[], terminal: Terminal): Promise<Ending> {
  if (["--version", "-v"].includes(args[0])) {
    terminal.print(version);
    return "done";
  }
  const wantsHelp = args.length === 0 || ["--help", "-h"].includes(args[0]);
  const { commands, problems } = parseArguments(
    wantsHelp ? ["help", ...args.slice(1)] : args,
    VERBS,
  );
  if (problems[0]) throw new EngineError({ kind: "input", message: problems[0].message });

  const [command] = commands;
  if (command.verb === "help") {
    terminal.print(helpText(VERBS, "terminal", command.operand?.text));
  } else if (command.verb === "kernel") {
    const { installKernel } = await import("../jupyter/register");
    terminal.print(`Installed the kernel in ${await installKernel(command.options, __dirname)}`);
  } else {
    return execute(command, terminal);
  }
  return "done";
}

/** The work runs in a worker, which leaves this thread free to hear Ctrl-C. */
async function execute(command: Command, terminal: Terminal): Promise<Ending> {
  const engine = new Engine(__dirname, command.operand?.text === "-" ? process.stdin : undefined);
  let wasInterrupted = false;
  const interrupt = (): void => {
    wasInterrupted = true;
    engine.interrupt();
  };
  for (const signal of INTERRUPTS) process.on(signal, interrupt);
  try {
    if (command.verb === "run") {
      const { runNotebook } = await import("./run-notebook");
      await runNotebook(command, engine, terminal, () => wasInterrupted);
    } else {
      await engine.run(command, {
        folder: process.cwd(),
        onProgress: (progress) => terminal.progress(progress),
        onOutput: (output) => terminal.show(output),
      });
    }
    return wasInterrupted ? "cancelled" : "done";
  } finally {
    for (const signal of INTERRUPTS) process.off(signal, interrupt);
    if (command.operand?.text === "-") process.stdin.destroy();
    void engine.dispose();
  }
}

function start(): void {
  const terminal = new Terminal();
  main(process.argv.slice(2), terminal)
    .catch((error: Error): Ending => {
      terminal.warn(`bicluster: ${error.message}`);
      if (error instanceof EngineError && error.kind === "cancelled") {
        // A read from a silent pipe cannot be withdrawn, and would keep the process alive.
        setTimeout(() => process.kill(process.pid, "SIGINT"), LINGER_MS).unref();
      }
      if (error instanceof EngineError) return error.kind;
      return error.name === "InputError" ? "input" : "fault";
    })
    .then(
      (ending) => void (process.exitCode ||= EXIT[ending]),
      () => undefined,
    );
}

if (!restartWithinLimit()) start();
