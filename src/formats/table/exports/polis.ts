import type { Recogniser } from "./known-export";

const SUMMARIES = ["xid", "group-id", "n-comments", "n-votes", "n-agree", "n-disagree"];

/** Polis's participants-votes.csv: a few summaries of each person, then a field for each statement. */
export const polis: Recogniser = ({ header }) => {
  if (!header.has("participant", "n-votes")) return undefined;
  return {
    name: "a Polis export",
    heading: { height: 1, names: header.cells },
    idField: header.find("participant"),
    describing: header.describing(...SUMMARIES),
  };
};
