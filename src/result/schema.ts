/**
 * The figures of a result, which are stored as they are. The schema gives both their types and the
 * checks on a saved result. Saved notebooks hold them, so a new field is optional and an old one
 * never changes. Only `stored` runs the checks: import the types alone, to keep start-up quick.
 */
import * as v from "valibot";
import { SIDES } from "../core/model/sides";

type DeepReadonly<Value> = Value extends string | number | boolean | null | undefined
  ? Value
  : { readonly [Key in keyof Value]: DeepReadonly<Value[Key]> };

export type Checked<Schema extends v.GenericSchema> = DeepReadonly<v.InferOutput<Schema>>;

const text = v.string();
const texts = v.array(text);
const real = v.pipe(v.number(), v.finite());
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const size = v.pipe(count, v.minValue(1), v.maxValue(2 ** 31));
/** The name of a method, a proof or the like. A later version may know more, so any will do. */
const term = text;

function eachSide<Schema extends v.GenericSchema>(
  schema: Schema,
): v.ObjectSchema<{ rows: Schema; columns: Schema }, undefined> {
  return v.object({ rows: schema, columns: schema });
}

/** How many + and − entries some rows have in some columns. */
const block = v.object({ positive: count, negative: count });
export type Block = Checked<typeof block>;

const matrix = v.object({
  rows: size,
  columns: size,
  ...block.entries,
  missing: count,
  weighted: v.boolean(),
  /** The weight of all entries. Without weights, their number. */
  totalWeight: real,
  absent: v.picklist(["missing", "negative"]),
});
export type MatrixSummary = Checked<typeof matrix>;

/** A cluster's size, the entries inside it, and how well its rows are explained. */
const cluster = v.object({
  /** One of the two may be 0, where the groups are formed by one side alone. */
  rows: count,
  columns: count,
  ...block.entries,
  /** The weight of the entries in its rows that agree, and of all the entries in its rows. */
  agreements: real,
  weight: real,
});
export type ClusterSummary = Checked<typeof cluster>;

const clustering = v.object({
  /** What was maximised. Without it, "agreements". */
  objective: v.optional(term),
  /** Whose groups they are: the people, or the samples. Without it, the rows'. */
  side: v.optional(v.picklist(SIDES)),
  /** Barber's Q, a Q that no clustering exceeds, and Q as a share of what these modules could have. */
  modularity: v.optional(real),
  modularityBound: v.optional(v.nullable(real)),
  normalisedModularity: v.optional(v.nullable(real)),
  /** Under "profile": the fit, one that no groups exceed, and the residuals' sum of squares. */
  fit: v.optional(real),
  fitBound: v.optional(v.nullable(real)),
  sumOfSquares: v.optional(real),
  /** In the objective's weights, as are the bound and the trivial answer. */
  agreements: real,
  /** Of the objective's weights, where they are not the matrix's own. */
  totalWeight: v.optional(real),
  upperBound: v.nullable(real),
  proof: v.nullable(term),
  /** The search has ended, and a later report will bring the bound. */
  boundPending: v.boolean(),
  optimal: v.boolean(),
  /** Real weights are proved optimal only so far: a better clustering might gain this much weight. */
  tolerance: v.optional(real),
  /** With a certificate: the bound that it proves, which may be above `upperBound`. */
  certifiedBound: v.optional(real),
  interrupted: v.boolean(),
  /** The better of everything in one cluster ("together") and nothing together ("apart"). */
  trivial: v.object({ agreements: real, answer: term }),
  /** The highest cluster number. */
  clusters: count,
  /** The largest clusters, from number 1 on. */
  largest: v.array(cluster),
  unmatched: eachSide(count),
  /** Between the largest few clusters and then all the rest: `blocks[rows'][columns']`. */
  blocks: v.pipe(
    v.array(v.array(block)),
    v.check((blocks) => blocks.every((line) => line.length === blocks.length)),
  ),
  /** Absent for a clustering that was only scored. */
  method: v.optional(term),
  seed: v.optional(real),
  k: v.optional(count),
  delta: v.optional(v.object({ value: real, reached: v.boolean() })),
  /** The agreements found in each copy with shuffled signs. */
  shuffles: v.optional(v.array(real)),
});
export type ClusteringSummary = Checked<typeof clustering>;

const shuffleTest = v.object({
  copies: count,
  observed: real,
  mean: real,
  deviation: real,
  z: real,
});

/** The test against chance. `core/evidence/evidence.ts` says what each figure is. */
const evidence = v.object({
  /** "clear", "weak" or "none". */
  verdict: term,
  z: real,
  hidden: v.optional(v.object({ entries: count, explained: real, z: real })),
  counts: v.optional(shuffleTest),
  presence: v.optional(shuffleTest),
});
export type EvidenceSummary = Checked<typeof evidence>;

/** An annotation that can be drawn as a strip of a few colours. */
const strip = v.object({
  name: text,
  /** Its place among the side's annotations. */
  annotation: count,
  /** The commonest values, or ranges of numbers. Any other value counts as one further category. */
  categories: texts,
  /** For numbers: the highest value of each range. */
  limits: v.optional(v.array(real)),
  /** Parts the several values that a member may have, as in "Action|Comedy". */
  separator: v.optional(text),
  /** Its categories are named values that cover most members, so it is shown unasked. */
  prominent: v.boolean(),
  /** For each listed cluster, how many of its members fall in each category, and then in none. */
  makeUp: v.array(v.array(count)),
});
export type Strip = Checked<typeof strip>;

