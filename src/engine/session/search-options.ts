import type { Method, SolveOptions } from "../../core/solution";
import { BUDGET, DEFAULT_SEED, GUARANTEE, RESTARTS, type Option } from "../../language/options";
import type { OptionsOf } from "../../language/verbs";
import type { RunSettings } from "../protocol";

type Given = Omit<OptionsOf<"cluster">, "k">;

/** Adds the seed, and the user's default effort, so that a result's command shows them. */
export function withDefaults<Options extends Given>(
  options: Options,
  { effort = 1 }: RunSettings,
  methods: readonly Method[] = [options.method ?? "best"],
): Options & { seed: number } {
  const isOpen = methods.includes("best") && !options.effort && !options.time;
  return {
    ...options,
    ...(isOpen && effort > 0 && effort !== 1 && { effort }),
    seed: options.seed ?? DEFAULT_SEED,
  };
}

/** What one method takes of a command's options. */
export function solveOptions(options: Given & { seed: number }, k?: number): SolveOptions {
  const { method = "best", seed, noBound } = options;
  const own = Object.entries<Option>({ ...BUDGET, ...RESTARTS, ...GUARANTEE })
    .filter(([key, { methods = [method] }]) => key in options && methods.includes(method))
    .map(([key]) => [key, options[key as keyof Given]]);
  return { ...(Object.fromEntries(own) as object), method, seed, k, bound: !noBound };
}
