/** The borders between the folders of `src`, which docs/architecture.md explains. */
const MAY_IMPORT = {
  language: [],
  core: ["language"],
  certificate: [],
  formats: ["language", "core"],
  result: ["language", "core"],
  stored: ["core", "result"],
  render: ["language", "core", "result", "stored"],
  view: ["core", "result", "stored", "render"],
  node: ["language", "core", "formats"],
  engine: ["language", "core", "certificate", "formats", "result", "stored", "render", "node"],
  extension: ["language", "formats", "result", "stored", "render", "node", "engine", "jupyter"],
  jupyter: ["language", "stored", "render", "node", "engine"],
  python: ["language", "stored", "render", "node", "engine", "jupyter"],
  cli: ["language", "core", "stored", "node", "engine", "jupyter"],
  api: ["language", "core", "formats", "result", "node", "engine"],
};
const MAY_USE_NODE = ["node", "extension", "jupyter", "python", "cli", "api"];

const within = (folders) => `^src/(${folders.join("|")})/`;

const rules = [
  ...Object.entries(MAY_IMPORT).map(([folder, allowed]) => ({
    name: `border-of-${folder}`,
    from: { path: within([folder]) },
    to: { path: "^(src|test|scripts|bench)/", pathNot: within([folder, ...allowed]) },
  })),
  { name: "unlisted-folder", from: { path: "^src/", pathNot: within(Object.keys(MAY_IMPORT)) } },
  {
    name: "no-node-here",
    from: { path: "^src/", pathNot: within(MAY_USE_NODE) },
    to: { dependencyTypes: ["core"] },
  },
  {
    name: "no-vscode-here",
    from: { path: "^src/", pathNot: within(["extension"]) },
    to: { path: "^vscode$|/@types/vscode/" },
  },
  { name: "no-circular-import", to: { circular: true } },
];

export default {
  forbidden: rules.map((rule) => ({ severity: "error", from: {}, to: {}, ...rule })),
  // Imports of types count too.
  options: { tsPreCompilationDeps: true, doNotFollow: { path: "node_modules" } },
};
