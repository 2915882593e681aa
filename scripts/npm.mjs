// @ts-check
import { spawnSync } from "node:child_process";
import process from "node:process";

/**
 * Runs npm in `folder`, as if from a new terminal, and throws if it fails.
 * @param {string[]} args
 * @param {string} folder
 */
export function npm(args, folder) {
  const { env } = process;
  // An outer `npm install --global` hands its settings down, and would have this one install there.
  const inherited = /^npm_config_(global|location|prefix|local_prefix|dry_run)$/i;
  const clean = Object.fromEntries(Object.entries(env).filter(([name]) => !inherited.test(name)));
  // On Windows `npm` is a batch file, which needs a shell. Under `npm run` its script is known.
  const script = env.npm_execpath?.endsWith("npm-cli.js") ? env.npm_execpath : undefined;
  const [program, ...lead] = script ? [process.execPath, script] : ["npm"];
  const { status } = spawnSync(program, [...lead, ...args, "--no-audit", "--no-fund"], {
    cwd: folder,
    env: clean,
    shell: !script && process.platform === "win32",
    // Standard output may be a caller's data, as under `npm pack --json`.
    stdio: ["ignore", 2, 2],
  });
  if (status !== 0) throw new Error(`"npm ${args.join(" ")}" failed in ${folder}.`);
}
