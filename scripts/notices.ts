import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly repository?: string | { readonly url: string };
  readonly author?: string | { readonly name: string };
}

const RULE = `\n\n${"-".repeat(80)}\n\n`;
const PREFACE = "Bicluster includes the following software, each under its own licence.";

/** The licences of the packages that `shippedFiles`, the build's real inputs, come from. */
export async function thirdPartyNotices(shippedFiles: readonly string[]): Promise<string> {
  const folders = new Set(shippedFiles.flatMap(packageFolder));
  const notices = await Promise.all([...folders].map(notice));
  return `${[PREFACE, ...new Set(notices.sort())].join(RULE)}\n`;
}

function packageFolder(file: string): string[] {
  return /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file.replaceAll("\\", "/")) ?? [];
}

async function notice(folder: string): Promise<string> {
  const read = (name: string): Promise<string> => readFile(join(folder, name), "utf8");
  const { name, version, license, author, repository } = JSON.parse(
    await read("package.json"),
  ) as Manifest;
  const files = (await readdir(folder)).filter((file) =>
    /^(licen[cs]e|copying|notice)/i.test(file),
  );
  const texts = await Promise.all(files.map(read));
  const facts = {
    Licence: texts.length > 0 ? license : `${license}, at https://spdx.org/licenses/${license}`,
    Author: typeof author === "object" ? author.name : author,
    Source: typeof repository === "object" ? repository.url : repository,
  };
  const lines = Object.entries(facts).flatMap(([label, fact]) => (fact ? `${label}: ${fact}` : []));
  return [[`${name} ${version}`, ...lines].join("\n"), ...texts.map((text) => text.trim())].join(
    "\n\n",
  );
}
