/** How the file is read: its first rows with each field's part marked, its titles, and every option. */
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type {
  FieldPart,
  FilePreview,
  PreviewField,
  TablePreview,
} from "../../core/model/file-preview";
import type { Control, ViewMessage } from "../../render/protocol";
import type { Summary, TypedOptions } from "../../result/schema";
import type { Changes } from "../../result/steps";
import { clip, counted, oneLine } from "../../result/wording";
import { Choice } from "../widgets";
import { Field, onEnter } from "./field";

const TYPING_MILLISECONDS = 200;
const PART_NAMES: Record<FieldPart, string> = {
  names: "Names",
  values: "Values",
  describes: "Describes",
  row: "Rows",
  column: "Columns",
  value: "Values",
  unused: "Not used",
};
const MEANINGS = { missing: "no answer", positive: "for", negative: "against" };
const LAYOUT_NAMES = { wide: "A grid", long: "One entry a line" };
/** The options that name fields, which mean nothing in the other layout. */
const NO_FIELDS: Changes = { row: false, column: false, value: false, drop: false, ids: false };

interface SetUpProps {
  readonly controls: readonly Control[];
  /** As they are being typed, and as they would be run. */
  readonly values: Changes;
  readonly options: TypedOptions;
  readonly preview?: FilePreview;
  /** How the result on show was read. */
  readonly reading?: Summary["reading"];
  readonly type: (changes: Changes) => void;
  readonly post: (message: ViewMessage) => void;
  readonly run: () => void;
}

