/** A file's first rows as the reader sees them, for a person to check and to correct. */
export interface FilePreview {
  /** Absent where the format settles what everything is, or the file cannot be read at all. */
  readonly table?: TablePreview;
  /** The files beside it that hold titles for its rows or its columns. */
  readonly neighbours: readonly Neighbour[];
}

/** The first three are a wide table's, and the others a long one's. */
export type FieldPart = "names" | "values" | "describes" | "row" | "column" | "value" | "unused";

export interface TablePreview {
  readonly layout: "wide" | "long";
  readonly hasHeader: boolean;
  /** The first fields, of `width` in all. */
  readonly fields: readonly PreviewField[];
  readonly width: number;
}

export interface PreviewField {
  /** What an option calls it: its name, or else its position. */
  readonly name: string;
  readonly heading: string;
  readonly part: FieldPart;
  /** The format, or the text that it holds, rules out that it is clustered. */
  readonly isText: boolean;
  readonly cells: readonly string[];
}

export interface Neighbour {
  readonly file: string;
  readonly side: "row" | "column";
  /** One of its titles. */
  readonly example: string;
}
