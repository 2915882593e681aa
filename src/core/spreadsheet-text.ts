/**
 * Spreadsheets run a cell that starts with =, +, -, @, a tab or a return. A leading apostrophe keeps
 * it text. Text that already looks guarded gains one more, so that the guard can be taken off.
 */
const FORMULA = /^'*[=+\-@\t\r]/;
const PLAIN_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export function protect(text: string): string {
  return FORMULA.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text;
}

/** Undoes `protect`, and leaves alone any text that `protect` cannot have written. */
export function unprotect(text: string): string {
  const bare = text.slice(1);
  return text.startsWith("'") && protect(bare) === text ? bare : text;
}
