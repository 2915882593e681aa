/** The kinds of value that options take. */

export interface ValueType<Value> {
  /** What stands for the value in help, such as "N". */
  readonly placeholder: string;
  /** Finishes the sentence "--option takes …". */
  readonly expects: string;
  /** Words to offer in completion. */
  readonly choices?: readonly string[];
  readonly isPath?: boolean;
  /** The kind of each item, if the value is a list. */
  readonly item?: ValueType<unknown>;
  /** A list as text, where that is more than its items with commas. */
  spell?(items: readonly unknown[]): string | undefined;
  /** Undefined if the text is not such a value. */
  parse(text: string): Value | undefined;
}

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const LONGEST_RANGE = 1000;

export function decimal(
  placeholder: string,
  expects: string,
  fits: (value: number) => boolean,
): ValueType<number> {
  const parse = (text: string): number | undefined => {
    const value = DECIMAL.test(text) ? Number(text) : NaN;
    return Number.isFinite(value) && fits(value) ? value : undefined;
  };
  return { placeholder, expects, parse };
}

export function whole(least: number, most: number): ValueType<number> {
  const range = [least, most].map((end) => String(end).replace(/\B(?=(\d{3})+$)/g, ","));
  return decimal(
    "N",
    `a whole number from ${range.join(" to ")}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
  );
}

export function aboveZero(placeholder: string): ValueType<number> {
  return decimal(placeholder, "a number above 0", (value) => value > 0);
}

export const COUNT = whole(1, 1_000_000_000);
export const PROBABILITY = decimal(
  "P",
  "a number from 0 to 1",
  (value) => value >= 0 && value <= 1,
);

export function oneOf<const Word extends string>(choices: readonly Word[]): ValueType<Word> {
  return {
    placeholder: choices.join("|"),
    expects: inWords(choices),
    choices,
    parse: (text) => choices.find((choice) => choice === text.toLowerCase()),
  };
}

export const YES_OR_NO: ValueType<boolean> = {
  ...oneOf(["yes", "no"]),
  parse: (text) => (/^(yes|no)$/i.test(text) ? /yes/i.test(text) : undefined),
};

export function anyText(placeholder: string, expects: string): ValueType<string> {
  return { placeholder, expects, parse: (text) => text || undefined };
}

export const PATH = { ...anyText("FILE", "a file"), isPath: true } as const;

export function pathEndingIn(endings: readonly string[]): ValueType<string> {
  return {
    ...PATH,
    expects: `a file that ends in ${inWords(endings.map((ending) => `.${ending}`))}`,
    parse: (text) => (endings.includes(endingOf(text)) ? text : undefined),
  };
}

export function listOf<Value>(item: ValueType<Value>): ValueType<readonly Value[]> {
  return {
    placeholder: `${item.placeholder},…`,
    expects: `a list with commas, each item ${item.expects}`,
    choices: item.choices,
    item,
    parse(text) {
      const values = text.split(",").map((piece) => item.parse(piece.trim() || piece));
      return values.every((value) => value !== undefined) ? values : undefined;
    },
  };
}

/** `2..12` or `2,4,8`, as ascending numbers with none repeated. */
export function rangeOf(item: ValueType<number>): ValueType<readonly number[]> {
  return {
    placeholder: "A..B",
    expects: `a rising range such as 2..12 or a list such as 2,4,8, of at most ${LONGEST_RANGE} whole numbers above 0`,
    spell(items) {
      const isUnbroken = items.every((one, index) => one === Number(items[0]) + index);
      return isUnbroken ? `${items[0]}..${items.at(-1)}` : undefined;
    },
    parse(text) {
      const ends = /^(\d+)\.\.(\d+)$/.exec(text);
      const values = listOf(item).parse(ends ? `${ends[1]},${ends[2]}` : text);
      if (!values) return undefined;
      const length = ends ? values[1] - values[0] + 1 : values.length;
      if (length < 1 || length > LONGEST_RANGE) return undefined;
      if (ends) return Array.from({ length }, (_, index) => values[0] + index);
      return [...new Set(values)].sort((first, second) => first - second);
    },
  };
}

/** A path's ending, in lower case and without its dot. */
export function endingOf(path: string): string {
  return /\.([^./\\]+)$/.exec(path)?.[1].toLowerCase() ?? "";
}

/** "a, b or c". */
export function inWords(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} or ${items.at(-1)}`;
}
