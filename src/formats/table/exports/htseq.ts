const COUNTERS = [
  "no_feature",
  "ambiguous",
  "too_low_aQual",
  "not_aligned",
  "alignment_not_unique",
];
/** STAR's `--quantMode GeneCounts` follows HTSeq, and puts its own first. */
const STAR_COUNTERS = ["N_unmapped", "N_multimapping", "N_noFeature", "N_ambiguous"];

/**
 * The rows in which htseq-count tallies the reads that went to no gene. Since version 0.5.4 their
 * names start with two underscores, which R's `make.names` puts an X before.
 */
export function findCounters(ids: readonly string[]): number[] {
  const prefixes = ids.includes(COUNTERS[0]) ? [""] : ["__", "X__"];
  const names = new Set([
    ...prefixes.flatMap((prefix) => COUNTERS.map((name) => prefix + name)),
    ...STAR_COUNTERS,
  ]);
  const rows: number[] = [];
  ids.forEach((id, row) => names.has(id) && rows.push(row));
  return rows;
}
