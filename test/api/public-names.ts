import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { flagOf } from "../../src/language/option";
import { VERBS } from "../../src/engine/verbs";
import { KERNEL } from "../../src/extension/ids";
import { DIST } from "../support/pool";

/** Between them, these fill every field of the result JSON. */
const COMMANDS = [
  "cluster t.csv --k 3 --delta 0.1 --shuffles 1",
  "cluster southern-women.csv --objective contrast --exact --certificate proof.json",
  "cluster southern-women.csv --objective modularity",
  "groups t.csv",
  "cluster t.csv --objective profile",
  "sweep t.csv --k 1..2",
  "compare t.csv",
  "compare --noise 0 --methods pivot",
];

/** Such as `matrix.rows` and `sweep.points[].k`. The stored report has fixtures of its own. */
function fieldsOf(value, path = "") {
  if (Array.isArray(value)) return [path, ...fieldsOf(value[0], `${path}[]`).slice(1)];
  if (value === null || typeof value !== "object" || path === "report") return [path];
  const inner = Object.entries(value).flatMap(([key, field]) =>
    fieldsOf(field, path ? `${path}.${key}` : key),
  );
  return [path, ...inner];
}

function grammarNames() {
  return VERBS.flatMap(({ name: verb, options }) => [
    `verb ${verb}`,
    ...Object.entries(options).flatMap(([key, { value }]) => [
      `option ${verb} ${flagOf(key)}`,
      ...(value?.choices ?? []).map((choice) => `value ${flagOf(key)} ${choice}`),
    ]),
  ]);
}

function editorNames() {
  const { contributes, bin } = JSON.parse(readFileSync("package.json", "utf8"));
  return [
    ...Object.keys(bin).map((name) => `program ${name}`),
    `kernel ${KERNEL}`,
    ...contributes.commands.map(({ command }) => `command ${command}`),
    ...Object.keys(contributes.configuration.properties).map((name) => `setting ${name}`),
    ...contributes.customEditors.map(({ viewType }) => `editor ${viewType}`),
    ...contributes.languages.map(({ id }) => `language ${id}`),
    ...contributes.notebookRenderer.flatMap(({ mimeTypes }) => `output ${mimeTypes}`),
  ];
}

async function apiNames() {
  const api = createRequire(import.meta.url)(join(DIST, "api.js"));
  const matrix = await api.read([[1, -1]]);
  return [
    ...Object.keys(api).map((name) => `function ${name}`),
    ...Object.keys(matrix).map((name) => `api Matrix.${name}`),
    ...Object.keys(await api.cluster(matrix)).map((name) => `api Result.${name}`),
  ];
}

/** Every name that users may depend on, as today's product has them. `json` runs a command. */
export async function publicNames(json) {
  const fields = [];
  for (const command of COMMANDS) fields.push(...fieldsOf(await json(command)).filter(Boolean));
  const names = [...grammarNames(), ...editorNames(), ...(await apiNames())];
  return [...new Set([...names, ...fields.map((field) => `json ${field}`)])].sort();
}
