import { progressText, type Output, type Progress } from "../engine/calls";
import { VERBS } from "../engine/verbs";
import { forWindows } from "./for-windows";

/** Work that ends sooner than this shows no progress. */
const QUIET_MS = 300;
const CLEAR_LINE = "\r\x1b[K";

/** Git Bash and its relatives set MSYSTEM, and quote as any POSIX shell does. */
function forThisShell(text: string): string {
  return process.platform === "win32" && !process.env.MSYSTEM ? forWindows(text, VERBS) : text;
}

/** Summaries go to standard output. Notices, errors and progress go to standard error. */
export class Terminal {
  private readonly began = Date.now();
  private showsProgress = false;

  constructor() {
    process.stderr.on("error", () => undefined);
    process.stdout.on("error", ({ code }: NodeJS.ErrnoException) => {
      // A reader such as `head` has had enough. The files in --out are still wanted.
      if (code === "EPIPE") return;
      this.warn(`bicluster: Cannot write to standard output (${code}).`);
      process.exitCode = 2;
    });
  }

  show({ text, notices }: Pick<Output, "text" | "notices">): void {
    // JSON is data, and its commands stay as a cell reads them.
    if (text) this.print(text.startsWith("{") ? text : forThisShell(text));
    for (const notice of notices) this.warn(notice);
  }

  print(text: string): void {
    this.clear();
    if (process.stdout.writable) process.stdout.write(`${text}\n`);
  }

  /** A message may quote a file or an argument, whose control characters must not reach the screen. */
  warn(text: string): void {
    this.clear();
    process.stderr.write(`${forThisShell(text).replace(/[^\P{Cc}\n]/gu, "\uFFFD")}\n`);
  }

  /** One line, rewritten in place, and only for a person who is watching. */
  progress(progress: Progress): void {
    if (!process.stderr.isTTY || Date.now() - this.began < QUIET_MS) return;
    process.stderr.write(CLEAR_LINE + progressText(progress));
    this.showsProgress = true;
  }

  private clear(): void {
    if (this.showsProgress) process.stderr.write(CLEAR_LINE);
    this.showsProgress = false;
  }
}
