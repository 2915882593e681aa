/** The one table of objectives, and their options. Each has a file of its name in `objectives/`. */
import type { OptionGroup, Values } from "../language/option";
import { aboveZero, oneOf } from "../language/value-types";
import { SIDES } from "./model/sides";

export const OBJECTIVE_IN_WORDS = {
  agreements: "clusters hold + entries and leave out − ones",
  contrast: "each entry counts by how far it lies from its row's and its column's averages",
  modularity: "a group is rows and columns that meet more than their totals would predict",
  profile: "a group is those who lean alike, for or against",
};
export type ObjectiveName = keyof typeof OBJECTIVE_IN_WORDS;
export const OBJECTIVES = Object.keys(OBJECTIVE_IN_WORDS) as readonly ObjectiveName[];

export const DEFAULT_OBJECTIVE: ObjectiveName = "agreements";

/** For options that need a weight for each pair, which `profile` does not have. */
export const WITH_WEIGHTS = { objective: OBJECTIVES.filter((name) => name !== "profile") };

export const OBJECTIVE = {
  objective: {
    value: oneOf(OBJECTIVES),
    assumed: DEFAULT_OBJECTIVE,
    summary: `what makes a clustering good; ${DEFAULT_OBJECTIVE}, the paper's, by default`,
  },
  binary: { only: { objective: ["modularity"] }, summary: "every link counts as 1" },
  resolution: {
    value: aboveZero("G"),
    only: { objective: ["modularity"] },
    summary: "above 1 for smaller modules, and below it for larger ones; 1 by default",
  },
  side: {
    value: oneOf(SIDES),
    only: { objective: ["profile"] },
    summary: "the side that forms the groups; rows by default",
  },
} as const satisfies OptionGroup;

/** For `groups`, which assumes no objective: an option that needs one picks it. */
export const CHOSEN_OBJECTIVE = {
  ...OBJECTIVE,
  objective: {
    value: OBJECTIVE.objective.value,
    inForm: "auto",
    summary: "what makes a clustering good; chosen from the data by default",
  },
  side: {
    ...OBJECTIVE.side,
    summary: "the side that forms the groups; the people or the samples by default",
  },
} as const satisfies OptionGroup;

export type ObjectiveOptions = Values<typeof OBJECTIVE>;
