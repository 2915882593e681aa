/** The page's styles, and its colours as a figure needs them: resolved, and followed as they change. */
import { createContext } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import { PRINT, type Look } from "../render/figure/scene";
import { blend, DARK, hexOf, isDark, LIGHT } from "../render/palette";
import base from "./styles/base.css";
import cards from "./styles/cards.css";
import explorer from "./styles/explorer.css";
import page from "./styles/page.css";
import panels from "./styles/panels.css";

export const LookContext = createContext(PRINT);

export function useLook(): Look {
  return useContext(LookContext);
}

export function installStyles(): void {
  const textContent = base + explorer + cards + panels + page;
  document.head.append(Object.assign(document.createElement("style"), { textContent }));
}

/** The ink, the muted ink, the paper and the font, as one text that is easy to compare. */
function readTheme(): string {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.className = "bicluster";
  const colours = ["ink", "muted", "paper"].map((name) => {
    probe.style.color = `var(--${name})`;
    return getComputedStyle(probe).color;
  });
  const font = getComputedStyle(probe).fontFamily;
  probe.remove();
  return [...colours, font].join("\n");
}

function lookOf(theme: string): Look {
  const [inkText, mutedText, paperText, font] = theme.split("\n");
  const solid = (colour: string, behind: string): string => {
    const [red, green, blue, alpha = 1] = (colour.match(/[\d.]+/g) ?? []).map(Number);
    return blend(behind, hexOf([red, green, blue]), alpha);
  };
  const paper = solid(paperText, "#ffffff");
  const [ink, muted] = [inkText, mutedText].map((colour) => solid(colour, paper));
  const ruler = new OffscreenCanvas(1, 1).getContext("2d");
  // One size serves for all, as a change of font is slow.
  if (ruler) ruler.font = `100px ${font}`;
  return {
    // Light ink means a dark page, whatever the theme calls itself.
    palette: isDark(ink) ? LIGHT : DARK,
    ink,
    muted,
    paper,
    rule: blend(paper, ink, 0.25),
    textWidth: (text, size) => ((ruler?.measureText(text).width ?? 0) * size) / 100,
  };
}

export function usePageLook(): Look {
  const [shown, setShown] = useState(() => {
    const theme = readTheme();
    return { theme, look: lookOf(theme) };
  });
  useEffect(() => {
    const check = (): void => {
      const theme = readTheme();
      setShown((before) => (theme === before.theme ? before : { theme, look: lookOf(theme) }));
    };
    const observer = new MutationObserver(check);
    for (const element of [document.documentElement, document.body]) {
      observer.observe(element, { attributeFilter: ["class", "style"] });
    }
    const lifetime = new AbortController();
    for (const query of ["(prefers-color-scheme: dark)", "(forced-colors: active)"]) {
      matchMedia(query).addEventListener("change", check, { signal: lifetime.signal });
    }
    check();
    return () => {
      observer.disconnect();
      lifetime.abort();
    };
  }, []);
  return shown.look;
}
