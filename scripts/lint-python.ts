/** Runs ruff on all the Python, and mypy on the package's source. */
import { spawnSync } from "node:child_process";
import { condaProgram, obstacleToPython } from "./wheel";
import { script } from "./script";

const CHECKS = [["ruff", "check", ".."], ["ruff", "format", "--check", ".."], ["mypy"]];

script(async () => {
  const obstacle = obstacleToPython();
  if (obstacle) throw new Error(obstacle);
  for (const [name, ...args] of CHECKS) {
    const { status } = spawnSync(condaProgram(name), args, { cwd: "python", stdio: "inherit" });
    if (status !== 0) process.exitCode = 1;
  }
});
