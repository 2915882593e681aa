/** Answers queries from the stored report where it is complete, and else asks the host. */
import { answer } from "../result/answer";
import type { Answers, Query } from "../result/queries";
import type { MatrixResult } from "../result/result";
import { SIDES } from "../result/sides";
import type { Host } from "./host";

/** How long a busy host may keep the view from showing what the report itself holds. */
const PATIENCE_MILLISECONDS = 250;

export type QueryOf<Kind> = Extract<Query, { kind: Kind }>;

export interface Source {
  readonly result: MatrixResult;
  readonly reportId: string | undefined;
  readonly host: Host;
}

/** `isFinal` is false for a stand-in, while the host's own answer is still to come. */
type Listener<Kind extends Query["kind"]> = (
  answer: Answers[Kind],
  query: QueryOf<Kind>,
  isFinal: boolean,
) => void;

/**
 * Gives a function to ask with, where each query overtakes the one before. The host gets one at a
 * time, so that a moving pointer cannot build up a queue.
 */
export function channel<Kind extends Query["kind"]>(
  { result, reportId, host }: Source,
  listener: Listener<Kind>,
): (query: QueryOf<Kind>) => void {
  let latest: QueryOf<Kind>;
  let isAsking = false;
  let timer: number | undefined;
  const answerHere = (isFinal: boolean): void =>
    listener(answer(result, latest) as Answers[Kind], latest, isFinal);

  const askHost = async (id: string): Promise<void> => {
    const query = latest;
    isAsking = true;
    const reply = await host.ask(id, query).catch(() => undefined);
    isAsking = false;
    if (query !== latest) return askHost(id);
    clearTimeout(timer);
    timer = undefined;
    return reply ? listener(reply as Answers[Kind], query, true) : answerHere(true);
  };

  return (query) => {
    latest = query;
    if (reportId === undefined || holdsAllFor(result, query)) return answerHere(true);
    timer ??= window.setTimeout(() => {
      timer = undefined;
      answerHere(false);
    }, PATIENCE_MILLISECONDS);
    if (!isAsking) void askHost(reportId);
  };
}

/** The best answer that can be had, however long it takes. */
export function askOnce<Kind extends Query["kind"]>(
  source: Source,
  query: QueryOf<Kind> & { kind: Kind },
): Promise<Answers[Kind]> {
  return new Promise((resolve) => {
    channel<Kind>(source, (found, _, isFinal) => isFinal && resolve(found))(query);
  });
}

function holdsAllFor(result: MatrixResult, query: Query): boolean {
  const details = result.details();
  if (query.kind === "picture") return details.entries !== undefined;
  if (query.kind === "entry") return details.entries?.valueText !== undefined;
  return SIDES.every((side) => details[side].index === undefined);
}
