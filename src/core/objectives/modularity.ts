/** Barber's Q: the share of a network that lies inside modules, less the share expected there. */
import { InputError } from "../errors";
import { overWeights, type Instance, type Posable } from "../instance";
import { UNMATCHED, type Clustering } from "../model/clustering";
import { lessExpected, linksOf } from "../model/links";
import type { Measure } from "../model/margins";
import { sumOf, totals, type SignedMatrix } from "../model/matrix";
import { transposedClustering, transposedMatrix } from "../model/reshape";
import { gain } from "../model/score";
import type { ValueMatrix } from "../model/values";
import type { ObjectiveOptions } from "../objective-table";
import type { Bound, Solution } from "../solution";

/** Beyond this, the expected term drowns every link in the search's fixed point. */
const HIGHEST_RESOLUTION = 1e6;

export function pose(data: Posable, { binary, resolution = 1 }: ObjectiveOptions): Instance {
  const table = data.values();
  refuseNegatives(table, data);
  const links = linksOf(table, binary);
  const total = sumOf(links.weights);
  if (total === 0) throw new InputError("Modularity needs links, and no value here is above 0.");
  if (resolution > HIGHEST_RESOLUTION) {
    throw new InputError(`--resolution ${resolution} is too high. Try 2 for smaller modules.`);
  }
  const weights = lessExpected(links, resolution);
  const plain = overWeights(weights);
  const q = ({ clustering }: Solution): number => gain(weights, clustering) / total;
  const qBound = ({ unavoidable }: Bound): number =>
    (totals(weights).positiveWeight - unavoidable) / total;
  const trivial = Math.max(1 - resolution, 0);
  return {
    ...plain,
    notices: gapNotice(table),
    score: {
      name: "Modularity",
      trivial,
      whole: 1,
      of: q,
      ofBound: qBound,
      lead: (solution) => q(solution) - trivial,
    },
    measures: (clustering) => ({
      rows: roles(links, clustering),
      columns: roles(transposedMatrix(links), transposedClustering(clustering)),
    }),
    figures(solution) {
      const modularity = q(solution);
      // What the same modules would score if every link lay inside one (Beckett 2016).
      const perfect = modularity + 1 - gain(links, solution.clustering) / total;
      return {
        modularity,
        modularityBound: solution.bound && Math.max(qBound(solution.bound), modularity),
        normalisedModularity: perfect > 1e-9 ? modularity / perfect : null,
      };
    },
  };
}

function refuseNegatives({ rowStart, columnIndex, values }: ValueMatrix, data: Posable): void {
  const entry = values.findIndex((value) => value < 0);
  if (entry < 0) return;
  const row = rowStart.findLastIndex((first) => first <= entry);
  const column = columnIndex[entry];
  const [rowId, columnId] = [
    data.rows?.ids[row] ?? row + 1,
    data.columns?.ids[column] ?? column + 1,
  ];
  throw new InputError(
    `Modularity takes counts or presence, which are never negative, but the row "${rowId}" has ` +
      `${values[entry]} in the column "${columnId}". For votes and other signed values, use ` +
      `--objective contrast or profile.`,
  );
}

function gapNotice({ rows, columns, values, unlisted }: ValueMatrix): string[] {
  let gaps = unlisted === "missing" ? rows * columns - values.length : 0;
  for (const value of values) gaps += Number(Number.isNaN(value));
  if (gaps === 0) return [];
  return [
    `Modularity counts a missing cell as 0, and ${gaps.toLocaleString("en-US")} of the cells here are missing.`,
  ];
}

/**
 * Each row's role in the network, as Guimerà and Amaral define it and Olesen and others apply it
 * to webs. z is among the rows of its module, and by the sample's standard deviation.
 */
function roles(
  links: SignedMatrix,
  { rowClusters, columnClusters, clusters }: Clustering,
): Measure[] {
  const { rows, rowStart, columnIndex, weights } = links;
  const [c, inside] = [new Float64Array(rows), new Float64Array(rows)];
  const into = new Float64Array(clusters + 1);
  for (let row = 0; row < rows; row++) {
    const own = columnIndex
      .subarray(rowStart[row], rowStart[row + 1])
      .map((one) => columnClusters[one]);
    own.forEach((module, at) => (into[module] += weights[rowStart[row] + at]));
    const degree = sumOf(weights.subarray(rowStart[row], rowStart[row + 1]));
    inside[row] = into[rowClusters[row]];
    let concentration = degree > 0 ? 0 : NaN;
    for (const module of own) {
      concentration += (into[module] / degree) ** 2;
      into[module] = 0;
    }
    c[row] = Math.max(1 - concentration, 0);
  }

  const modules = Array.from({ length: clusters + 1 }, () => ({ size: 0, mean: 0, squares: 0 }));
  rowClusters.forEach((cluster, row) => {
    const module = modules[cluster];
    const before = inside[row] - module.mean;
    module.mean += before / ++module.size;
    module.squares += before * (inside[row] - module.mean);
  });
  const z = inside.map((degree, row) => {
    const { size, mean, squares } = modules[rowClusters[row]];
    const isDefined = rowClusters[row] !== UNMATCHED && squares > 0;
    return isDefined ? (degree - mean) / Math.sqrt(squares / (size - 1)) : NaN;
  });
  return [
    { name: "c", help: "how evenly its links spread over the modules, from 0 to 1", values: c },
    {
      name: "z",
      help: "its links inside its module, in standard deviations above the mean there",
      values: z,
    },
  ];
}
