import { DEFAULT_METHOD, DEFAULT_SEED, SEARCH } from "../../core/options";
import type { Method, NO_BOUND, SolveOptions } from "../../core/options";
import { applicable } from "../../language/conflicts";
import type { Values } from "../../language/option";
import type { RunSettings } from "../calls";

type SearchOptions = Values<typeof SEARCH & typeof NO_BOUND>;

/** Adds the seed, and the user's default effort, so that a result's command shows them. */
export function withDefaults<Options extends Omit<SearchOptions, "k">>(
  options: Options,
  { effort = 1 }: RunSettings,
  methods: readonly Method[] = [options.method ?? DEFAULT_METHOD],
): Options & { seed: number } {
  const takesDefaultEffort = methods.includes("best") && !options.effort && !options.time;
  return {
    ...options,
    ...(takesDefaultEffort && effort > 0 && effort !== 1 && { effort }),
    seed: options.seed ?? DEFAULT_SEED,
  };
}

/** What one method takes of a command's options. */
export function solveOptions(options: SearchOptions & { seed: number }): SolveOptions {
  const { method = DEFAULT_METHOD, noBound } = options;
  return { ...applicable(SEARCH, options), method, bound: !noBound };
}