export function SetUp(props: SetUpProps): JSX.Element {
  const { controls, values, options, preview, type, post, run } = props;
  useEffect(() => {
    const timer = setTimeout(() => post({ type: "preview", options }), TYPING_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [JSON.stringify(options)]);
  const table = preview?.table;
  const ofReading = controls.filter(({ group }) => group === "reading");
  const ofSearch = controls.filter(({ group }) => group === "search");
  const inUse = ofReading.filter(({ name }) => name in options).length;
  const tick = (label: string, isOn: boolean, changes: Changes): JSX.Element => (
    <label class="field">
      <input type="checkbox" checked={isOn} onChange={() => type(changes)} />
      {label}
    </label>
  );
  return (
    <section class="set-up" aria-label="How the file is read" onKeyDown={onEnter(run)}>
      <div class="toolbar">
        {table && (
          <Choice
            name="Layout"
            labels={LAYOUT_NAMES}
            chosen={table.layout}
            choose={(layout) => type({ ...NO_FIELDS, layout })}
          />
        )}
        {table &&
          tick("The first line names the fields", table.hasHeader, {
            ...NO_FIELDS,
            header: table.hasHeader ? "no" : "yes",
          })}
        {tick("Swap rows and columns", "transpose" in options, {
          transpose: !options.transpose,
          "row-info": options["column-info"] ?? false,
          "column-info": options["row-info"] ?? false,
        })}
      </div>
      {table && <FirstRows table={table} options={options} type={type} />}
      <ValueMeanings {...props} />
      <TitleChoice {...props} side="column" />
      <TitleChoice {...props} side="row" />
      <details>
        <summary>All reading options{inUse > 0 && ` (${inUse} set)`}</summary>
        <div class="reading">
          {ofReading.map((control) => (
            <Field control={control} value={values[control.name]} type={type} />
          ))}
        </div>
      </details>
      <div class="toolbar">
        <button type="button" class="primary" onClick={run}>
          Read it this way
        </button>
        <button
          type="button"
          disabled={inUse === 0}
          onClick={() => type(Object.fromEntries(ofReading.map(({ name }) => [name, false])))}
        >
          Detect everything again
        </button>
        <span class="spacer" />
        {ofSearch.map((control) => (
          <Field control={control} value={values[control.name]} type={type} />
        ))}
      </div>
    </section>
  );
}

function partsFor(
  { layout }: TablePreview,
  { part, isText }: PreviewField,
  place: number,
): FieldPart[] {
  if (layout === "long")
    return [
      "row",
      "column",
      "value",
      ...(part === "row" || part === "column" ? [] : (["unused"] as const)),
    ];
  return [
    ...(place === 0 || part === "names" ? (["names"] as const) : []),
    ...(isText ? [] : (["values"] as const)),
    "describes",
  ];
}

/** The options that give a field another part. In a long table, it trades with the field that had it. */
function changesFor(
  table: TablePreview,
  field: PreviewField,
  part: FieldPart,
  { drop }: TypedOptions,
): Changes {
  if (table.layout === "wide") {
    const others = (typeof drop === "string" ? drop.split(",") : [])
      .map((name) => name.trim())
      .filter((name) => name !== field.name);
    const dropped = part === "describes" ? [...others, field.name] : others;
    const ids: Changes =
      part === "names" ? { ids: "yes" } : field.part === "names" ? { ids: "no" } : {};
    return { ...ids, drop: dropped.join() };
  }
  const partOf = (one: PreviewField): FieldPart =>
    one === field ? part : one.part === part ? field.part : one.part;
  const holder = (wanted: FieldPart): string | undefined =>
    table.fields.find((one) => partOf(one) === wanted)?.name;
  return {
    row: holder("row") ?? false,
    column: holder("column") ?? false,
    value: holder("value") ?? "none",
  };
}

function FirstRows({
  table,
  options,
  type,
}: Pick<SetUpProps, "options" | "type"> & { readonly table: TablePreview }): JSX.Element {
  const { fields, width } = table;
  const short = (text: string): string => clip(oneLine(text), 28);
  return (
    <div class="scroller">
      <table class="first-rows" aria-label="The first rows">
        <thead>
          <tr>
            {fields.map((field, place) => (
              <th scope="col" class={field.part}>
                <select
                  aria-label={`The part of ${oneLine(field.heading)}`}
                  value={field.part}
                  onChange={({ currentTarget }) =>
                    type(changesFor(table, field, currentTarget.value as FieldPart, options))
                  }
                >
                  {[...new Set([...partsFor(table, field, place), field.part])].map((part) => (
                    <option value={part}>{PART_NAMES[part]}</option>
                  ))}
                </select>
                <div>{short(field.heading)}</div>
              </th>
            ))}
            {width > fields.length && <th>and {counted(width - fields.length, "more field")}</th>}
          </tr>
        </thead>
        <tbody>
          {fields[0]?.cells.map((_, line) => (
            <tr>
              {fields.map(({ cells, part }) => (
                <td class={part}>{short(cells[line])}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** What the values were taken for, and boxes for the codes that a reader cannot guess. */
function ValueMeanings({ controls, values, reading, type }: SetUpProps): JSX.Element {
  return (
    <div class="toolbar" role="group" aria-label="What the values mean">
      <span class="caption">Values that mean</span>
      {Object.entries(MEANINGS).map(([name, label]) => {
        const control = controls.find((one) => one.name === name);
        return (
          control && (
            <Field
              control={{ ...control, placeholder: "detect" }}
              label={label}
              value={values[name]}
              type={type}
            />
          )
        );
      })}
      {reading && (
        <small>
          Read as {oneLine(reading.valueKind)}: {oneLine(reading.signRule)}
        </small>
      )}
    </div>
  );
}

function TitleChoice({
  side,
  options,
  preview,
  type,
  post,
}: SetUpProps & { readonly side: "row" | "column" }): JSX.Element {
  const option = `${side}-info`;
  const chosen = options[option];
  const inUse = [options["row-info"], options["column-info"]];
  const offers =
    preview?.neighbours.filter((one) => one.side === side && !inUse.includes(one.file)) ?? [];
  return (
    <div class="toolbar" role="group" aria-label={`Titles for the ${side}s`}>
      <span class="caption">Titles for the {side}s</span>
      {chosen && <code>{oneLine(String(chosen))}</code>}
      {chosen && (
        <button type="button" onClick={() => type({ [option]: false })}>
          Remove
        </button>
      )}
      {offers.map(({ file, example }) => (
        <button type="button" onClick={() => type({ [option]: file })}>
          Use {oneLine(file)} <small>{clip(oneLine(example), 40)}</small>
        </button>
      ))}
      <button type="button" onClick={() => post({ type: "pickFile", option })}>
        Choose a file…
      </button>
    </div>
  );
}

/** Films and statements are often known only by number, with their titles in a file beside them. */
export function TitlesOffer({
  preview,
  options,
  use,
}: Pick<SetUpProps, "preview" | "options"> & {
  readonly use: (changes: Changes) => void;
}): JSX.Element | null {
  const offer = preview?.neighbours.at(0);
  // Ids that are numbers fit nearly any file, so a second guess is left to the set-up.
  if (!offer || options["row-info"] || options["column-info"]) return null;
  return (
    <button
      type="button"
      class="link accent"
      title={oneLine(offer.example)}
      onClick={() => use({ [`${offer.side}-info`]: offer.file })}
    >
      Use the titles in {clip(oneLine(offer.file), 24)}
    </button>
  );
}
