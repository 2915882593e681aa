/** `npm run bench [-- PART...]`: installs the peers, then prints each part's figures. */
import { existsSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { installFromDebian, outputOf } from "../scripts/debian";
import { script } from "../scripts/script";
import { benchBilinear } from "./bilinear";
import { benchCancel } from "./cancel";
import { benchFaint } from "./faint";
import { benchAlarms } from "./groups/alarms";
import { benchGroupsCost } from "./groups/cost";
import { benchKnownLabels } from "./groups/known-labels";
import { benchPrediction } from "./groups/prediction";
import { benchWebs } from "./groups/webs";
import { benchH5ad } from "./h5ad";
import { benchKernels } from "./kernels";
import { benchModularity } from "./modularity";
import { benchPicture } from "./picture";
import { benchDelta, benchModularityProofs, benchProofs } from "./proofs";
import { benchPython } from "./python";
import { benchPeers, benchQuality } from "./quality";
import { benchReading } from "./reading";
import { benchRefusing } from "./refusing";
import { benchHuge, benchScale } from "./scale";
import { benchEffort, benchSpeed } from "./speed";
import { benchStartUp } from "./start-up";
import { DATA } from "./support/datasets";
import { benchClock, benchThreads } from "./threads";

const PACKAGES = [
  ...["igraph", "leidenalg", "sklearn", "numpy", "pandas"].map((name) => `python3-${name}`),
  "libopenblas0-pthread",
  "time",
  "hyperfine",
];

const PARTS: Record<string, () => Promise<void>> = {
  webs: benchWebs,
  prediction: benchPrediction,
  labels: benchKnownLabels,
  alarms: benchAlarms,
  groups: benchGroupsCost,
  quality: benchQuality,
  speed: benchSpeed,
  effort: benchEffort,
  modularity: benchModularity,
  faint: benchFaint,
  threads: benchThreads,
  clock: benchClock,
  start: benchStartUp,
  peers: benchPeers,
  proofs: benchProofs,
  modules: benchModularityProofs,
  delta: benchDelta,
  bilinear: benchBilinear,
  kernels: benchKernels,
  reading: benchReading,
  h5ad: benchH5ad,
  refusing: benchRefusing,
  scale: benchScale,
  cancel: benchCancel,
  picture: benchPicture,
  python: benchPython,
  huge: benchHuge,
};
const ONLY_IF_NAMED = ["huge"];
const WITHOUT_REAL_DATA = [
  "faint",
  "alarms",
  "start",
  "reading",
  "h5ad",
  "refusing",
  "cancel",
  "python",
  "huge",
];

script(async () => {
  const named = process.argv.slice(2);
  const all = Object.keys(PARTS);
  const unknown = named.find((name) => !all.includes(name));
  if (unknown) throw new Error(`No benchmark is named "${unknown}". Try: ${all.join(", ")}.`);
  const parts = named.length > 0 ? named : all.filter((name) => !ONLY_IF_NAMED.includes(name));
  if (!existsSync(DATA) && parts.some((name) => !WITHOUT_REAL_DATA.includes(name))) {
    throw new Error(`There is no real data in ${DATA}. docs/benchmarks.md says how to supply it.`);
  }

  const isInstalled = (name: string): boolean =>
    outputOf("dpkg-query", "--show", "--showformat=${db:Status-Status}", name) === "installed";
  installFromDebian(PACKAGES.filter((name) => !isInstalled(name)));
  // These would hold OpenBLAS to an older processor's kernels.
  delete process.env.OPENBLAS_CORETYPE;
  delete process.env.OPENBLAS_L2_SIZE;
  // This would slow the start of every Node program, and so flatter ratios to an empty one.
  delete process.env.NODE_EXTRA_CA_CERTS;

  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
  for (const name of parts) await PARTS[name]();
});
