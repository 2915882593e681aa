/** Builds elements. Strings become text nodes, so no id or title can ever become markup. */
export type Child = Node | string | false | undefined | readonly Child[];

/** Attributes by name, and listeners under `on…`. Those that are undefined are left out. */
type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => void)>;

function flattened(children: readonly Child[]): (Node | string)[] {
  return children.flatMap((child) => {
    if (typeof child === "string" || child instanceof Node) return [child];
    return child ? flattened(child) : [];
  });
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function")
      element.addEventListener(name.slice(2), value as EventListener);
    else if (value !== undefined) element.setAttribute(name, String(value));
  }
  for (const child of flattened(children)) element.append(child);
  return element;
}

/** Replaces the children. The focus passes to whichever new one has the same `data-key`. */
export function fill(element: HTMLElement, ...children: Child[]): void {
  const focused = document.activeElement;
  const key = element.contains(focused) ? focused?.getAttribute("data-key") : undefined;
  element.replaceChildren();
  for (const child of flattened(children)) element.append(child);
  if (!key) return;
  const successor = element.querySelector<HTMLElement>(`[data-key="${CSS.escape(key)}"]`);
  successor?.focus({ preventScroll: true });
}

export function button(
  label: Child,
  onclick: () => void,
  attributes: Attributes = {},
): HTMLButtonElement {
  return create("button", { type: "button", onclick, ...attributes }, label);
}

let identifiers = 0;

/** All of a notebook's outputs share one document. */
export function uniqueId(): string {
  return `bicluster-${++identifiers}`;
}

/** The place that an arrow, Home or End key moves to among `count` items, if it is one of those. */
export function placeAfter(event: KeyboardEvent, place: number, count: number): number | undefined {
  const targets: Record<string, number | undefined> = {
    ArrowRight: place + 1,
    ArrowDown: place + 1,
    ArrowLeft: Math.max(place, 0) - 1,
    ArrowUp: Math.max(place, 0) - 1,
    Home: 0,
    End: count - 1,
  };
  const target = targets[event.key];
  if (target === undefined || count === 0) return undefined;
  claim(event);
  return (target + count) % count;
}

/** Keeps an event from the page, and from the notebook, which would move between cells. */
export function claim(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}
