import { type Job, fault } from "../job";
import { quoted } from "../message-parts";
import type { Draft } from "./draft";

/** Where there are zeros, 1 is added first, so that they stay zeros and a sparse matrix stays sparse. */
export function inLogarithms(draft: Draft, job: Job): Draft {
  const { values, levels, isFinal, text, unlisted, kind, rule } = draft.interpretation;
  let addsOne = unlisted === "zero" || kind === "counts" || rule.test === "nonzero";
  for (const code of draft.coded.codes) {
    addsOne ||= values[code] === 0;
    if (values[code] < 0) {
      const advice = "Leave out --log: such values may be logarithms already.";
      throw fault(job, `${quoted(text(code))} is below 0, and has no logarithm. ${advice}`);
    }
  }
  job.notices.push(`Each value x was replaced by log₂(${addsOne ? "1 + x" : "x"}).`);
  const logarithm = (value: number): number => Math.log2(addsOne ? 1 + value : value);
  const logged = values.map(logarithm);
  const hasWords = levels !== values || isFinal.includes(1);
  const interpretation = {
    ...draft.interpretation,
    values: logged,
    levels: hasWords
      ? levels.map((level, code) => (isFinal[code] ? level : logarithm(level)))
      : logged,
  };
  return { ...draft, interpretation };
}
