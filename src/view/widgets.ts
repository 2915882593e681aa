/** Small parts that several places in the view share. */

import type { Key } from "../render/palette";
import type { Member } from "../result/queries";
import type { Fact } from "../result/schema";
import { plain, plainCommand } from "../result/wording";
import { button, create, type Child } from "./dom";
import type { Host } from "./host";

const CONFIRMATION_MILLISECONDS = 1500;

export function memberName({ id, title }: Member): string {
  return plain(title || id);
}

export function clusterName(cluster: number): string {
  return cluster === 0 ? "Unmatched" : `Cluster ${cluster}`;
}

export function swatch({ colour, dashed }: Omit<Key, "label">): HTMLElement {
  const element = create("span", {
    class: `swatch ${colour ? (dashed ? "dashed" : "") : "blank"}`,
  });
  element.style.color = colour ?? "";
  return element;
}

export function keyList(keys: readonly Key[]): Child {
  return keys.map((key) => create("span", { class: "key" }, swatch(key), plain(key.label)));
}

export function factList(facts: readonly Fact[], ...more: Child[]): HTMLElement {
  const items = facts.map(({ label, text }) => [
    create("dt", {}, label),
    create("dd", {}, plain(text)),
  ]);
  return create("dl", { class: "facts" }, items, more);
}

export function copyButton(
  host: Host,
  name: string,
  text: () => string | Promise<string>,
): HTMLElement {
  const copy = async (): Promise<void> => {
    const outcome = host.copy(await text());
    element.textContent = await outcome.then(
      () => "Copied",
      () => "Not allowed",
    );
    setTimeout(() => (element.textContent = "Copy"), CONFIRMATION_MILLISECONDS);
  };
  const element = button("Copy", () => void copy(), { "aria-label": name, title: name });
  return element;
}

export function commandLine(
  host: Host,
  command: string,
  name: string,
  ...more: Child[]
): HTMLElement {
  const copy = copyButton(host, name, () => command);
  // Each word is a box, or a line could break after an option's dashes.
  const words = plainCommand(command)
    .split(/(\s)/)
    .map((word) => (word.trim() ? create("span", {}, word) : word));
  return create("span", { class: "command" }, create("code", {}, words), copy, more);
}

/** Where a result came from, and the command that gives it again. */
export function origin(host: Host, facts: readonly Fact[], command: string): HTMLElement {
  const line = commandLine(host, command, "Copy the command");
  return factList(facts, create("dt", {}, "Command"), create("dd", {}, line));
}

/** Buttons of which one is pressed. `show` marks the one that is. */
export function choice<Value extends string>(
  name: string,
  labels: Record<Value, string>,
  choose: (value: Value) => void,
): { element: HTMLElement; show: (value: Value) => void } {
  const values = Object.keys(labels) as Value[];
  const buttons = values.map((value) => button(labels[value], () => choose(value)));
  return {
    element: create("div", { class: "choice", role: "group", "aria-label": name }, buttons),
    show: (chosen) =>
      buttons.forEach((one, at) => one.setAttribute("aria-pressed", String(values[at] === chosen))),
  };
}

export function alertBox(message: string): HTMLElement {
  return create("p", { class: "notice error", role: "alert" }, message);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
