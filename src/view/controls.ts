/** The editor tab's form: how to search, and how to read the file. */
import type { Control, TabState } from "../render/protocol";
import type { TypedOptions } from "../result/schema";
import { button, create, uniqueId, type Child } from "./dom";

export interface FormActions {
  run(options: TypedOptions): void;
  openInNotebook(): void;
}

export function controlForm({ controls, options }: TabState, actions: FormActions): HTMLElement {
  const fieldsOf = (group: Control["group"]): Child =>
    controls.filter((one) => one.group === group).map((one) => field(one, options[one.name]));
  const run = (): void => {
    const typed = new FormData(form);
    const chosen = controls.flatMap(({ name, input }) => {
      const value = String(typed.get(name) ?? "").trim();
      return value ? [[name, input === "flag" || value] as const] : [];
    });
    // Options that have no control, such as those of "Try it", stay as they are.
    const others = Object.entries(options).filter(
      ([name]) => !controls.some((one) => one.name === name),
    );
    actions.run(Object.fromEntries([...others, ...chosen]));
  };
  // A webview's sandbox may forbid submitting a form, so Enter is handled here.
  const onkeydown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    run();
  };

  const reading = create(
    "div",
    { id: uniqueId(), class: "reading", hidden: "" },
    fieldsOf("reading"),
  );
  const inUse = controls.filter(({ name, group }) => group === "reading" && name in options).length;
  const toggle = (): void => {
    reading.hidden = !reading.hidden;
    opener.setAttribute("aria-expanded", String(!reading.hidden));
  };
  const opener = button(`How the file is read${inUse ? ` (${inUse} set)` : ""}`, toggle, {
    class: "opener",
    "aria-expanded": false,
    "aria-controls": reading.id,
    "data-key": "reading",
  });
  const form = create(
    "form",
    { "aria-label": "Options", onkeydown },
    create(
      "div",
      { class: "toolbar" },
      controls.length > 0 && [
        fieldsOf("search"),
        button("Run", run, { class: "primary", "data-key": "run" }),
        opener,
      ],
      button("Open in Notebook", actions.openInNotebook, { class: "last" }),
    ),
    reading,
  );
  return form;
}

function field(control: Control, value: string | true | undefined): HTMLElement {
  const { name, help, input, placeholder, suggestions } = control;
  const common = {
    name,
    "aria-label": name,
    "aria-description": help,
    "data-key": `option ${name}`,
  };
  const labelled = (...children: Child[]): HTMLElement =>
    create("label", { class: "field", title: help }, create("span", {}, name), children);
  const choices = (values: readonly string[]): Child =>
    values.map((one) => create("option", {}, one));
  if (input === "flag") {
    return labelled(
      create("input", { ...common, type: "checkbox", checked: value ? "" : undefined }),
    );
  }
  const text = typeof value === "string" ? value : "";
  if (input === "text") {
    const list = suggestions && create("datalist", { id: uniqueId() }, choices(suggestions));
    const attributes = {
      type: "text",
      value: text,
      placeholder,
      list: list?.id,
      spellcheck: false,
    };
    return labelled(create("input", { ...common, ...attributes }), list);
  }
  const select = create(
    "select",
    common,
    create("option", { value: "" }, placeholder ?? "detect"),
    choices(input),
  );
  select.value = text;
  return labelled(select);
}
