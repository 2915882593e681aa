/** What people call the columns that say something of each row, beside a grid's data. */
import { namesIds, plainName } from "./field-names";

const names = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** Places on a map or a genome, what tests of differential expression add, and programs' own fields. */
const BOOKKEEPING = names(
  "lat latitude lon lng longitude easting northing chr chrom chromosome strand m/z mz " +
    "basemean log2foldchange lfcse logfc logcpm aveexpr pvalue pval padj adjpval qvalue fdr " +
    "gweight gorder taxlevel daughterlevels lastpage",
);
const TRAITS = names(
  "length len genelength effectivelength start end stop position pos copies gc gccontent stat rt " +
    "long elevation altitude depth duration duration(inseconds) timetaken progress seed " +
    "age sex gender born year wave weight party partycode zip postcode",
);
const TRAIT_WORD = new RegExp(
  "(^|[^a-z])(length|len|duration|seconds|age|year|born|lat|latitude|lon|long|longitude|elevation|altitude|depth|" +
    "start|end|position|pos|size|weight|progress|zip|postcode|timestamp|p-?val(ue)?|fdr|padj)([^a-z]|$)|^(n|num|no)[ _.-]",
);

/** Whether a column of this name is never among a grid's data: a latitude, a p-value, a second id. */
export function namesBookkeeping(name: string): boolean {
  return (
    BOOKKEEPING.has(plainName(name)) || /.[\s_.-]id$/i.test(name) || /[a-z](Id|ID)$/.test(name)
  );
}

/** Whether the whole name is a fact's, such as "age". It may still be a word that is counted. */
export function namesTrait(name: string): boolean {
  return TRAITS.has(plainName(name)) || namesBookkeeping(name);
}

/** Whether any word of the name is, as in "Age at entry". */
export function hintsAtTrait(name: string): boolean {
  const words = name.replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase();
  return TRAIT_WORD.test(words) || namesTrait(name) || (name !== "" && namesIds(name));
}
