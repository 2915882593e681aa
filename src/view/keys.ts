/** The keyboard, in lists and menus. */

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

/** Moves the focus among the buttons inside the element that listens. Gives the one that took it. */
export function rove(event: KeyboardEvent): HTMLElement | undefined {
  const items = [...(event.currentTarget as HTMLElement).querySelectorAll("button")];
  const next = placeAfter(event, items.indexOf(event.target as HTMLButtonElement), items.length);
  if (next === undefined) return undefined;
  items[next].focus();
  return items[next];
}

/** Keeps an event from the page, and from the notebook, which would move between cells. */
export function claim(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}
