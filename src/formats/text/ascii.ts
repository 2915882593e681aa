/** The bytes that give delimited text its shape. */
export const TAB = 9;
export const LINE_FEED = 10;
export const RETURN = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const BACKSLASH = 92;
