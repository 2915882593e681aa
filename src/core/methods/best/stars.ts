/**
 * Annealing under an expected term, where leaders' moves cannot be counted exactly: every follower's
 * gains would change with every move. Instead each follower is tied to one neighbour in its cluster,
 * and the stars that this makes move as wholes. New stars are drawn as the temperature falls.
 */
import type { Labels } from "../../model/clustering";
import type { MatrixGraph } from "../../wasm/graph";
import { cool, vertexSweep, type AnnealingSweep, type Schedule } from "./anneal";
import type { Search } from "./conditions";
import { contract } from "./contract";
import { compact, relabel, separate } from "./labels";

const STAR_SWEEPS = 3;
/** One round's sweeps and its contraction, in sweeps of the schedule. */
const ROUND_COST = 5;

export function annealStars(
  graph: MatrixGraph,
  labels: Labels,
  plan: Schedule & { readonly rowsLead: boolean },
  search: Search,
): void {
  const round: AnnealingSweep = (temperature) =>
    search.arena.scoped(() => {
      const stars = search.arena.int32(graph.vertices);
      const count = drawStars(graph, labels, plan.rowsLead, stars, search);
      const coarse = contract(graph, stars, count, search);
      let gain = 0;
      if (coarse) {
        const starLabels = search.arena.int32(count);
        for (let vertex = 0; vertex < stars.length; vertex++)
          starLabels[stars[vertex]] = labels[vertex];
        const sweep = vertexSweep(coarse, starLabels, search);
        for (let done = 0; done < STAR_SWEEPS; done++) gain += sweep(temperature).gain;
        labels.set(stars);
        relabel(labels, starLabels);
      }
      gain += vertexSweep(graph, labels, search)(temperature).gain;
      return { gain, cost: ROUND_COST };
    });
  cool(round, plan, search);
  compact(labels);
}

/** Ties each follower to a neighbour in its cluster, drawn by weight. Returns how many stars there are. */
function drawStars(
  { rows, vertices, start, neighbour, weight }: MatrixGraph,
  labels: Labels,
  rowsLead: boolean,
  stars: Labels,
  { random }: Search,
): number {
  separate(stars);
  const [first, last] = rowsLead ? [rows, vertices] : [0, rows];
  for (let follower = first; follower < last; follower++) {
    const own = labels[follower];
    let held = 0;
    for (let edge = start[follower]; edge < start[follower + 1]; edge++) {
      if (labels[neighbour[edge]] === own) held += weight[edge];
    }
    let left = held * random.uniform();
    for (let edge = start[follower]; left > 0 && edge < start[follower + 1]; edge++) {
      if (labels[neighbour[edge]] !== own) continue;
      stars[follower] = neighbour[edge];
      left -= weight[edge];
    }
  }
  return compact(stars);
}
