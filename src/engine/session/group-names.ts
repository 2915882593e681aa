/** The names that people give to a result's groups, in a view or with `--group-names`. */
import { InputError } from "../../core/errors";
import { counted } from "../../result/wording";
import type { Value } from "./context";

export function withGroupNames(value: Value, groupNames: readonly string[] | undefined): Value {
  const { result } = value;
  if (!groupNames || result.kind === "study") return value;
  return { ...value, result: { ...result, summary: { ...result.summary, groupNames } } };
}

/** Names that were typed may not fit the result. */
export function withTypedNames(value: Value, typed: readonly string[] | undefined): Value {
  if (!typed) return value;
  const { result } = value;
  if (result.kind !== "clustering") {
    throw new InputError("--group-names needs groups. Run groups or cluster first.");
  }
  const groups = result.summary.clustering?.clusters ?? 0;
  const spare = `--group-names gives ${typed.length} names, for ${counted(groups, "group")}.`;
  const { notices, advice } = result.summary;
  // Remedies know their notices by place, and any advice is the last.
  const place = notices.length - (advice ? 1 : 0);
  const summary = {
    ...result.summary,
    groupNames: typed.map((name) => name.trim()),
    notices: typed.length > groups ? notices.toSpliced(place, 0, spare) : notices,
  };
  return { ...value, result: { ...result, summary } };
}
