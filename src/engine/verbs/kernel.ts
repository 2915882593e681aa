/** It touches no matrix, so the terminal performs it: see `jupyter/register.ts`. */
import { ALWAYS } from "../../language/option";
import { anyText } from "../../language/value-types";
import { defineVerb } from "../../language/verb";

export const KERNEL_VERB = defineVerb({
  name: "kernel",
  summary: "Registers Bicluster as a Jupyter kernel, for all users unless told otherwise.",
  operand: "install",
  operandChoices: ["install"],
  options: {
    user: { summary: "for you alone" },
    prefix: {
      value: anyText("FOLDER", "a folder"),
      notWith: { user: ALWAYS },
      summary: "in FOLDER/share/jupyter, as for a conda or virtual environment",
    },
  },
  example: "kernel install --prefix .venv",
  only: "terminal",
});
