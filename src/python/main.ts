/**
 * The process behind one call of the Python package. It reads a line of JSON and prints one. When
 * its input ends, as it does if Python is interrupted or killed, it stops and clears up.
 */
import { createInterface } from "node:readline";
import { Engine } from "../engine/engine";
import type { EngineError } from "../engine/failure";
import type { OutputOptions } from "../engine/output-options";
import type { Output } from "../engine/calls";
import { deliveriesOf } from "../engine/session/deliveries";
import { VERBS } from "../engine/verbs";
import { EXPORT } from "../engine/verbs/export";
import { mimeBundle } from "../jupyter/mime-bundle";
import type { GivenOptions } from "../language/command-line";
import { findVerb, type Verb } from "../language/verb";
import { restartWithinLimit } from "../node/address-space";
import type { Exportable } from "../render/export";
import type { Report } from "../stored/report";
import { commandFrom } from "./keywords";

interface RunRequest {
  readonly task: "run";
  readonly verb: string;
  readonly source: string;
  /** Where `source` starts. */
  readonly folder: string;
  readonly options: GivenOptions;
  /** Where to write the result JSON. */
  readonly saved: string;
}

interface SaveRequest extends Pick<RunRequest, "folder" | "options" | "saved"> {
  readonly task: "save";
}

type PythonRequest = RunRequest | SaveRequest | { readonly task: "show"; readonly saved: string };

const engine = new Engine(__dirname);

async function answer(request: PythonRequest): Promise<object> {
  if (request.task === "run") return run(request);
  const report = (await engine.open(request.saved)) as Report & { id: string };
  if (request.task === "save") return save(report, request);
  return { bundle: await mimeBundle(await engine.preview(report.id, true), __dirname) };
}

async function run({ verb, source, folder, options, saved }: RunRequest): Promise<object> {
  const out = [saved, options.out ?? []].flat();
  const command = commandFrom(findVerb(VERBS, verb) as Verb, source, { ...options, out });
  const outputs: Output[] = [];
  await engine.run(command, { folder, onOutput: (output) => (outputs[output.index] = output) });
  const [summary, ...written] = outputs;
  // A file's first notice only says that it was written.
  const aboutFiles = written.flatMap(({ notices }) => notices.slice(1));
  return { text: summary.text, notices: [...summary.notices, ...aboutFiles] };
}

async function save(report: Report & { id: string }, request: SaveRequest): Promise<object> {
  const options = commandFrom(EXPORT, "result", request.options).options as OutputOptions;
  if (options.groupNames) await engine.rename(report.id, options.groupNames);
  const { folder } = request;
  const notices: (readonly string[])[] = [];
  for (const { path, ending, figure } of deliveriesOf(options)) {
    // The engine refuses those endings that only a matrix has.
    const format = ending as Exportable;
    notices.push(await engine.save({ report, format, path, figure, folder }));
  }
  return { notices: notices.flat() };
}

function serve(): void {
  // A terminal's Ctrl-C or hang-up comes here too, but it is for Python to act on.
  for (const signal of ["SIGINT", "SIGHUP"]) process.on(signal, () => undefined);
  process.stdout.on("error", () => undefined);
  createInterface({ input: process.stdin })
    .once("line", (line) => {
      void answer(JSON.parse(line) as PythonRequest)
        .catch(({ name, kind, message }: EngineError) => ({
          failure: { kind: name === "InputError" ? "input" : kind, message },
        }))
        .then((reply) => process.stdout.write(`${JSON.stringify(reply)}\n`));
    })
    .once("close", () => void engine.dispose().finally(() => process.exit()));
}

if (!restartWithinLimit()) serve();
