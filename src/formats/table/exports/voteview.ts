import type { Recogniser } from "./known-export";

const MEMBER_FIELDS = [
  ...["congress", "chamber", "state_icpsr", "district_code", "state_abbrev", "party_code"],
  ...["occupancy", "last_means", "bioname", "bioguide_id", "born", "died"],
  ...["nominate_dim1", "nominate_dim2", "nokken_poole_dim1", "nokken_poole_dim2"],
];

/** Voteview's votes, spread into a grid, and perhaps joined to its table of members. */
export const voteviewGrid: Recogniser = ({ header }) => {
  if (!header.has("icpsr") || header.find("rollnumber", "cast_code", "vote") >= 0) return undefined;
  const describing = header.describing(...MEMBER_FIELDS);
  if (describing.length === 0 || header.cells.length < describing.length + 5) return undefined;
  return {
    name: "a grid of Voteview's roll calls",
    heading: { height: 1, names: header.cells },
    idField: header.find("icpsr"),
    describing,
  };
};
