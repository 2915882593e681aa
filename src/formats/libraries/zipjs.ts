/** A bundle of its own, so that a command that reads no zip archive does not have to load it. */
export { Reader, ZipReader } from "@zip.js/zip.js/index-native.js";
