/** What people usually call the fields of a table. */

const names = (list: string): ReadonlySet<string> => new Set(list.split(" "));

const NAMES = {
  row: names(
    "user u uid customer reviewer source src from fromnode node1 row person participant voter " +
      "member icpsr legislator senator respondent student site plot plant machine gene var1 buyer",
  ),
  column: names(
    "item iid movie film product asin parentasin target dst to tonode node2 column col comment " +
      "statement rollnumber rollcall bill isbn book song track artist anime joke business event " +
      "species pollinator part question sample cell variable var2 seller",
  ),
  value: names(
    "rating value val weight score vote sign count freq castcode overall stars bookrating " +
      "abundance response answer",
  ),
  time: names("time timestamp date datetime unixtime ts unixreviewtime reviewtime createdat"),
  index: new Set(["", "index", "unnamed0"]),
  id: names("id name names label rowname rownames key code no nr subject country otu taxon"),
  title: names("title name label commentbody bioname symbol description text txt votedesc"),
} as const;

export type Role = keyof typeof NAMES;

/** Ignores case, punctuation, a type after a colon (`user_id:token`) and a closing "id". */
export function isNamed(role: Role, name: string): boolean {
  const plain = plainName(name);
  const stem = plain.replace(/(?<=.)(id|idx|index|name)$/, "");
  return NAMES[role].has(plain) || NAMES[role].has(stem);
}

export function plainName(name: string): string {
  return name
    .toLowerCase()
    .replace(/:[a-z]+$/, "")
    .replace(/[\s_.:#-]/g, "");
}

/** Whether a first column with this name holds ids, whatever they look like. */
export function namesIds(name: string): boolean {
  const endsWithId = /(^|[\s_.-])id$/i.test(name) || /[a-z](Id|ID)$/.test(name);
  return endsWithId || (["index", "id", "row"] as const).some((role) => isNamed(role, name));
}

/** What names such as "q1" and "q12" have in common. */
export function patternOf(name: string): string {
  return name.replace(/\d+/g, "0");
}
