/** Builds `dist`. With arguments, builds only the targets that they name. */
import { build, type BuildOptions, type Plugin } from "esbuild";
import { execFile } from "node:child_process";
import { mkdir, readdir, readFile, rename, stat, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { updateManifest } from "./manifest";
import { thirdPartyNotices } from "./notices";
import { script } from "./script";

const KERNEL_SOURCES = "src/core/wasm/assembly";

const LIBRARIES_APART: Plugin = {
  name: "libraries that are bundles of their own",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\.?\/libraries\/\w+$/ }, ({ path }) => ({
      path: `./${basename(path)}.mjs`,
      external: true,
    })),
};

const FOR_NODE: BuildOptions = {
  platform: "node",
  target: "node20",
  format: "cjs",
  mainFields: ["module", "main"],
  external: ["vscode"],
  plugins: [LIBRARIES_APART],
};
const FOR_LIBRARY: BuildOptions = {
  platform: "node",
  target: "node20",
  format: "esm",
  outExtension: { ".js": ".mjs" },
};
const FOR_BROWSER: BuildOptions = {
  platform: "browser",
  target: "es2022",
  format: "esm",
  loader: { ".css": "text" },
  plugins: [LIBRARIES_APART],
};

/** Each target gives the files that went into it, for the third-party notices. */
const TARGETS: Record<string, () => Promise<string[]>> = {
  kernels: compileKernels,
  "solver-worker": () => bundle("src/node/threads/solver-worker.ts", "solver-worker", FOR_NODE),
  "session-worker": () => bundle("src/engine/session-worker.ts", "session-worker", FOR_NODE),
  cli: () => bundle("src/cli/main.ts", "cli", FOR_NODE),
  kernel: () => bundle("src/jupyter/main.ts", "kernel", FOR_NODE),
  python: () => bundle("src/python/main.ts", "python", FOR_NODE),
  api: () => bundle("src/api/index.ts", "api", FOR_NODE),
  extension: () => bundle("src/extension/extension.ts", "extension", FOR_NODE),
  view: () => bundle("src/view/main.ts", "view", FOR_BROWSER),
  h5wasm: () => formatLibrary("h5wasm"),
  hyparquet: () => formatLibrary("hyparquet"),
  flechette: () => formatLibrary("flechette"),
  zipjs: () => formatLibrary("zipjs"),
  // Its build for Node reads files that lie beside it. The one for browsers holds all that it needs.
  pdfkit: () =>
    bundle("src/render/libraries/pdfkit.ts", "pdfkit", { ...FOR_LIBRARY, platform: "browser" }),
  rasteriser: () => copy("@resvg/resvg-wasm/index_bg.wasm", "resvg.wasm"),
  icon: () => copy("../media/icon.png", "icon.png"),
  highs: async () => [
    ...(await copy("highs", "highs.js")),
    ...(await copy("highs/runtime", "highs.wasm")),
  ],
  font: () => copy("dejavu-fonts-ttf/ttf/DejaVuSans.ttf", "font.ttf"),
};

/** A file is written here and then renamed, so that a running editor never sees half of it. */
function draftOf(name: string): string {
  return join("dist", `.${name}.${process.pid}`);
}

async function emit(name: string, contents: Uint8Array): Promise<void> {
  const draft = draftOf(name);
  await writeFile(draft, contents, { mode: name === "cli.js" ? 0o755 : 0o644 });
  await rename(draft, join("dist", name));
}

async function copy(packageFile: string, name: string): Promise<string[]> {
  const path = require.resolve(packageFile);
  await emit(name, await readFile(path));
  return [path];
}

async function bundle(entry: string, name: string, options: BuildOptions): Promise<string[]> {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: { [name]: entry },
    outdir: "dist",
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  for (const file of outputFiles) await emit(basename(file.path), file.contents);
  return Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .map(([path]) => path);
}

function formatLibrary(name: string): Promise<string[]> {
  return bundle(`src/formats/libraries/${name}.ts`, name, FOR_LIBRARY);
}

async function modified(path: string): Promise<number> {
  return stat(path).then(
    ({ mtimeMs }) => mtimeMs,
    () => 0,
  );
}

async function compileKernels(): Promise<string[]> {
  const sources = (await readdir(KERNEL_SOURCES))
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `${KERNEL_SOURCES}/${name}`);
  const all = await readdir(KERNEL_SOURCES, { recursive: true });
  const inputs = [__filename, KERNEL_SOURCES, ...all.map((name) => join(KERNEL_SOURCES, name))];
  const changed = await Promise.all(inputs.map(modified));
  if (Math.max(...changed) < (await modified("dist/kernels.wasm"))) return sources;

  const draft = draftOf("kernels.wasm");
  const flags = [
    "-O3 --noAssert --runtime stub --use abort= --enable simd,threads",
    "--importMemory --sharedMemory --initialMemory 1 --maximumMemory 65536",
  ].flatMap((line) => line.split(" "));
  const compiler = require.resolve("assemblyscript/bin/asc.js");
  await promisify(execFile)(process.execPath, [compiler, ...sources, ...flags, "-o", draft]);
  await rename(draft, "dist/kernels.wasm");
  return sources;
}

async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => !(name in TARGETS));
  if (unknown) throw new Error(`No target "${unknown}". Try: ${Object.keys(TARGETS).join(", ")}.`);
  await updateManifest();
  await mkdir("dist", { recursive: true });
  const wanted = names.length > 0 ? names : Object.keys(TARGETS);
  const inputs = await Promise.all(wanted.map((name) => TARGETS[name]()));
  if (names.length > 0) return;
  await emit("THIRD-PARTY-NOTICES.txt", Buffer.from(await thirdPartyNotices(inputs.flat())));
}

script(() => main(process.argv.slice(2)));
