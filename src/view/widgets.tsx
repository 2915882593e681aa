/** Small parts that several places in the view share. */
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Member } from "../result/queries";
import type { Fact } from "../result/schema";
import { clip, oneLine, percent, plain, plainCommand } from "../result/wording";
import type { Host } from "./host";
import { claim, rove } from "./keys";

const CONFIRMATION_MILLISECONDS = 1500;
/** A list of ids may run to pages. Copy gives all of it. */
const LONGEST_WORD = 160;

export function memberName({ id, title }: Pick<Member, "id" | "title">): string {
  return oneLine(title || id);
}

export function shareText(share: number | null): string {
  // 29 ÷ 100 × 100 falls short of 29, and percentages round down.
  return share === null ? "–" : percent(Math.min(share + 1e-12, 1), 1, 0);
}

export function errorText(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function Alert({ message }: { readonly message: string }): JSX.Element {
  return (
    <p class="notice error" role="alert">
      {message}
    </p>
  );
}

interface CopyProps {
  readonly host: Host;
  /** What the button does, for those who cannot see where it stands. */
  readonly name: string;
  readonly text: () => string | Promise<string>;
}

export function CopyButton({ host, name, text }: CopyProps): JSX.Element {
  const [label, setLabel] = useState("Copy");
  const copy = async (): Promise<void> => {
    const outcome = host.copy(await text());
    setLabel(
      await outcome.then(
        () => "Copied",
        () => "Not allowed",
      ),
    );
    setTimeout(() => setLabel("Copy"), CONFIRMATION_MILLISECONDS);
  };
  return (
    <button type="button" aria-label={name} title={name} onClick={() => void copy()}>
      {label}
    </button>
  );
}

export function CommandText({
  host,
  name,
  command,
}: Omit<CopyProps, "text"> & { readonly command: string }): JSX.Element {
  // Each word is a box, or a line could break after an option's dashes.
  const words = plainCommand(command).split(/(\s)/);
  return (
    <span class="command">
      <code>
        {words.map((word) => (word.trim() ? <span>{clip(word, LONGEST_WORD)}</span> : word))}
      </code>
      <CopyButton host={host} name={name} text={() => command} />
    </span>
  );
}

/** Facts about a result, and the command that gives it again. */
export function Facts(props: {
  readonly host: Host;
  readonly facts: readonly Fact[];
  readonly command: string;
}): JSX.Element {
  return (
    <dl class="facts">
      {props.facts.map(({ label, text }) => [<dt>{plain(label)}</dt>, <dd>{oneLine(text)}</dd>])}
      <dt>Command</dt>
      <dd>
        <CommandText host={props.host} name="Copy the command" command={props.command} />
      </dd>
    </dl>
  );
}

interface ChoiceProps<Value extends string> {
  readonly name: string;
  readonly labels: Readonly<Record<Value, string>>;
  readonly hints?: Readonly<Record<Value, string>>;
  readonly chosen: string;
  readonly choose: (value: Value) => void;
}

/** Buttons of which one is pressed. */
export function Choice<Value extends string>({
  name,
  labels,
  hints,
  chosen,
  choose,
}: ChoiceProps<Value>): JSX.Element {
  return (
    <div class="choice" role="group" aria-label={name}>
      {(Object.keys(labels) as Value[]).map((value) => (
        <button
          type="button"
          aria-pressed={value === chosen}
          title={hints?.[value]}
          onClick={() => choose(value)}
        >
          {labels[value]}
        </button>
      ))}
    </div>
  );
}

/** A button that opens a menu. An item that is ticked or not leaves the menu open. */
export function Menu(props: {
  readonly label: string;
  readonly children: ComponentChildren;
}): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const anchor = useRef<HTMLDivElement>(null);
  const focus = (selector: string): void =>
    anchor.current?.querySelector<HTMLElement>(selector)?.focus();
  const close = (): void => {
    focus(".opener");
    setOpen(false);
  };
  useLayoutEffect(() => (isOpen ? focus(".popup button") : undefined), [isOpen]);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Escape") return void rove(event);
    claim(event);
    close();
  };
  const onClick = ({ target }: MouseEvent): void => {
    if ((target as Element).closest("[role=menuitem], [role=menuitemradio]")) close();
  };
  const onFocusOut = ({ relatedTarget }: FocusEvent): void => {
    if (!anchor.current?.contains(relatedTarget as Node)) setOpen(false);
  };
  return (
    <div class="anchor" ref={anchor} onFocusOut={onFocusOut}>
      <button
        type="button"
        class="opener"
        aria-haspopup="menu"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {props.label}
      </button>
      {isOpen && (
        <div
          class="popup"
          role="menu"
          aria-label={props.label}
          onKeyDown={onKeyDown}
          onClickCapture={onClick}
        >
          {props.children}
        </div>
      )}
    </div>
  );
}

interface MenuItemProps {
  readonly label: string;
  readonly hint?: string;
  readonly ticked?: boolean;
  /** Ticking it unticks the others. */
  readonly isOneOf?: boolean;
  readonly onClick: () => void;
}

export function MenuItem({ label, hint, ticked, isOneOf, onClick }: MenuItemProps): JSX.Element {
  const role = ticked === undefined ? "menuitem" : isOneOf ? "menuitemradio" : "menuitemcheckbox";
  return (
    <button
      type="button"
      role={role}
      aria-checked={ticked}
      aria-label={label}
      tabIndex={-1}
      onClick={onClick}
    >
      <span>{label}</span>
      {hint && <small class="name">{hint}</small>}
    </button>
  );
}
