import { count, figure } from "./print";
import type { Run } from "./solvers";

const WIDTH = 64;
const HEIGHT = 12;

/** Agreements against the logarithm of time. Each run is its solver's first letter. */
export function printPlot(solvers: Record<string, readonly Run[]>): void {
  const all = Object.values(solvers).flat();
  const across = axis(
    all.map(({ seconds }) => Math.log(seconds)),
    WIDTH,
  );
  const up = axis(
    all.map(({ agreements }) => agreements),
    HEIGHT,
  );
  const grid = Array.from({ length: HEIGHT }, () => new Array<string>(WIDTH).fill(" "));
  for (const [name, runs] of Object.entries(solvers)) {
    for (const { seconds, agreements } of runs) {
      grid[up.place(agreements)][across.place(Math.log(seconds))] = name[0];
    }
  }
  const labels = new Map([
    [0, count(up.low)],
    [HEIGHT - 1, count(up.high)],
  ]);
  const lines = grid.map(
    (line, index) => `${(labels.get(index) ?? "").padStart(8)} │${line.join("")}`,
  );
  const [from, to] = [across.low, across.high].map((value) => `${figure(Math.exp(value))} s`);
  const key = Object.keys(solvers).map((name) => `${name[0]} ${name}`);
  const below = [
    `└${"─".repeat(WIDTH)}`,
    ` ${from.padEnd(WIDTH - to.length)}${to}`,
    ` ${key.join("   ")}`,
  ];
  const plot = [...lines.reverse(), ...below.map((line) => " ".repeat(9) + line)];
  console.log(`\n\`\`\`text\n${plot.map((line) => line.trimEnd()).join("\n")}\n\`\`\``);
}

interface Axis {
  readonly low: number;
  readonly high: number;
  place(value: number): number;
}

function axis(values: readonly number[], cells: number): Axis {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return { low, high, place: (value) => Math.round(((value - low) / (high - low)) * (cells - 1)) };
}
