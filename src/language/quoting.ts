/**
 * Text as one word of a command. Commands are made and stored in the one form that a cell and a
 * POSIX shell both read, and are requoted only when a Windows terminal shows them.
 */

/** One word that a cell and a POSIX shell both read as exactly this text. */
export function quote(text: string): string {
  // A mark at the end is quoted, lest it be taken for that of the sentence around it.
  if (/^(?!=)[\p{L}\p{N}_@%+=:,./-]+(?<![,.:])$/u.test(text)) return text;
  if (/^[^"$`\\!]*'[^"$`\\!]*$/.test(text)) return `"${text}"`;
  return `'${text.replaceAll("'", `'"'"'`)}'`;
}

/** An option and its value as words. A value that looks like an option is joined on with `=`. */
export function flagWith(flag: string, value: string): string[] {
  return value.startsWith("--") ? [`${flag}=${value}`] : [flag, value];
}
