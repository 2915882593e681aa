/** Runs a script's work, and ends a failure with its message alone. */
export function script(work: () => Promise<void>): void {
  work().catch((error: Error) => {
    console.error(error.message);
    process.exit(1);
  });
}
