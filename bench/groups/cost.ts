/** What choosing and testing add to `cluster`, and what modularity costs on a sparse network. */
import { join } from "node:path";
import { DATA, MOVIELENS_1M } from "../support/datasets";
import { figure, median, printTable } from "../support/print";
import { measure } from "../support/process";

const RUNS = 3;

export function benchGroupsCost(): Promise<void> {
  const network = join(DATA, "konect/out.opsahl-collaboration");
  const rivals: [string, string, string[]][] = [
    [`groups, ${MOVIELENS_1M.name}`, MOVIELENS_1M.path, ["groups"]],
    ["modularity, the collaboration network", network, ["cluster", "--objective", "modularity"]],
  ];
  const rows = rivals.map(([name, path, command]) => {
    const pairs = Array.from({ length: RUNS }, () =>
      [command, ["cluster"]].map(([verb, ...options]) =>
        measure([process.execPath, "dist/cli.js", verb, path, ...options]),
      ),
    );
    const figures = (["seconds", "peakMegabytes"] as const).flatMap((key) => {
      const [own, plain] = [0, 1].map((place) => median(pairs.map((pair) => pair[place][key])));
      return [own, own / plain];
    });
    return [name, ...figures.map(figure)];
  });
  printTable(
    "Beside plain cluster on the same file",
    ["", "seconds", "ratio", "MB", "ratio"],
    rows,
  );
  return Promise.resolve();
}
