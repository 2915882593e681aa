/** The thread that holds a session's matrices, and does all its reading and solving. */
import type { Monitor } from "../core/monitor";
import { parentThread } from "../node/threads/link";
import type { Calls, InputOf, News, CallReply, CallRequest } from "./calls";
import { Execution } from "./session/execution";
import { failureOf } from "./session/failure-of";
import { Session, type Caller } from "./session/session";

const PROGRESS_EVERY_MS = 100;

const host = parentThread<CallRequest, CallReply>();
const session = new Session(host.assets);
let lastRun: Promise<unknown> = Promise.resolve();

type Handlers = {
  [Name in keyof Calls]: (input: InputOf<Name>, caller: Caller) => Promise<ReturnType<Calls[Name]>>;
};

const HANDLERS: Handlers = {
  /** Runs take turns, since each may use the names of the one before. Other calls do not wait. */
  run(input, caller) {
    const run = lastRun.then(() => new Execution(session, input, caller).run());
    lastRun = run.catch(() => undefined);
    return run;
  },
  open: (input, caller) => session.open(input, caller),
  preview: (input) => session.preview(input),
  query: (input) => session.query(input),
  previewFile: (input, caller) => session.previewFile(input, caller),
  holds: async ({ reportId }) => session.values.find(reportId) !== undefined,
  rename: async (input) => session.rename(input),
  save: (input, caller) => session.save(input, caller),
};

async function answer<Name extends keyof Calls>(request: CallRequest<Name>): Promise<void> {
  const { id, call, input, stop } = request;
  const send = (news: News): void => host.post({ id, ...news });
  try {
    const value = await HANDLERS[call](input, { stop, send, monitor: monitorOf(stop, send) });
    host.post({ id, type: "done", value });
  } catch (error) {
    host.post({ id, type: "failed", failure: failureOf(error) });
  }
}

function monitorOf(stop: Int32Array, send: (news: News) => void): Monitor {
  let last = { phase: "", at: 0 };
  return {
    stopped: () => Atomics.load(stop, 0) !== 0,
    progress(phase, fraction) {
      const at = Date.now();
      if (phase === last.phase && at - last.at < PROGRESS_EVERY_MS) return;
      last = { phase, at };
      send({ type: "progress", phase, fraction });
    },
  };
}

host.listen((request) => void answer(request));
