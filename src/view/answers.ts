/** Answers queries from the stored report where it is complete, and else asks the host. */
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { answer } from "../result/answer";
import type { Answers, Query } from "../result/queries";
import type { MatrixResult } from "../result/result";
import { SIDES } from "../core/model/sides";
import { drawableShows } from "../result/tile";
import type { Host } from "./host";

/** How long a busy host may keep the view from showing what the report itself holds. */
const PATIENCE_MILLISECONDS = 250;

type QueryOf<Kind> = Extract<Query, { kind: Kind }> & { kind: Kind };

/** Where answers come from. */
export interface Informant {
  readonly result: MatrixResult;
  readonly reportId: string | undefined;
  readonly host: Pick<Host, "ask">;
}

export interface Answered<Kind extends Query["kind"]> {
  readonly query: QueryOf<Kind>;
  readonly answer: Answers[Kind];
  /** False for a stand-in, while the host's own answer is still to come. */
  readonly isFinal: boolean;
}

/**
 * Gives a function to ask with, where each query overtakes the one before. The host gets one at a
 * time, so that a moving pointer cannot build up a queue.
 */
function channel<Kind extends Query["kind"]>(
  { result, reportId, host }: Informant,
  listener: (answered: Answered<Kind>) => void,
): (query: QueryOf<Kind>) => void {
  let latest: QueryOf<Kind>;
  let isAsking = false;
  let timer: number | undefined;
  const answerHere = (isFinal: boolean): void =>
    listener({ query: latest, answer: answer(result, latest) as Answers[Kind], isFinal });

  const askHost = async (id: string): Promise<void> => {
    const query = latest;
    isAsking = true;
    const reply = await host.ask(id, query).catch(() => undefined);
    isAsking = false;
    if (query !== latest) return askHost(id);
    clearTimeout(timer);
    timer = undefined;
    return reply
      ? listener({ query, answer: reply as Answers[Kind], isFinal: true })
      : answerHere(true);
  };

  return (query) => {
    // Nothing is on show yet, and the host is likely to be busy with the bound.
    const isFirst = latest === undefined;
    latest = query;
    if (reportId === undefined || holdsAllFor(result, query)) return answerHere(true);
    if (isFirst) answerHere(false);
    else {
      timer ??= window.setTimeout(() => {
        timer = undefined;
        answerHere(false);
      }, PATIENCE_MILLISECONDS);
    }
    if (!isAsking) void askHost(reportId);
  };
}

/** The latest answer, which may be to an earlier query while the host is at work. */
export function useAnswer<Kind extends Query["kind"]>(
  informant: Informant,
  query: QueryOf<Kind> | undefined,
): Answered<Kind> | undefined {
  const [answered, setAnswered] = useState<Answered<Kind>>();
  const ask = useMemo(() => channel<Kind>(informant, setAnswered), []);
  useLayoutEffect(() => query && ask(query), [JSON.stringify(query)]);
  return query && answered;
}

/** The best answer that can be had, however long it takes. */
export function askOnce<Kind extends Query["kind"]>(
  informant: Informant,
  query: QueryOf<Kind>,
): Promise<Answers[Kind]> {
  return new Promise((resolve) => {
    channel<Kind>(informant, ({ answer, isFinal }) => isFinal && resolve(answer))(query);
  });
}

function holdsAllFor(result: MatrixResult, query: Query): boolean {
  const details = result.details();
  if (query.kind === "picture")
    return drawableShows(result.summary, details).includes(query.framing.show);
  if (query.kind === "entry") return details.entries?.valueText !== undefined;
  return SIDES.every((side) => details[side].index === undefined);
}
