/** It drives an engine of its own, so the terminal performs it: see `cli/run-notebook.ts`. */
import { THREADS } from "../../core/options";
import { pathEndingIn } from "../../language/value-types";
import { defineVerb } from "../../language/verb";

export const RUN = defineVerb({
  name: "run",
  summary: "Runs a notebook and saves its outputs.",
  operand: "NOTEBOOK",
  options: {
    out: {
      value: pathEndingIn(["ipynb"]),
      writes: true,
      summary: "save to this notebook, and not in place",
    },
    ...THREADS,
  },
  example: "run getting-started.ipynb --out done.ipynb",
  only: "terminal",
});
