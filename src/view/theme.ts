/** The page's colours as plotly needs them: resolved, and followed when they change. */
import { DARK, LIGHT, type Palette } from "../render/palette";
import base from "./styles/base.css";
import explorer from "./styles/explorer.css";
import page from "./styles/page.css";
import panels from "./styles/panels.css";

export interface Theme {
  readonly palette: Palette;
  readonly font: string;
  readonly ink: string;
  readonly muted: string;
  readonly paper: string;
  /** The ink, thinned to some opacity. */
  readonly wash: (opacity: number) => string;
}

export function installStyles(): void {
  document.head.append(
    Object.assign(document.createElement("style"), {
      textContent: base + explorer + panels + page,
    }),
  );
}

export function readTheme(): Theme {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.className = "bicluster";
  const [ink, muted, paper] = ["ink", "muted", "paper"].map((name) => {
    probe.style.color = `var(--${name})`;
    return getComputedStyle(probe).color;
  });
  const font = getComputedStyle(probe).fontFamily;
  probe.remove();
  const [red, green, blue] = (ink.match(/[\d.]+/g) ?? []).map(Number);
  // Light ink means a dark page, whatever the theme calls itself.
  const palette = red + green + blue > 3 * 128 ? DARK : LIGHT;
  const wash = (opacity: number): string => `rgba(${red}, ${green}, ${blue}, ${opacity})`;
  return { palette, font, ink, muted, paper, wash };
}

export function watchTheme(signal: AbortSignal, listener: (theme: Theme) => void): void {
  let shown = JSON.stringify(readTheme());
  const check = (): void => {
    const theme = readTheme();
    if (JSON.stringify(theme) === shown) return;
    shown = JSON.stringify(theme);
    listener(theme);
  };
  const observer = new MutationObserver(check);
  for (const element of [document.documentElement, document.body]) {
    observer.observe(element, { attributeFilter: ["class", "style"] });
  }
  signal.addEventListener("abort", () => observer.disconnect());
  for (const query of ["(prefers-color-scheme: dark)", "(forced-colors: active)"]) {
    matchMedia(query).addEventListener("change", check, { signal });
  }
}
