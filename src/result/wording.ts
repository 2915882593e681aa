/** Numbers and text as people read them, the same in a terminal, a page and a figure. */

/** Thousands are grouped by hand, since starting `Intl` would slow a small command. */
function grouped(digits: string): string {
  return digits
    .replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","))
    .replace(/^-/, "−");
}

/** A count, or a weight to about four figures. An upper bound should pass `Math.ceil`. */
export function numeral(value: number, round: (value: number) => number = Math.round): string {
  if (Number.isSafeInteger(value)) return grouped(String(value));
  const exponent = Math.floor(Math.log10(Math.abs(value)));
  const isPlain = exponent > -6 && exponent < 15;
  const decimals = isPlain ? Math.max(1, 3 - exponent) : 3 - exponent;
  const rounded = round(value * 10 ** decimals) / 10 ** decimals;
  if (!isPlain) return (Number.isFinite(rounded) ? rounded : value).toExponential(3);
  return grouped(rounded.toFixed(decimals).replace(/(?<=\.\d+?)0+$/, ""));
}

/** To so many significant figures, but with all of its whole part. By default it is rounded up. */
export function toFigures(value: number, figures: number, round = Math.ceil): string {
  if (Number.isSafeInteger(value)) return numeral(value);
  const exponent = Math.floor(Math.log10(Math.abs(value)));
  const isPlain = exponent > -6 && exponent < 15;
  const decimals = Math.max(figures - 1 - exponent, isPlain ? 0 : -Infinity);
  const rounded = round(value * 10 ** decimals) / 10 ** decimals;
  if (!isPlain) return (Number.isFinite(rounded) ? rounded : value).toExponential(figures - 1);
  return fixed(rounded, decimals).replace(/\.0+$/, "");
}

/** For a column of figures, whose points should line up. */
export function fixed(value: number, decimals: number): string {
  return grouped(value.toFixed(decimals));
}

/** Never rounded up, so that "at least" holds and only the whole is 100%. */
export function percent(part: number, whole: number, decimals = 1): string {
  if (whole === 0) return "–";
  if (part === whole) return "100%";
  const unit = 10 ** decimals;
  return `${(Math.floor((100 * unit * part) / whole) / unit).toFixed(decimals)}%`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${numeral(count)} ${count === 1 ? one : many}`;
}

export function duration(seconds: number): string {
  return `${seconds.toFixed(seconds < 0.1 ? 3 : seconds < 10 ? 2 : 1)} s`;
}

export function clip(text: string, longest: number): string {
  if (text.length <= longest) return text;
  return `${text.slice(0, longest - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** Shows as escapes the characters that would steer a terminal, reorder a line, or break XML. */
export function plain(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A title or a name on one line, however the file broke it. */
export function oneLine(text: string): string {
  return plain(text.replace(/\s+/g, (gap) => (/[\t-\r\u2028\u2029]/.test(gap) ? " " : gap)));
}

/** A command may take more than one line, as when it first generates its matrix. */
export function plainCommand(command: string, indent = ""): string {
  return command.split("\n").map(plain).join(`\n${indent}`);
}
