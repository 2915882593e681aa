import { READING } from "../../formats/reader-options";
import type { CommandOf } from "../../language/syntax";
import { defineVerb } from "../../language/verb";
import { describeRun } from "../../result/result";
import { MATRIX_OUTPUT } from "../output-options";
import type { Context, Value } from "../session/context";
import { runOf } from "../session/result-command";
import { subjectOf } from "../session/subject";

export const LOAD = defineVerb({
  name: "load",
  summary: "Reads a matrix, and shows it unclustered with how it was read.",
  operand: "SOURCE",
  options: { ...MATRIX_OUTPUT, ...READING },
  example: "load senate-109.csv --column-info senate-109-votes.csv",
  makes: "matrix",
});

export async function perform(command: CommandOf<typeof LOAD>, context: Context): Promise<Value> {
  const subject = await subjectOf(command, context);
  return { subject, result: describeRun(runOf(LOAD, subject, {}), context.monitor) };
}
