/** The kernel's process, which Jupyter starts with the path of a connection file. */
import { setTimeout as pause } from "node:timers/promises";
import { restartWithinLimit } from "../node/address-space";
import { openChannels } from "./channels";
import { Kernel } from "./kernel";

const PARENT_CHECK_MS = 1000;
/** How long a client that has stopped reading may hold up the end. */
const DRAIN_MS = 1000;

async function main(connectionFile: string): Promise<void> {
  const kernel = new Kernel(__dirname, end);
  const close = await openChannels(connectionFile, (exchange, channel) =>
    kernel.receive(exchange, channel),
  );
  function end(): void {
    void kernel
      .dispose()
      .then(() => Promise.race([close(), pause(DRAIN_MS)]))
      .finally(() => process.exit());
  }
  process
    .on("SIGINT", () => kernel.interrupt())
    .on("SIGTERM", end)
    .on("SIGHUP", end);
  whenOrphaned(end);
}

function whenOrphaned(end: () => void): void {
  // Jupyter sets this unless the kernel is meant to outlive it.
  if (process.env.JPY_PARENT_PID) {
    const parent = process.ppid;
    setInterval(() => isRunning(parent) || end(), PARENT_CHECK_MS);
  }
}

function isRunning(parent: number): boolean {
  try {
    // An orphan gets a new parent, except on Windows. Signal 0 only asks.
    return process.ppid === parent && process.kill(parent, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

if (restartWithinLimit()) {
  whenOrphaned(() => process.exit());
} else {
  main(process.argv[2]).catch((error: Error) => {
    console.error(`bicluster: The kernel cannot start. ${error.message}`);
    process.exit(1);
  });
}
