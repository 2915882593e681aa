import { InputError } from "../../core/errors";
import type { CommandOf } from "../../language/syntax";
import { defineVerb } from "../../language/verb";
import { FIGURE } from "../../render/figure/options";
import { GROUP_OUTPUT, MATRIX_OUTPUT } from "../output-options";
import type { Context } from "../session/context";
import { unknownName } from "../session/unknown-name";

export const EXPORT = defineVerb({
  name: "export",
  summary: "Writes a named matrix or result.",
  operand: "NAME",
  options: {
    out: {
      ...MATRIX_OUTPUT.out,
      summary: "a .csv, .json, .html, .svg, .pdf or .png file; for a matrix, also .tsv or .mtx",
    },
    ...GROUP_OUTPUT,
    ...FIGURE,
  },
  example: "export blocs --out blocs.csv",
  only: "cell",
});

export async function perform(command: CommandOf<typeof EXPORT>, context: Context): Promise<void> {
  if (!command.options.out && !command.options.profiles) {
    throw new InputError("export needs --out FILE, or --profiles FILE.");
  }
  const name = command.operand?.text ?? "";
  const value = context.names.get(name);
  if (!value) throw unknownName(name, context);
  await context.write(value, command.options);
}
