import { READING } from "../../formats/reader-options";
import type { CommandOf } from "../../language/syntax";
import { PATH } from "../../language/value-types";
import { defineVerb } from "../../language/verb";
import type { Context } from "../session/context";
import { subjectOf } from "../session/subject";

export const VERIFY = defineVerb({
  name: "verify",
  summary: "Checks a certificate against its data, in exact arithmetic.",
  operand: "SOURCE",
  options: {
    certificate: { value: PATH, required: true, summary: "the file that --certificate wrote" },
    ...READING,
  },
  example: "verify southern-women.csv --certificate proof.json",
});

export async function perform(command: CommandOf<typeof VERIFY>, context: Context): Promise<void> {
  const { verifyFile } = await import("../session/verification");
  const { dataset } = await subjectOf(command, context);
  context.say(await verifyFile(command.options.certificate ?? "", dataset, context));
}
