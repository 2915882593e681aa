import type { Recogniser } from "./known-export";

const ID_NAME = /^# ?(OTU|Feature|ASV)[ _]?ID$/i;
const METADATA = ["taxonomy", "Taxon", "ConsensusLineage", "Confidence", "Sequence"];

/**
 * QIIME's classic OTU table, as `biom convert --to-tsv` writes it. The header is a comment, and the
 * samples' names may be plain numbers.
 */
export const qiime: Recogniser = ({ header }) => {
  if (!ID_NAME.test(header.cells[0])) return undefined;
  return {
    name: "QIIME's OTU table",
    heading: { height: 1, names: header.cells },
    idField: 0,
    describing: header.describing(...METADATA),
  };
};
