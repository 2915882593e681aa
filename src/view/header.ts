/** The top of every view: what was found, the Export menu, and the notices. */
import type { ExportFormat } from "../render/export";
import { splitNotice } from "../result/advice";
import type { Headline } from "../result/headline";
import type { Framing } from "../result/queries";
import type { Summary } from "../result/schema";
import { plain } from "../result/wording";
import type { Report } from "../stored/report";
import { button, create, fill, placeAfter } from "./dom";
import type { Host } from "./host";
import { alertBox, commandLine, messageOf } from "./widgets";

const PURPOSES: Record<ExportFormat, string> = {
  csv: "a table",
  json: "the result, to reopen",
  html: "this page, offline",
  svg: "the picture as shown",
  png: "the picture as shown",
};

export function header(
  report: Report,
  { claim, quality }: Headline,
  host: Host,
  framing?: () => Framing,
): HTMLElement {
  const problems = create("div");
  const save = (format: ExportFormat): void => {
    fill(problems);
    host
      .save(report, format, framing?.())
      .catch((error) => fill(problems, alertBox(messageOf(error))));
  };
  const formats = host.formats.filter((format) => format !== "csv" || report.kind !== "matrix");
  const title = [create("strong", {}, plain(claim)), quality && `: ${quality}`];
  return create(
    "header",
    {},
    create(
      "div",
      { class: "title" },
      create("h2", { class: "headline" }, title),
      exportMenu(formats, save),
    ),
    problems,
    report.kind === "study" ? notices(report.study, host) : notices(report.summary, host),
  );
}

function notices(
  { notices, advice }: Pick<Summary, "notices" | "advice">,
  host: Host,
): HTMLElement[] {
  return notices.map((notice) => {
    const { words, command } = splitNotice(notice, advice);
    if (!advice || !command) {
      return create("p", { class: "notice quiet", role: "note" }, plain(notice));
    }
    const { rerun } = host;
    const tryIt = rerun && button("Try it", () => rerun(advice.options), { class: "primary" });
    return create(
      "p",
      { class: "notice", role: "note" },
      plain(words),
      commandLine(host, command, "Copy the suggested command", tryIt),
    );
  });
}

function exportMenu(
  formats: readonly ExportFormat[],
  save: (format: ExportFormat) => void,
): HTMLElement {
  const setOpen = (isOpen: boolean): void => {
    menu.hidden = !isOpen;
    opener.setAttribute("aria-expanded", String(isOpen));
  };
  const close = (): void => {
    opener.focus();
    setOpen(false);
  };
  const items = formats.map((format) => {
    const name = format.toUpperCase();
    const label = [name, create("small", {}, PURPOSES[format])];
    const choose = (): void => {
      close();
      save(format);
    };
    return button(label, choose, { role: "menuitem", tabindex: -1, "aria-label": name });
  });
  const onkeydown = (event: KeyboardEvent): void => {
    if (event.key === "Escape") close();
    const next = placeAfter(event, items.indexOf(event.target as HTMLButtonElement), items.length);
    if (next !== undefined) items[next].focus();
  };
  const toggle = (): void => {
    setOpen(menu.hidden === true);
    items[0].focus();
  };
  const onfocusout = (event: FocusEvent): void => {
    if (!anchor.contains(event.relatedTarget as Node)) setOpen(false);
  };
  const menu = create(
    "div",
    { class: "popup", role: "menu", "aria-label": "Formats", onkeydown },
    items,
  );
  const opener = button("Export", toggle, {
    class: "opener",
    "aria-haspopup": "menu",
    "data-key": "export",
  });
  const anchor = create("div", { class: "anchor", onfocusout }, opener, menu);
  setOpen(false);
  return anchor;
}
