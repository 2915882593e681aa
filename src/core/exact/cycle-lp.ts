/**
 * The cycle LP: the heaviest packing of cycles with one −, in any fractions. Its duals give each
 * entry a length, and a cycle that is shorter than 1 can make the packing heavier.
 */
import type { Highs } from "highs";
import { adjacency, type Adjacency } from "../bound/plus-graph";
import { findEntry, netWeights, totals, type SignedMatrix } from "../model/matrix";
import { UNWATCHED } from "../monitor";
import { LinearProgram } from "./linear-program";
import type { Meter } from "./meter";
import { pairsOf, pathOf } from "./packing";
import type { Cycle } from "./proof";
import { ShortestPaths } from "./shortest-paths";
import { toUnits, type WholeWeights } from "./whole-weights";

type Path = Cycle["path"];

const NEGLIGIBLE = 1e-7;
/** Added to a + entry's length for each cycle through it, so that equal paths spread out. */
const TOLL = 1e-11;

export class CycleLp {
  /** The last packing, in parts that are not yet whole. */
  packing: readonly Cycle[];
  /** For each + entry, how far the last solution cuts it, from 0 to 1. */
  readonly lengths: Float64Array;
  readonly plus: Adjacency;
  private readonly minus: Adjacency;
  private readonly shortest: ShortestPaths;
  /** The weight that the program sees as 1. */
  private readonly typical: number;
  /** Only the pairs that some cycle uses have a constraint. */
  private readonly constraintOf = new Map<number, number>();
  private readonly constraints: { readonly entry: number; uses: number }[] = [];
  private duals: Float64Array = new Float64Array();
  private paths: Path[] = [];

  constructor(
    private readonly matrix: SignedMatrix,
    private readonly whole: WholeWeights,
    start: readonly Cycle[],
    private readonly meter: Meter,
  ) {
    const net = { ...matrix, weights: netWeights(matrix) };
    const { positive, positiveWeight } = totals(matrix);
    const { scale } = whole;
    const mean = toUnits(scale, positiveWeight / Math.max(positive, 1));
    this.typical = scale.parts * Math.max(Math.min(mean, scale.cap), 1);
    this.packing = start;
    this.plus = adjacency(net, true, UNWATCHED);
    this.minus = adjacency(net, false, UNWATCHED);
    this.lengths = new Float64Array(matrix.weights.length).fill(TOLL);
    this.shortest = new ShortestPaths(this.plus, this.lengths);
  }

  /** Adds cycles until none is short, or until `isEnough` says so of the packing's weight. */
  solve(highs: Highs, isEnough: (weight: number) => boolean): void {
    const program = new LinearProgram(highs, this.meter);
    try {
      let fresh =
        this.packing.length > 0 ? this.packing.map(({ path }) => path) : this.shortCycles();
      while (fresh.length > 0) {
        this.add(program, fresh);
        const { value, amounts, duals } = program.solve();
        this.duals = duals;
        this.constraints.forEach(({ entry, uses }, place) => {
          if (entry >= 0) this.lengths[entry] = Math.max(duals[place], 0) + TOLL * (1 + uses);
        });
        this.packing = this.paths.flatMap((path, place) =>
          amounts[place] > 0 ? [{ amount: this.typical * amounts[place], path }] : [],
        );
        if (isEnough(this.typical * value)) return;
        fresh = this.shortCycles();
      }
    } finally {
      program.dispose();
    }
  }

  private add(program: LinearProgram, paths: readonly Path[]): void {
    const { matrix, constraintOf, constraints } = this;
    const limits: number[] = [];
    const constraintFor = ([row, column]: [number, number], place: number): number => {
      const key = row * matrix.columns + column;
      const constraint = constraintOf.get(key) ?? constraints.length;
      if (constraint === constraints.length) {
        constraintOf.set(key, constraint);
        constraints.push({ entry: place === 0 ? -1 : findEntry(matrix, row, column), uses: 0 });
        limits.push(Math.abs(this.whole.at(row, column)) / this.typical);
      }
      constraints[constraint].uses++;
      return constraint;
    };
    const variables = paths.map((path) => ({
      worth: 1,
      constraints: pairsOf(path).map(constraintFor),
    }));
    program.addConstraints(limits);
    program.addVariables(variables);
    this.paths = this.paths.concat(paths);
  }

  /** One search serves all of a source's − pairs, so the sources are the smaller side. */
  private shortCycles(): Path[] {
    const { rows, columns } = this.matrix;
    const [first, count] = rows <= columns ? [0, rows] : [rows, columns];
    return Array.from({ length: count }, (_, index) => this.shortCyclesAt(first + index)).flat();
  }

  private shortCyclesAt(source: number): Path[] {
    const { matrix, plus, minus, shortest } = this;
    const { rows, columns, background, expected } = matrix;
    /** How long a path to this vertex may be: 0 unless it has a − with the source. */
    const roomTo = (vertex: number): number => {
      if (vertex < rows === source < rows) return 0;
      const [row, column] = [Math.min(vertex, source), Math.max(vertex, source) - rows];
      if (this.whole.at(row, column) >= 0) return 0;
      const constraint = this.constraintOf.get(row * columns + column);
      return 1 - NEGLIGIBLE - (constraint === undefined ? 0 : this.duals[constraint]);
    };
    // Where every − is listed, the search can end as soon as it has reached those with room.
    const listed = minus.neighbour.subarray(minus.start[source], minus.start[source + 1]);
    const targets =
      background === 0 && !expected && new Set(listed.filter((end) => roomTo(end) > 0));
    if (targets && targets.size === 0) return [];

    const found: { end: number; room: number }[] = [];
    const before = shortest.work;
    shortest.search(source, 1, (end, distance) => {
      if (targets && !targets.delete(end)) return true;
      const room = roomTo(end) - distance;
      if (room > 0) found.push({ end, room });
      return !targets || targets.size > 0;
    });
    this.meter.spend(1000 + 5 * (shortest.work - before));
    // More cycles than the source has + entries would mostly crowd each other out.
    return found
      .sort((one, other) => other.room - one.room)
      .slice(0, plus.start[source + 1] - plus.start[source])
      .map(({ end }) => pathOf(matrix, shortest.pathFrom(end)));
  }
}
