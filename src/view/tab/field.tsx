import type { JSX } from "preact";
import type { Control } from "../../render/protocol";
import type { Changes } from "../../result/steps";

/** A webview's sandbox may forbid submitting a form, so Enter in a box is handled by hand. */
export function onEnter(run: () => void): (event: KeyboardEvent) => void {
  return (event) => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    run();
  };
}

interface FieldProps {
  readonly control: Control;
  readonly label?: string;
  readonly value: string | boolean | undefined;
  readonly type: (changes: Changes) => void;
}

/** One option, under its own name unless it is given a label. */
export function Field({ control, label = control.name, value, type }: FieldProps): JSX.Element {
  const { name, help, input, placeholder, suggestions } = control;
  const common = { name, "aria-label": label, "aria-description": help };
  const text = typeof value === "string" ? value : "";
  const onInput = ({
    currentTarget,
  }: JSX.TargetedEvent<HTMLInputElement | HTMLSelectElement>): void =>
    type({ [name]: currentTarget.value });
  const list = suggestions && `suggestions-for-${name}`;
  return (
    <label class="field" title={help}>
      <span>{label}</span>
      {input === "flag" ? (
        <input
          {...common}
          type="checkbox"
          checked={Boolean(value)}
          onChange={() => type({ [name]: !value })}
        />
      ) : input === "text" ? (
        <input
          {...common}
          type="text"
          value={text}
          placeholder={placeholder}
          list={list}
          spellcheck={false}
          onInput={onInput}
        />
      ) : (
        <select {...common} value={text} onChange={onInput}>
          <option value="">{placeholder ?? "detect"}</option>
          {input.map((one) => (
            <option>{one}</option>
          ))}
        </select>
      )}
      {list && (
        <datalist id={list}>
          {suggestions.map((one) => (
            <option value={one} />
          ))}
        </datalist>
      )}
    </label>
  );
}
