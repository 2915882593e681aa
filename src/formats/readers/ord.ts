import type { Content } from "../bytes/content";
import { numbered } from "../counting";
import { EntryList, type RawMatrix } from "../entries";
import type { Format } from "../format";
import { type Job, fault, placeOf } from "../job";
import { checkLimit } from "../limits";
import { IdCoder } from "../table/id-cells";
import { Scanner } from "../text/scanner";
import { ValueTable } from "../values/value-table";
import { countText } from "../message-parts";

/**
 * By fixed widths: congress, ICPSR id, state's code, district, state, party, two codes for how the
 * seat was held, and name. The first may have lost its leading spaces. A cast code a roll call follows.
 */
const MEMBER = /(\d{1,3})([ \d]{4}\d)[ \d]{2}[ \d]{2}([A-Za-z].{6})([ \d]{4})[ \d]{2}(.{11})(\d+)/;
const WHOLE_LINE = new RegExp(`^${MEMBER.source}$`);
const PARTIES: Partial<Record<string, string>> = {
  100: "Democrat",
  200: "Republican",
  328: "Independent",
};

/** Voteview's `.ord`, which Poole and Rosenthal's programs read: a line for each member. */
export const ord: Format = {
  kind: "text",
  endings: ["ord"],
  signature: new RegExp(String.raw`^ *${MEMBER.source} *([\r\n]|$)`),
  claimsEndings: true,
  options: [],
  read: readOrd,
};

async function readOrd({ stream }: Content, job: Job): Promise<RawMatrix> {
  const members = new IdCoder(job, "row");
  const values = new ValueTable(job);
  const entries = new EntryList(job);
  const [names, parties, states]: string[][] = [[], [], []];
  // Each congress numbers its roll calls from 1.
  const congresses = new Map<string, { first: number; count: number }>();
  let columns = 0;

  await new Scanner({ delimiter: "\n", hasQuotes: false }, job).scanAll(stream.chunks(), (row) => {
    const { line } = row;
    if (/^\cZ?$/.test(row.text(0))) return;
    const [, congress, id, state, party, name, votes] = WHOLE_LINE.exec(row.text(0)) ?? [];
    if (!votes) {
      throw fault(
        job,
        "this should be 36 characters about a member, then a digit for each roll call. Correct it.",
        line,
      );
    }
    let rollCalls = congresses.get(congress);
    if (!rollCalls) {
      congresses.set(congress, (rollCalls = { first: columns, count: votes.length }));
      checkLimit("columns", (columns += votes.length), placeOf(job, line));
    }
    if (votes.length !== rollCalls.count) {
      const found = `${name.trim()} has ${countText(votes.length, "vote")}`;
      throw fault(
        job,
        `${found}, but the first member has ${countText(rollCalls.count)}. Correct it, and keep each chamber in a file of its own.`,
        line,
      );
    }
    const member = members.ofText(id.trim(), line);
    names[member] = name.trim();
    parties[member] = PARTIES[party.trim()] ?? party.trim();
    states[member] = state.trim();
    for (let at = 0; at < votes.length; at++) {
      // 0 is for one who was not a member then.
      if (votes[at] !== "0")
        entries.add(member, rollCalls.first + at, values.ofNumber(+votes[at], line));
    }
  });

  const ids = [...congresses].flatMap(([congress, { count }]) =>
    numbered(count).map((number) => (congresses.size > 1 ? `${congress}-${number}` : number)),
  );
  const annotations = [
    { name: "party", values: parties },
    { name: "state", values: states },
  ];
  return {
    format: "Voteview roll calls",
    layout: "wide",
    convention: "voteview",
    rows: { ids: members.ids, titles: names, annotations },
    columns: { ids, annotations: [] },
    entries,
    values,
  };
}
