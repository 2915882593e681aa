/** From a matrix and a command's options to one clustering's value: what `cluster`, `groups` and `score` share. */
import { subjectSide } from "../../core/choices/subjects";
import { unlessCancelled } from "../../core/errors";
import type { Evidence } from "../../core/evidence/evidence";
import type { Dataset } from "../../core/model/dataset";
import type { Side } from "../../core/model/sides";
import type { Pool } from "../../core/pool";
import type { NamedInstance } from "../../core/pose";
import type { Solution } from "../../core/solution";
import { describeRun } from "../../result/result";
import type { Run } from "../../result/run";
import type { Subject, Value } from "./context";

/** The parts of a run that its objective settles. The paper's objective treats both sides alike. */
export function objectiveOf(
  dataset: Dataset,
  instance: NamedInstance,
): { instance: NamedInstance; side?: Side } {
  const side =
    instance.side ?? (instance.objective === "agreements" ? undefined : subjectSide(dataset));
  return { instance, side };
}

/** There is none if the user stops the test. */
export async function evidenceFor(
  dataset: Dataset,
  instance: NamedInstance,
  { clustering }: Solution,
  seed: number,
  pool: Pool,
): Promise<Evidence | undefined> {
  const { weighEvidence } = await import("../../core/evidence/evidence");
  const side = instance.side ?? subjectSide(dataset);
  const finding = { clustering, side, isOneSided: instance.side !== undefined, seed };
  return unlessCancelled(weighEvidence(dataset, finding, pool));
}

/** `remarks` are further notices, which come before the solution's own. */
export function clusteringValue(
  subject: Subject,
  run: Run,
  solution: Solution,
  remarks: readonly string[],
  describe: (run: Run) => Value["result"] = describeRun,
): Value {
  const { sign, weighted } = subject.origin.reading ?? {};
  const signsAreUnused =
    run.instance?.weights !== subject.dataset.matrix && (sign !== undefined || weighted);
  const unused = `--sign and --weighted shape only the picture here: ${run.instance?.objective} works from the values themselves.`;
  const notices = [
    ...(run.instance?.notices ?? []),
    ...(signsAreUnused ? [unused] : []),
    ...remarks,
    ...solution.notices,
  ];
  const result = describe({ ...run, solution: { ...solution, notices } });
  return { subject, result, clustering: solution.clustering };
}
