/** The profiles as a table: a line for each trait of each group, and for each that all share. */
import { InputError } from "../core/errors";
import { protect } from "../core/spreadsheet-text";
import { groupName } from "../result/groups";
import { TRAIT_LISTS } from "../result/profiles/phrases";
import type { Result } from "../result/result";
import type { SharedTrait, Tally, Trait } from "../result/schema";
import { toCsv, type CsvCell } from "./csv";

const TALLY_FIELDS = ["entries", "positive", "negative", "mean"] as const;
const HEADER = [
  ...["cluster", "group", "list", "rank", "side", "index", "id", "name", "effect"],
  ...TALLY_FIELDS,
  ...TALLY_FIELDS.map((field) => `rest_${field}`),
];

export function profilesCsv(result: Result): string {
  if (result.kind !== "clustering") {
    throw new InputError("Only a clustering has profiles. Run groups or cluster first.");
  }
  const { summary } = result;
  if (!summary.profiles) {
    throw new InputError("This result was saved without profiles. Run its command again.");
  }
  const own = summary.profiles.groups.flatMap((profile) => {
    const group = [profile.cluster, protect(groupName(summary, profile.cluster) ?? "")];
    return TRAIT_LISTS.flatMap((list) =>
      profile[list].map((trait, at) => [
        ...[...group, list, at + 1, ...memberCells(trait), trait.effect],
        ...[trait.inside, trait.rest].flatMap(tallyCells),
      ]),
    );
  });
  const shared = summary.profiles.shared.map((trait, at) => [
    ...["", "all", trait.favoured ? "favours" : "rejects", at + 1, ...memberCells(trait), ""],
    ...[trait.all, undefined].flatMap(tallyCells),
  ]);
  return toCsv([HEADER, ...own, ...shared]);
}

function memberCells({ side, index, id, name }: Trait | SharedTrait): CsvCell[] {
  return [side.slice(0, -1), index + 1, protect(id), protect(name)];
}

function tallyCells(tally: Tally | undefined): CsvCell[] {
  return TALLY_FIELDS.map((field) => tally?.[field] ?? "");
}
