import { spawnSync } from "node:child_process";

/** What the command prints, or nothing if it is absent or fails. */
export function outputOf(program: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync(program, args, { encoding: "utf8" });
  return status === 0 ? stdout : undefined;
}

/** Installs Debian's packages if that takes no password, and otherwise throws the command to run. */
export function installFromDebian(packages: string[]): void {
  if (packages.length === 0) return;
  const install = ["install", "--yes", "--no-install-recommends", ...packages];
  const sudo = process.getuid?.() === 0 ? [] : ["sudo", "--non-interactive"];
  const asRoot = (...command: string[]): boolean => {
    const [program, ...args] = [...sudo, "env", "DEBIAN_FRONTEND=noninteractive", ...command];
    return spawnSync(program, args, { stdio: ["ignore", "inherit", "inherit"] }).status === 0;
  };
  const apt = (...args: string[]): boolean =>
    asRoot("apt-get", "-qq", "-o", "DPkg::Lock::Timeout=300", ...args);

  if (outputOf("apt-get", "--version") && asRoot("true")) {
    console.log(`Installing from Debian: ${packages.join(", ")}`);
    // One stale source fails the update, though the install may not need that source.
    apt("update");
    if (apt(...install)) return;
  }
  throw new Error(
    `Install ${packages.join(", ")} first. On Debian:\n  sudo apt-get update && sudo apt-get ${install.join(" ")}`,
  );
}
