import { CHOSEN_OBJECTIVE } from "../../core/objective-table";
import { EVIDENCE, LIMIT } from "../../core/options";
import type { CommandOf } from "../../language/syntax";
import { defineVerb } from "../../language/verb";
import type { Context, Value } from "../session/context";
import { withDefaults } from "../session/search-options";
import { subjectOf } from "../session/subject";
import { CLUSTER, clusterSubject } from "./cluster";

export const GROUPS = defineVerb({
  name: "groups",
  summary:
    "Finds the groups in a table: it makes the choices, says why, and tests the result against chance.",
  operand: "SOURCE",
  options: {
    ...CLUSTER.options,
    ...CHOSEN_OBJECTIVE,
    k: {
      ...LIMIT.k,
      inForm: "auto",
      summary: "at most N groups; chosen from the data by default",
    },
    evidence: { ...EVIDENCE.evidence, summary: "always done here" },
  },
  example: "groups senate-109.csv --column-info senate-109-votes.csv",
  makes: "result",
});

/** The result is that of the `cluster` command that it carries. */
export async function perform(command: CommandOf<typeof GROUPS>, context: Context): Promise<Value> {
  const asRead = await subjectOf(command, context);
  const { planGroups } = await import("../session/choose-groups");
  return context.withPool(async (pool) => {
    const options = withDefaults(command.options, context.settings);
    const { dataset, reading, search, choices } = await planGroups(
      asRead.dataset,
      options,
      GROUPS.options,
      pool,
    );
    const isPrepared = dataset !== asRead.dataset;
    const origin = { ...asRead.origin, reading: { ...asRead.origin.reading, ...reading } };
    const subject = isPrepared ? { ...asRead, dataset, origin } : asRead;
    return clusterSubject(
      subject,
      { ...options, ...search, evidence: true },
      context,
      pool,
      choices,
    );
  });
}
