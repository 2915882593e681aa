/** Finds the groups in a sample, and says how to see the picture. With arguments, is the `bicluster` command. */
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

const PAGE = ".cache/senate-109.html";
const SAMPLE = `groups samples/senate-109.csv --column-info samples/senate-109-votes.csv --out ${PAGE}`;

function bicluster(args: string[]): void {
  const { status } = spawnSync(process.execPath, ["dist/cli.js", ...args], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

if (process.argv.length > 2) {
  bicluster(process.argv.slice(2));
} else {
  mkdirSync(".cache", { recursive: true });
  console.log(`$ bicluster ${SAMPLE}\n`);
  bicluster(SAMPLE.split(" "));
  console.log(`
To see the picture
  in a browser:  open ${pathToFileURL(resolve(PAGE)).href}
  in VS Code:    run "npm run editor", right-click senate-109.csv, and choose Find Groups

For a table of your own, run: npm start -- groups FILE --out groups.html
This did not set up VS Code, Jupyter, Python or R. The README says how to work in each.`);
}
