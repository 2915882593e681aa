import type { ValueName } from "../../../core/model/dataset";
import { FieldNames, type Recogniser } from "./known-export";

const SUMMARIES = [
  "xid",
  "group-id",
  "n-comments",
  "n-votes",
  "n-agree",
  "n-disagree",
  "n-important",
];
const VOTES: readonly ValueName[] = [
  { value: -1, name: "Disagree" },
  { value: 0, name: "Pass" },
  { value: 1, name: "Agree" },
];

/** Polis's participants-votes.csv: a few summaries of each person, then a field for each statement. */
export const polis: Recogniser = ({ header }) => {
  if (!header.has("participant", "n-votes")) return undefined;
  return {
    name: "a Polis export",
    heading: { height: 1, names: header.cells },
    idField: header.find("participant"),
    describing: header.describing(...SUMMARIES),
    // participant-importance.csv is laid out the same, and holds no votes.
    valueNames: header.has("n-important") ? undefined : VOTES,
  };
};

/** The names of the values, if a long table is Polis's votes.csv. */
export function polisVoteNames(
  header: readonly string[],
  valueField = -1,
): readonly ValueName[] | undefined {
  const names = new FieldNames(header);
  return names.has("comment-id", "voter-id", "vote") && names.find("vote") === valueField
    ? VOTES
    : undefined;
}
