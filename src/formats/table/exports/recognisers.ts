import { isComment } from "../preamble";
import type { SampleRow } from "../table";
import { clustergrammer } from "./clustergrammer";
import { featureCounts } from "./feature-counts";
import { FieldNames, type KnownExport } from "./known-export";
import { mothur } from "./mothur";
import { pandas } from "./pandas";
import { polis } from "./polis";
import { qiime } from "./qiime";
import { qualtrics } from "./qualtrics";
import { surveyMonkey } from "./survey-monkey";
import { voteviewGrid } from "./voteview";

const RECOGNISERS = [
  voteviewGrid,
  polis,
  qualtrics,
  surveyMonkey,
  featureCounts,
  mothur,
  qiime,
  clustergrammer,
  pandas,
];
/** A few comments or titles may stand above an export's header. */
const LATEST_START = 8;
const MOST_CELLS_IN_TITLE = 4;
const LINES_SHOWN = 40;

/** The export that the sample is, if it is a known one, and the sample from its header on. */
export function recogniseExport(
  sample: readonly SampleRow[],
): { known: KnownExport; lines: readonly SampleRow[] } | undefined {
  const cells = sample.slice(0, LINES_SHOWN).map((row) => row.cells);
  for (let start = 0; start < Math.min(LATEST_START, cells.length); start++) {
    const [lines, above] = [cells.slice(start), cells.slice(0, start)];
    const header = new FieldNames(lines[0]);
    for (const recognise of RECOGNISERS) {
      const known = recognise({ header, lines, above });
      if (known) return { known, lines: sample.slice(start) };
    }
    if (!isComment(lines[0]) && lines[0].filter(Boolean).length > MOST_CELLS_IN_TITLE) break;
  }
  return undefined;
}
