/** What `groups` adds to `cluster`, for the verb and the library alike: the options that suit the data. */
import {
  choosePreparation,
  chooseSearch,
  suitableObjectives,
  type Groundwork,
} from "../../core/choices/approach";
import { InputError } from "../../core/errors";
import type { Dataset } from "../../core/model/dataset";
import {
  OBJECTIVE,
  OBJECTIVES,
  type ObjectiveName,
  type ObjectiveOptions,
} from "../../core/objective-table";
import { DEFAULT_METHOD, SEARCH } from "../../core/options";
import type { Pool } from "../../core/pool";
import { prepareDataset, type ReadDataset } from "../../formats/prepare/prepare";
import { flagOf, pick, type OptionGroup, type Values } from "../../language/option";

type Given = Values<typeof SEARCH> & ObjectiveOptions & { readonly seed: number };

export interface GroupsPlan {
  readonly dataset: Dataset;
  /** The reading options that made `dataset` of the one that was given, and the options of the search. */
  readonly reading: Groundwork;
  readonly search: ObjectiveOptions & { readonly k?: number };
  /** A sentence for each choice. */
  readonly choices: readonly string[];
}

/** `entries` are those of the options, which say what objectives each goes with. */
export async function planGroups(
  given: Dataset | ReadDataset,
  options: Given & { readonly start?: readonly unknown[] },
  entries: OptionGroup,
  pool: Pool,
): Promise<GroupsPlan> {
  const { minRowEntries, minColumnEntries, log, zScore } =
    "unprepared" in given ? given.unprepared.options : ({} as Groundwork);
  const settled = {
    ...pick(options, OBJECTIVE),
    ...{ minRowEntries, minColumnEntries, log, zScore },
    objectives: objectivesOpen(options, entries),
    k: options.k,
    seed: options.seed,
  };
  const objectives = suitableObjectives(given, settled);
  const preparation = choosePreparation(given, objectives, settled);
  const dataset =
    preparation.reasons.length > 0 ? prepareDataset(given, preparation.options, pool) : given;
  const search = await chooseSearch(dataset, objectives, settled, pool);
  // An earlier answer may have more clusters than would be chosen, and pivot keeps to no limit.
  const takesLimit =
    !options.start?.length && options.method !== "pivot" && options.method !== "lp";
  return {
    dataset,
    reading: preparation.options,
    search: takesLimit ? search.options : { ...search.options, k: options.k },
    choices: [
      ...search.reasons.slice(0, 1),
      ...preparation.reasons,
      ...search.reasons.slice(1, takesLimit ? undefined : 1),
    ],
  };
}

/** The objectives that every given option goes with. */
function objectivesOpen(options: Given, entries: OptionGroup): readonly ObjectiveName[] {
  if (options.objective) return [options.objective];
  const { method = DEFAULT_METHOD } = options;
  const open = OBJECTIVES.filter(
    (name) =>
      (name !== "profile" || method === DEFAULT_METHOD) &&
      Object.keys(options).every((key) => entries[key]?.only?.objective?.includes(name) ?? true),
  );
  if (open.length > 0) return open;
  const flags = Object.keys(options)
    .filter((key) => entries[key]?.only?.objective)
    .map(flagOf);
  throw new InputError(
    `No objective takes ${flags.join(" and ")} with --method ${method}. Leave one out.`,
  );
}
