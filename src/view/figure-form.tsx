/** A figure for a paper: its title, size, colours and names, with a preview and the command that makes it. */
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { layOutFigure } from "../render/figure/figure";
import { FIGURE, FIGURE_FORMATS, type FigureOptions } from "../render/figure/options";
import { svgDocument } from "../render/figure/svg";
import type { ExportRequest } from "../render/protocol";
import type { Framing } from "../result/queries";
import type { Result } from "../result/result";
import { SIDES } from "../core/model/sides";
import { commandWithOptions, type Changes } from "../result/steps";
import { svgAddress, type Host } from "./host";
import { claim } from "./keys";
import { Alert, CommandText, errorText } from "./widgets";

/** Each is an option, under the name that a command gives it. */
const FIELDS = [
  { key: "title", label: "Title", empty: "the headline" },
  { key: "width", label: "Width", empty: "as 89mm" },
  { key: "height", label: "Height", empty: "as 3in" },
  { key: "fontSize", label: "Type size", empty: "points" },
  { key: "palette", label: "Colours", empty: "blue-orange" },
  { key: "names", label: "Names", empty: "those that fit" },
] as const;

type Typed = Partial<Record<(typeof FIELDS)[number]["key"], string>>;

function parsed(typed: Typed): FigureOptions {
  const entries = FIELDS.flatMap(({ key, label }) => {
    const text = typed[key]?.trim();
    if (!text) return [];
    const value = FIGURE[key].value.parse(text);
    if (value === undefined) throw new Error(`${label} takes ${FIGURE[key].value.expects}.`);
    return [[key, value]];
  });
  return Object.fromEntries(entries) as FigureOptions;
}

/** In a list, a comma parts the items and a space stands for an empty one. */
function asListItem(name: string): string {
  return name.replaceAll(",", ";") || " ";
}

/** A command cannot zoom or turn a picture, but it can say what the cells and the tracks show. */
function commandFor(result: Result, { fontSize, ...others }: Typed, framing?: Framing): string {
  const changes: Changes = { ...others, "font-size": fontSize ?? false };
  if (result.kind === "study")
    return commandWithOptions(result.study.command, { ...changes, out: "figure.pdf" });
  const { command, strips, groupNames = [] } = result.summary;
  const tracks = SIDES.flatMap(
    (side) => framing?.strips[side].map((place) => strips[side][place].name) ?? [],
  );
  const hasStrips = SIDES.some((side) => strips[side].length > 0);
  return commandWithOptions(command, {
    ...changes,
    show: framing?.show ?? false,
    tracks: hasStrips && (tracks.join() || "none"),
    "group-names": groupNames.some(Boolean) && groupNames.map(asListItem).join(),
    out: "figure.pdf",
  });
}

interface FigureFormProps {
  readonly result: Result;
  readonly framing?: Framing;
  readonly host: Host;
  readonly save: (request: Pick<ExportRequest, "format" | "figure">) => void;
  readonly close: () => void;
}

export function FigureForm({ result, framing, host, save, close }: FigureFormProps): JSX.Element {
  const [typed, setTyped] = useState<Typed>({});
  const form = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => form.current?.querySelector("input")?.focus(), []);
  const laidOut = useMemo(() => {
    try {
      const figure = parsed(typed);
      const sheet = layOutFigure(result, framing, figure);
      return { figure, notices: sheet.notices, address: svgAddress(svgDocument(sheet)) };
    } catch (error) {
      return { problem: errorText(error) };
    }
  }, [typed, framing, result.kind !== "study" && result.summary]);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Escape") return;
    claim(event);
    close();
  };
  const field = ({ key, label, empty }: (typeof FIELDS)[number]): JSX.Element => {
    const { value: kind, summary } = FIGURE[key];
    const onInput = ({
      currentTarget,
    }: JSX.TargetedEvent<HTMLInputElement | HTMLSelectElement>): void =>
      setTyped({ ...typed, [key]: currentTarget.value });
    return (
      <label title={summary}>
        <span>{label}</span>
        {kind.choices ? (
          <select aria-label={label} value={typed[key] ?? ""} onChange={onInput}>
            <option value="">{empty}</option>
            {kind.choices.map((choice) => choice !== empty && <option>{choice}</option>)}
          </select>
        ) : (
          <input
            type="text"
            aria-label={label}
            value={typed[key] ?? ""}
            placeholder={empty}
            onInput={onInput}
          />
        )}
      </label>
    );
  };
  return (
    <div
      class="figure-form"
      role="dialog"
      aria-label="Figure for a paper"
      ref={form}
      onKeyDown={onKeyDown}
    >
      <div class="settings">
        {FIELDS.filter(({ key }) => key !== "names" || result.kind !== "study").map(field)}
        <div class="toolbar">
          {FIGURE_FORMATS.filter((format) => host.formats.includes(format)).map((format) => (
            <button
              type="button"
              class="primary"
              disabled={!laidOut.figure}
              onClick={() => save({ format, figure: laidOut.figure })}
            >
              Save {format.toUpperCase()}
            </button>
          ))}
          <button type="button" onClick={close}>
            Close
          </button>
        </div>
        {laidOut.problem && <Alert message={laidOut.problem} />}
        {laidOut.notices?.map((notice) => (
          <p class="notice" role="note">
            {notice}
          </p>
        ))}
        <small>The same for the whole matrix, as a command:</small>
        <CommandText
          host={host}
          name="Copy the figure's command"
          command={commandFor(result, typed, framing)}
        />
      </div>
      {laidOut.address && <img alt="Preview of the figure" src={laidOut.address} />}
    </div>
  );
}
