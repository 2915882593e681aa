/** The editor tab's page: its controls, its progress, its history, and the report. */
import { render, type JSX } from "preact";
import { useLayoutEffect, useMemo, useReducer, useState } from "preact/hooks";
import type { HostMessage, StripNames, TabState, ViewMessage } from "../../render/protocol";
import {
  changed,
  formAfter,
  isPartOfFile,
  OF_ONE_OBJECTIVE,
  optionsText,
  switched,
  TAB_VERBS,
  WHOLE_FILE,
} from "../../result/steps";
import type { Summary } from "../../result/schema";
import type { Changes, Invocation, Step, TabVerb } from "../../result/steps";
import { clip, oneLine } from "../../result/wording";
import type { Report } from "../../stored/report";
import { restoreMatrix } from "../../stored/restore";
import type { ChoiceMemory, Choices } from "../explorer";
import { linkedHost, type Host } from "../host";
import { ReportView } from "../report-view";
import { Alert, Choice, Menu, MenuItem } from "../widgets";
import { Field, onEnter } from "./field";
import { SetUp, TitlesOffer } from "./set-up";

/** What VS Code gives a webview. The state outlives the page, which is destroyed when it moves. */
export interface WebviewApi {
  postMessage(message: ViewMessage): void;
  getState(): { reportId: string; choices: Choices } | undefined;
  setState(state: { reportId: string; choices: Choices }): void;
}

const RESTRICTED =
  "Restricted Mode: you can explore here, but notebook cells will not run until you trust this folder.";
const VERB_HINTS = {
  groups:
    "Choose the objective and the number of groups from the data, and test them against chance",
  cluster: "Cluster the signs for the most agreements, as the paper does",
};

/** More would make the bar wrap. The rest are in the set-up. */
const FIELDS_IN_BAR = 2;

type Of<Type> = Extract<HostMessage, { type: Type }>;

/** What the host has said, and the user has typed since. */
interface PageState {
  readonly tab: TabState;
  readonly typed: Changes;
  readonly report?: unknown;
  /** The reports of the runs in the history, by id. */
  readonly reports: ReadonlyMap<string | undefined, Report>;
  readonly status?: Of<"progress" | "idle" | "error">;
  readonly fileChange?: Of<"fileChanged">;
  readonly preview?: Of<"preview">["preview"];
}

type Action =
  HostMessage | { readonly type: "typed"; readonly changes: Changes } | { readonly type: "sent" };

function nextState(state: PageState, action: Action): PageState {
  switch (action.type) {
    case "tab":
      return { ...state, tab: action };
    case "typed": {
      const dropped = "objective" in action.changes ? OF_ONE_OBJECTIVE : {};
      return { ...state, typed: { ...state.typed, ...dropped, ...action.changes } };
    }
    case "picked":
      return nextState(state, { type: "typed", changes: { [action.option]: action.path } });
    case "sent":
      // Until the host gives them back, so that the form never shows the options of before.
      return {
        ...state,
        typed: {},
        tab: { ...state.tab, options: changed(state.tab.options, state.typed) },
      };
    case "report":
      return {
        ...state,
        report: action.report,
        reports: withReport(state, action.report as Report),
        fileChange: undefined,
      };
    case "progress":
      return { ...state, status: action, fileChange: undefined };
    case "idle":
    case "error":
      return { ...state, status: action };
    case "fileChanged":
      return { ...state, fileChange: action };
    case "preview":
      return { ...state, preview: action.preview };
    default:
      return state;
  }
}

function withReport({ reports, tab }: PageState, report: Report): PageState["reports"] {
  const kept = [...reports].filter(([id]) => tab.history.some(({ reportId }) => reportId === id));
  return new Map([...kept, [report.id, report]]);
}

function readingOf({ tab, reports }: PageState): Summary["reading"] | undefined {
  const report = reports.get(tab.history[tab.shown ?? -1]?.reportId);
  return report?.kind === "study" ? undefined : report?.summary.reading;
}

function earlierResults({ tab, reports }: PageState): Host["earlier"] {
  return tab.history.flatMap(({ label, reportId }, place) => {
    const report = reports.get(reportId);
    if (place === tab.shown || report?.kind !== "clustering") return [];
    return { label: `Run ${place + 1} (${label})`, result: () => restoreMatrix(report) };
  });
}

/** Names a run in the history by what was changed for it. */
function labelFor({ options }: Invocation, before: Invocation): string {
  const added = Object.entries(options).filter(([name, value]) => before.options[name] !== value);
  const removed = Object.keys(before.options).filter((name) => !(name in options));
  const parts = [optionsText(Object.fromEntries(added)), ...removed.map((name) => `no --${name}`)];
  return parts.filter(Boolean).join(", ") || "Run again";
}

export function startTab(root: HTMLElement, api: WebviewApi): void {
  render(<TabPage api={api} />, root);
}

