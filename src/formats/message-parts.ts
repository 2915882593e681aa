/** Small parts of messages. */
import { flagWith, quote } from "../language/quoting";

const LONGEST_QUOTE = 60;
const LONGEST_LIST = 6;

/** A count with its thousands marked, and its noun if one is given. */
export function countText(amount: number, one?: string, many = `${one}s`): string {
  const digits = String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
  return one === undefined ? digits : `${digits} ${amount === 1 ? one : many}`;
}

/** Text from a file, cut short and with its control characters escaped. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

export function quotedList(texts: readonly string[]): string {
  const shown = texts.slice(0, LONGEST_LIST).map(quoted).join(", ");
  const more = texts.length - LONGEST_LIST;
  return more > 0 ? `${shown} and ${countText(more)} more` : shown;
}

/** An option with its values, quoted so that it can be pasted into a cell or a shell. */
export function typed(option: string, ...values: readonly string[]): string {
  return flagWith(`--${option}`, values.join(",")).map(quote).join(" ");
}

/** A threshold, with no more digits than a person needs. */
export function thresholdText(value: number): string {
  const digits = Math.abs(value) >= 1 ? value.toFixed(2) : value.toPrecision(3);
  return String(Number(digits)).replace(/^-/, "−");
}
