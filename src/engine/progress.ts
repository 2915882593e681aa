import type { Progress } from "./protocol";

/** Such as "Searching… 40%". */
export function progressText({ phase, fraction }: Progress): string {
  return fraction === undefined ? `${phase}…` : `${phase}… ${Math.floor(100 * fraction)}%`;
}