/** Some values, such as one group's in one column. Zeros count, and gaps do not. */
const tally = v.object({
  entries: count,
  /** How many are for, and how many against. Of counts, `positive` are those above zero. */
  positive: count,
  negative: count,
  mean: real,
});
export type Tally = Checked<typeof tally>;

const member = { side: v.picklist(SIDES), index: count, id: text, name: text };

/** A row or column that sets a group apart. */
const trait = v.object({
  ...member,
  /** Its values with the group, and with everyone else. */
  inside: tally,
  rest: tally,
  /** What the list is ranked by. See docs/profiles.md. */
  effect: real,
});
export type Trait = Checked<typeof trait>;

/** A row or column on which the groups are alike. */
const sharedTrait = v.object({
  ...member,
  /** All are for it, or all against. */
  favoured: v.boolean(),
  all: tally,
  /** The group that goes along least. */
  weakest: tally,
});
export type SharedTrait = Checked<typeof sharedTrait>;

const profile = v.object({
  cluster: count,
  members: count,
  /** What it is called unless the user renames it. "" where nothing suggests a name. */
  name: text,
  favours: v.array(trait),
  rejects: v.array(trait),
  /** For counts and presence: its rows and columns with the most inside it. */
  hubs: v.array(trait),
});
export type Profile = Checked<typeof profile>;

const profiles = v.object({
  /** Whose groups they are. The other side describes them. */
  side: v.picklist(SIDES),
  valueKind: term,
  /** For votes: the data's words for the two answers. */
  words: v.optional(v.object({ positive: text, negative: text })),
  /** The largest clusters, from number 1 on. */
  groups: v.array(profile),
  shared: v.array(sharedTrait),
});
export type Profiles = Checked<typeof profiles>;

/** The groups against an annotation or an earlier result. */
const crossTable = v.object({
  name: text,
  side: v.picklist(SIDES),
  /** The lines: the largest clusters, then 0 for the unmatched, and null for all other clusters. */
  clusters: v.array(v.nullable(count)),
  /** The commonest values. Null stands for all the others. */
  categories: v.array(v.nullable(text)),
  /** `counts[line][category]`. A member with several values counts under each. */
  counts: v.array(v.array(count)),
  /** How many members have a value. The others are left out. */
  members: count,
  /** Of all clusters and all values: 1 if they are the same, and about 0 by chance. */
  adjustedRand: real,
});
export type CrossTable = Checked<typeof crossTable>;

/** Options by name, without the dashes. A flag is `true`. */
const typedOptions = v.record(text, v.union([text, v.literal(true)]));
export type TypedOptions = Checked<typeof typedOptions>;

const reading = v.object({
  source: text,
  format: text,
  layout: term,
  signRule: text,
  valueKind: term,
});

export const summarySchema = v.object({
  /** The command that reproduces the result. */
  command: text,
  notices: texts,
  /** The command that the last notice ends with, and the options that it adds. */
  advice: v.optional(v.object({ command: text, options: typedOptions })),
  /** The options that the other notices suggest, each with its notice's place. */
  remedies: v.optional(v.array(v.object({ notice: count, options: typedOptions }))),
  reading,
  matrix,
  strips: eachSide(v.array(strip)),
  clustering: v.optional(clustering),
  evidence: v.optional(evidence),
  /** The search has ended, and a later report will bring the evidence. */
  evidencePending: v.optional(v.boolean()),
  /** What `groups` chose and why, a sentence for each choice. */
  choices: v.optional(texts),
  profiles: v.optional(profiles),
  crossTables: v.optional(v.array(crossTable)),
  /** The names that the user gave the groups, from number 1 on. "" leaves one as it was. */
  groupNames: v.optional(texts),
  seconds: v.optional(v.object({ read: real, search: v.optional(real), bound: v.optional(real) })),
});
export type Summary = Checked<typeof summarySchema>;

const fact = v.object({ label: text, text });
export type Fact = Checked<typeof fact>;

const series = v.object({
  name: text,
  /** One for each of the chart's `x`. Null leaves a gap. */
  y: v.array(v.nullable(real)),
  /** Drawn dashed, in the colour of the series before it. The legend gives dashes this meaning. */
  dashed: v.optional(text),
});
export type Series = Checked<typeof series>;

const chart = v.pipe(
  v.object({
    title: text,
    /** "lines". Any other is drawn as bars. */
    kind: term,
    xTitle: text,
    yTitle: text,
    /** Numbers for lines, and names for bars. */
    x: v.array(v.union([real, text])),
    series: v.array(series),
    /** Lines across, lowest first. The first is named under its line and the rest over theirs. */
    levels: v.array(v.object({ name: text, y: real })),
    /** The place in `x` to stress. */
    marked: v.optional(count),
  }),
  v.check(({ x, series }) => series.every(({ y }) => y.length === x.length)),
);
export type Chart = Checked<typeof chart>;

const studyTable = v.pipe(
  v.object({
    title: text,
    header: texts,
    /** As people read them. The first cell of a row names it, and the rest are figures. */
    rows: v.array(texts),
    /** The place of a row to stress, such as the suggested k. */
    marked: v.optional(count),
  }),
  v.check(({ header, rows }) => rows.every((cells) => cells.length === header.length)),
);
export type StudyTable = Checked<typeof studyTable>;

/** Tables and charts: a sweep, a comparison or an experiment. */
export const studySchema = v.object({
  title: text,
  command: text,
  /** What it shows, in a sentence or two. */
  finding: text,
  /** Where it came from. */
  facts: v.array(fact),
  notices: texts,
  charts: v.array(chart),
  tables: v.array(studyTable),
});
export type Study = Checked<typeof studySchema>;
