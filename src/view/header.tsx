/** The top of every view: what was found, the Export menu, and the notices. */
import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { ExportFormat } from "../render/export";
import type { ExportRequest } from "../render/protocol";
import { splitNotice } from "../result/advice";
import type { Headline } from "../result/headline";
import type { Framing } from "../result/queries";
import type { Result } from "../result/result";
import type { Summary, TypedOptions } from "../result/schema";
import { commandAfter, optionsText, type Step } from "../result/steps";
import { clip, counted, oneLine } from "../result/wording";
import type { Report } from "../stored/report";
import { FigureForm } from "./figure-form";
import type { Host } from "./host";
import { Alert, CommandText, errorText, Menu, MenuItem } from "./widgets";

const PURPOSES: Partial<Record<ExportFormat, string>> = {
  csv: "a table of the members",
  json: "the result, to reopen",
  html: "this page, offline",
};
/** More would push the picture off the first screen. */
const NOTICES_AT_FIRST = 1;
/** Its value is for the user to give, so no button can apply it. */
const NAMES_AN_OPTION = / --[a-z]/;

/** Takes steps from a result, and gives what there is to say of the last: its command, or its fault. */
export function useSteps(
  host: Host,
  command: string,
  reportId?: string,
): [goOn: (step: Step | Promise<Step>) => void, remark: ComponentChildren] {
  const [remark, setRemark] = useState<ComponentChildren>();
  const take = (step: Step): void => {
    if (host.goOn) return host.goOn(step, command, reportId);
    setRemark(
      <p class="notice" role="status">
        {oneLine(step.label)}: run this in a notebook, or after <code>bicluster</code> in a
        terminal.{" "}
        <CommandText
          host={host}
          name="Copy the next command"
          command={commandAfter(command, step)}
        />
      </p>,
    );
  };
  const goOn = (step: Step | Promise<Step>): void => {
    setRemark(undefined);
    Promise.resolve(step).then(take, (error) => setRemark(<Alert message={errorText(error)} />));
  };
  return [goOn, remark];
}

interface HeaderProps {
  readonly report: Report;
  readonly result: Result;
  readonly headline: Headline;
  readonly host: Host;
  readonly framing?: Framing;
  readonly goOn: (step: Step) => void;
}

export function Header({
  report,
  result,
  headline: { claim, quality },
  host,
  framing,
  goOn,
}: HeaderProps): JSX.Element {
  const [problem, setProblem] = useState<string>();
  const [isFigureOpen, setFigureOpen] = useState(false);
  const top = useRef<HTMLElement>(null);
  const closeFigure = (): void => {
    setFigureOpen(false);
    top.current?.querySelector<HTMLElement>(".opener")?.focus();
  };
  const save = (request: Pick<ExportRequest, "format" | "figure">): void => {
    setProblem(undefined);
    host.save({ report, framing, ...request }).catch((error) => setProblem(errorText(error)));
  };
  const formats = host.formats.filter((format) => format !== "csv" || report.kind !== "matrix");
  return (
    <header ref={top}>
      <div class="title">
        <h2 class="headline">
          <strong>{oneLine(claim)}</strong>
          {quality && `: ${oneLine(quality)}`}
        </h2>
        <Menu label="Export">
          {formats.map((format) => (
            <MenuItem
              label={format.toUpperCase()}
              hint={PURPOSES[format] ?? "the picture as shown"}
              onClick={() => save({ format })}
            />
          ))}
          {report.kind === "clustering" && report.summary.profiles && (
            <MenuItem
              label="Profiles"
              hint="what sets each group apart, as a table"
              onClick={() => save({ format: "profiles" })}
            />
          )}
          <MenuItem
            label="Figure for a paper…"
            hint="title, size, colours, names"
            onClick={() => setFigureOpen(true)}
          />
        </Menu>
      </div>
      {isFigureOpen && (
        <FigureForm result={result} framing={framing} host={host} save={save} close={closeFigure} />
      )}
      {problem && <Alert message={problem} />}
      <Notices
        {...(report.kind === "study" ? report.study : report.summary)}
        host={host}
        goOn={goOn}
      />
    </header>
  );
}

type NoticesProps = Pick<Summary, "notices" | "advice" | "remedies"> &
  Pick<HeaderProps, "host" | "goOn">;

/** Until they are opened, only the most pressing shows, on one line. */
function Notices({ notices, advice, remedies = [], host, goOn }: NoticesProps): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const described = notices.map((notice, place) => ({
    ...splitNotice(notice, advice),
    offers: remedies.filter((one) => one.notice === place).map(({ options }) => options),
  }));
  const urgency = ({ command, offers }: (typeof described)[number]): number =>
    command ? 2 : Math.min(offers.length, 1);
  const shown = described
    .toSorted((a, b) => urgency(b) - urgency(a))
    .slice(0, isOpen ? undefined : NOTICES_AT_FIRST);
  const offer = (options: TypedOptions, label: string): JSX.Element => (
    <button
      type="button"
      title={optionsText(options)}
      onClick={() => goOn({ label: optionsText(options), changes: options, afresh: true })}
    >
      {label}
    </button>
  );
  const opener = (
    <button
      type="button"
      class="link opener"
      aria-expanded={isOpen}
      onClick={() => setOpen(!isOpen)}
    >
      {counted(notices.length, "notice")}
    </button>
  );
  return (
    <div class={isOpen ? "notices" : "notices folded"}>
      {shown.map(({ words, command, offers }, place) => (
        <p class="notice quiet" role="note">
          <span class="words" title={isOpen ? undefined : oneLine(words)}>
            {oneLine(words)}
            {command && isOpen && (
              <CommandText host={host} name="Copy the suggested command" command={command} />
            )}
          </span>
          {advice && command
            ? offer(advice.options, "Try it")
            : offers.map((options) =>
                offer(options, `Use ${clip(oneLine(optionsText(options)), 32)}`),
              )}
          {host.setUp && !command && offers.length === 0 && NAMES_AN_OPTION.test(words) && (
            <button type="button" onClick={host.setUp}>
              Set that up
            </button>
          )}
          {place === 0 && opener}
        </p>
      ))}
    </div>
  );
}
