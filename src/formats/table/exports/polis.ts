import type { Recogniser } from "./known-export";

const SUMMARIES = ["xid", "group-id", "n-comments", "n-votes", "n-agree", "n-disagree"];
/** From −1 up. */
const VOTES = ["disagree", "pass", "agree"];

/** Polis's participants-votes.csv: a few summaries of each person, then a field for each statement. */
export const polis: Recogniser = ({ header }) => {
  if (!header.has("participant", "n-votes")) return undefined;
  return {
    name: "a Polis export",
    heading: { height: 1, names: header.cells },
    idField: header.find("participant"),
    describing: header.describing(...SUMMARIES),
    valueNames: VOTES.map((name, at) => ({ value: at - 1, name })),
  };
};
