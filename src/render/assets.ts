/** Reads one of the files that ship in `dist`. */
export type Assets = (name: "view.js" | "resvg.wasm" | "font.ttf") => Promise<Uint8Array>;
