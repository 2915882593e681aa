/** Telling a cell's names from its files. */
import { InputError } from "../../core/errors";
import { didYouMean } from "../../language/did-you-mean";
import { isName } from "../../language/words";
import { exists, locate } from "../../node/files/paths";
import type { Context } from "./context";

export function unknownName(name: string, { names }: Pick<Context, "names">): InputError {
  const advice = didYouMean(name, [...names.keys()]) || " Run the cell that defines it first.";
  return new InputError(`Nothing is named ${name}.${advice}`);
}

/** In a cell, a bare word that is no file was most likely meant as a name. */
export function requireFileOrName(word: string, context: Context): void {
  if (context.place === "terminal" || !isName(word)) return;
  const { folder } = context.settings;
  if (folder === undefined || !exists(locate(word, folder))) {
    throw unknownName(word, context);
  }
}
