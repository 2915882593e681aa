import type { Recogniser } from "./known-export";

const LOCATION = ["Chr", "Start", "End", "Strand", "Length"];

/**
 * featureCounts, of the Subread package: each gene's place and length, any fields that
 * `--extraAttributes` asked for, and then a count for each sample. A comment repeats the command.
 */
export const featureCounts: Recogniser = ({ header, above }) => {
  if (!header.has("Geneid", "Length")) return undefined;
  const extra =
    /--extraAttributes"? "?([^"\s]+)/.exec(above.flat().join(","))?.[1].split(",") ?? [];
  return {
    name: "featureCounts' output",
    heading: { height: 1, names: header.cells },
    idField: header.find("Geneid"),
    describing: header.describing(...LOCATION, ...extra),
  };
};
