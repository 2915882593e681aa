/** What the groups are about, in a few lines for each. The CSV and the JSON have the rest. */
import { maxOf } from "../core/extremes";
import { groupName } from "../result/groups";
import { listHeading, sharedFigures, traitFigures } from "../result/profiles/phrases";
import type { Profile, Profiles, Summary } from "../result/schema";
import { clip, counted, oneLine } from "../result/wording";

const SHOWN_GROUPS = 6;
const SHOWN = { hubs: 4, favours: 3, rejects: 2, shared: 2 };
const HEADING_WIDTH = 14;
/** Names up to this long stand beside their figures. Longer ones take a line of their own. */
const BESIDE = 36;
const LINE = 84;

interface Line {
  readonly heading: string;
  readonly name: string;
  readonly figures: string;
}

export function profileParts(summary: Summary): string[][] {
  const { profiles } = summary;
  if (!profiles) return [];
  const described = profiles.groups
    .map((profile) => ({
      title: titleOf(summary, profiles, profile),
      lines: linesOf(profiles, profile),
    }))
    .filter(({ lines }) => lines.length > 0);
  const shared = [true, false]
    .map((favoured) => profiles.shared.filter((trait) => trait.favoured === favoured))
    .flatMap((traits) => traits.slice(0, SHOWN.shared))
    .map((trait) => ({
      heading: trait.favoured ? "Favour" : "Reject",
      name: oneLine(trait.name),
      figures: sharedFigures(profiles, trait),
    }));
  const blocks = described.slice(0, SHOWN_GROUPS);
  if (shared.length > 0) blocks.push({ title: "All groups", lines: shared });
  const names = blocks.flatMap(({ lines }) => lines.map(({ name }) => name.length));
  const short = names.filter((length) => length <= BESIDE);
  const width = 2 * short.length > names.length ? maxOf(short) : 0;
  const parts = blocks.map(({ title, lines }) => [title, ...layOut(lines, width)]);
  const more = described.length - SHOWN_GROUPS;
  if (more <= 0) return parts;
  return [...parts, [`--profiles FILE.csv describes ${counted(more, "more group")}.`]];
}

function titleOf(summary: Summary, { side }: Profiles, { cluster, members }: Profile): string {
  const name = groupName(summary, cluster);
  return `Group ${cluster}, ${counted(members, side.slice(0, -1))}${name ? `: ${name}` : ""}`;
}

function linesOf(profiles: Profiles, profile: Profile): Line[] {
  // Of two groups, each rejects what the other favours, which need not be said twice.
  const other =
    profiles.groups.length === 2 ? profiles.groups.find((one) => one !== profile) : undefined;
  const said = new Set(other?.favours.slice(0, SHOWN.favours).map(({ index }) => index));
  return (["hubs", "favours", "rejects"] as const).flatMap((list) =>
    profile[list]
      .slice(0, SHOWN[list])
      .filter(({ index }) => list !== "rejects" || !said.has(index))
      .map((trait) => ({
        heading: listHeading(profiles, list),
        name: oneLine(trait.name),
        figures: traitFigures(profiles, list, trait),
      })),
  );
}

function layOut(lines: readonly Line[], width: number): string[] {
  return lines.flatMap(({ heading, name, figures }, at) => {
    const start = `  ${(heading === lines[at - 1]?.heading ? "" : heading).padEnd(HEADING_WIDTH)}`;
    if (name.length <= width) return `${start}${name.padEnd(width)}  ${figures}`;
    const indent = " ".repeat(start.length + width + 2);
    const [first, ...more] = folded(name);
    const hanging = more.map((line) => " ".repeat(start.length) + line);
    return [start + first, ...hanging, indent + figures];
  });
}

/** On at most two lines, since a statement's point is often at its end. */
function folded(name: string): string[] {
  const gap = name.length > LINE ? name.lastIndexOf(" ", LINE) : -1;
  return (gap > 0 ? [name.slice(0, gap), name.slice(gap + 1)] : [name]).map((line) =>
    clip(line, LINE),
  );
}