function TabPage({ api }: { readonly api: WebviewApi }): JSX.Element {
  const [state, dispatch] = useReducer(nextState, {
    tab: {
      fileName: "",
      verb: "groups",
      options: {},
      controls: [],
      history: [],
      restricted: false,
    },
    typed: {},
    reports: new Map(),
  });
  const { tab, typed, report, status, fileChange, preview } = state;
  const post = (message: ViewMessage): void => api.postMessage(message);
  const linked = useMemo(() => linkedHost(post, true), []);
  useLayoutEffect(() => {
    addEventListener("message", ({ data }: MessageEvent<HostMessage>) =>
      data.type === "reply" || data.type === "failure" ? linked.receive(data) : dispatch(data),
    );
    post({ type: "ready" });
  }, []);

  const trimmed = Object.fromEntries(
    Object.entries(typed).map(([name, value]) => [
      name,
      typeof value === "string" ? value.trim() : value,
    ]),
  );
  const options = changed(tab.options, trimmed);
  const type = (changes: Changes): void => dispatch({ type: "typed", changes });
  const start = (invocation: Invocation, label?: string): void => {
    dispatch({ type: "sent" });
    post({ type: "run", ...invocation, label });
  };
  const form = { verb: tab.verb, options };
  const run = (): void => start(form, labelFor(form, tab));
  const goOn = (step: Step, command = ""): void => {
    const invocation = formAfter(form, step, command);
    // A side trip, such as a sweep, does not take what is typed, which must therefore stay.
    if (step.verb) post({ type: "run", ...invocation, label: step.label });
    else start(invocation, step.label);
  };
  const isLive = tab.controls.length > 0;
  const [isSettingUp, setSettingUp] = useState(false);
  const [strips, setStrips] = useState<StripNames>();
  const host: Host = {
    ...linked,
    earlier: earlierResults(state),
    strips: {
      get: () => strips ?? tab.strips,
      set(_, names) {
        setStrips(names);
        post({ type: "strips", strips: names });
      },
    },
    ...(isLive && { goOn, setUp: () => setSettingUp(true) }),
  };
  const memory: ChoiceMemory = {
    get: (reportId) =>
      api.getState()?.reportId === reportId ? api.getState()?.choices : undefined,
    set: (reportId, choices) => api.setState({ reportId, choices }),
  };
  const read = useMemo(() => () => report, [report]);
  const switchTo = (verb: TabVerb): void => start(switched(form, verb), TAB_VERBS[verb]);
  const recall = (run: number): void => {
    dispatch({ type: "sent" });
    post({ type: "recall", run });
  };
  const inBar = tab.controls.filter(({ group }) => group === "search").slice(0, FIELDS_IN_BAR);
  const shown = { ...tab.options, ...typed };
  return (
    <>
      <div class="bicluster-controls">
        <div class="toolbar" role="group" aria-label="Options" onKeyDown={onEnter(run)}>
          {isLive && (
            <>
              <Choice
                name="What to look for"
                labels={TAB_VERBS}
                hints={VERB_HINTS}
                chosen={tab.verb}
                choose={switchTo}
              />
              {inBar.map((control) => (
                <Field control={control} value={shown[control.name]} type={type} />
              ))}
              <button type="button" class="primary" onClick={run}>
                Run
              </button>
              <button
                type="button"
                class="opener"
                aria-expanded={isSettingUp}
                onClick={() => setSettingUp(!isSettingUp)}
              >
                Set up
              </button>
              {isPartOfFile(tab) ? (
                <button
                  type="button"
                  class="link accent"
                  title="Only some rows or columns are in use"
                  onClick={() => goOn(WHOLE_FILE)}
                >
                  Use the whole file
                </button>
              ) : (
                <TitlesOffer
                  preview={preview}
                  options={options}
                  use={(changes) => goOn({ label: "With titles", changes, afresh: true })}
                />
              )}
            </>
          )}
          <span class="spacer" />
          {tab.history.length > 1 && (
            <Menu label={`History (${tab.history.length})`}>
              {tab.history.map(({ label, command }, place) => (
                <MenuItem
                  label={`${place + 1}. ${clip(oneLine(label), 50)}`}
                  hint={clip(oneLine(command), 200)}
                  ticked={place === tab.shown}
                  isOneOf
                  onClick={() => recall(place)}
                />
              ))}
            </Menu>
          )}
          {tab.fileName && (
            <button type="button" onClick={() => post({ type: "openInNotebook" })}>
              Open in Notebook
            </button>
          )}
        </div>
        {isSettingUp && (
          <SetUp
            controls={tab.controls.filter((control) => !inBar.includes(control))}
            reading={readingOf(state)}
            values={shown}
            options={options}
            preview={preview}
            type={type}
            post={post}
            run={run}
          />
        )}
        {tab.restricted && (
          <p class="caption" role="note">
            {RESTRICTED}
          </p>
        )}
        <Status status={status} cancel={() => post({ type: "cancel" })} />
        {fileChange && (
          <p class="notice" role="status">
            {tab.fileName} has {fileChange.deleted ? "been deleted" : "changed"} since it was read.{" "}
            {!fileChange.deleted && (
              <button type="button" onClick={run}>
                Read it again
              </button>
            )}
          </p>
        )}
      </div>
      {report !== undefined && <ReportView host={host} memory={memory} read={read} />}
    </>
  );
}

function Status({
  status,
  cancel,
}: {
  readonly status: PageState["status"];
  readonly cancel: () => void;
}): JSX.Element | null {
  if (status?.type === "error") return <Alert message={status.message} />;
  if (status?.type !== "progress")
    return status?.note ? (
      <p class="notice" role="status">
        {status.note}
      </p>
    ) : null;
  const { phase, fraction } = status;
  // The browser's own progress element takes no colours from a theme.
  return (
    <div class="progress">
      <span role="status">{phase}</span>
      <div
        role="progressbar"
        aria-label="Progress"
        aria-valuemin={0}
        aria-valuemax={1}
        aria-valuenow={fraction}
      >
        <div style={fraction === undefined ? undefined : { width: `${100 * fraction}%` }} />
      </div>
      <button type="button" onClick={cancel}>
        Cancel
      </button>
    </div>
  );
}
